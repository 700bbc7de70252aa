//! Floating point that knows how many of its digits cancellation has cost.

use crate::numeric::{Analytic, Complex};
use crate::physics::integrate::Number;

#[derive(Debug, Clone, Copy)]
pub struct Tracked {
    pub value: Complex,
    /// A bound on its distance from the exact value, to first order in the rounding.
    pub error: f64,
}

#[inline(always)]
fn size(value: Complex) -> f64 {
    value.re.abs() + value.im.abs()
}

impl Tracked {
    pub fn size(&self) -> f64 {
        size(self.value)
    }

    /// The one with the smaller error.
    pub fn or_better(self, other: Self) -> Self {
        if other.value.is_finite() && other.error < self.error { other } else { self }
    }

    #[inline(always)]
    fn rounded_from(value: Complex, error: f64) -> Self {
        Self { value, error: error + f64::EPSILON * size(value) }
    }
}

impl Number for Tracked {
    fn integer(value: i32) -> Self {
        Self { value: Complex::integer(value), error: 0.0 }
    }

    fn plus(&self, other: &Self) -> Self {
        Self::rounded_from(self.value.plus(&other.value), self.error + other.error)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::rounded_from(self.value.minus(&other.value), self.error + other.error)
    }

    fn times(&self, other: &Self) -> Self {
        let error = self.error * (size(other.value) + other.error) + other.error * size(self.value);
        Self::rounded_from(self.value.times(&other.value), error)
    }

    fn over(&self, other: &Self) -> Self {
        let value = self.value.over(&other.value);
        // A denominator that may be zero leaves no digit.
        let least = (other.value.norm_sqr().sqrt() - other.error).max(0.0);
        Self::rounded_from(value, (self.error + size(value) * other.error) / least)
    }
}

impl Analytic for Tracked {
    fn given(value: Complex) -> Self {
        Self::rounded_from(value, 0.0)
    }

    fn exponential(&self) -> Self {
        let value = self.value.exponential();
        Self::rounded_from(value, size(value) * self.error + f64::MIN_POSITIVE)
    }

    fn rounded(&self) -> Complex {
        self.value
    }
}
