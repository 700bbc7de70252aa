//! The components of a diagram: as choices, and as a table of their term counts.

use super::count::{count, grouped};
use crate::base::markup::{Html, html};
use crate::print::amplitude::AmplitudePrinter;

use crate::model::document::{Document, View};
use crate::physics::amplitude::{Amplitude, Choice, choices};

use crate::print::html::{math, remark};

pub const COMPONENTS_PER_PAGE: usize = 64;

pub(super) fn table(document: &Document, page: usize) -> Html {
    /// After this many reports of progress, a row says "more than". Opening it counts the rest.
    const PATIENCE: usize = 2;
    let (drawing, view) = (document.drawing(), &document.view);
    let choices = choices(view, drawing.legs.len());
    let rows = choices
        .into_iter()
        .skip(page.saturating_mul(COMPONENTS_PER_PAGE))
        .take(COMPONENTS_PER_PAGE);
    let cards = rows.filter_map(|Choice { value, .. }| {
        let amplitude =
            Amplitude::new(drawing, &document.theory, &View { component: value.clone(), ..view.clone() })
                .ok()?;
        let mut reports = 0..PATIENCE;
        let count = count(&amplitude, &mut |_| reports.next().is_some());
        let unit = if count.shown == 1 { "term" } else { "terms" };
        let before = match count.shown == count.non_zero {
            true => String::new(),
            false => format!(" of {}", grouped(count.non_zero)),
        };
        Some(html!(
            "<li><button data-open=\"{}\">{}<small>{}</small><span><b>{}</b>{} {}</span></button></li>",
            value,
            math(&[AmplitudePrinter::new(&amplitude).symbol()]),
            amplitude.component_text(),
            count.shown_text(),
            before,
            if before.is_empty() { unit } else { "survive" },
        ))
    });
    let is_partial = Amplitude::of(document).is_ok_and(|amplitude| amplitude.is_partial());
    let partial = is_partial.then(|| remark("These counts are partial: a line is pinned."));
    html!(
        "{}<ul class=\"components\" aria-label=\"Components\">{}</ul>",
        partial,
        cards.collect::<Html>()
    )
}
