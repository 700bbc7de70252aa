//! The look of each field's line, and of parallel lines.

use crate::samples::*;
use keldraw::internal::model::document::Item;
use keldraw::internal::model::theory::Particle;
use keldraw::internal::physics::keldysh::LineType;
use keldraw::internal::print::figure::{
    Curve, Figure, Ink, Outline, Overlay, Point, Skeleton, Style, stroke, summary,
};

fn knots(curve: Curve, field: &Particle) -> Vec<Point> {
    let Outline::Spline(start, pieces) = stroke(curve, field, Ink::Plain).outline else {
        panic!("not a path")
    };
    [start].into_iter().chain(pieces.iter().map(|piece| piece[2])).collect()
}

#[test]
fn every_line_starts_and_ends_on_its_vertices() {
    let (from, to) = (Point::new(10.0, 20.0), Point::new(143.0, -31.0));
    let arcs = [0.0, 30.0, -71.0, 200.0].map(|bend| (Curve::arc(from, to, bend), to));
    for (curve, end) in arcs.into_iter().chain([(Curve::circle(from, to), from)]) {
        for field in Particle::built_in() {
            let knots = knots(curve, field);
            assert!(
                knots[0].distance(from) < 0.01 && knots[knots.len() - 1].distance(end) < 0.01,
                "{field:?}"
            );
        }
    }
}

#[test]
fn a_photon_waves_and_a_gluon_curls_alike_in_either_direction() {
    let (left, right) = (Point::new(0.0, 0.0), Point::new(200.0, 0.0));
    for (field, turns_back) in [(Particle::photon(), false), (Particle::gluon(), true)] {
        let [forth, back] =
            [(left, right), (right, left)].map(|(a, b)| knots(Curve::arc(a, b, 0.0), &field));
        assert!(forth.iter().any(|at| at.y > 3.0) && forth.iter().any(|at| at.y < -3.0));
        assert_eq!(!forth.is_sorted_by(|a, b| a.x < b.x), turns_back);
        assert!(
            forth.iter().zip(back.iter().rev()).all(|(a, b)| a.distance(*b) < 0.01),
            "{field:?}"
        );
    }
}

#[test]
fn a_photon_tadpole_leaves_room_for_the_legs_beside_it() {
    let knots = knots(Curve::circle(Point::default(), Point::UP * 100.0), &Particle::photon());
    assert!(knots.iter().filter(|at| at.x.abs() > 15.0).all(|at| at.y < -6.0));
}

#[test]
fn parallel_lines_fan_out_evenly_whichever_way_they_run() {
    for count in 2..=7 {
        let lines: Vec<&str> = (0..count).map(|n| if n % 3 == 1 { "ba" } else { "ab" }).collect();
        let skeleton = Skeleton::new(&sketch(&format!("a b | {}", lines.join(" "))));
        let heights: Vec<f64> =
            skeleton.lines.iter().flatten().map(|curve| curve.middle().y).collect();
        let gap = heights[1] - heights[0];
        assert!(gap > 20.0 && (heights[0] + heights[count - 1]).abs() < 0.01, "{heights:?}");
        assert!(
            heights.windows(2).all(|pair| (pair[1] - pair[0] - gap).abs() < 0.01),
            "{heights:?}"
        );
    }
}

#[test]
fn tadpoles_on_one_vertex_point_different_ways() {
    let skeleton = Skeleton::new(&sketch("a a | aa aa"));
    let [first, second] = [0, 1].map(|line| skeleton.curve(Item::Line(line)).unwrap().middle());
    assert!(first.distance(second) > 150.0);
}

#[test]
fn the_badges_of_crossing_lines_keep_off_the_crossing() {
    let drawing = sketch(CROSSED_VERTEX);
    let overlay =
        Overlay { lines: vec![Some(LineType::F); drawing.lines.len()], ..Overlay::default() };
    let edges = Skeleton::new(&drawing).edges();
    for (item, frame) in
        Figure::new(&drawing, &Style { overlay: Some(overlay), ..Style::default() }).label_boxes()
    {
        assert!(
            edges.iter().all(|edge| edge.0 == item || edge.1.distance(frame.centre()) > 6.0),
            "{item:?}"
        );
    }
}

#[test]
fn the_summary_counts_what_is_drawn() {
    assert_eq!(
        summary(&sketch(ELECTRON_SELF_ENERGY)),
        "Diagram with 2 external legs, 2 bare vertices, 1 fermion line, 1 photon line and 1 loop."
    );
}
