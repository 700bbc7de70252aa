//! The limit on a numerator's size.

use super::refusal::Refusal;

/// How many terms may be formed on the way to one numerator.
pub const MOST_TERMS: usize = 5_000_000;

/// Counts the terms that are formed, so that a numerator that is too large is refused early.
#[derive(Default)]
pub struct Work {
    terms: usize,
}

impl Work {
    /// To be called before so many terms are formed.
    pub fn spend(&mut self, terms: usize) -> Result<(), Refusal> {
        self.terms = self.terms.saturating_add(terms);
        if self.terms > MOST_TERMS { Err(Refusal::TooLarge(MOST_TERMS)) } else { Ok(()) }
    }
}
