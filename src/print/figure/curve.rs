//! The path of a line: a segment, an arc or a whole circle, measured by the distance along it.

use super::Point;
use std::f64::consts::{PI, TAU};

/// In chords. A higher arc is all but a circle, and its size would hang on rounding.
const HIGHEST_ARC: f64 = 16.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Curve {
    start: Point,
    /// The direction at the start, as an angle.
    heading: f64,
    /// Radians per unit of length, positive for a turn to the right.
    curvature: f64,
    pub length: f64,
}

/// A stretch of one curve that lies near another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Approach {
    /// The distance along the first curve of the crossing, or else of the middle of the stretch.
    pub along: f64,
    /// The least distance between the two.
    pub distance: f64,
    /// Whether it leaves on the other side.
    pub crosses: bool,
}

impl Curve {
    /// The arc whose middle lies `bend` to the left of the straight path.
    pub fn arc(from: Point, to: Point, bend: f64) -> Self {
        let chord = from.distance(to).max(1.0);
        let bend = bend.clamp(-HIGHEST_ARC * chord, HIGHEST_ARC * chord);
        let half_turn = 2.0 * (2.0 * bend / chord).atan();
        let length = chord / sinc(half_turn);
        Self {
            start: from,
            heading: (to - from).angle() - half_turn,
            curvature: 2.0 * half_turn / length,
            length,
        }
    }

    /// The arc that turns by this angle in all. Its height is chord/2 · tan(turn/4).
    pub fn turning(from: Point, to: Point, turn: f64) -> Self {
        Self::arc(from, to, from.distance(to) / 2.0 * (turn / 4.0).tan())
    }

    /// The arc through three points, which turns by twice the angle between its two chords.
    pub fn through(from: Point, via: Point, to: Point) -> Self {
        Self::turning(from, to, 2.0 * (via - from).turn_to(to - via))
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

    /// The distance between its ends.
    pub fn chord(self) -> f64 {
        self.start.distance(self.at(self.length))
    }

    pub fn is_closed(self) -> bool {
        self.turn().abs() > TAU - 1e-3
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
        let offset = point - self.middle();
        let tangent = self.tangent(half);
        let ahead = offset.dot(tangent);
        let left = offset.dot(tangent.left());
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

    /// The stretches on which it comes nearer to `other` than `within`, in order. Those that reach
    /// an end of either curve are left out, as lines meet there anyway.
    pub fn approaches(self, other: Self, within: f64) -> Vec<Approach> {
        /// Near `other` it is followed in steps of this length, or in this many if it is long.
        const STEP: f64 = 1.0;
        const MOST_STEPS: f64 = 2000.0;
        let mut approaches = Vec::new();
        if self.middle().distance(other.middle()) > (self.length + other.length) / 2.0 + within {
            return approaches;
        }
        // Whether it was on the left when it was last clear of `other`, and where that was.
        let mut entry: Option<(bool, f64)> = None;
        let mut closest: Option<(f64, f64)> = None;
        let mut along = 0.0;
        while along <= self.length {
            let point = self.at(along);
            let foot = other.nearest(point);
            let offset = point - other.at(foot);
            let distance = offset.length();
            if distance >= within {
                let is_left = offset.dot(other.tangent(foot).left()) > 0.0;
                if let (Some((least, at)), Some((was_left, start))) = (closest.take(), entry) {
                    let crosses = is_left != was_left;
                    let along = if crosses { at } else { (start + along) / 2.0 };
                    approaches.push(Approach { along, distance: least, crosses });
                }
                entry = Some((is_left, along));
            } else if !other.is_closed() && (foot == 0.0 || foot == other.length) {
                entry = None;
            } else if closest.is_none_or(|(least, _)| distance < least) {
                closest = Some((distance, along));
            }
            along += (distance - within).max(STEP).max(self.length / MOST_STEPS);
        }
        approaches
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
