//! Gaps in a line, where it passes under another or by a vertex that is not on it.
//!
//! They are cut out of the line rather than painted over it, so a figure can lie on any ground.

use super::curve::Curve;
use super::skeleton::{Crossing, Skeleton};
use super::stroke::{half_width, particle_of};
use crate::model::document::{Drawing, Item};

/// The room that a line leaves on each side of what it passes.
const CLEARANCE: f64 = 5.0;
/// A flat crossing needs a longer gap, down to the angle with this sine.
const FLATTEST: f64 = 0.45;
/// A line that comes this near to a vertex or to the end of a leg would seem to be on it.
const NEAR: f64 = 4.0;

/// The parts of `curve`, the visible path of `item`, that are drawn.
pub(super) fn drawn_parts(
    drawing: &Drawing,
    skeleton: &Skeleton,
    crossings: &[Crossing],
    item: Item,
    curve: Curve,
) -> Vec<Curve> {
    // The middle of each gap along the curve, and half its length.
    let mut gaps: Vec<(f64, f64)> = Vec::new();
    for crossing in crossings.iter().filter(|crossing| crossing.under == item) {
        let Some(upper) = skeleton.visible(crossing.over) else { continue };
        let along = curve.nearest(crossing.at);
        let sine = curve.tangent(along).cross(upper.tangent(upper.nearest(crossing.at))).abs();
        let width = half_width(particle_of(drawing, crossing.over)) + CLEARANCE;
        gaps.push((along, width / sine.max(FLATTEST)));
    }
    let vertices = skeleton.nodes.iter().flatten().map(|node| (node.at, node.radius));
    let tips = skeleton.legs.iter().flatten().map(|leg| (leg.at(0.0), 0.0));
    let whole = skeleton.curve(item).unwrap_or(curve);
    let ends = [whole.at(0.0), whole.at(whole.length)];
    for (centre, radius) in vertices.chain(tips) {
        let is_an_end = ends.iter().any(|end| end.distance(centre) < 1.0);
        if !is_an_end && curve.distance(centre) < radius + NEAR {
            gaps.push((curve.nearest(centre), radius + NEAR + CLEARANCE));
        }
    }
    let mut parts = vec![(0.0, curve.length)];
    for (middle, half) in gaps {
        let sides = |&(start, end): &(f64, f64)| {
            [(start, end.min(middle - half)), (start.max(middle + half), end)]
        };
        parts = parts.iter().flat_map(sides).filter(|(start, end)| start < end).collect();
    }
    match parts[..] {
        // A line that is all gap is better seen whole.
        [] => vec![curve],
        [only] if only == (0.0, curve.length) => vec![curve],
        _ => parts.into_iter().map(|(start, end)| curve.part(start, end)).collect(),
    }
}
