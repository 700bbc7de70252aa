//! What stands in front of a sum of terms.

use super::{Math, Typesetter};
use crate::model::diagram::Momentum;
use crate::physics::formula::Expr;

impl Typesetter {
    /// A factor with its sign, as in a sum, but without the digit if it is ±1.
    pub fn prefactor(&self, factor: &Expr, first: bool) -> Vec<Math> {
        match (factor.split_sign(), first) {
            ((_, magnitude), _) if magnitude != Expr::integer(1) => self.term(factor, first),
            ((negative, _), true) => negative.then_some(Math::Mark("−")).into_iter().collect(),
            ((negative, _), false) => vec![Math::Operator(if negative { "−" } else { "+" })],
        }
    }

    /// `∫dR dS`; nothing for a tree.
    pub fn measure(loops: &[Momentum]) -> Vec<Math> {
        let differential = |(n, momentum)| {
            let before = if n == 0 { Math::Integral } else { Math::Space };
            Math::Row(vec![before, Self::differential(momentum, None)])
        };
        loops.iter().enumerate().map(differential).collect()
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
}
