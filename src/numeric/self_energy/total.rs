//! The values of several diagrams, added up.

use crate::numeric::integrator::Value;

/// A sum of diagrams at one frequency. A part that one of them lacks is `None`.
#[derive(Debug, Clone, PartialEq)]
pub struct Total {
    /// Re Π_R.
    pub re: Option<f64>,
    /// The sum of the real parts of those diagrams that have one.
    pub known_re: f64,
    /// Im Π_R.
    pub im: Option<f64>,
    /// Im Π^<.
    pub lesser: Option<f64>,
    /// Im Π^>.
    pub greater: Option<f64>,
    /// Re Π^< and Re Π^>.
    pub real_parts: [f64; 2],
    /// Of each part: one standard deviation of what is sampled, plus an estimate for the rest.
    pub error: f64,
    /// What each process adds to Im Π_R, diagram after diagram.
    pub shares: Vec<f64>,
}

impl Total {
    pub(super) const ZERO: Self = Self {
        re: Some(0.0),
        known_re: 0.0,
        im: Some(0.0),
        lesser: Some(0.0),
        greater: Some(0.0),
        real_parts: [0.0; 2],
        error: 0.0,
        shares: Vec::new(),
    };

    /// Adds all but the error, whose rule depends on the method.
    pub(super) fn add(&mut self, factor: f64, value: &Value) {
        let plus = |sum: Option<f64>, part: Option<f64>| {
            Some(sum? + factor * part?).filter(|sum| sum.is_finite())
        };
        self.re = plus(self.re, value.re);
        self.known_re += factor * value.re.unwrap_or(0.0);
        self.im = plus(self.im, value.im);
        self.lesser = plus(self.lesser, value.lesser);
        self.greater = plus(self.greater, value.greater);
        for (sum, part) in self.real_parts.iter_mut().zip(value.real_parts) {
            *sum += factor * part;
        }
        self.shares.extend(value.shares.iter().map(|share| factor * share));
    }

    /// The largest of its parts.
    pub(super) fn size(&self) -> f64 {
        let parts = [Some(self.known_re), self.im, self.lesser, self.greater];
        parts.into_iter().flatten().fold(0.0, |size, part| part.abs().max(size))
    }
}
