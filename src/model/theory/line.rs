//! The model of a line: its dispersion, poles, residues, occupations and numerator.
//!
//! Along a free line r(P) = Σ Z / (p₀ − e + i0), summed over its poles. Each pole has a weight N,
//! and with it an emission factor X = (N + 1)/2 and an absorption factor Y = (N − 1)/2.
//! Closed forms, their values and the integrators all read those from here.

use super::bath::Bath;
use super::name::Name;

/// All that a line contributes to a diagram, in symbols.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineModel {
    pub dispersion: Dispersion,
    pub distribution: Distribution,
    pub numerator: LineNumerator,
    /// Whether the antiparticle is another particle, with an occupation n̄ apart from n.
    pub is_charged: bool,
    /// `None` if it is massless.
    pub mass: Option<Name>,
    /// The chemical potential, along the arrow.
    pub mu: Option<Name>,
    /// With any, the line has a width and its poles are not those of [`Dispersion::poles`].
    pub baths: Vec<Bath>,
}

/// How the retarded function depends on p₀. Γ is the sum of the baths' widths.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Dispersion {
    /// r = 1/(p₀² − E² + iΓp₀), with E² = **p**² + m².
    Relativistic,
    /// r = 1/(p₀ − E + iΓ/2), where E is the band's energy.
    NonRelativistic,
    /// r = 1/(iΓp₀ − E²), with E² = **p**² + m². It always has a bath.
    Overdamped,
    /// A potential: r = a = V(**p**) and f = 0.
    Static,
}

/// What multiplies a line's scalar r, a or f, in Feynman gauge.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LineNumerator {
    Scalar,
    /// γ·P + m, with P along the arrow.
    Dirac,
    /// g_μν. The line is −iD, and that sign is in the diagram's coefficient.
    Metric,
}

/// The thermal weight: N = coth for Bose, and tanh for Fermi.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Distribution {
    Bose,
    Fermi,
}

/// A pole of a free line, at p₀ = σE.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Pole {
    /// σ = +1.
    Particle,
    /// σ = −1.
    Antiparticle,
}

/// The residue Z of a free line's pole, without the line's numerator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Residue {
    /// Z = 1.
    One,
    /// Z = σ/2E.
    SignOverTwiceEnergy,
}

/// `constant + slope × n`, where n is the occupation at a pole: n̄ at an antiparticle's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Weight {
    pub constant: i32,
    pub slope: i32,
}

impl LineModel {
    /// Whether it has no width, so that its poles lie on the real axis.
    pub fn is_free(&self) -> bool {
        self.baths.is_empty()
    }

    /// Whether the pole at −E has an occupation n̄ that can differ from n.
    pub fn has_distinct_antiparticle(&self) -> bool {
        self.is_charged && self.dispersion.has_two_poles()
    }
}

impl Dispersion {
    /// The poles of the line without baths. A potential has none, and an overdamped line is never
    /// without baths.
    #[inline]
    pub fn poles(self) -> &'static [Pole] {
        match self {
            Self::Relativistic => &[Pole::Particle, Pole::Antiparticle],
            Self::NonRelativistic => &[Pole::Particle],
            Self::Overdamped | Self::Static => &[],
        }
    }

    #[inline]
    pub fn has_two_poles(self) -> bool {
        self.poles().len() == 2
    }

    #[inline]
    pub fn residue(self) -> Residue {
        if self.has_two_poles() { Residue::SignOverTwiceEnergy } else { Residue::One }
    }

    /// Whether a line with both ends at one time is Y, as in a†a, and not (X + Y)/2.
    #[inline]
    pub fn is_normal_ordered(self) -> bool {
        self == Self::NonRelativistic
    }
}

impl Pole {
    /// σ. The thermal occupation at this pole is that of the energy E − σμ.
    #[inline]
    pub fn sign(self) -> i32 {
        match self {
            Self::Particle => 1,
            Self::Antiparticle => -1,
        }
    }
}

impl Residue {
    /// Z at `pole`, for a line of this energy.
    #[inline]
    pub fn at(self, pole: Pole, energy: f64) -> f64 {
        match self {
            Self::One => 1.0,
            Self::SignOverTwiceEnergy => 0.5 * f64::from(pole.sign()) / energy,
        }
    }
}

impl Distribution {
    /// ζ = +1 for a boson and −1 for a fermion. The thermal occupation is 1/(e^((E − σμ)/T) − ζ).
    #[inline]
    pub fn sign(self) -> i32 {
        match self {
            Self::Bose => 1,
            Self::Fermi => -1,
        }
    }

    /// Y = (N − 1)/2: ζn for the particle. The pole at −E has minus the antiparticle's N, and so
    /// Y = −1 − ζn̄.
    #[inline]
    pub fn absorption(self, pole: Pole) -> Weight {
        match pole {
            Pole::Particle => Weight { constant: 0, slope: self.sign() },
            Pole::Antiparticle => Weight { constant: -1, slope: -self.sign() },
        }
    }

    /// X = (N + 1)/2 = 1 + Y.
    #[inline]
    pub fn emission(self, pole: Pole) -> Weight {
        let absorption = self.absorption(pole);
        Weight { constant: absorption.constant + 1, ..absorption }
    }
}

impl Weight {
    #[inline]
    pub fn at(self, occupation: f64) -> f64 {
        f64::from(self.constant) + f64::from(self.slope) * occupation
    }
}
