//! The one assembly of an equation: `left = prefactor ∫ common { … } + …`.

use super::piece::Piece;
use super::tree::Math;
use super::typeset::Typesetter;
use crate::model::diagram::Momentum;
use crate::physics::formula::{Arranged, Body, Collected, Expr, Factored, Measure};

impl Typesetter {
    /// `left =` the sum of the integrals, which is zero if there are none.
    pub fn equation(&self, left: Vec<Math>, integrals: &[Arranged]) -> Vec<Piece> {
        let Some((first, others)) = integrals.split_first() else {
            let zero = Math::Row(vec![Math::Operator("="), Math::number(0)]);
            return vec![[left, vec![zero]].concat().into()];
        };
        let opening = self.equals(&first.prefactor, self.measures(&first.measures));
        let mut pieces = self.integral([left, opening].concat(), first);
        for integral in others {
            let front = self.prefactor(&integral.prefactor, false);
            let opening = [front, self.measures(&integral.measures)].concat();
            pieces.extend(self.integral(opening, integral));
        }
        pieces
    }

    /// `opening`, and then the body. Terms that share a factor stand in square brackets.
    fn integral(&self, mut opening: Vec<Math>, integral: &Arranged) -> Vec<Piece> {
        let has_front = !integral.measures.iter().all(Measure::is_empty)
            || integral.prefactor.split_sign().1 != Expr::integer(1);
        let after_front = |product: Expr| -> Vec<Math> {
            let is_silent = has_front && product == Expr::integer(1);
            let factors = if is_silent { Vec::new() } else { product.into_factors() };
            has_front.then_some(Math::Space).into_iter().chain(self.product(&factors)).collect()
        };
        let piece = |math, term: &Collected| Piece::term(math, integral.origin_of(term));
        let Factored { common, groups } = match &integral.body {
            Body::Single(term) => {
                return vec![opening.into(), piece(after_front(term.monomial.expr()), term)];
            }
            Body::Braced(factored) => factored,
        };
        if !common.is_empty() {
            opening.extend(after_front(Expr::product(common.iter().cloned())));
        }
        opening.push(Math::Tall("{"));
        let mut pieces: Vec<Piece> = vec![opening.into()];
        for (position, group) in groups.iter().enumerate() {
            if let Some(factor) = &group.factor {
                let factor = self.term(factor, position == 0);
                pieces.push(vec![Math::Row([factor, vec![Math::Tall("[")]].concat())].into());
            }
            let follows_bracket = position == 0 || group.factor.is_some();
            for (n, term) in group.terms.iter().enumerate() {
                let math = self.term(&term.monomial.expr(), n == 0 && follows_bracket);
                pieces.push(piece(math, term));
            }
            pieces.extend(group.factor.is_some().then(|| vec![Math::Tall("]")].into()));
        }
        pieces.push(vec![Math::Tall("}")].into());
        pieces
    }

    pub fn measures(&self, measures: &[Measure]) -> Vec<Math> {
        measures.iter().flat_map(|measure| (self.repertoire.measure)(self, measure)).collect()
    }

    /// A factor with its sign, as in a sum, but without the digit if it is ±1.
    pub fn prefactor(&self, factor: &Expr, first: bool) -> Vec<Math> {
        let (is_negative, magnitude) = factor.split_sign();
        match first {
            _ if magnitude != Expr::integer(1) => self.term(factor, first),
            true => is_negative.then_some(Math::Mark("−")).into_iter().collect(),
            false => vec![Math::Operator(if is_negative { "−" } else { "+" })],
        }
    }

    /// `= −½ g² ∫dR`, with no line break after the equals sign.
    pub fn equals_integral(&self, prefactor: &Expr, loops: &[Momentum]) -> Vec<Math> {
        self.equals(prefactor, Self::measure(loops))
    }

    /// The same with any measure.
    pub fn equals(&self, prefactor: &Expr, measure: Vec<Math>) -> Vec<Math> {
        let mut front = [self.prefactor(prefactor, true), measure].concat();
        let first = front.drain(..front.len().min(1));
        let equals = Math::Row([Math::Operator("=")].into_iter().chain(first).collect());
        [vec![equals], front].concat()
    }

    /// `left = right`.
    pub fn equality(&self, left: &Expr, right: &Expr) -> Vec<Math> {
        [self.expr(left), vec![Math::Operator("=")], self.expr(right)].concat()
    }
}
