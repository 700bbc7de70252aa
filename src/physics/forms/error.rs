//! Why a result has no such form.

use crate::physics::numerator;

/// All terms are held at once, so there is a limit.
pub(super) const MOST_TERMS: usize = 20_000;

/// A `String` names the place.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum FormError {
    #[error("{0}; with numerators switched off you get the terms alone")]
    Numerator(#[from] numerator::Refusal),
    #[error(
        "this form is made from all the terms together, and there are more than {MOST_TERMS}; the \
         paper's form, without collecting, ordering or position space, takes any number"
    )]
    TooLarge,
    #[error("{0} is instantaneous, so it has no spectral function; make it a potential")]
    NoSpectralFunction(String),
    #[error("the fermion lines have no order: pair the lines that meet at {0}")]
    UnpairedLines(String),
    #[error("{0} has several fermion lines, so it is no single matrix; draw its loops")]
    SeveralFermionLines(String),
    #[error(
        "{0} runs against the rest of its fermion line; reverse it, so that the product has one \
         order"
    )]
    ReversedLine(String),
}

impl From<FormError> for String {
    fn from(error: FormError) -> Self {
        error.to_string()
    }
}
