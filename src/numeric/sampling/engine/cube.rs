//! A function on the unit cube.

use std::ops::{Add, Mul};

/// Re Π_R, Im Π_R, Im Π^< and Im Π^>, which are sampled together.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Parts(pub [f64; 4]);

impl Parts {
    /// The largest of them.
    pub fn size(self) -> f64 {
        self.0.into_iter().fold(0.0, |size, part| part.abs().max(size))
    }

    pub fn squared(self) -> Self {
        Self(self.0.map(|part| part * part))
    }

    pub fn is_finite(self) -> bool {
        self.0.iter().all(|part| part.is_finite())
    }
}

impl Add for Parts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] + other.0[part]))
    }
}

impl Mul<f64> for Parts {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }
}

/// What is found at one point. Where that is nothing, a distance shows a search the way.
#[derive(Debug, Clone, Copy)]
pub enum Outcome {
    /// Energy and momentum cannot both be conserved, by so much.
    Forbidden(f64),
    /// They can, but the occupations or the cutoff leave no weight, by so much.
    Blocked(f64),
    Hit {
        parts: Parts,
        /// A bound on the error of each part.
        rounding: f64,
    },
}

impl Outcome {
    /// The greater, the nearer to where the integrand is.
    pub fn rank(self) -> (u8, f64) {
        match self {
            Self::Forbidden(distance) => (0, -distance),
            Self::Blocked(distance) => (1, -distance),
            Self::Hit { parts, .. } => (2, parts.size()),
        }
    }

    /// One with that rank.
    pub fn of_rank((tier, score): (u8, f64)) -> Self {
        match tier {
            0 => Self::Forbidden(-score),
            1 => Self::Blocked(-score),
            _ => Self::Hit { parts: Parts([score; 4]), rounding: 0.0 },
        }
    }

    /// The sum of two at one point.
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Hit { parts, rounding }, Self::Hit { parts: more, rounding: further }) => {
                Self::Hit { parts: parts + more, rounding: rounding + further }
            }
            _ if other.rank() > self.rank() => other,
            _ => self,
        }
    }
}

/// The function itself, with the memory that it works in.
pub type Function<'a> = Box<dyn FnMut(&[f64]) -> Outcome + 'a>;

pub trait Integrand: Send + Sync {
    fn dimensions(&self) -> usize;

    /// Roughly the nanoseconds of one evaluation. Work is shared out by this, never by a clock.
    fn cost(&self) -> f64;

    fn function(&self) -> Function<'_>;

    /// The number of leading axes in which its support is in one piece. Only along those may the
    /// samples gather round the one place that a search has found.
    fn connected_axes(&self) -> usize {
        0
    }

    /// A search that ends [`Outcome::Blocked`] by less than this may have overlooked an opening.
    fn doubt(&self) -> f64 {
        0.0
    }

    /// Whether it holds a user's formula, which may have features that no density here expects.
    fn is_typed(&self) -> bool {
        false
    }
}
