//! The coefficient, itemised.

use super::printer::AmplitudePrinter;
use crate::physics::formula::{Atom, Expr};
use crate::physics::keldysh::symmetry_factor;
use crate::print::math::Math;

impl AmplitudePrinter<'_> {
    /// Each factor with its reason, and last their product.
    pub fn coefficient_rows(&self) -> Vec<(Vec<Math>, String)> {
        let row = |value: Expr, reason: &str| (self.typesetter.expr(&value), reason.into());
        let factors = self.amplitude.contributions.iter();
        let mut rows: Vec<_> =
            factors.map(|factor| row(factor.value.into(), &factor.reason)).collect();
        let couplings = Expr::from(self.amplitude.diagram.coupling());
        rows.extend((couplings != Expr::integer(1)).then(|| row(couplings, "the couplings")));
        let numerator = self.amplitude.numerator.clone().map(Atom::Numerator);
        rows.extend(numerator.map(|name| row(name.into(), "the numerator")));
        rows.push(row(self.amplitude.prefactor(), "in all"));
        rows
    }

    /// "Symmetry factor 1/6, not included".
    pub fn symmetry_sentence(&self) -> String {
        let is_included = self.amplitude.options.symmetry_factor;
        match symmetry_factor(&self.amplitude.diagram) {
            None => "Symmetry factor too small to compute, not included".into(),
            Some(factor) if factor.is_integer() => "Symmetry factor 1".into(),
            Some(factor) if is_included => format!("Symmetry factor {factor}, included"),
            Some(factor) => format!("Symmetry factor {factor}, not included"),
        }
    }
}
