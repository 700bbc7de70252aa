//! What all lines share: space, temperature and the external momentum.

use std::f64::consts::{PI, TAU};

#[derive(Debug, Clone, Copy)]
pub struct Medium {
    pub dimensions: usize,
    pub temperature: f64,
    /// The length of the external momentum.
    pub momentum: f64,
    /// Its unit vector.
    pub direction: [f64; 3],
    /// A cubic lattice with unit spacing.
    pub is_lattice: bool,
    /// The width, if the user set one.
    pub eta: Option<f64>,
    /// The greatest momentum, if the user set one.
    pub cutoff: Option<f64>,
}

/// A line's momentum.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Wavevector {
    /// On a lattice, in the first Brillouin zone.
    pub components: [f64; 3],
    /// k², which on a lattice stands for Σ (2 − 2 cos k).
    pub square: f64,
}

impl Medium {
    /// The usual direction of the external momentum.
    pub const FIRST_AXIS: [f64; 3] = [1.0, 0.0, 0.0];

    /// The same with this external momentum.
    pub fn with_vector(self, components: [f64; 3]) -> Self {
        let momentum = components.iter().map(|component| component * component).sum::<f64>().sqrt();
        let direction = if momentum > 0.0 {
            components.map(|component| component / momentum)
        } else {
            Self::FIRST_AXIS
        };
        Self { momentum, direction, ..self }
    }

    /// The components of the external momentum.
    pub fn vector(&self) -> [f64; 3] {
        self.direction.map(|cosine| self.momentum * cosine)
    }

    pub fn external(&self) -> Wavevector {
        self.wavevector(self.vector())
    }

    /// Components beyond the dimensions of space must be 0.
    #[inline]
    pub fn wavevector(&self, components: [f64; 3]) -> Wavevector {
        let square = components[..self.dimensions].iter().map(|&k| self.square(k)).sum();
        Wavevector { components: components.map(|k| self.folded(k)), square }
    }

    /// What one component adds to a squared momentum.
    #[inline]
    pub fn square(&self, component: f64) -> f64 {
        // 2 − 2 cos k, in the form that keeps its digits at small k.
        let chord = if self.is_lattice { 2.0 * (component / 2.0).sin() } else { component };
        chord * chord
    }

    /// A component, moved into the first Brillouin zone if there is one.
    #[inline]
    pub fn folded(&self, component: f64) -> f64 {
        if self.is_lattice && component.abs() > PI {
            component - TAU * (component / TAU).round()
        } else {
            component
        }
    }
}

impl Wavevector {
    /// In continuous space.
    #[inline]
    pub fn along_first_axis(length: f64) -> Self {
        Self { components: [length, 0.0, 0.0], square: length * length }
    }

    #[inline]
    pub fn length(&self) -> f64 {
        let [x, y, z] = self.components;
        (x * x + y * y + z * z).sqrt()
    }

    /// Itself for `sign` = 1, and its opposite for −1.
    #[inline]
    pub fn times(&self, sign: f64) -> Self {
        let [x, y, z] = self.components;
        Self { components: [sign * x, sign * y, sign * z], square: self.square }
    }

    /// `k`, `kx`, `ky`, `kz` and `E`, as users' formulas take them.
    #[inline]
    pub fn arguments(&self, energy: f64) -> [f64; 5] {
        let [x, y, z] = self.components;
        [self.length(), x, y, z, energy]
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
