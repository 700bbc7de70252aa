//! The coefficient, itemised.

use crate::base::markup::{Html, html};
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::{Expr, Math};
use crate::physics::keldysh::symmetry_factor;
use crate::print::html::{math, remark};

/// Each factor with its reason, and last their product.
pub fn coefficient_rows(amplitude: &Amplitude) -> Vec<(Vec<Math>, String)> {
    let row = |value: Expr, reason: &str| (amplitude.typesetter.expr(&value), reason.into());
    let mut rows: Vec<_> =
        amplitude.contributions.iter().map(|own| row(own.value.into(), &own.reason)).collect();
    let couplings = Expr::with_couplings(Expr::integer(1), &amplitude.diagram);
    rows.extend((couplings != Expr::integer(1)).then(|| row(couplings, "the couplings")));
    rows.push(row(amplitude.prefactor(), "in all"));
    rows
}

pub fn coefficient_table(amplitude: &Amplitude) -> Html {
    let row = |(value, reason): &(Vec<Math>, String)| {
        html!("<tr><td>{}</td><td>{}</td></tr>", math(value), reason)
    };
    let rows: Html = coefficient_rows(amplitude).iter().map(row).collect();
    let caveat =
        amplitude.is_symmetric_as_one_real_field().then(|| remark(Amplitude::ONE_REAL_FIELD));
    html!(
        "<table class=\"factors\">{}</table>{}{}",
        rows,
        caveat,
        remark(Amplitude::LEFT_TO_THE_USER)
    )
}

/// "Symmetry factor 1/6, not included".
pub fn symmetry_sentence(amplitude: &Amplitude) -> String {
    match symmetry_factor(&amplitude.diagram) {
        None => "Symmetry factor too small to compute, not included".into(),
        Some(factor) if factor.is_integer() => "Symmetry factor 1".into(),
        Some(factor) if amplitude.view.symmetry_factor => {
            format!("Symmetry factor {factor}, included")
        }
        Some(factor) => format!("Symmetry factor {factor}, not included"),
    }
}
