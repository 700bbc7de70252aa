//! An equation in the stretches that a page or a file lays out.

use super::{Math, Typesetter};
use crate::physics::formula::{Collected, Group};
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

impl Typesetter {
    /// `opening { … }`, with square brackets around the terms that share a factor.
    pub fn braced(
        &self,
        opening: Vec<Math>,
        groups: &[Group],
        piece: impl Fn(Vec<Math>, &Collected) -> Piece,
    ) -> Vec<Piece> {
        let mut pieces: Vec<Piece> = vec![[opening, vec![Math::Tall("{")]].concat().into()];
        for (n, group) in groups.iter().enumerate() {
            if let Some(factor) = &group.factor {
                let factor = self.term(factor, n == 0);
                pieces.push(vec![Math::Row([factor, vec![Math::Tall("[")]].concat())].into());
            }
            pieces.extend(group.terms.iter().enumerate().map(|(m, term)| {
                let first = m == 0 && (n == 0 || group.factor.is_some());
                piece(self.term(&term.monomial.expr(), first), term)
            }));
            pieces.extend(group.factor.is_some().then(|| vec![Math::Tall("]")].into()));
        }
        pieces.push(vec![Math::Tall("}")].into());
        pieces
    }
}
