//! One term on its way to a sheet.

use super::error::{FormError, MOST_TERMS};
use crate::model::diagram::End;
use crate::model::theory::Rational;
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::Expr;
use crate::physics::keldysh::{Contraction, Setup, Term, Word};

#[derive(Clone, Default)]
pub struct Product {
    pub number: Rational,
    pub factors: Vec<(Part, Expr)>,
    /// Factors that belong to no line or vertex.
    pub others: Vec<Expr>,
    /// The name of each part's component.
    pub labels: Vec<(Part, String)>,
    /// The terms of the contraction that it stands for, if it is made of whole ones.
    pub terms: Vec<Term>,
    /// Tells the functions at the ends apart, where terms can be collected by symmetry. The
    /// colours of one end add up.
    pub colours: Vec<(End, u8)>,
}

/// The terms of the component `word`, less the equal-time ones that collecting drops.
pub fn terms_to_rewrite(amplitude: &Amplitude, word: Word) -> Result<Vec<Term>, FormError> {
    let setup = Setup { component: word, ..amplitude.setup };
    let contraction = Contraction::new(&amplitude.diagram, &setup);
    let mut terms: Vec<Term> = contraction.terms(amplitude.prunes()).take(MOST_TERMS + 1).collect();
    if terms.len() > MOST_TERMS {
        return Err(FormError::TooLarge);
    }
    terms.retain(|&term| !amplitude.has_equal_time_line(term));
    Ok(amplitude.sorted(terms))
}
