//! What all lines share: space, temperature and the external momentum.

use std::f64::consts::PI;

/// What all lines share.
#[derive(Debug, Clone, Copy)]
pub struct Medium {
    pub dimensions: usize,
    pub temperature: f64,
    /// The external momentum, along the first axis.
    pub momentum: f64,
    pub is_lattice: bool,
    /// The width, if the user set one.
    pub eta: Option<f64>,
    /// The greatest momentum, if the user set one.
    pub cutoff: Option<f64>,
}

impl Medium {
    /// What one component adds to a squared momentum.
    pub fn square(&self, component: f64) -> f64 {
        if self.is_lattice { 2.0 - 2.0 * component.cos() } else { component * component }
    }
}

/// ∫d^dk/(2π)^d of a function of the length alone has this weight.
#[inline(always)]
pub fn shell(dimensions: usize, k: f64) -> f64 {
    match dimensions {
        1 => 1.0 / PI,
        2 => k / (2.0 * PI),
        _ => k * k / (2.0 * PI * PI),
    }
}
