//! A stroke as evenly spaced points, and what can be measured on them.

use crate::print::figure::{Point, Rect};
use std::f64::consts::FRAC_PI_2;

pub fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The diagonal of the box around `points`.
pub fn size(points: &[Point]) -> f64 {
    let frame = Rect::around(points);
    frame.top_left().distance(frame.bottom_right())
}

/// `steps + 1` points at equal distances along `points`, from the first to the last.
pub fn resampled(points: &[Point], steps: usize) -> Vec<Point> {
    let step = length(points) / steps as f64;
    let mut even = Vec::from(&points[..1]);
    let mut covered = 0.0;
    for pair in points.windows(2) {
        let stretch = pair[0].distance(pair[1]);
        while even.len() < steps && step * (even.len() as f64) < covered + stretch {
            let part = (step * even.len() as f64 - covered) / stretch;
            even.push(pair[0] + (pair[1] - pair[0]) * part);
        }
        covered += stretch;
    }
    even.extend(points.last());
    even
}

/// How far the way from `before` to `at` turns there to go on to `after`; positive to the right.
pub fn turn(before: Point, at: Point, after: Point) -> f64 {
    (at - before).turn_to(after - at)
}

/// The position of the point with the highest `score`.
pub fn highest(points: &[Point], score: &dyn Fn(Point) -> f64) -> usize {
    let mut best = (0, f64::NEG_INFINITY);
    for (position, &point) in points.iter().enumerate() {
        if score(point) > best.1 {
            best = (position, score(point));
        }
    }
    best.0
}

/// The box around a closed run that lies along its long axis.
pub struct Extent {
    pub centre: Point,
    /// The direction of the long axis.
    pub axis: Point,
    pub long: f64,
    pub wide: f64,
}

impl Extent {
    /// The axis is that of the least moment of inertia: tan 2θ = 2 Σxy / Σ(x² − y²).
    pub fn of(points: &[Point]) -> Self {
        let mean = Point::mean(points);
        let mut moments = Point::default();
        for &point in points {
            let Point { x, y } = point - mean;
            moments = moments + Point::new(x * x - y * y, 2.0 * x * y);
        }
        let angle = moments.angle() / 2.0;
        let [axis, across] = [angle, angle + FRAC_PI_2].map(Point::heading);
        let turned: Vec<Point> =
            points.iter().map(|point| Point::new(point.dot(axis), point.dot(across))).collect();
        let frame = Rect::around(&turned);
        let centre = axis * frame.centre().x + across * frame.centre().y;
        Self { centre, axis, long: frame.width, wide: frame.height }
    }
}
