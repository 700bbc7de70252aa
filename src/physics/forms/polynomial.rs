//! Sums of products as expressions, with what all their terms share taken out.

use crate::model::theory::Rational;
use crate::physics::formula::Expr;
use num_traits::{CheckedDiv, One, Signed};

/// A number times powers of distinct symbols.
#[derive(Clone)]
pub struct PowerProduct {
    pub number: Rational,
    pub powers: Vec<(Expr, i32)>,
}

impl PowerProduct {
    pub fn new(number: Rational) -> Self {
        Self { number, powers: Vec::new() }
    }

    pub fn multiply(&mut self, base: Expr, exponent: i32) {
        match self.powers.iter_mut().find(|(known, _)| *known == base) {
            Some((_, known)) => *known += exponent,
            None => self.powers.push((base, exponent)),
        }
    }

    fn exponent(&self, base: &Expr) -> i32 {
        self.powers.iter().find(|(known, _)| known == base).map_or(0, |(_, exponent)| *exponent)
    }

    /// With its negative powers below a fraction line.
    pub fn expr(&self) -> Expr {
        let side = |sign: i32| {
            let powers = self.powers.iter().filter(|(_, exponent)| sign * exponent > 0);
            Expr::product(powers.map(|(base, exponent)| base.clone().to_the(sign * exponent)))
        };
        if self.powers.iter().all(|(_, exponent)| *exponent >= 0) {
            return Expr::product([Expr::Number(self.number), side(1)]);
        }
        let above = Expr::product([Expr::integer(*self.number.numer()), side(1)]);
        above.over(Expr::product([Expr::integer(*self.number.denom()), side(-1)]))
    }
}

/// Takes out of `terms` the lowest power of each symbol, and the number that leaves them whole,
/// without a common divisor, and the first of them positive.
pub fn take_common_factor(terms: &mut [&mut PowerProduct]) -> PowerProduct {
    let mut common = PowerProduct::new(common_number(terms).unwrap_or_else(Rational::one));
    let mut bases: Vec<Expr> = Vec::new();
    for (base, _) in terms.iter().flat_map(|term| &term.powers) {
        if !bases.contains(base) {
            bases.push(base.clone());
        }
    }
    for base in bases {
        let lowest = terms.iter().map(|term| term.exponent(&base)).min().unwrap_or(0);
        if lowest != 0 {
            terms.iter_mut().for_each(|term| term.multiply(base.clone(), -lowest));
            common.multiply(base, lowest);
        }
    }
    terms.iter_mut().for_each(|term| term.number /= common.number);
    common
}

/// `None` if there is no term, or if the numbers would grow large.
fn common_number(terms: &[&mut PowerProduct]) -> Option<Rational> {
    /// It leaves room for the other numbers of a product.
    const LARGEST_DENOMINATOR: i128 = 1 << 32;
    let first = terms.first()?.number;
    let mut common = first.abs();
    for term in terms {
        // What the ratio still has below its line is missing from the common denominator.
        common = common.checked_div(&(*term.number.checked_div(&common)?.denom()).into())?;
        if *common.denom() > LARGEST_DENOMINATOR {
            return None;
        }
    }
    Some(common * first.signum())
}

/// `common × (the sum of what is left)`.
pub fn factored(mut terms: Vec<PowerProduct>) -> Expr {
    let common = take_common_factor(&mut terms.iter_mut().collect::<Vec<_>>());
    Expr::product([common.expr(), Expr::sum(terms.iter().map(PowerProduct::expr).collect())])
}
