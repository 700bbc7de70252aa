//! A line, with or without baths, as a sum of exponentials in time.

use super::matsubara::Expansion;
use crate::model::theory::Dispersion;
use crate::numeric::Complex;
use crate::numeric::medium::{Band, Wavevector};

/// One term of i r(τ) = Σ ρ e^(−iζτ) and of i f(τ)/2 = Σ κ e^(−iζτ), for τ > 0.
///
/// A pole z of r with the residue Z gives ζ = z, ρ = Z and κ = Z N(z)/2. A pole of N gives a mode
/// that has no response.
#[derive(Debug, Clone, Copy)]
pub struct Mode {
    /// ζ.
    pub frequency: Complex,
    /// ρ.
    pub response: Complex,
    /// κ.
    pub correlation: Complex,
}

impl Mode {
    /// As it is if the line's start is its later end. Otherwise a(−τ) = r(τ)* and f(−τ) = −f(τ)*.
    #[inline(always)]
    pub fn read(&self, is_forward: bool) -> Self {
        if is_forward {
            return *self;
        }
        Self {
            frequency: -self.frequency.conj(),
            response: -self.response.conj(),
            correlation: self.correlation.conj(),
        }
    }
}

/// A bath's N(p₀).
#[derive(Debug, Clone)]
pub enum Weight {
    Flat(f64),
    Classical { temperature: f64 },
    Thermal { mu: f64, expansion: Expansion },
}

impl Weight {
    fn at(&self, frequency: Complex) -> Complex {
        match self {
            Self::Flat(weight) => (*weight).into(),
            Self::Classical { temperature } => 2.0 * temperature / frequency,
            Self::Thermal { mu, expansion } => expansion.at(frequency - mu),
        }
    }
}

#[derive(Debug, Clone)]
pub struct Line {
    pub band: Band,
    /// Γ, which is 0 for a free line.
    pub width: f64,
    /// Each bath's share Γ_j/Γ of the width, and its weight.
    pub baths: Vec<(f64, Weight)>,
    /// That of a free line's occupations.
    pub temperature: f64,
}

impl Line {
    pub fn mode_count(&self) -> usize {
        let of_response = match self.band.dispersion {
            Dispersion::Relativistic => 2,
            Dispersion::NonRelativistic | Dispersion::Overdamped => 1,
            Dispersion::Static => 0,
        };
        of_response + self.thermal_poles().count()
    }

    /// Its modes at the momentum `k`, with all widths multiplied by `stretch`.
    pub fn modes(&self, k: &Wavevector, stretch: f64, modes: &mut Vec<Mode>) {
        let energy = self.band.energy_at(k);
        let width = stretch * self.width;
        modes.clear();
        if self.baths.is_empty() {
            modes.extend(self.band.signs().iter().map(|&sign| self.free_mode(sign, k, energy)));
            return;
        }
        for (frequency, response) in self.poles(energy, width).into_iter().flatten() {
            let weights = self.baths.iter().map(|(share, weight)| share * weight.at(frequency));
            let correlation = 0.5 * response * weights.sum::<Complex>();
            modes.push(Mode { frequency, response, correlation });
        }
        // The residue of f = (r − a) N, where a is r with the opposite width.
        for (frequency, residue) in self.thermal_poles() {
            let retarded = |width: f64| self.inverse(frequency, energy, width).inv();
            let correlation = 0.5 * residue * (retarded(width) - retarded(-width));
            modes.push(Mode { frequency, response: Complex::ZERO, correlation });
        }
    }

    /// The line with both ends at one time: i f(0)/2, less ½ if it is normal-ordered.
    pub fn tadpole(&self, modes: &[Mode]) -> f64 {
        let symmetric: f64 = modes.iter().map(|mode| mode.correlation.re).sum();
        if self.band.dispersion.is_normal_ordered() { symmetric - 0.5 } else { symmetric }
    }

    /// How far the widths must change, as a part of themselves, for two poles to meet. The modes'
    /// amplitudes are then infinite, although their sum is not.
    pub fn clearance(&self, k: &Wavevector) -> f64 {
        let energy = self.band.energy_at(k);
        let mut clearance = f64::INFINITY;
        if self.baths.is_empty() {
            return clearance;
        }
        if self.band.dispersion == Dispersion::Relativistic {
            // Critical damping.
            clearance = (2.0 * energy / self.width - 1.0).abs();
        }
        for (pole, _) in self.poles(energy, self.width).into_iter().flatten() {
            for (other, _) in self.thermal_poles() {
                clearance = clearance.min((pole - other).norm() / pole.im.abs());
            }
        }
        clearance
    }

    /// At the pole σE, where N/2 = σ (½ ± n).
    fn free_mode(&self, sign: f64, k: &Wavevector, energy: f64) -> Mode {
        let residue = self.band.residue(energy);
        let occupied = self.band.signed_occupation_at(sign, k, energy, self.temperature);
        Mode {
            frequency: (sign * energy).into(),
            response: (sign * residue).into(),
            correlation: (residue * (0.5 + occupied)).into(),
        }
    }

    /// 1/r.
    fn inverse(&self, frequency: Complex, energy: f64, width: f64) -> Complex {
        let friction = Complex::I * width * frequency;
        match self.band.dispersion {
            Dispersion::Relativistic => frequency * frequency - energy * energy + friction,
            Dispersion::Overdamped => friction - energy * energy,
            _ => frequency - energy + Complex::new(0.0, 0.5 * width),
        }
    }

    /// Those of r, each with its residue.
    fn poles(&self, energy: f64, width: f64) -> [Option<(Complex, Complex)>; 2] {
        /// Ω² is kept this far from 0, in units of Γ². The line changes by about as much.
        const CRITICAL: f64 = 1e-9;
        let damping = Complex::new(0.0, -0.5 * width);
        match self.band.dispersion {
            // ±Ω − iΓ/2, with Ω² = E² − Γ²/4 and Z = ±1/2Ω.
            Dispersion::Relativistic => {
                let square = energy * energy - 0.25 * width * width;
                let size = square.abs().max(CRITICAL * width * width).sqrt();
                let root = if square < 0.0 { Complex::new(0.0, size) } else { size.into() };
                [root, -root].map(|root| Some((root + damping, 0.5 / root)))
            }
            // −iE²/Γ, with Z = −i/Γ.
            Dispersion::Overdamped => {
                let residue = Complex::new(0.0, -1.0 / width);
                [Some((residue * energy * energy, residue)), None]
            }
            _ => [Some((energy + damping, Complex::ONE)), None],
        }
    }

    /// The poles of Σ Γ_j N_j/Γ below the real axis, each with its residue.
    fn thermal_poles(&self) -> impl Iterator<Item = (Complex, f64)> {
        self.baths.iter().flat_map(|(share, weight)| {
            let (mu, pairs) = match weight {
                Weight::Thermal { mu, expansion } => (*mu, &expansion.pairs[..]),
                _ => (0.0, &[][..]),
            };
            pairs.iter().map(move |pair| (Complex::new(mu, -pair.frequency), share * pair.residue))
        })
    }
}
