//! The surviving terms, and the dropped ones beneath them.

use super::Tally;
use super::pager::{Length, pager};
use super::pointing::IsAtTop;
use crate::app::App;
use crate::browser;
use crate::task::Task;
use crate::widgets::{fold, group, html, when};
use keldraw::internal::app::report::{self, Job, List, grouped};
use keldraw::internal::base::markup::Html;
use keldraw::internal::print::html::top_of_equation;
use leptos::html::Div;
use leptos::prelude::*;
use std::time::Duration;

/// Bytes of MathML that fill the result area of a laptop.
const IN_VIEW: usize = 8_000;
const OPEN_NOTES: usize = 3;
const SECOND_STEP: Duration = Duration::from_millis(100);

pub fn terms(app: App, tally: Tally, list: List) -> AnyView {
    let kept = move || Length {
        known: tally.count.get().map_or(0, |own| own.shown),
        is_exact: tally.exact().is_some(),
    };
    let dropped = move || tally.exact().map_or(0, |count| count.non_zero - count.shown);
    let summary = move || match dropped() {
        1 => "1 term vanishes by contour integration".into(),
        count => format!("{} terms vanish by contour integration", grouped(count)),
    };
    let dropped_length = move || Length { known: dropped(), is_exact: true };
    let dropped_terms = move || listing(app, List::Dropped, Signal::derive(dropped_length));
    let derivation =
        move || Task::new(move || Some(app.ask(Job::Derivation(app.chosen.get()?.key())))).view();
    let notes = move || {
        app.with_amplitude(|own| report::notes(&own.notes(), OPEN_NOTES)).unwrap_or_default()
    };
    let is_whole = move || app.view.read().is_rewritten();
    let kept = move || if is_whole() { Length { known: 1, is_exact: true } } else { kept() };
    vec![
        listing(app, list, Signal::derive(kept)),
        when(
            move || dropped() > 0 && app.view.read().basis.is_contracted(),
            move || group("dropped", [fold(Signal::derive(summary), dropped_terms)]),
        ),
        when(
            move || app.chosen.read().is_some(),
            move || fold("Derivation of this term", derivation),
        ),
        html("", notes),
    ]
    .into_any()
}

fn listing(app: App, list: List, length: Signal<Length>) -> AnyView {
    // Each result starts on its own first page.
    let page = RwSignal::new(0);
    StoredValue::new(ImmediateEffect::new(move || {
        app.physics.track();
        page.maybe_update(|page| std::mem::take(page) != 0);
    }));
    let task = Task::new(move || {
        (app.is_small.get() == Some(false)).then(|| app.ask(Job::Listing(list, page.get())))
    });
    let markup = move || match app.is_small.get() {
        Some(true) => app.with_amplitude(|amplitude| report::listing(amplitude, list, page.get())),
        _ => task.fresh()?.html(),
    };
    group(
        "listing",
        [
            pager(page, report::page_size, length),
            task.status("Finding terms…"),
            in_two_steps(Memo::new(move |_| markup().unwrap_or_default())),
        ],
    )
}

/// Laying out MathML is most of what an edit costs. So the terms at the top of a heavy result come first,
/// and those out of view follow unless the user types on.
fn in_two_steps(markup: Memo<Html>) -> AnyView {
    let (is_whole, timer) = (Trigger::new(), StoredValue::new(None::<TimeoutHandle>));
    let (is_due, IsAtTop(is_at_top)) = (StoredValue::new(false), expect_context());
    let next = move |shown: &Html| {
        is_whole.track();
        timer.get_value().inspect(|earlier| earlier.clear());
        let (markup, was_due) = (markup.get(), std::mem::take(&mut *is_due.write_value()));
        let top =
            (!was_due && is_at_top.get_value()).then(|| top_of_equation(&markup, IN_VIEW, shown));
        let Some(top) = top.flatten() else { return markup };
        let show_rest = move || {
            if is_due.try_set_value(true).is_none() {
                is_whole.notify()
            }
        };
        timer.set_value(set_timeout_with_handle(show_rest, SECOND_STEP).ok());
        top
    };
    let node = NodeRef::<Div>::new();
    Effect::new(move |shown: Option<Option<Html>>| {
        let (element, shown) = (node.get()?, shown.flatten().unwrap_or_default());
        let markup = next(&shown);
        browser::update_markup(&element, &shown, &markup);
        Some(markup)
    });
    view! { <div class="terms" node_ref=node /> }.into_any()
}
