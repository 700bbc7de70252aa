//! The corrected line: each kind of leg has its own Dyson equation.

use crate::model::theory::{Dispersion, Particle};
use crate::numeric::Complex;
use crate::numeric::integrator::NoValue;
use crate::numeric::medium::{Band, Medium};
use crate::numeric::open::Baths;
use crate::numeric::self_energy::{SelfEnergy, Total};
use crate::physics::numerator::Part;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Dyson {
    /// 1/(ω² − E² − Π): a scalar, or a transverse gauge field.
    TwoPoles,
    /// The same with Π_L = (P²/p²) Π⁰⁰.
    Longitudinal,
    /// 1/(ω − E − Σ): a non-relativistic particle, or the particle part of a massless fermion.
    OnePole,
    /// 1/(−E² − Π), where Π holds the friction of the baths.
    Overdamped,
    /// V/(1 − VΠ), with this V.
    Potential(f64),
    /// The particle part of 1/(γ·P − m − Σ), with this mass.
    Dirac(f64),
}

impl Dyson {
    /// The equation of a leg, and the parts of the self-energy that it takes.
    pub fn of(
        particle: &Particle,
        part: Option<Part>,
        mass: f64,
        potential: f64,
        momentum: f64,
    ) -> (Self, Vec<Option<Part>>) {
        match part {
            _ if particle.is_potential() => (Self::Potential(potential), vec![part]),
            _ if particle.is_nonrelativistic() => (Self::OnePole, vec![part]),
            _ if particle.line().dispersion == Dispersion::Overdamped => {
                (Self::Overdamped, vec![part])
            }
            Some(Part::Particle) if mass > 0.0 => {
                (Self::Dirac(mass), [Part::Energy, Part::Momentum, Part::Mass].map(Some).into())
            }
            Some(Part::Particle | Part::Left | Part::Right) => (Self::OnePole, vec![part]),
            // At rest there is no direction to be along.
            Some(Part::Longitudinal) if momentum == 0.0 => {
                (Self::TwoPoles, vec![Some(Part::Transverse)])
            }
            Some(Part::Longitudinal) => (Self::Longitudinal, vec![part]),
            _ => (Self::TwoPoles, vec![part]),
        }
    }

    /// The corrected function, for the reader. `omega` is how the frequency is written.
    pub fn written(self, omega: &str) -> String {
        let square =
            if omega.contains(' ') { format!("({omega})²") } else { format!("{omega}²") };
        match self {
            Self::TwoPoles => format!("1/({square} − E² − Π_R)"),
            Self::Longitudinal => format!("1/({square} − E² − Π_L), with Π_L = (ω² − p²) Π⁰⁰/p²"),
            Self::OnePole => format!("1/({omega} − E − Σ_R)"),
            Self::Overdamped => "1/(−E² − Π_R)".into(),
            Self::Potential(_) => "V/(1 − VΠ_R)".into(),
            Self::Dirac(_) => format!("ū S u / 2E, where S = 1/(γ·P − m − Σ) at p₀ = {omega}"),
        }
    }
}

/// The external line with its self-energy, at one value of every parameter.
#[derive(Clone)]
pub(super) struct CorrectedLine {
    pub equation: Dyson,
    pub medium: Medium,
    pub band: Band,
    /// Those of the external line. They add to its self-energy.
    pub baths: Baths,
    /// The energy E of the free particle.
    pub energy: f64,
    /// The width η that lets a δ function be seen.
    pub eta: f64,
    /// One for each part that the equation takes. There is at least one.
    pub self_energies: Vec<SelfEnergy>,
}

impl CorrectedLine {
    pub fn self_energy(&self) -> &SelfEnergy {
        &self.self_energies[0]
    }

    pub fn totals_at(&self, omega: f64) -> Result<Vec<Total>, NoValue> {
        self.self_energies.iter().map(|self_energy| self_energy.at(omega)).collect()
    }

    /// A real part that is not computed counts as 0.
    pub fn corrections(totals: &[Total]) -> Option<Vec<Complex>> {
        totals.iter().map(|total| Some(Complex::new(total.known_re, total.im?))).collect()
    }

    /// 1/G at ω + iη, with the self-energy as it was computed at ω.
    pub fn inverse(&self, omega: f64, eta: f64, corrections: &[Complex]) -> Complex {
        let shifted = Complex::new(omega, eta);
        let energy = self.energy;
        let undamped = match self.equation {
            Dyson::Overdamped => -energy * energy - corrections[0],
            Dyson::TwoPoles | Dyson::Longitudinal => {
                (shifted - energy) * (shifted + energy) - self.projection(omega) * corrections[0]
            }
            Dyson::OnePole => shifted - energy - corrections[0],
            Dyson::Potential(potential) => potential.recip() - corrections[0],
            Dyson::Dirac(mass) => {
                let [time, space, unit] = self.dirac_factors(shifted, mass, corrections);
                let particle = time + (space * self.medium.momentum + unit * mass) / energy;
                (time * time - space * space - unit * unit) / particle
            }
        };
        undamped - Complex::I * self.baths.damping(shifted)
    }

