//! The functions of a loop that are integrated together.

use super::pair::Rounded;
use crate::numeric::tools::quadrature::Estimate;

pub const REAL: usize = 0;
pub const IMAGINARY: usize = 1;
/// Half of Im Π^>.
pub const GREATER: usize = 2;
/// Half of Im Π^<.
pub const LESSER: usize = 3;
/// What the real part would be if nothing in it cancelled.
pub const SIZE: usize = 4;
pub const COUNT: usize = 5;

pub type Parts = Estimate<COUNT>;

/// The real part is measured against the whole value. A rate keeps its digits when it is small.
pub const FLOORS: [Option<f64>; COUNT] = [Some(1.0), Some(1e-4), Some(1e-4), Some(1e-4), None];

#[inline(always)]
pub fn real(value: f64, error: f64, size: f64) -> Parts {
    Estimate { values: [value, 0.0, 0.0, 0.0, size], errors: [error, 0.0, 0.0, 0.0, 0.0] }
}

/// The three parts that come from the cut, times `density`, with a further relative error.
#[inline(always)]
pub fn cut(weights: &[Rounded; 3], density: f64, doubt: f64) -> Parts {
    let mut parts = Parts::ZERO;
    let is_present = |(_, weight): &(usize, &Rounded)| weight.value != 0.0 || weight.noise != 0.0;
    for (part, weight) in (IMAGINARY..).zip(weights).filter(is_present) {
        parts.values[part] = density * weight.value;
        parts.errors[part] = density.abs() * (weight.noise + doubt * weight.value.abs());
    }
    parts
}

/// The largest of the parts' magnitudes, and of their errors.
pub fn magnitude_and_error(parts: &Parts) -> (f64, f64) {
    let is_finite = (0..SIZE).all(|part| (parts.values[part] + parts.errors[part]).is_finite());
    let largest = |numbers: &[f64]| numbers.iter().fold(0.0, |largest, x| x.abs().max(largest));
    (
        largest(&parts.values[..SIZE]),
        if is_finite { largest(&parts.errors[..SIZE]) } else { f64::INFINITY },
    )
}
