//! An integral with its terms in the order, and in the groups, in which they are read.

use super::collect::{Collected, Factored, factored};
use super::expr::Expr;
use super::measure::Measure;
use crate::physics::keldysh::Term;

/// `prefactor measures body`.
#[derive(Debug, Clone)]
pub struct Arranged {
    pub prefactor: Expr,
    pub measures: Vec<Measure>,
    pub body: Body,
    /// The terms of the contraction behind each of the positions in [`Collected::sources`].
    pub origins: Vec<Vec<Term>>,
}

#[derive(Debug, Clone)]
pub enum Body {
    /// One term, which needs no braces.
    Single(Collected),
    /// `common { … }`.
    Braced(Factored),
}

impl Body {
    /// `terms` with the factors that they share taken out. `None` if all of them cancel.
    pub fn of(terms: Vec<Collected>) -> Option<Self> {
        let factored = factored(terms);
        let mut terms = factored.groups.iter().flat_map(|group| &group.terms);
        let first = terms.next()?;
        // A minus sign may not stand between the measure and the term.
        let is_single = terms.next().is_none() && first.monomial.number > 0.into();
        Some(if is_single { Self::Single(first.clone()) } else { Self::Braced(factored) })
    }
}

impl Arranged {
    /// The terms of the contraction that `term` adds up.
    pub fn origin_of(&self, term: &Collected) -> Vec<Term> {
        term.sources.iter().flat_map(|&source| &self.origins[source]).copied().collect()
    }
}