    /// The factors of γ⁰, −γ·p̂ and −1 in γ·P − m − Σ, where Σ = Σ₀ γ⁰ − Σₚ γ·p̂ + Σₘ.
    fn dirac_factors(&self, omega: Complex, mass: f64, sigma: &[Complex]) -> [Complex; 3] {
        [omega - sigma[0], self.medium.momentum - sigma[1], mass + sigma[2]]
    }

    /// Π_L/Π⁰⁰ = P²/p² for a longitudinal line, and else 1.
    pub fn projection(&self, omega: f64) -> f64 {
        let p = self.medium.momentum;
        if self.equation == Dyson::Longitudinal { (omega - p) * (omega + p) / (p * p) } else { 1.0 }
    }

    /// The function whose zeros are the modes. It is positive at large ω.
    pub fn vanishing(&self, omega: f64, corrections: &[Complex]) -> f64 {
        let p = self.medium.momentum;
        match self.equation {
            // The factor P² would vanish on the light cone, where there is no mode.
            Dyson::Longitudinal if self.energy == p => 1.0 - corrections[0].re / (p * p),
            Dyson::Potential(potential) => 1.0 - potential * corrections[0].re,
            Dyson::Dirac(mass) => {
                let [time, space, unit] = self.dirac_factors(omega.into(), mass, corrections);
                (time * time - space * space - unit * unit).re
            }
            _ => self.inverse(omega, 0.0, corrections).re,
        }
    }

    /// 1/Z of the free pole, by which Im Π_R is divided in a rate.
    pub fn normalisation(&self) -> f64 {
        match self.equation {
            Dyson::TwoPoles | Dyson::Longitudinal => 2.0 * self.energy,
            _ => 1.0,
        }
    }

    /// Whether the spectral function needs [`Self::beside`] too. A potential has no ω of its own
    /// to which iη could be added.
    pub fn needs_slope(&self) -> bool {
        matches!(self.equation, Dyson::Potential(_)) && self.self_energy().eta().is_none()
    }

    /// The frequency one width further from 0.
    pub fn beside(&self, omega: f64) -> f64 {
        omega + self.eta.copysign(omega)
    }

    /// 1/G with the width η. `beside` is Π at [`Self::beside`], where that is needed.
    pub fn widened(&self, omega: f64, corrections: &[Complex], beside: Option<&Total>) -> Complex {
        // Near a pole, Π(ω + iη) = Π(ω) + iη Π′(ω). Its sign is taken as that of damping.
        let change = beside.map_or(0.0, |beside| (beside.known_re - corrections[0].re).abs());
        let width = if omega == 0.0 { 0.0 } else { change.copysign(omega) };
        self.inverse(omega, self.eta, corrections) + Complex::new(0.0, width)
    }

    /// ρ = −2 Im G and its error.
    pub fn spectral(
        &self,
        omega: f64,
        totals: &[Total],
        beside: Option<&Total>,
    ) -> Option<(f64, f64)> {
        let corrections = Self::corrections(totals)?;
        let function = |corrections: &[Complex]| {
            let inverse = self.widened(omega, corrections, beside);
            if inverse.is_infinite() { Complex::ZERO } else { inverse.inv() }
        };
        let value = function(&corrections);
        let shift = |(part, total): (usize, &Total)| {
            let mut moved = corrections.clone();
            moved[part] += total.error;
            (function(&moved) - value).norm()
        };
        let error: f64 = totals.iter().enumerate().map(shift).sum();
        (value.is_finite() && error.is_finite()).then_some((-2.0 * value.im, 2.0 * error))
    }

    /// n(ω) = ±Π^</(Π^> − Π^<) of the baths together with `total`, and its error.
    pub fn occupation(&self, omega: f64, total: Option<&Total>) -> Option<(f64, f64)> {
        let damping = self.baths.damping(omega.into()).re;
        let mut lesser = 0.5 * self.baths.noise(omega) - damping;
        let mut spectral = 2.0 * damping;
        if let Some(total) = total {
            lesser += total.lesser?;
            spectral += total.greater? - total.lesser?;
        }
        let occupation = f64::from(self.band.distribution.sign()) * lesser / spectral;
        let error = total.map_or(0.0, |total| total.error);
        let error = error * (1.0 + 2.0 * occupation.abs()) / spectral.abs();
        // Where nothing damps the line, the ratio is one of rounding errors.
        (occupation.is_finite() && error < occupation.abs().max(1.0)).then_some((occupation, error))
    }

    /// ρ with no self-energy but that of the baths.
    pub fn free_spectral(&self, omega: f64) -> f64 {
        -2.0 * self.inverse(omega, self.eta, &[Complex::ZERO; 3]).inv().im
    }
}
