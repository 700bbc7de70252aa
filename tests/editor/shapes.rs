//! A stroke keeps its shape and its place.

use crate::hand::decorated;
use crate::user::*;
use keldraw::Document;
use keldraw::internal::model::document::Position;
use keldraw::internal::model::theory::PRESETS;
use keldraw::internal::print::figure::{Curve, Point, Skeleton};
use std::f64::consts::TAU;

fn vertices(user: &User) -> Vec<Position> {
    let mut places: Vec<_> =
        user.drawing().vertices.iter().filter_map(|vertex| vertex.at).collect();
    places.sort_unstable();
    places
}

/// The farthest that any point of `path` is from what has been drawn.
fn miss(user: &User, path: &[Point]) -> f64 {
    let edges = Skeleton::new(user.drawing()).edges();
    let distance =
        |&at: &Point| edges.iter().map(|edge| edge.1.distance(at)).fold(f64::MAX, f64::min);
    path.iter().map(distance).fold(0.0, f64::max)
}

#[test]
fn a_circle_closes_over_a_gap_or_an_overshoot_that_grows_with_it() {
    for (radius, error) in [(30.0, 15.0), (80.0, 35.0), (130.0, 55.0)] {
        for (start, way) in (0..6).flat_map(|start| [(start, 1.0), (start, -1.0)]) {
            let mut user = User::new();
            let path = round([0, 0], radius, start.into(), TAU * radius + way * error);
            user.trace(&path);
            assert_eq!(user.wiring(), "| x>x", "radius {radius}, from {start}, {way}");
            assert!(miss(&user, &path) < 6.0);
        }
    }
}

#[test]
fn corners_are_vertices() {
    let v: &[Position] = &[[-80, -60], [0, 60], [80, -60]];
    let diamond: &[Position] = &[[-100, 0], [0, -60], [100, 0], [0, 60], [-100, 0]];
    let small_box: &[Position] = &[[0, 0], [60, 0], [60, 60], [0, 60], [0, 0]];
    let triangle: &[Position] = &[[-80, 60], [80, 60], [0, -80], [-80, 60]];
    for corners in [v, diamond, small_box, triangle] {
        let mut user = User::new();
        user.drag(corners);
        let mut expected = corners.to_vec();
        expected.sort_unstable();
        expected.dedup();
        assert_eq!(vertices(&user), expected);
        assert_eq!(user.drawing().lines.len(), corners.len() - 1);
        assert!(user.drawing().lines.iter().all(|line| line.bend.is_none()));
    }
}

#[test]
fn an_oval_stays_where_it_was_drawn_and_takes_legs_on_any_side() {
    for (width, height) in [(1.2, 0.6), (0.6, 1.2), (1.0, 0.6)] {
        let squeeze = |point: Point| Point::new(point.x * width, point.y * height);
        let oval: Vec<Point> = circle([0, 0], 100.0).into_iter().map(squeeze).collect();
        let mut user = User::new();
        user.trace(&oval);
        assert!(miss(&user, &oval) < 12.0, "{width} by {height}");
        for side in [-1.0, 1.0] {
            user.trace(&[Point::RIGHT * (side * 100.0 * width), Point::RIGHT * (side * 220.0)]);
        }
        assert_eq!(user.shape(), "e11|e|", "{width} by {height}");
    }
}

#[test]
fn a_circle_in_two_halves_keeps_no_vertex_where_they_met() {
    let mut user = User::new();
    for start in [0.25 * TAU, 0.75 * TAU] {
        user.trace(&round([0, 0], 100.0, start, 0.5 * TAU * 100.0));
    }
    [[LEFT, A], [B, RIGHT]].iter().for_each(|leg| user.drag(leg));
    assert_eq!(user.shape(), "e11|e|");
}

#[test]
fn a_vertex_that_was_placed_on_a_line_stays() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.double_click([0, -100]);
    user.drag(&[A, [-200, 100]]);
    assert_eq!(user.drawing().vertices.len(), 3);
}

#[test]
fn a_wiggle_is_a_photon_and_a_coil_a_gluon_where_the_theory_has_them() {
    let line = Curve::arc(A.into(), B.into(), 0.0).samples(1.0);
    let wiggle = decorated(&line, 25.0, |angle| Point::new(0.0, 7.0 * angle.sin()));
    let coil = decorated(&line, 22.0, |angle| Point::new(1.0 - angle.cos(), angle.sin()) * 9.0);
    let phi4 =
        PRESETS.iter().map(|preset| preset.theory()).find(|theory| theory.palette().len() == 1);
    let phi4 = Document::blank(phi4.unwrap());
    let scalar = phi4.theory.palette()[0].name();
    for (document, path, particle) in [
        (&Document::default(), &wiggle, "photon"),
        (&Document::default(), &coil, "gluon"),
        (&phi4, &wiggle, scalar),
    ] {
        let mut user = User::new();
        user.open(document.clone());
        user.trace(path);
        assert_eq!((user.wiring().as_str(), user.middles()), ("| x>y", vec![[0, 0]]));
        assert_eq!(user.drawing().lines[0].field.name(), particle);
    }
}
