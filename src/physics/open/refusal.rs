//! Why an open system's diagram has no closed form.

use crate::model::diagram::Diagram;

/// A line or a vertex, as the drawing describes it.
type Place = String;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "{0} is corrected, so its dependence on frequency is not known; draw its loops with bare \
         vertices"
    )]
    Corrected(Place),
    #[error("{0} is instantaneous and has no poles; declare a particle of the kind potential")]
    Instantaneous(Place),
    #[error(
        "{0} has Dirac, Lorentz, colour or O(N) structure, which is not integrated together with \
         baths, jumps, labels or the classical limit; the Terms still hold"
    )]
    HasIndices(Place),
    #[error(
        "the numerator of {0} holds an energy, which is not integrated together with baths, \
         jumps, labels or the classical limit; the Terms still hold"
    )]
    HasEnergy(Place),
    #[error("{0} has a numerator; switch numerators on (--numerators)")]
    NeedsNumerators(Place),
    #[error(
        "{0} has a thermal bath, whose N(p₀) is not rational, so there is no closed form; plot it \
         with no space (d=0), or make the bath flat or classical"
    )]
    NotRational(Place),
    #[error(
        "{0} and {1} carry one momentum and have no width, so their poles pinch the real axis; \
         give their particle a bath"
    )]
    Pinch(Place, Place),
    #[error("a diagram without legs is zero on the closed time path; add one")]
    NoLegs,
    /// With the cause, as [`Diagram::openness`] gives it.
    #[error(
        "a cut is an on-shell process only with free lines and unitary vertices, but {0}; the \
         lesser and greater components hold the gain and the loss"
    )]
    NoCuts(String),
    #[error(
        "its vertices have too many orders in time, or its lines too many poles; take a smaller \
         diagram"
    )]
    TooLarge,
}

impl Refusal {
    pub fn no_cuts(diagram: &Diagram) -> Self {
        Self::NoCuts(diagram.openness().map(|cause| cause.to_string()).unwrap_or_default())
    }
}
