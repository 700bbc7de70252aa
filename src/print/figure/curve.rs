//! The path of a line: a segment, an arc or a whole circle, measured by the distance along it.

use super::Point;
use std::f64::consts::{PI, TAU};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Curve {
    start: Point,
    /// The direction at the start, as an angle.
    heading: f64,
    /// Radians per unit of length, positive for a turn to the right.
    curvature: f64,
    pub length: f64,
}

impl Curve {
    /// The arc whose middle lies `bend` to the left of the straight path.
    pub fn arc(from: Point, to: Point, bend: f64) -> Self {
        let chord = from.distance(to).max(1.0);
        let bend = bend.clamp(-4.0 * chord, 4.0 * chord);
        let half_turn = 2.0 * (2.0 * bend / chord).atan();
        let length = chord / sinc(half_turn);
        Self {
            start: from,
            heading: (to - from).angle() - half_turn,
            curvature: 2.0 * half_turn / length,
            length,
        }
    }

    /// The clockwise circle from `start` through `start + tip`.
    pub fn circle(start: Point, tip: Point) -> Self {
        let diameter = tip.length().max(1.0);
        Self {
            start,
            heading: tip.unit().left().angle(),
            curvature: 2.0 / diameter,
            length: PI * diameter,
        }
    }

    /// The whole turn from start to finish in radians, positive if the curve bulges to its left.
    pub fn turn(self) -> f64 {
        self.curvature * self.length
    }

    pub fn at(self, along: f64) -> Point {
        let half_turn = self.curvature * along / 2.0;
        self.start + Point::heading(self.heading + half_turn) * (along * sinc(half_turn))
    }

    pub fn middle(self) -> Point {
        self.at(self.length / 2.0)
    }

    pub fn tangent(self, along: f64) -> Point {
        Point::heading(self.heading + self.curvature * along)
    }

    /// The point `left` to the left of the curve.
    pub fn beside(self, along: f64, left: f64) -> Point {
        self.at(along) + self.tangent(along).left() * left
    }

    pub fn part(self, from: f64, to: f64) -> Self {
        Self {
            start: self.at(from),
            heading: self.heading + self.curvature * from,
            length: to - from,
            ..self
        }
    }

    pub fn reversed(self) -> Self {
        let heading = self.heading + self.turn() + PI;
        Self { start: self.at(self.length), heading, curvature: -self.curvature, ..self }
    }

    /// What lies outside discs of these radii around the start and the finish.
    pub fn trimmed(self, start: f64, finish: f64) -> Self {
        let inside = |radius: f64| {
            let half_turn = (radius * self.curvature / 2.0).clamp(-1.0, 1.0).asin();
            (radius / sinc(half_turn)).min(self.length * 0.49)
        };
        self.part(inside(start), self.length - inside(finish))
    }

    /// How far the middle lies to the left of the chord.
    pub fn bend(self) -> f64 {
        (self.middle() - self.start).dot((self.at(self.length) - self.start).unit().left())
    }

    /// The distance along the curve of its point nearest to `point`.
    pub fn nearest(self, point: Point) -> f64 {
        let half = self.length / 2.0;
        let (offset, tangent) = (point - self.middle(), self.tangent(half));
        let (ahead, left) = (offset.dot(tangent), offset.dot(tangent.left()));
        let from_middle = if self.curvature.abs() < 1e-9 {
            ahead
        } else {
            (ahead * self.curvature).atan2(1.0 + left * self.curvature) / self.curvature
        };
        (half + from_middle).max(0.0).min(self.length)
    }

    pub fn distance(self, point: Point) -> f64 {
        self.at(self.nearest(point)).distance(point)
    }

    /// Points about `spacing` apart, from the start to the finish.
    pub fn samples(self, spacing: f64) -> Vec<Point> {
        let steps = (self.length / spacing).ceil().clamp(1.0, 200.0);
        (0..=steps as usize).map(|step| self.at(self.length * step as f64 / steps)).collect()
    }

    /// The number of Bézier pieces that follow the curve closely.
    pub(super) fn pieces(self) -> usize {
        (self.turn().abs() / TAU * 12.0) as usize + 1
    }
}

fn sinc(angle: f64) -> f64 {
    if angle.abs() < 1e-9 { 1.0 } else { angle.sin() / angle }
}
