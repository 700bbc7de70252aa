//! A sum as formulas: its total, and each diagram's share.

use super::collection::Integral;
use super::{Member, Sum};
use crate::physics::amplitude::{Amplitude, Piece};
use crate::physics::formula::{self, Collected, Expr, Factored, Math};
use crate::physics::keldysh::Coefficient;
use num_traits::One;

/// A term of one diagram of a sum.
#[derive(Debug, Clone, PartialEq)]
pub struct SharedTerm {
    pub math: Vec<Math>,
    /// The same number for like terms, in whichever diagram.
    pub class: usize,
    /// Whether its class adds up to zero.
    pub cancels: bool,
}

impl Sum {
    /// The total: one integral for each set of couplings and measure. A piece's terms may be of any member.
    pub fn equation(&self) -> Vec<Piece> {
        let left_side = self.members.iter().take(1).flat_map(|member| member.amplitude.left_side());
        let mut pieces: Vec<Piece> = vec![left_side.collect::<Vec<_>>().into()];
        for integral in &self.integrals {
            pieces.extend(self.written(integral, pieces.len() == 1));
        }
        if pieces.len() == 1 {
            pieces[0].math.push(Math::Row(vec![Math::Operator("="), Math::number(0)]));
        }
        pieces
    }

    /// Nothing if all its terms cancel.
    fn written(&self, integral: &Integral, first: bool) -> Vec<Piece> {
        let amplitude = &self.members[integral.model].amplitude;
        let classes = integral.classes.iter().enumerate().filter(|(_, class)| !class.cancels());
        let mut terms: Vec<Collected> = classes
            .map(|(n, class)| Collected { monomial: class.monomial.clone(), sources: vec![n] })
            .collect();
        if terms.is_empty() {
            return Vec::new();
        }
        let coefficient = integral.coefficient * formula::take_common_number(&mut terms).into();
        let Factored { common, groups } = formula::factored(terms);
        let mut opening = front(amplitude, coefficient, first);
        if !common.is_empty() {
            opening.push(Math::Space);
            opening.extend(amplitude.typesetter.product(&Expr::product(common).into_factors()));
        }
        amplitude.typesetter.braced(opening, &groups, |math, term| {
            let sources = term.sources.iter().flat_map(|&class| &integral.classes[class].sources);
            Piece::term(
                math,
                sources.map(|&(member, term)| self.members[member].terms[term]).collect(),
            )
        })
    }

    /// What the member at `position` adds, in its own routing: an opening that ends with `{`, and its terms.
    pub fn share(&self, position: usize) -> (Vec<Math>, Vec<SharedTerm>) {
        let member @ Member { amplitude, terms, .. } = &self.members[position];
        let weight = amplitude.typesetter.prefactor(&Expr::Number(amplitude.diagram.weight), true);
        let space = (!amplitude.diagram.weight.is_one()).then_some(Math::Space);
        let mut opening: Vec<Math> =
            weight.into_iter().chain(space).chain(amplitude.left_side()).collect();
        opening.extend(front(amplitude, member.coefficient(), true));
        opening.push(Math::Tall("{"));
        opening.extend(terms.is_empty().then(|| Math::number(0)));

        let mut shared: Vec<SharedTerm> = (terms.iter().enumerate())
            .map(|(n, &term)| SharedTerm {
                math: amplitude.term(term, n == 0),
                class: 0,
                cancels: false,
            })
            .collect();
        for (number, class) in self.classes().enumerate() {
            for &(_, term) in class.sources.iter().filter(|(member, _)| *member == position) {
                (shared[term].class, shared[term].cancels) = (number, class.cancels());
            }
        }
        (opening, shared)
    }

    /// Each corrected vertex's arguments, and the meaning of each dR.
    pub fn glossary(&self) -> Vec<Vec<Math>> {
        let mut entries = Vec::new();
        for entry in self.members.iter().flat_map(|member| member.amplitude.glossary()) {
            if !entries.contains(&entry) {
                entries.push(entry);
            }
        }
        entries
    }
}

/// `= −½ g² ∫dR`, or `− ½ g² ∫dR` after the first integral.
fn front(amplitude: &Amplitude, coefficient: Coefficient, first: bool) -> Vec<Math> {
    let prefactor = Expr::with_couplings(coefficient.into(), &amplitude.diagram);
    match first {
        true => amplitude.typesetter.equals_integral(&prefactor, &amplitude.diagram.momenta.loops),
        false => [amplitude.typesetter.prefactor(&prefactor, false), amplitude.measure()].concat(),
    }
}
