//! A straight stroke through what is there already: the line through a circle that makes a sunset.

use super::reshape::lone_circle;
use super::target::Target;
use super::wiring;
use crate::model::document::{Arrow, Drawing, Position};
use crate::model::theory::Particle;
use crate::print::figure::{Curve, Point, Skeleton};

/// A stroke that passes this near to a vertex, or to the rim of a circle, goes through it.
const NEAR: f64 = 16.0;

/// The vertices and the points of lone circles that a stroke meets, in order.
pub fn stops(drawing: &Drawing, from: Position, to: Position) -> Vec<Point> {
    let (skeleton, path) = (Skeleton::new(drawing), Curve::arc(from.into(), to.into(), 0.0));
    let circles: Vec<(usize, Curve)> =
        (0..drawing.lines.len()).filter_map(|line| lone_circle(drawing, &skeleton, line)).collect();
    let vertices =
        (0..drawing.vertices.len()).filter(|vertex| circles.iter().all(|(seam, _)| seam != vertex));
    let nodes = vertices.filter_map(|vertex| skeleton.node(vertex));
    let met = nodes.filter(|node| path.distance(node.at) <= NEAR + node.rim()).map(|node| node.at);
    let mut stops: Vec<Point> = Vec::new();
    for stop in met.chain(circles.iter().flat_map(|&(_, circle)| crossings(path, circle))) {
        stops
            .insert(stops.partition_point(|&other| path.nearest(other) < path.nearest(stop)), stop);
    }
    stops
}

fn crossings(path: Curve, circle: Curve) -> Vec<Point> {
    let centre = Point::mean(&[circle.at(0.0), circle.middle()]);
    let (radius, along) = (centre.distance(circle.middle()), path.nearest(centre));
    let miss = path.distance(centre);
    if (miss - radius).abs() <= NEAR {
        return vec![centre + (path.at(along) - centre).unit() * radius];
    }
    let half_chord = (radius * radius - miss * miss).sqrt();
    let both = [along - half_chord, along + half_chord].into_iter();
    both.filter(|along| (0.0..path.length).contains(along)).map(|along| path.at(along)).collect()
}

/// Joins the stops by lines, with a leg at each end. False if the stroke meets nothing.
pub fn through(drawing: &mut Drawing, from: Position, to: Position, field: &Particle) -> bool {
    let mut last = None;
    for stop in stops(drawing, from, to) {
        let vertex = Target::exactly(&Skeleton::new(drawing), stop).make_vertex(drawing);
        match last.replace(vertex) {
            None => add_leg(drawing, vertex, from, field, Arrow::In),
            Some(before) => {
                let line = wiring::add_line(drawing, before, vertex, field.clone());
                keep_straight(drawing, line);
            }
        }
    }
    last.inspect(|&vertex| add_leg(drawing, vertex, to, field, Arrow::Out)).is_some()
}

fn add_leg(drawing: &mut Drawing, vertex: usize, at: Position, field: &Particle, arrow: Arrow) {
    let leg = wiring::add_leg(drawing, vertex, field.clone());
    drawing.legs[leg].at = Some(at);
    drawing.legs[leg].arrow = if field.is_charged() { arrow } else { Arrow::In };
}

/// Parallel lines fan out, which would move the new one away from where it was drawn.
fn keep_straight(drawing: &mut Drawing, line: usize) {
    let mut before = drawing.clone();
    before.lines.pop();
    let (before, others) = (Skeleton::new(&before), Skeleton::new(drawing).parallel(line));
    let bend = |other: usize| {
        before.lines.get(other).copied().flatten().map(|curve| curve.bend().round() as i32)
    };
    if others.len() > 1 && others.iter().all(|&other| bend(other) != Some(0)) {
        others.into_iter().for_each(|other| drawing.lines[other].bend = bend(other).or(Some(0)));
    }
}
