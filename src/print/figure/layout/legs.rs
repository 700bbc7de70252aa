//! Points external legs away from the diagram.

use crate::model::document::{Drawing, Item};
use crate::print::figure::skeleton::widest_gap;
use crate::print::figure::{Point, Skeleton};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

const LEG_LENGTH: f64 = 104.0;
/// What a small picture shows of a leg.
const STUB: f64 = 44.0;

/// Cuts long legs back, so that a small picture is mostly the diagram.
pub fn shorten_legs(drawing: &mut Drawing) {
    let skeleton = Skeleton::new(drawing);
    for (n, leg) in drawing.legs.iter_mut().enumerate() {
        leg.at = skeleton
            .visible(Item::Leg(n))
            .map(|curve| curve.at((curve.length - STUB).max(0.0)).rounded())
            .or(leg.at);
    }
}

pub(super) fn place(drawing: &mut Drawing) {
    let mut skeleton = Skeleton::new(drawing);
    // A tadpole without a tip makes way for the legs, rather than they for it.
    for (n, line) in drawing.lines.iter().enumerate() {
        if line.tip.is_none() && skeleton.is_tadpole(n) {
            skeleton.lines[n] = None;
        }
    }
    let middles = skeleton.lines.iter().flatten().map(|curve| curve.middle());
    let centre = Point::mean(&middles.chain(skeleton.centres()).collect::<Vec<_>>());
    for vertex in 0..drawing.vertices.len() {
        let Some(node) = skeleton.node(vertex) else { continue };
        let is_waiting =
            |&leg: &usize| skeleton.roots[leg] == Some(vertex) && drawing.legs[leg].at.is_none();
        let mut waiting: Vec<usize> = (0..drawing.legs.len()).filter(is_waiting).collect();
        let length = LEG_LENGTH + node.rim() + 8.0 * waiting.len().saturating_sub(3) as f64;
        let mut taken = skeleton.directions(vertex);
        let mut placed = Vec::new();
        waiting.retain(|&leg| {
            let angle = straight_on(drawing, &skeleton, leg, &taken);
            taken.extend(angle);
            placed.extend(angle.map(|angle| (leg, angle)));
            angle.is_none()
        });
        let outward = (node.at - centre - Point::RIGHT).unit();
        let angles = spread(&taken, outward, waiting.len());
        for (leg, angle) in placed.into_iter().chain(waiting.into_iter().zip(angles)) {
            drawing.legs[leg].at = Some((node.at + Point::heading(angle) * length).snapped());
        }
    }
}

/// The direction in which a leg continues a level, straight line of its particle, if that way is
/// free.
fn straight_on(drawing: &Drawing, skeleton: &Skeleton, leg: usize, taken: &[f64]) -> Option<f64> {
    let is_alone = drawing.legs.iter().filter(|leg| leg.field.is_charged()).count() == 2;
    let field = Some(&drawing.legs[leg].field).filter(|field| field.is_charged() && is_alone)?;
    let mut ends = skeleton
        .ends_at(skeleton.roots[leg]?)
        .into_iter()
        .filter(|end| end.field(drawing) == field);
    let line =
        ends.find_map(|end| skeleton.leaving(end)).filter(|line| line.turn().abs() < 1e-6)?;
    let way = -line.tangent(0.0);
    let is_free = taken.iter().all(|&angle| Point::heading(angle).dot(way) < 0.5);
    (is_free && way.y.abs() < 1e-6).then(|| way.angle())
}

/// Directions for `count` legs in the widest gap between those `taken`, from the top down.
fn spread(taken: &[f64], outward: Point, count: usize) -> Vec<f64> {
    if taken.is_empty() {
        let step = TAU / count as f64;
        let first = if count.is_multiple_of(4) { PI + step / 2.0 } else { PI };
        return (0..count).map(|n| first - step * n as f64).collect();
    }
    let (middle, width) = widest_gap(taken, outward);
    // In a wide gap, legs turn a little to lie level, or else at a multiple of 45°.
    let round = (middle / FRAC_PI_4).round() * FRAC_PI_4;
    let level = (middle / PI).round() * PI;
    let middle = [(level, 0.6), (round, 0.3)]
        .into_iter()
        .find(|(angle, slack)| (angle - middle).abs() < *slack && width > 0.9 * PI)
        .map_or(middle, |(angle, _)| angle);
    let step = (width / (count + 1) as f64).min(FRAC_PI_2).copysign(middle.cos());
    (0..count).map(|n| middle + step * (n as f64 - (count - 1) as f64 / 2.0)).collect()
}
