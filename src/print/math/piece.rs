//! An equation in the stretches that a page or a file lays out.

use super::tree::Math;
use crate::physics::keldysh::Term;

/// A stretch of an equation: one term as it is shown, or what stands between terms.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub math: Vec<Math>,
    /// The terms of the contraction that it adds up, if it is made of such.
    pub terms: Vec<Term>,
    pub is_term: bool,
}

impl From<Vec<Math>> for Piece {
    fn from(math: Vec<Math>) -> Self {
        Self { math, terms: Vec::new(), is_term: false }
    }
}

impl Piece {
    pub fn term(math: Vec<Math>, terms: Vec<Term>) -> Self {
        Self { math, terms, is_term: true }
    }

    /// Whether it ends with the bracket that opens a sum of terms.
    pub fn opens(&self) -> bool {
        fn opens(math: &[Math]) -> bool {
            match math.last() {
                Some(Math::Row(row)) => opens(row),
                last => matches!(last, Some(Math::Tall("{" | "["))),
            }
        }
        opens(&self.math)
    }

    /// Whether it is the bracket that closes one.
    pub fn closes(&self) -> bool {
        matches!(self.math[..], [Math::Tall("]" | "}")])
    }
}
