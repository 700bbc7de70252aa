//! The automatic layout.

use crate::samples::*;
use keldraw::internal::model::document::{Drawing, Item, Line, Vertex, VertexKind, limits};
use keldraw::internal::print::figure::{Skeleton, place, tidy};

/// The pairs of lines or legs that meet away from their ends.
fn crossings(drawing: &Drawing) -> usize {
    let edges = Skeleton::new(drawing).edges();
    let inner: Vec<_> = edges.iter().map(|(_, curve)| curve.trimmed(30.0, 30.0)).collect();
    let meet =
        |a: usize, b: usize| inner[a].samples(2.0).iter().any(|&at| inner[b].distance(at) < 1.5);
    (0..inner.len()).map(|a| (0..a).filter(|&b| meet(a, b)).count()).sum()
}

#[test]
fn lines_cross_only_where_they_must() {
    for (name, drawing) in all() {
        // These two cannot be drawn in the plane with all their legs outside.
        let needed = usize::from(name == CROSSED_VERTEX || name.contains("zigzag"));
        assert_eq!(crossings(&drawing), needed, "{name}");
    }
}

#[test]
fn no_line_grazes_a_vertex_of_other_lines() {
    for (name, drawing) in all() {
        let skeleton = Skeleton::new(&drawing);
        for (item, curve) in skeleton.edges() {
            for (vertex, node) in skeleton.nodes.iter().flatten().enumerate() {
                let is_attached = skeleton.ends_at(vertex).iter().any(|end| end.item() == item);
                assert!(
                    is_attached || curve.distance(node.at) > node.radius + 20.0,
                    "{name}: {item:?}, {vertex}"
                );
            }
        }
    }
}

#[test]
fn no_leg_ends_inside_a_loop() {
    for (name, drawing) in all() {
        let skeleton = Skeleton::new(&drawing);
        for leg in skeleton.legs.iter().flatten() {
            let beyond = leg.part(-600.0, 0.0).samples(3.0);
            let mut lines = skeleton.lines.iter().flatten();
            assert!(lines.all(|line| beyond.iter().all(|&at| line.distance(at) > 3.0)), "{name}");
        }
    }
}

#[test]
fn a_fermion_runs_straight_through_its_self_energy_from_the_left() {
    let drawing = sketch(ELECTRON_SELF_ENERGY);
    let skeleton = Skeleton::new(&drawing);
    let points = [Item::Leg(0), Item::Line(0), Item::Leg(1)]
        .map(|item| skeleton.curve(item).unwrap().middle());
    assert!(points.is_sorted_by(|a, b| a.x < b.x && (a.y - b.y).abs() < 0.01), "{points:?}");
    assert!(skeleton.lines[1].unwrap().middle().y < points[1].y - 50.0, "the photon arches above");
}

#[test]
fn a_closed_fermion_loop_between_two_legs_is_a_circle() {
    let skeleton = Skeleton::new(&sketch("a:p b:p | ac:f cb:f bd:f da:f cd:p"));
    let radius = skeleton.centres()[0].length();
    for point in skeleton.lines[..4].iter().flatten().flat_map(|curve| curve.samples(10.0)) {
        assert!((point.length() - radius).abs() < 1.0, "{point:?}");
    }
}

#[test]
fn tidying_undoes_any_arrangement_and_placing_moves_nothing() {
    for (name, drawing) in all() {
        let mut moved = drawing.clone();
        moved.vertices[0].at = Some([777, 333]);
        moved.lines[0].bend = Some(55);
        let arranged = moved.clone();
        place(&mut moved);
        assert_eq!(moved, arranged, "{name}");
        tidy(&mut moved);
        assert_eq!(moved, drawing, "{name}");
    }
}

#[test]
fn the_largest_diagram_gets_a_place_for_each_vertex() {
    let name = |vertex: usize| format!("v{vertex}");
    let line = |n: usize| Line { from: name(n / 3), to: name(n + 1), ..Line::default() };
    let mut drawing = Drawing {
        vertices: (0..limits::VERTICES).map(|n| Vertex::new(VertexKind::Bare(name(n)))).collect(),
        lines: (0..limits::LINES).map(line).collect(),
        ..Drawing::default()
    };
    place(&mut drawing);
    let places: std::collections::BTreeSet<_> =
        drawing.vertices.iter().filter_map(|vertex| vertex.at).collect();
    assert_eq!(places.len(), limits::VERTICES);
}
