//! A segment, an arc or a circle, in a form that needs no trigonometry.
//!
//! With m its middle, n the unit normal there and κ its curvature, its circle is where
//! f(p) = n·(p − m) + κ|p − m|²/2 vanishes. That holds for a straight line too, with κ = 0.

use crate::print::figure::{Curve, Point};
use std::f64::consts::TAU;

/// So close to its ends a line meets others anyway.
pub const MARGIN: f64 = 7.0;

#[derive(Clone, Copy)]
pub struct Arc {
    pub ends: [Point; 2],
    /// At each end, the unit vector that points along the arc, away from that end.
    pub inward: [Point; 2],
    pub middle: Point,
    /// To the left at the middle.
    normal: Point,
    curvature: f64,
    /// The tangent of a quarter of the angle through which it turns; infinite for a circle.
    bulge: f64,
    /// It lies within this distance of its middle.
    pub reach: f64,
}

impl Arc {
    /// The arc whose middle lies `bend` to the left of the straight path.
    pub fn new(from: Point, to: Point, bend: f64) -> Self {
        let half_chord = (from.distance(to) / 2.0).max(0.5);
        let along = (to - from).unit();
        let normal = along.left();
        let reach_squared = half_chord * half_chord + bend * bend;
        // Of the angle between the chord and the arc.
        let cosine = (half_chord * half_chord - bend * bend) / reach_squared;
        let sine = 2.0 * half_chord * bend / reach_squared;
        Self {
            ends: [from, to],
            inward: [along * cosine + normal * sine, along * -cosine + normal * sine],
            middle: (from + to) * 0.5 + normal * bend,
            normal,
            curvature: 2.0 * bend / reach_squared,
            bulge: bend / half_chord,
            reach: reach_squared.sqrt(),
        }
    }

    /// The clockwise circle from `start` through `start + tip`.
    pub fn circle(start: Point, tip: Point) -> Self {
        let normal = tip.unit();
        let diameter = tip.length().max(1.0);
        Self {
            ends: [start, start],
            inward: [normal.left(), -normal.left()],
            middle: start + tip,
            normal,
            curvature: 2.0 / diameter,
            bulge: f64::INFINITY,
            reach: diameter,
        }
    }

    pub fn of(curve: Curve) -> Self {
        let [start, finish] = [0.0, curve.length].map(|along| curve.at(along));
        match curve.turn().abs() > TAU - 1e-6 {
            true => Self::circle(start, curve.middle() - start),
            false => Self::new(start, finish, curve.bend()),
        }
    }

    /// How far the middle lies to the left of the chord.
    pub fn bend(&self) -> f64 {
        (self.middle - self.ends[0]).dot(self.normal)
    }

    /// The angle through which it turns, and its length.
    pub fn turn_and_length(&self) -> (f64, f64) {
        if self.bulge == 0.0 {
            return (0.0, 2.0 * self.reach);
        }
        let turn = 4.0 * self.bulge.abs().atan();
        (turn, turn / self.curvature.abs())
    }

    fn level(&self, point: Point) -> f64 {
        let offset = point - self.middle;
        self.normal.dot(offset) + self.curvature * offset.dot(offset) / 2.0
    }

    /// Whether the point of its circle that is nearest to `point` is on the arc.
    fn faces(&self, point: Point) -> bool {
        let [first, second] =
            [0, 1].map(|end| (point - self.ends[end]).dot(self.inward[end]) >= 0.0);
        if self.bulge.abs() > 1.0 { first || second } else { first && second }
    }

    fn distance_squared_to_ends(&self, point: Point) -> f64 {
        let [first, second] = self.ends.map(|end| (point - end).dot(point - end));
        first.min(second)
    }

    pub fn distance(&self, point: Point) -> f64 {
        if !self.faces(point) {
            return self.distance_squared_to_ends(point).sqrt();
        }
        // | |p − centre| − 1/κ |, in a form that holds as κ → 0.
        let level = self.level(point);
        2.0 * level.abs() / (1.0 + (1.0 + 2.0 * self.curvature * level).max(0.0).sqrt())
    }

    /// Whether they cross away from their ends.
    ///
    /// This circle is p(u) = m + (u t − κu² n/2)/(1 + κ²u²/4), with t the tangent at the middle.
    /// There the other's f, times that denominator, is a quadratic a u² + b u + c.
    pub fn crosses(&self, other: &Self) -> bool {
        let Self { middle, normal, curvature, .. } = *self;
        let tangent = -normal.left();
        let gradient = other.normal + (middle - other.middle) * other.curvature;
        let c = other.level(middle);
        let b = gradient.dot(tangent);
        let a = (c * curvature * curvature / 2.0 - gradient.dot(normal) * curvature
            + other.curvature)
            / 2.0;
        let discriminant = b * b - 4.0 * a * c;
        // Lines that touch, or that lie on one circle, do not cross.
        if discriminant < 1e-6 {
            return false;
        }
        let q = -(b + discriminant.sqrt().copysign(b)) / 2.0;
        // u at the ends. For a straight line, u is the distance from the middle.
        let last = self.reach * (1.0 + self.bulge * self.bulge).sqrt();
        [c / q, q / a].into_iter().filter(|u| u.abs() < last).any(|u| {
            let sag = curvature * u * u / 2.0;
            let point =
                middle + (tangent * u - normal * sag) * (1.0 / (1.0 + curvature * sag / 2.0));
            let is_inside = |arc: &Self| arc.distance_squared_to_ends(point) > MARGIN * MARGIN;
            other.faces(point) && is_inside(self) && is_inside(other)
        })
    }
}
