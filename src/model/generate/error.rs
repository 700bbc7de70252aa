//! Why a request gives no diagrams.

use super::conservation::Obstacle;
use super::scope::{MOST_INSERTIONS, MOST_LOOPS};
use crate::model::diagram::Problem;
use crate::model::document::limits;
use crate::model::theory::Field;

/// A vertex's slots are the bits of one word, which also has to hold a root's mark and a carry.
pub(super) const MOST_FIELDS: usize = u64::BITS as usize - 2;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum GenerateError {
    #[error("the theory has no interactions; list some, or start from a built-in theory")]
    NoInteractions,
    #[error("the limit is {} external legs", limits::LEGS)]
    TooManyLegs,
    #[error("the limit is {MOST_LOOPS} loops")]
    TooManyLoops,
    #[error("the limit is {MOST_INSERTIONS} two-leg vertices in a diagram")]
    TooManyInsertions,
    #[error(
        "the interaction {} has one field, so any number of it fits into each order; shift the \
         field to remove it, or draw its sources",
        spaced(.0)
    )]
    Source(Vec<Field>),
    #[error("an interaction has {0} fields; the limit for generating is {MOST_FIELDS}")]
    WideVertex(usize),
    #[error(
        "the interaction {} doesn't say which fermion line continues which; list its fermions in \
         pairs that continue each other, such as a b* c d*",
        spaced(.0)
    )]
    UnpairedFermions(Vec<Field>),
    #[error("the theory has no such diagram: {0}")]
    Forbidden(Obstacle),
    #[error(
        "the theory has no such diagram; check the legs, which are all incoming, and the number of \
         loops"
    )]
    NoDiagram,
    #[error(
        "there are more than {} diagrams, which is all that a document holds; count them instead, \
         or take fewer loops, skeleton diagrams only, or none with self-loops",
        limits::DIAGRAMS
    )]
    TooManyDiagrams,
    #[error(
        "the two sides have more than {} diagrams together; take fewer loops",
        limits::DIAGRAMS
    )]
    TooManyForWard,
    #[error("the theory has no photon on a Dirac fermion")]
    NoQedVertex,
    #[error("the symmetry factors are too small to add exactly")]
    FactorsTooSmall,
    #[error("the search was stopped")]
    Stopped,
    /// The theory's rules make a diagram that cannot be evaluated.
    #[error(transparent)]
    Unusable(#[from] Problem),
}

fn spaced(fields: &[Field]) -> String {
    fields.iter().map(Field::to_string).collect::<Vec<_>>().join(" ")
}
