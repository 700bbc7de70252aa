//! Which function of a diagram is contracted.

use super::term::Term;
use crate::model::diagram::End;
use crate::model::theory::{Basis, Word};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Setup {
    pub basis: Basis,
    /// The labels on the external legs; on their outer ends, if `connected`.
    pub component: Word,
    /// Whether each external leg has a line.
    pub connected: bool,
}

impl Setup {
    /// The paper's own case: an amputated component in the Keldysh basis.
    pub fn amputated(component: Word) -> Self {
        Self { basis: Basis::Keldysh, component, connected: false }
    }

    /// The labels of an external leg's line, from its outer end to its vertex.
    pub fn external_line(&self, term: Term, leg: usize) -> Word {
        [self.component.is_marked(leg), term.is_marked(End::Leg(leg))].into_iter().collect()
    }
}
