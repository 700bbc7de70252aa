//! Baths, which give a line a width and fix its occupation.
//!
//! With Γ the sum of the widths Γ_j, the symmetric function is f = (r − a) Σ Γ_j N_j / Γ.

use super::name::Name;
use serde::Serialize;

/// A bath as a file gives it. Empty text stands for a key that was left out.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct BathDefinition {
    pub width: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub occupation: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub classical: bool,
    #[serde(rename = "T", skip_serializing_if = "String::is_empty")]
    pub temperature: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub mu: String,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bath {
    /// Γ_j.
    pub width: Name,
    pub noise: Noise,
}

/// A bath's weight N_j.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Noise {
    /// N = 1 ± 2n at every frequency: Lindblad's loss and gain. `None` is n = 0, pure loss.
    Flat { occupation: Option<Name> },
    /// N = 2T/p₀: the white noise of a Langevin equation.
    Classical { temperature: Name },
    /// N = coth or tanh of (p₀ − μ)/2T.
    Thermal { temperature: Name, mu: Option<Name> },
}

impl Bath {
    /// Whether f stays a ratio of polynomials in p₀.
    pub fn is_rational(&self) -> bool {
        !matches!(self.noise, Noise::Thermal { .. })
    }

    /// Its chemical potential, if it is thermal and has one.
    pub fn mu(&self) -> Option<&Name> {
        if let Noise::Thermal { mu, .. } = &self.noise { mu.as_ref() } else { None }
    }

    /// The symbols that need a value.
    pub fn symbols(&self) -> Vec<&Name> {
        let in_noise = match &self.noise {
            Noise::Flat { occupation } => [occupation.as_ref(), None],
            Noise::Classical { temperature } => [Some(temperature), None],
            Noise::Thermal { temperature, mu } => [Some(temperature), mu.as_ref()],
        };
        [&self.width].into_iter().chain(in_noise.into_iter().flatten()).collect()
    }
}
