//! Why a check is not made.

use crate::base::markup::plural;
use crate::model::diagram::{Momentum, Openness};
use crate::model::theory::Coupling;
use crate::physics::keldysh::Word;
use std::fmt;

/// The components double with each external leg.
pub const MOST_LEGS: usize = 8;
/// The terms that one check compares at most, which takes a few seconds.
pub const MOST_TERMS: u128 = 1_000_000;

/// It displays as a sentence without its capital and full stop, like every error.
#[derive(Debug, Clone)]
pub struct Refusal {
    /// The name of the diagram that is at fault, if one is.
    diagram: Option<String>,
    cause: Box<Cause>,
    /// The photons to pick from, if picking one would help.
    pub photons: Vec<Photon>,
}

/// A photon leg of the first diagram on the left. It displays as "leg 2 (K)".
#[derive(Debug, Clone)]
pub struct Photon {
    pub leg: usize,
    pub momentum: Momentum,
}

/// Diagrams, particles, lines and vertices go by the names that the user knows them by.
#[derive(Debug, Clone)]
pub enum Cause {
    NoDiagram,
    /// What is wrong with a diagram or a component, whether or not it is part of a Ward check.
    Mistake(String),
    AllWeightsZero,
    VanishingComponent(Word),
    UncoveredParticle {
        diagram: String,
        particle: String,
    },

    Open(Openness),

    NoPhoton,
    OnlyThePhoton,
    TooManyLegs(usize),
    SeveralOpenFermionLines(usize),
    NoRightSide,
    NeedlessRightSide {
        diagram: String,
    },
    LegsDiffer(Expected),
    LegsUnclear {
        particle: String,
        expected: Expected,
    },
    NotAPhoton {
        leg: usize,
    },
    PhotonUnclear,

    SeveralFermionLinesAt {
        vertex: String,
    },
    NoFermionLineAt {
        vertex: String,
    },
    BareWithManyLegs {
        vertex: String,
        legs: usize,
    },
    FermionChanges {
        from: String,
        to: String,
    },
    Insertion {
        vertex: String,
    },
    Instantaneous {
        line: String,
    },
    /// Two diagrams, each with the coupling of its photon.
    ChargesDiffer([(String, Coupling); 2]),

    SymmetryFactorTooSmall,
    CouplingsTooLarge,
    TooManySymmetries {
        diagram: String,
    },
    TooManyTerms,
    TooManyDenominators,
}

/// The legs that a diagram should have: those of another, perhaps without a photon.
#[derive(Debug, Clone)]
pub struct Expected {
    pub diagram: String,
    pub without_leg: Option<usize>,
}

impl Refusal {
    pub(super) fn of_diagram(name: &str, cause: Cause) -> Self {
        Self { diagram: Some(name.into()), ..cause.into() }
    }

    pub(super) fn offering(self, photons: &[Photon]) -> Self {
        Self { photons: photons.to_vec(), ..self }
    }
}

impl From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Self { diagram: None, cause: Box::new(cause), photons: Vec::new() }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.diagram {
            Some(name) => write!(out, "diagram {name}: {}", self.cause),
            None => self.cause.fmt(out),
        }
    }
}

impl fmt::Display for Photon {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "leg {} ({})", self.leg + 1, self.momentum)
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "those of diagram {}", self.diagram)?;
        self.without_leg.map_or(Ok(()), |leg| write!(out, " less the photon on leg {}", leg + 1))
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoDiagram => write!(out, "the document has no diagram"),
            Self::Mistake(message) => out.write_str(message),
            Self::AllWeightsZero => {
                write!(out, "every diagram has the weight 0, so there is nothing to compare")
            }
            Self::VanishingComponent(word) => {
                write!(
                    out,
                    "the component {word} integrates to zero on each side, whatever is drawn"
                )
            }
            Self::UncoveredParticle { diagram, particle } => write!(
                out,
                "diagram {diagram} has the particle {particle}; the rule is for Dirac fermions, \
                 and covers no potential and no Majorana or non-relativistic fermion"
            ),
            Self::Open(cause) => write!(
                out,
                "the identity is checked for closed systems with unitary vertices, but {cause}"
            ),
            Self::NoPhoton => {
                write!(out, "it has the most legs, but no external photon to contract")
            }
            Self::OnlyThePhoton => write!(out, "it has no leg besides the photon"),
            Self::TooManyLegs(legs) => {
                write!(out, "it has {legs} external legs; the check takes at most {MOST_LEGS}")
            }
            Self::SeveralOpenFermionLines(lines) => {
                write!(out, "it has {lines} open fermion lines; the rule is for one")
            }
            Self::NoRightSide => {
                write!(out, "there is no right side: no diagram has the same legs less one photon")
            }
            Self::NeedlessRightSide { diagram } => write!(
                out,
                "it has no fermion legs, so the right side is zero and diagram {diagram} has no \
                 part in it"
            ),
            Self::LegsDiffer(expected) => write!(out, "its legs don't match {expected}"),
            Self::LegsUnclear { particle, expected } => write!(
                out,
                "it is unclear how its {particle} legs match {expected}; give the same leg the \
                 same momentum everywhere"
            ),
            Self::NotAPhoton { leg } => write!(
                out,
                "the leg picked for the contraction, leg {}, is not one of its photons",
                leg.saturating_add(1)
            ),
            Self::PhotonUnclear => write!(
                out,
                "it is unclear which of its photons to contract; pick one, or give the others the \
                 same momenta on both sides"
            ),
            Self::SeveralFermionLinesAt { vertex } => {
                write!(out, "{vertex} has several fermion lines through it; the rule is for one")
            }
            Self::NoFermionLineAt { vertex } => write!(
                out,
                "{vertex} holds the photon, but has no fermion line through it; the rule needs \
                 exactly one"
            ),
            Self::BareWithManyLegs { vertex, legs } => write!(
                out,
                "{vertex} holds the photon and is bare with {}; the rule would relate it to \
                 momenta that a bare vertex doesn't depend on, so make it and its smaller partner \
                 corrected",
                plural(*legs, "leg")
            ),
            Self::FermionChanges { from, to } => write!(
                out,
                "the fermion line that takes the photon changes from {from} to {to}; the rule is \
                 for a line of one particle, whose charge no other line carries away"
            ),
            Self::Insertion { vertex } => write!(
                out,
                "{vertex} is a self-energy insertion on the fermion line that takes the photon; \
                 the rule contracts every three-leg vertex to the whole inverse propagator, never \
                 to Σ, so draw the insertion's loops or leave it out"
            ),
            Self::Instantaneous { line } => write!(
                out,
                "{line} is instantaneous and part of the fermion line that takes the photon; the \
                 rule's inverse propagator cancels only an ordinary line"
            ),
            Self::ChargesDiffer([(first, charge), (second, other_charge)]) => write!(
                out,
                "the photon has the coupling {charge} in diagram {first} and {other_charge} in \
                 diagram {second}; the rule is for one charge"
            ),
            Self::SymmetryFactorTooSmall => write!(out, "its symmetry factor is too small"),
            Self::CouplingsTooLarge => {
                write!(out, "the couplings multiply to too large a number or power")
            }
            Self::TooManySymmetries { diagram } => {
                write!(out, "the check is too large: too many lines of diagram {diagram} are alike")
            }
            Self::TooManyTerms => write!(
                out,
                "the check is too large: it would compare more than a million terms; use fewer \
                 diagrams or loops, or ask \"keldraw ward\" for a single component"
            ),
            Self::TooManyDenominators => {
                write!(out, "the weights have too many different denominators to add")
            }
        }
    }
}
