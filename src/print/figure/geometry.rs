//! Points and boxes in canvas units, with y pointing down.

use crate::model::document::Position;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// The spacing of the grid that positions snap to.
pub const GRID: i32 = 20;
/// Coordinates beyond this are drawn at this distance.
const REACH: f64 = 100_000.0;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const UP: Self = Self::new(0.0, -1.0);
    pub const RIGHT: Self = Self::new(1.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at `angle`, clockwise on the screen from the right.
    pub fn heading(angle: f64) -> Self {
        Self::new(angle.cos(), angle.sin())
    }

    pub fn mean(points: &[Self]) -> Self {
        points.iter().fold(Self::default(), |sum, &point| sum + point)
            * (1.0 / points.len().max(1) as f64)
    }

    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the right of it, as seen on the screen.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The angle from this direction to `other`, between −π and π and positive to the right.
    pub fn turn_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction with length 1; up for the zero vector.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-9 { Self::UP } else { self * (1.0 / length) }
    }

    /// A quarter turn to the left, as seen on the screen.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    pub fn rounded(self) -> Position {
        [self.x, self.y].map(|value| value.clamp(-REACH, REACH).round() as i32)
    }

    /// The nearest grid point.
    pub fn snapped(self) -> Position {
        [self.x, self.y]
            .map(|value| (value.clamp(-REACH, REACH) / f64::from(GRID)).round() as i32 * GRID)
    }
}

impl From<Position> for Point {
    fn from(position: Position) -> Self {
        let [x, y] = position.map(|value| f64::from(value).clamp(-REACH, REACH));
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}

/// `x,y`, which both SVG and TikZ read.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{},{}", Decimal(self.x, 1), Decimal(self.y, 1))
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn centred(centre: Point, width: f64, height: f64) -> Self {
        Self { x: centre.x - width / 2.0, y: centre.y - height / 2.0, width, height }
    }

    /// The box with these opposite corners.
    pub fn spanning(a: Point, b: Point) -> Self {
        Self {
            x: a.x.min(b.x),
            y: a.y.min(b.y),
            width: (a.x - b.x).abs(),
            height: (a.y - b.y).abs(),
        }
    }

    /// The smallest box around `points`.
    pub fn around(points: &[Point]) -> Self {
        points
            .iter()
            .map(|&point| Self::spanning(point, point))
            .reduce(Self::union)
            .unwrap_or_default()
    }

    pub fn top_left(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub fn bottom_right(self) -> Point {
        Point::new(self.x + self.width, self.y + self.height)
    }

    pub fn centre(self) -> Point {
        (self.top_left() + self.bottom_right()) * 0.5
    }

    pub fn grown(self, margin: f64) -> Self {
        Self::centred(self.centre(), self.width + 2.0 * margin, self.height + 2.0 * margin)
    }

    pub fn union(self, other: Self) -> Self {
        let [a, b] = [self, other].map(Self::bottom_right);
        let top_left = Point::new(self.x.min(other.x), self.y.min(other.y));
        Self::spanning(top_left, Point::new(a.x.max(b.x), a.y.max(b.y)))
    }

    /// Zero for a point inside.
    pub fn distance(self, point: Point) -> f64 {
        let outside =
            |value: f64, low: f64, size: f64| (low - value).max(value - low - size).max(0.0);
        Point::new(outside(point.x, self.x, self.width), outside(point.y, self.y, self.height))
            .length()
    }

    pub fn contains(self, point: Point) -> bool {
        self.distance(point) <= 0.0
    }

    /// The area that both boxes cover.
    pub fn overlap(self, other: Self) -> f64 {
        let [a, b] = [self, other].map(Self::bottom_right);
        (a.x.min(b.x) - self.x.max(other.x)).max(0.0)
            * (a.y.min(b.y) - self.y.max(other.y)).max(0.0)
    }
}

/// The value of an SVG `viewBox`.
impl fmt::Display for Rect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [x, y, width, height] =
            [self.x, self.y, self.width, self.height].map(|value| Decimal(value, 2));
        write!(out, "{x} {y} {width} {height}")
    }
}

/// A number to at most so many places. It prints as integers, since float formatting is large in
/// wasm.
pub struct Decimal(pub f64, pub u32);

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut unit = 10_u64.pow(self.1);
        let mut rest = (self.0.abs() * unit as f64).round() as u64;
        write!(out, "{}{}", if self.0 < 0.0 && rest > 0 { "-" } else { "" }, rest / unit)?;
        let mut point = ".";
        rest %= unit;
        while rest > 0 {
            unit /= 10;
            write!(out, "{point}{}", rest / unit)?;
            rest %= unit;
            point = "";
        }
        Ok(())
    }
}

/// The position of the lowest cost. Near ties go to the earlier one, so rounding decides nothing.
pub(super) fn cheapest(count: usize, cost: &dyn Fn(usize) -> f64) -> usize {
    let mut best = (0, f64::INFINITY);
    for candidate in 0..count {
        let cost = cost(candidate);
        if cost < best.1 - 1e-3 {
            best = (candidate, cost);
        }
    }
    best.0
}
