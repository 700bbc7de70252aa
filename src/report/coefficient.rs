//! The coefficient, itemised.

use super::html;
use crate::amplitude::Amplitude;
use crate::formula::{Expr, mathml};
use crate::keldysh::symmetry_factor;
use crate::markup::escape_xml;

pub fn coefficient_table(amplitude: &Amplitude) -> String {
    let row = |value: Expr, reason: &str| {
        let value = mathml(&amplitude.typesetter.expr(&value));
        format!("<tr><td>{value}</td><td>{}</td></tr>", escape_xml(reason))
    };
    let mut rows: String =
        amplitude.contributions.iter().map(|own| row(own.value.into(), &own.reason)).collect();
    let couplings = Expr::product(amplitude.diagram.couplings.iter().flatten().cloned().map(Expr::Coupling));
    if couplings != Expr::integer(1) {
        rows += &row(couplings, "the couplings");
    }
    let total = row(amplitude.prefactor(), "in all");
    format!(
        "<table class=\"factors\"><tbody>{rows}</tbody><tfoot>{total}</tfoot></table>{}",
        html::remark(Amplitude::LEFT_TO_THE_USER)
    )
}

/// "Symmetry factor 1/6, not included".
pub fn symmetry_sentence(amplitude: &Amplitude) -> String {
    match symmetry_factor(&amplitude.diagram) {
        None => "Symmetry factor too small to compute, not included".into(),
        Some(factor) if factor.is_integer() => "Symmetry factor 1".into(),
        Some(factor) if amplitude.view.symmetry_factor => format!("Symmetry factor {factor}, included"),
        Some(factor) => format!("Symmetry factor {factor}, not included"),
    }
}
