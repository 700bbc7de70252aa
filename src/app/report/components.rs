//! The components of a diagram: as choices, and as a table of their term counts.

use super::count::{count, grouped};
use crate::base::markup::{Html, html};
use crate::base::sorting::sorted_by_keys;
use crate::model::document::{Document, View};
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::{Word, all_components, component_label, component_name};
use crate::print::html::{math, remark};

pub const COMPONENTS_PER_PAGE: usize = 64;

#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    /// What the view stores. A name is preferred: it keeps its meaning when lines are attached.
    pub value: String,
    pub label: String,
}

pub fn choice(view: &View, word: Word) -> Choice {
    if view.basis.has_branches() {
        let digits = word.spelled(['1', '2']);
        return Choice { value: digits.clone(), label: digits };
    }
    let named = if view.connected { word.complement() } else { word };
    let shows_names = view.basis.has_keldysh_labels() && view.notation.spelling().names_components;
    let name = component_name(named);
    let labels = view.rotated_fields().map_or(["r", "a"], |fields| fields.labels);
    let spelled: Vec<&str> = word.marks().map(|marked| labels[usize::from(marked)]).collect();
    Choice {
        value: name.map_or_else(|| word.to_string(), Into::into),
        label: match name {
            Some(_) if shows_names => format!("{} ({word})", component_label(named)),
            _ => spelled.join(if labels[0].len() > 1 { " " } else { "" }),
        },
    }
}

/// Every component of a diagram with this many legs. The one that always vanishes comes last.
pub fn choices(view: &View, legs: usize) -> Vec<Choice> {
    let listed = view.basis.rules().components;
    if !listed.is_empty() {
        return listed
            .iter()
            .map(|(name, _)| Choice { value: (*name).into(), label: name.replace("rho", "ρ") })
            .collect();
    }
    let mut words = all_components(legs);
    match view.basis.has_branches() {
        true => {
            words = sorted_by_keys(
                &words,
                &words.iter().map(|word| word.bits().reverse_bits()).collect::<Vec<_>>(),
            )
        }
        _ if view.connected => words.iter_mut().for_each(|word| *word = word.complement()),
        _ => {}
    }
    let mut choices: Vec<Choice> = words.into_iter().map(|word| choice(view, word)).collect();
    if view.basis.has_branches() && legs == 2 {
        let named =
            |(name, sign)| Choice { value: String::from(name), label: format!("{name} ({sign})") };
        choices.extend([("lesser", "<"), ("greater", ">")].map(named));
    }
    choices
}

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
            math(&[amplitude.symbol()]),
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
