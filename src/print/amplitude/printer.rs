//! The contraction's own terms as formulas.

use super::name::{result_symbol, with_arguments};
use crate::model::diagram::Momentum;
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::Expr;
use crate::physics::keldysh::Term;
use crate::print::math::{Math, Piece, Typesetter};

pub struct AmplitudePrinter<'a> {
    pub amplitude: &'a Amplitude,
    pub typesetter: Typesetter,
}

impl Typesetter {
    /// For the contraction's terms of `amplitude`.
    pub fn of(amplitude: &Amplitude) -> Self {
        Self::for_contraction(amplitude.scope.clone(), amplitude.options.notation_in_force())
    }
}

impl<'a> AmplitudePrinter<'a> {
    pub fn new(amplitude: &'a Amplitude) -> Self {
        Self { amplitude, typesetter: Typesetter::of(amplitude) }
    }

    /// `Γ_R`, without its arguments.
    pub fn symbol(&self) -> Math {
        result_symbol(&self.typesetter, &self.amplitude.name())
    }

    /// `Γ_R(P, K, −P−K)`.
    pub fn left_side(&self) -> Vec<Math> {
        with_arguments(&self.typesetter, &self.amplitude.name())
    }

    /// `Γ_R(…) = −½ g² ∫dR`, to be followed by a factor.
    pub fn opening(&self) -> Vec<Math> {
        let loops = &self.amplitude.diagram.momenta.loops;
        let front = self.typesetter.equals_integral(&self.amplitude.prefactor(), loops);
        [self.left_side(), front].concat()
    }

    /// What the diagram adds to a sum, up to its terms: `2 Γ_R(…) = −g² ∫dR`.
    pub fn weighted_opening(&self) -> Vec<Math> {
        let diagram = &self.amplitude.diagram;
        let weight = Expr::Number(diagram.weight);
        let mut opening = self.typesetter.prefactor(&weight, true);
        opening.extend((weight != Expr::integer(1)).then_some(Math::Space));
        opening.extend(self.left_side());
        let prefactor = Expr::product([weight, self.amplitude.prefactor()]);
        opening.extend(self.typesetter.equals_integral(&prefactor, &diagram.momenta.loops));
        opening
    }

    /// The whole equation for `terms`, with like terms collected and common factors taken out.
    pub fn equation(&self, terms: &[Term]) -> Vec<Piece> {
        self.typesetter.equation(self.left_side(), self.amplitude.arranged(terms).as_slice())
    }

    /// One term in full, without the prefactor, as it stands in a sum.
    pub fn term(&self, term: Term, first: bool) -> Vec<Math> {
        self.typesetter.term(&self.amplitude.monomial(term).expr(), first)
    }

    /// Each corrected vertex's arguments, and the meaning of each dR.
    pub fn glossary(&self) -> Vec<Vec<Math>> {
        let vertices = self.amplitude.functions.iter().map(|vertex| Typesetter::definition(vertex));
        vertices.chain(self.amplitude.diagram.momenta.loops.iter().map(loop_measure)).collect()
    }

    pub fn kms_formula(&self) -> Option<Vec<Math>> {
        let (left, right) = self.amplitude.kms_relation()?;
        Some(self.typesetter.equality(&left, &right))
    }
}

/// `dR ≡ d⁴R/(2π)⁴`.
pub fn loop_measure(momentum: &Momentum) -> Vec<Math> {
    let two_pi = Math::Row(vec![Math::number(2), Math::letters("π")]);
    let volume = two_pi.bracketed().superscript(Math::number(4));
    let meaning = Typesetter::differential(momentum, Some(4)).over(volume);
    vec![Math::Row(vec![Typesetter::differential(momentum, None), Math::Operator("≡"), meaning])]
}
