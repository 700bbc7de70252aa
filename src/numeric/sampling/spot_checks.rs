//! The closed form for one sample after another, in plain floating point where that is safe.
//!
//! Tracking the rounding error costs thrice the value. Cancellation that matters either makes a
//! sample stand out, or spoils many. So outliers and every so many samples are checked, and once a
//! check fails, all are.

use crate::numeric::Complex;
use crate::numeric::point::{Arguments, Circle, Compiled, Memory, Tracked};

/// The relative error of one sample that is good enough.
const TOLERANCE: f64 = 1e-5;
/// The first so many samples are checked, and then one in so many.
const INTERVAL: usize = 12;
/// A sample stands out at this many times the mean size.
const OUTLIER: f64 = 20.0;

pub struct SpotChecks<'a> {
    compiled: &'a Compiled,
    circle: Circle<'a>,
    memory: Memory<Complex>,
    checks_all: bool,
    count: usize,
    sum_of_sizes: f64,
}

impl<'a> SpotChecks<'a> {
    /// `is_degenerate` if two lines have one energy at every point.
    pub fn new(compiled: &'a Compiled, is_degenerate: bool) -> Self {
        Self {
            compiled,
            circle: Circle::new(compiled, TOLERANCE, is_degenerate),
            memory: Memory::default(),
            checks_all: is_degenerate,
            count: 0,
            sum_of_sizes: 0.0,
        }
    }

    /// The value times `weight`.
    pub fn sample(&mut self, arguments: &Arguments, weight: f64) -> Tracked {
        if self.checks_all {
            return self.checked(arguments, weight);
        }
        let plain = self.compiled.evaluate(arguments, |_| Complex::ZERO, &mut self.memory) * weight;
        let usual = self.sum_of_sizes / self.count as f64;
        let is_due = self.count < INTERVAL || self.count.is_multiple_of(INTERVAL);
        let mut sample = Tracked { value: plain, error: TOLERANCE * plain.l1_norm() };
        if is_due || !plain.is_finite() || plain.l1_norm() > OUTLIER * usual {
            sample = self.checked(arguments, weight);
            let allowed = TOLERANCE * usual.max(sample.size());
            self.checks_all = !plain.is_finite() || (plain - sample.value).l1_norm() > allowed;
        }
        self.count += 1;
        self.sum_of_sizes += sample.size();
        sample
    }

    fn checked(&mut self, arguments: &Arguments, weight: f64) -> Tracked {
        let Tracked { value, error } = self.circle.value(arguments);
        Tracked { value: value * weight, error: error * weight.abs() }
    }
}
