//! A factor from an internal symmetry: SU(N_c) colour, or the index of an O(N) field.

use super::polynomial::Polynomial;
use super::variable::Variable;
use crate::model::theory::Rational;
use num_traits::{CheckedDiv, Signed};

/// An invariant tensor. The numbers are the legs whose indices it carries.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Invariant {
    /// δ, in any representation.
    Delta([usize; 2]),
    /// (T^a T^b …)_ij, from left to right along the arrow.
    Generators { enters: usize, gluons: Vec<usize>, leaves: usize },
    /// i f^abc.
    Antisymmetric([usize; 3]),
    /// d^abc.
    Symmetric([usize; 3]),
    /// Tr(T^a T^b …), of four or more.
    Trace(Vec<usize>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct GroupTerm {
    /// Their product carries the legs' indices.
    pub invariants: Vec<Invariant>,
    /// In N_c, or in the number of components.
    pub factor: Polynomial,
}

/// A sum of unlike terms, none of them zero.
#[derive(Debug, Clone, PartialEq)]
pub struct GroupFactor {
    pub terms: Vec<GroupTerm>,
}

impl GroupFactor {
    pub fn one() -> Self {
        Self { terms: vec![GroupTerm { invariants: Vec::new(), factor: Polynomial::one() }] }
    }

    pub(super) fn sum(terms: impl IntoIterator<Item = (Vec<Invariant>, Polynomial)>) -> Self {
        let terms = terms.into_iter().filter(|(_, factor)| !factor.is_zero());
        Self { terms: terms.map(|(invariants, factor)| GroupTerm { invariants, factor }).collect() }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_one(&self) -> bool {
        *self == Self::one()
    }

    /// The factor of the legs' δ, or the whole if they have no such index. `None` for any other
    /// tensor.
    pub fn as_scalar(&self) -> Option<Polynomial> {
        match &self.terms[..] {
            [] => Some(Polynomial::zero()),
            [GroupTerm { invariants, factor }] => {
                matches!(invariants[..], [] | [Invariant::Delta(_)]).then(|| factor.clone())
            }
            _ => None,
        }
    }

    pub(super) fn scaled(&self, number: Rational) -> Self {
        let scaled = |term: &GroupTerm| (term.invariants.clone(), term.factor.scaled(number));
        Self::sum(self.terms.iter().map(scaled))
    }

    /// The coefficient of the highest power in the first term; 0 if there is none.
    pub(super) fn leading(&self) -> Rational {
        let terms = self.terms.first().map(|term| term.factor.terms()).unwrap_or_default();
        let highest = terms.into_iter().max_by_key(|(monomial, _)| degree(monomial));
        highest.map_or(Rational::ZERO, |(_, coefficient)| coefficient)
    }

    /// `self` over `other`, if that is a number.
    pub(super) fn ratio_to(&self, other: &Self) -> Option<Rational> {
        let ratio = self.leading().checked_div(&other.leading())?;
        (other.scaled(ratio) == *self).then_some(ratio)
    }

    pub(super) fn is_negative(&self) -> bool {
        self.leading().is_negative()
    }
}

/// The power of N in a monomial that has only N or only 1/N.
pub(super) fn degree(monomial: &[Variable]) -> i32 {
    let is_inverse = matches!(monomial.first(), Some(Variable::Inverse(_)));
    if is_inverse { -(monomial.len() as i32) } else { monomial.len() as i32 }
}
