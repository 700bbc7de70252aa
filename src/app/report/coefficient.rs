//! The coefficient, itemised.

use crate::base::markup::{Html, html};
use crate::physics::amplitude::Amplitude;
use crate::physics::note::Note;
use crate::print::amplitude::AmplitudePrinter;
use crate::print::html::{math, remark};
use crate::print::math::Math;

pub fn coefficient_table(amplitude: &Amplitude) -> Html {
    let row = |(value, reason): &(Vec<Math>, String)| {
        html!("<tr><td>{}</td><td>{}</td></tr>", math(value), reason)
    };
    let rows: Html = AmplitudePrinter::new(amplitude).coefficient_rows().iter().map(row).collect();
    let caveat = amplitude.is_symmetric_as_one_real_field().then(|| remark(&Note::ONE_REAL_FIELD));
    html!(
        "<table class=\"factors\">{}</table>{}{}",
        rows,
        caveat,
        remark(&amplitude.note_on_structure())
    )
}

/// "Symmetry factor 1/6, not included".
pub fn symmetry_sentence(amplitude: &Amplitude) -> String {
    AmplitudePrinter::new(amplitude).symmetry_sentence()
}
