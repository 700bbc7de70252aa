//! The table of a diagram's components, with the number of terms in each.

use super::count::{count, grouped};
use crate::base::markup::{Html, html};
use crate::model::document::{Document, View};
use crate::physics::amplitude::{Amplitude, Choice, choices};
use crate::physics::forms::{self, Merging};
use crate::print::amplitude::AmplitudePrinter;
use crate::print::html::{math, remark};

pub const COMPONENTS_PER_PAGE: usize = 64;
/// After this many reports of progress, a card says "more than". Opening it counts the rest.
const PATIENCE: usize = 2;

pub(super) fn table(document: &Document, page: usize) -> Html {
    let drawing = document.drawing();
    let card = |Choice { value, .. }| {
        let view = View { component: value, ..document.view.clone() };
        let amplitude = Amplitude::new(drawing, &document.theory, &view).ok()?;
        Some(html!(
            "<li><button data-open=\"{}\">{}<small>{}</small><span>{}</span></button></li>",
            view.component,
            math(&[AmplitudePrinter::new(&amplitude).symbol()]),
            amplitude.component_text(),
            number_of_terms(&amplitude)
        ))
    };
    let all = choices(&document.view, drawing.legs.len()).into_iter();
    let on_page = all.skip(page.saturating_mul(COMPONENTS_PER_PAGE)).take(COMPONENTS_PER_PAGE);
    let is_partial = Amplitude::of(document).is_ok_and(|amplitude| amplitude.is_partial());
    html!(
        "{}<ul class=\"components\" aria-label=\"Components\">{}</ul>",
        is_partial.then(|| remark("These counts are partial: a line is pinned.")),
        on_page.filter_map(card).collect::<Html>()
    )
}

fn number_of_terms(amplitude: &Amplitude) -> Html {
    let terms = |count: u128, text: String| {
        html!("<b>{}</b> {}", text, if count == 1 { "term" } else { "terms" })
    };
    // Where lines are rewritten in other functions, the terms are not those of the contraction.
    if !amplitude.setup.basis.is_contracted() {
        let Ok(sheet) = forms::sheet(amplitude, Merging::LikeTerms) else {
            return html!("open it to see why it has no count");
        };
        let count = sheet.integrals.iter().map(|integral| integral.terms.count(&mut |_| {})).sum();
        return terms(count, grouped(count));
    }
    let mut reports = 0..PATIENCE;
    let count = count(amplitude, &mut |_| reports.next().is_some());
    match count.shown == count.non_zero {
        true => terms(count.shown, count.shown_text()),
        false => html!("<b>{}</b> of {} survive", count.shown_text(), grouped(count.non_zero)),
    }
}
