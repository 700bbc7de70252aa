//! Shows which fermion line continues which, at a vertex where their ends are numbered.

use super::curve::Curve;
use super::geometry::Point;
use super::shape::{Ink, Outline, Paint, Shape};
use super::skeleton::Skeleton;
use super::stroke::LINE_WIDTH;
use crate::model::diagram::End;
use crate::model::document::Drawing;

/// How far from the vertex the first pair of ends is tied, and how much further each next one.
const FIRST_RADIUS: f64 = 15.0;
const RADIUS_STEP: f64 = 7.0;

/// For each two ends with one strand, an arc round the vertex from one to the other.
pub(super) fn passages(
    drawing: &Drawing,
    skeleton: &Skeleton,
    vertex: usize,
    centre: Point,
) -> Vec<Shape> {
    let has_strands = drawing.lines.iter().any(|line| line.strands != [0, 0])
        || drawing.legs.iter().any(|leg| leg.strand != 0);
    let mut ends = if has_strands { skeleton.ends_at(vertex) } else { Vec::new() };
    ends.retain(|end| end.strand(drawing) != 0 && end.field(drawing).anticommutes());
    let mut shapes = Vec::new();
    while let Some(first) = ends.pop() {
        let radius = FIRST_RADIUS + RADIUS_STEP * shapes.len() as f64;
        let at_radius = |end: End| {
            let curve = skeleton.leaving(end)?;
            Some((curve.at(radius.min(curve.length / 2.0)) - centre).unit() * radius)
        };
        let second = ends.iter().find(|end| end.strand(drawing) == first.strand(drawing));
        let Some((from, to)) = at_radius(first).zip(second.and_then(|&end| at_radius(end))) else {
            continue;
        };
        // The shorter way round.
        let middle = (from + to) * 0.5;
        let bend = (radius - middle.length()).copysign(middle.dot((to - from).left()));
        let arc = Curve::arc(centre + from, centre + to, bend);
        let outline = Outline::traced(arc.pieces(), &|part| arc.at(part * arc.length));
        shapes.push(outline.painted(Paint::Stroke(LINE_WIDTH), Ink::Muted));
    }
    shapes
}
