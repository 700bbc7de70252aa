//! The graph is what the picture shows, in whatever strokes and order it was drawn.

use crate::hand::{Hand, Stroke};
use crate::pictures::textbook;
use crate::seeded::Random;
use crate::user::User;
use keldraw::internal::app::editor::{Command, Device};
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::document::Drawing;
use keldraw::internal::print::figure::{Curve, Figure, Point, Skeleton};

const TRIES: usize = 5120;

fn drawn(strokes: &[Stroke], device: Device) -> User {
    let mut user = User { device, ..User::new() };
    user.resize(1400.0, 1400.0);
    for Stroke { pen, points } in strokes {
        user.command(Command::Pen(*pen));
        user.trace(points);
    }
    user
}

/// The middle of the ink of each line and leg, read from its SVG, as short segments.
fn inked_lines(drawing: &Drawing) -> Vec<Vec<Curve>> {
    let mut plain = drawing.clone();
    plain.particles_mut().for_each(|particle| *particle = Default::default());
    let segments = |element: &str| {
        let path = element.split('"').next().unwrap().replace('C', " ");
        let point = |pair: &str| {
            let (x, y) = pair.split_once(',').unwrap();
            Point::new(x.parse().unwrap(), y.parse().unwrap())
        };
        let knots: Vec<Point> = path.split(' ').map(point).step_by(3).collect();
        knots.windows(2).map(|pair| Curve::arc(pair[0], pair[1], 0.0)).collect::<Vec<_>>()
    };
    let parts = Figure::unlabelled(&plain, &Skeleton::new(&plain)).parts();
    let lines = parts.iter().filter(|part| !part.contains("vertex-"));
    lines.map(|part| part.split(" d=\"M").skip(1).flat_map(segments).collect()).collect()
}

/// What would make the picture look like another graph than it is.
fn deception(drawing: &Drawing) -> Option<String> {
    let skeleton = Skeleton::new(drawing);
    let vertices = skeleton.centres();
    for (n, at) in vertices.iter().enumerate() {
        if vertices[..n].iter().any(|other| other.distance(*at) < 10.0) {
            return Some(format!("two vertices look like one at {at}"));
        }
    }
    let inked = inked_lines(drawing);
    let is_inked = |line: usize, at: Point| inked[line].iter().any(|ink| ink.distance(at) < 3.0);
    let edges = skeleton.edges();
    for (n, (_, curve)) in edges.iter().enumerate() {
        let is_end =
            |at: Point| [0.0, curve.length].iter().any(|&end| curve.at(end).distance(at) < 1.0);
        if let Some(at) = vertices.iter().find(|&&at| !is_end(at) && is_inked(n, at)) {
            return Some(format!("a line seems to join the vertex at {at}"));
        }
        for (other, (_, other_curve)) in edges[..n].iter().enumerate() {
            // Lines that leave a vertex side by side take a while to part.
            let is_in_the_open =
                |at: &Point| vertices.iter().all(|vertex| vertex.distance(*at) > 45.0);
            let meets = |&at: &Point| {
                other_curve.distance(at) < 1.0 && is_inked(n, at) && is_inked(other, at)
            };
            if let Some(at) = curve.samples(2.0).into_iter().filter(is_in_the_open).find(meets) {
                return Some(format!("two lines seem to join at {at}"));
            }
        }
    }
    None
}

/// `cargo test --test editor any_order -- --nocapture` prints the rate for each picture.
#[test]
fn textbook_pictures_come_out_right_in_any_strokes_and_order() {
    let pictures = textbook();
    let tries = TRIES / pictures.len();
    let mut all_hits = 0;
    let mut deceptions = Vec::new();
    for (number, picture) in pictures.iter().enumerate() {
        let mut hits = 0;
        for seed in (number * tries..).take(tries) {
            let strokes = Hand(Random(seed as u64)).copy(picture);
            let mut user = drawn(&strokes, [Device::Mouse, Device::Touch][seed % 2]);
            let is_hit = picture.is_graph_of(user.drawing());
            hits += usize::from(is_hit);
            if is_hit {
                // Fermions were drawn in any direction, which one click puts right.
                user.command(Command::MendArrows);
                let problems = Diagram::new(user.drawing(), &Default::default()).err();
                assert!(problems.is_none(), "seed {seed}: {problems:?}");
            }
            if !is_hit || seed % 8 == 0 {
                deceptions
                    .extend(deception(user.drawing()).map(|what| format!("seed {seed}: {what}")));
            }
        }
        println!(
            "{:<28} {hits} of {tries}: {:.1}%",
            picture.name,
            100.0 * hits as f64 / tries as f64
        );
        all_hits += hits;
    }
    let rate = all_hits as f64 / (tries * pictures.len()) as f64;
    println!("{:<28} {all_hits} of {TRIES}: {:.1}%", "all", 100.0 * rate);
    assert!(rate >= 0.98);
    assert_eq!(deceptions, Vec::<String>::new());
}
