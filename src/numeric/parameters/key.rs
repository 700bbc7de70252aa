//! What a plot's parameter is, and the name by which users set it.

use super::definitions::spelling;
use crate::model::theory::Name;
use std::fmt;

pub(super) const AXES: [&str; 3] = ["x", "y", "z"];
/// The arguments of bands, occupations and potentials.
pub(super) const VARIABLES: [&str; 6] = ["k", "kx", "ky", "kz", "q", "E"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Key {
    Temperature,
    Dimensions,
    /// The length of the external momentum, which lies along the first axis.
    Momentum,
    /// One component of the external momentum. Once one is given, the others are 0 by default.
    MomentumAlong(usize),
    Hopping,
    Eta,
    Cutoff,
    /// A mass, a coupling or a chemical potential; or a name that a formula brings in.
    Symbol(Name),
    /// With no space, the energy of the line at this position.
    Level(usize),
    /// V(q) of the particle with this name.
    Potential(String),
    /// Its band E(k).
    Energy(String),
    /// Its n(k).
    Occupation(String),
    /// That of its antiparticle.
    AntiOccupation(String),
}

impl Key {
    /// What its formula may depend on, in the order of a compiled function's arguments.
    pub fn arguments(&self) -> &'static [&'static str] {
        match self {
            Self::Potential(_) => &["q"],
            Self::Energy(_) => &["k", "kx", "ky", "kz"],
            Self::Occupation(_) | Self::AntiOccupation(_) => &["k", "kx", "ky", "kz", "E"],
            _ => &[],
        }
    }

    /// Whether a formula may bring in a parameter of this name. One that is another function's
    /// variable, or the imaginary unit, is more likely a mistake.
    pub fn may_be_introduced(name: &str) -> bool {
        !VARIABLES.contains(&name) && !matches!(name, "i" | "j")
    }

    /// Its name in a list of definitions.
    pub fn spelled(&self) -> String {
        spelling(&self.to_string())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Temperature => out.write_str("T"),
            Self::Dimensions => out.write_str("d"),
            Self::Momentum => out.write_str("p"),
            Self::MomentumAlong(axis) => write!(out, "p{}", AXES[*axis]),
            Self::Hopping => out.write_str("hopping"),
            Self::Eta => out.write_str("eta"),
            Self::Cutoff => out.write_str("cutoff"),
            Self::Symbol(name) => name.fmt(out),
            Self::Level(line) => write!(out, "E{}", line + 1),
            Self::Potential(particle) => out.write_str(particle),
            Self::Energy(particle) => write!(out, "E_{particle}"),
            Self::Occupation(particle) => write!(out, "n_{particle}"),
            Self::AntiOccupation(particle) => write!(out, "nbar_{particle}"),
        }
    }
}
