//! Bends a straight line that would run through a vertex.

use crate::model::document::{Drawing, Item};
use crate::print::figure::geometry::cheapest;
use crate::print::figure::{Curve, Point, Skeleton};

/// The room that a line leaves beside a vertex that is not its own.
const BERTH: f64 = 26.0;
/// What a crossing costs, in units of grazing.
const CROSSING: f64 = 4.0;
/// Bends as parts of the chord, best first. Positive is up.
const ARCHES: [f64; 9] = [0.0, 0.25, -0.25, 0.5, -0.5, 0.375, -0.375, 0.125, -0.125];

/// Does nothing to a line that is already bent or fanned.
pub fn detour(drawing: &mut Drawing, line: usize) {
    let skeleton = Skeleton::new(drawing);
    let (Some(straight), Some(&Some((from, to)))) =
        (skeleton.curve(Item::Line(line)), skeleton.joins.get(line))
    else {
        return;
    };
    if drawing.lines[line].bend.is_some() || straight.turn().abs() > 1e-6 {
        return;
    }
    let (start, finish) = (straight.at(0.0), straight.at(straight.length));
    let bends =
        ARCHES.map(|arch| arch * straight.length.copysign((finish - start).left().dot(Point::UP)));
    let others = || (0..skeleton.nodes.len()).filter(|&vertex| vertex != from && vertex != to);
    let grazing = |curve: Curve| -> f64 {
        let nodes = others().filter_map(|vertex| skeleton.node(vertex));
        nodes.map(|node| (node.radius + BERTH - curve.distance(node.at)).max(0.0)).sum()
    };
    if grazing(straight) < BERTH / 3.0 {
        return;
    }
    let edges = skeleton.edges();
    let best = cheapest(bends.len(), &|choice| {
        let bent = Curve::arc(start, finish, bends[choice]);
        let inner = bent.trimmed(BERTH, BERTH).samples(8.0);
        let is_met = |curve: Curve| inner.iter().any(|&point| curve.distance(point) < 5.0);
        let met = edges.iter().filter(|&&(item, curve)| item != Item::Line(line) && is_met(curve));
        grazing(bent) + CROSSING * met.count() as f64
    });
    drawing.lines[line].bend = (best > 0).then_some(bends[best].round() as i32);
}
