//! What a job is about.

use super::refusal::Refusal;
use crate::model::document::Document;
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::Term;

pub(super) fn amplitude(document: &Document) -> Result<Amplitude, Refusal> {
    Amplitude::of(document).map_err(|problems| {
        problems.into_iter().map(|problem| problem.message).collect::<Vec<_>>().join("; ").into()
    })
}

pub(super) fn term(key: &str) -> Result<Term, Refusal> {
    Term::from_key(key).ok_or_else(|| format!("\"{key}\" is not a term").into())
}
