//! The Dirac traces of hot QED and Yukawa theory at one loop, and their hard thermal loops.

use crate::numeric::Complex;
use crate::numeric::medium::{CutLine, Medium};
use std::f64::consts::PI;

/// One function of a self-energy that has Lorentz or Dirac indices.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// Π⁰⁰.
    Longitudinal,
    /// ½ (δ_ij − p̂_i p̂_j) Π^ij.
    Transverse,
    /// Σ₀ in Σ = Σ₀ γ⁰ − Σₚ γ·p̂ + Σₘ.
    Energy,
    Momentum,
    Mass,
    /// ū Σ u / 2E, which shifts a particle's energy.
    Particle,
    /// A scalar's, from a fermion loop.
    Scalar,
}

impl Part {
    pub fn keyword(self) -> &'static str {
        ["longitudinal", "transverse", "energy", "momentum", "mass", "particle", "scalar"]
            [self as usize]
    }

    /// As a caption has it.
    pub fn symbol(self) -> &'static str {
        [r"\Pi^{00}", r"\Pi_T", r"\Sigma_0", r"\Sigma_p", r"\Sigma_m", r"\Sigma_+", r"\Pi_R"]
            [self as usize]
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Energy => "Σ₀, the factor of γ⁰",
            Self::Momentum => "Σₚ, the factor of γ·p̂",
            Self::Mass => "Σₘ, the scalar part",
            Self::Particle => "Σ₊, on a particle's spinor",
            Self::Longitudinal | Self::Transverse | Self::Scalar => self.keyword(),
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Longitudinal => "The longitudinal part is Π⁰⁰, with Π = i × the diagram.",
            Self::Transverse => {
                "The transverse part is Π_T = ½ (δ_ij − p̂_i p̂_j) Π^ij, with Π = i × the diagram."
            }
            Self::Energy | Self::Momentum | Self::Mass => {
                "The self-energy is Σ = Σ₀ γ⁰ − Σₚ γ·p̂ + Σₘ."
            }
            Self::Particle => "Σ₊ = ū Σ u / 2E is the part that acts on a particle.",
            Self::Scalar => "The Dirac trace is taken.",
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Trace {
    pub part: Part,
    /// In a fermion's self-energy, the line that is the fermion, and whether the other is a gauge field.
    pub fermion: usize,
    pub is_gauge: bool,
    pub external_mass: f64,
}

/// What the two lines carry from the first leg to the second.
pub struct Flow {
    pub energies: [f64; 2],
    /// Along the external momentum.
    pub along: [f64; 2],
    /// The square of what is across it.
    pub across: f64,
}

impl Trace {
    pub fn numerator(&self, lines: &[CutLine; 2], momentum: f64, flow: &Flow) -> f64 {
        // In a fermion loop one line runs backwards, so its momentum along the arrow is negated.
        let energies = -flow.energies[0] * flow.energies[1];
        let product = energies + flow.along[0] * flow.along[1] - flow.across;
        let masses = lines[0].band.bottom * lines[1].band.bottom;
        // γ^μ (γ·K + m) γ_μ = −2 γ·K + 4m.
        let (slash, unit) = if self.is_gauge { (-2.0, 4.0) } else { (1.0, 1.0) };
        let (energy, along) =
            (slash * flow.energies[self.fermion], slash * flow.along[self.fermion]);
        let mass = unit * lines[self.fermion].band.bottom;
        match self.part {
            Part::Longitudinal => 4.0 * (2.0 * energies - product + masses),
            Part::Transverse => 4.0 * (flow.across + product - masses),
            Part::Scalar => 4.0 * (product + masses),
            Part::Energy => energy,
            Part::Momentum => along,
            Part::Mass => mass,
            Part::Particle => {
                let on_shell = momentum.hypot(self.external_mass).max(f64::MIN_POSITIVE);
                energy + (mass * self.external_mass - along * momentum) / on_shell
            }
        }
    }

    /// The limit of masses, ω and p far below T, for unit couplings and with the diagram's sign.
    pub fn hard_thermal_loop(
        &self,
        lines: &[CutLine; 2],
        medium: &Medium,
        omega: f64,
    ) -> Option<Complex> {
        let Medium { temperature, momentum, .. } = *medium;
        let (thermal, dense) =
            (temperature * temperature, (lines[self.fermion].band.mu / PI).powi(2));
        let debye = thermal / 3.0 + dense;
        let fermion = (thermal + dense) / if self.is_gauge { 8.0 } else { 16.0 };
        // (x/2) ln((x + 1)/(x − 1)) above the real axis.
        let (x, one) = (omega / momentum, Complex::ONE);
        let half_log =
            Complex::new(((x + 1.0) / (x - 1.0)).abs().ln(), if x.abs() < 1.0 { -PI } else { 0.0 })
                / 2.0;
        let (energy, along) =
            (half_log * fermion / momentum, (half_log * x - one) * fermion / momentum);
        let value = match self.part {
            Part::Scalar => (debye / 2.0).into(),
            Part::Mass => return None,
            Part::Longitudinal | Part::Momentum if momentum == 0.0 => Complex::ZERO,
            Part::Transverse if momentum == 0.0 => (debye / 3.0).into(),
            Part::Energy | Part::Particle if momentum == 0.0 => (fermion / omega).into(),
            Part::Longitudinal => (half_log * x - one) * debye,
            Part::Transverse => (half_log * x * (1.0 - x * x) + x * x) * debye / 2.0,
            Part::Energy => energy,
            Part::Momentum => along,
            Part::Particle => energy - along,
        };
        value.is_finite().then_some(value)
    }
}
