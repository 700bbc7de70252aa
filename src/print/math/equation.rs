//! The one assembly of an equation: `left = prefactor ∫ common { … } + …`.

use super::atoms::index;
use super::piece::Piece;
use super::tree::{Accent, Math};
use super::typeset::Typesetter;
use crate::model::diagram::Momentum;
use crate::physics::formula::{
    Arranged, Atom, Body, Collected, Expr, Factored, Index, Measure, NumeratorName,
};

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
            let opening = self.front(&integral.prefactor, self.measures(&integral.measures), false);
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

    /// `−½ g² ∫dR 𝒩`. A numerator depends on the loop momenta, so it goes behind the measure.
    fn front(&self, prefactor: &Expr, measure: Vec<Math>, first: bool) -> Vec<Math> {
        let is_numerator = |factor: &Expr| match factor {
            Expr::Atom(atom) => matches!(**atom, Atom::Numerator(_)),
            _ => false,
        };
        let mut factors = prefactor.clone().into_factors();
        let Some(numerator) = factors.iter().position(is_numerator).map(|at| factors.remove(at))
        else {
            return [self.prefactor(prefactor, first), measure].concat();
        };
        let others = self.prefactor(&Expr::product(factors), first);
        [others, measure, vec![Math::Space], self.expr(&numerator)].concat()
    }

    /// 𝒩^μν, with its diagram's number and its contacts below it.
    pub fn numerator(name: &NumeratorName) -> Math {
        let mut symbol = Math::letters("𝒩");
        if name.is_averaged {
            symbol = symbol.accented(Accent::Bar);
        }
        let mut below: Vec<Math> = name.diagram.map(Math::number).into_iter().collect();
        for (n, line) in name.contacts.iter().enumerate() {
            below.extend([Math::Mark(if n == 0 { "[" } else { "," }), Math::number(line)]);
        }
        below.extend((!name.contacts.is_empty()).then_some(Math::Mark("]")));
        if !below.is_empty() {
            symbol = symbol.subscript(Math::Row(below));
        }
        (0..name.indices).map(|position| index(Index(position))).fold(symbol, Math::superscript)
    }

    /// `= −½ g² ∫dR`, with no line break after the equals sign.
    pub fn equals_integral(&self, prefactor: &Expr, loops: &[Momentum]) -> Vec<Math> {
        self.equals(prefactor, Self::measure(loops))
    }

    /// The same with any measure.
    pub fn equals(&self, prefactor: &Expr, measure: Vec<Math>) -> Vec<Math> {
        let mut front = self.front(prefactor, measure, true);
        let first = front.drain(..front.len().min(1));
        let equals = Math::Row([Math::Operator("=")].into_iter().chain(first).collect());
        [vec![equals], front].concat()
    }

    /// `left = right`.
    pub fn equality(&self, left: &Expr, right: &Expr) -> Vec<Math> {
        [self.expr(left), vec![Math::Operator("=")], self.expr(right)].concat()
    }
}
