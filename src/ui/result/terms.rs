//! The surviving terms, and the dropped ones beneath them.

use super::pager::{Length, pager};
use super::pointing::IsAtTop;
use super::tally::Tally;
use crate::app::App;
use crate::browser;
use crate::panel::panel;
use crate::task::Task;
use crate::widgets::{fold, group, html, text_line, when};
use keldraw::internal::app::report::{self, Job, List, Panel, grouped, top_of_equation};
use keldraw::internal::base::markup::Html;
use keldraw::internal::physics::amplitude::Options;
use leptos::html::Div;
use leptos::prelude::*;
use std::time::Duration;

/// Bytes of MathML that fill the result area of a laptop.
const IN_VIEW: usize = 8_000;
const OPEN_NOTES: usize = 3;
const MOST_STRUCK_IN_VIEW: u128 = 4;
/// The pause before the terms that are out of view.
const SECOND_STEP: Duration = Duration::from_millis(100);

pub fn terms(app: App, tally: Tally, list: List) -> AnyView {
    let kept = Signal::derive(move || match Options::from(&*app.view.read()).is_rewritten() {
        // A rewritten result is one page, however long.
        true => Length { known: 1, is_exact: true },
        false => Length {
            known: tally.count.get().map_or(0, |count| count.shown),
            is_exact: tally.exact().is_some(),
        },
    });
    let derivation =
        move || Task::brief(move || Some(app.ask(Job::Derivation(app.chosen.get()?.key())))).view();
    let has_chosen = move || app.chosen.read().is_some();
    let has_numerator =
        move || app.with_amplitude(|amplitude| amplitude.numerator.is_some()) == Some(true);
    let notes = move || {
        let notes = app.with_amplitude(|amplitude| report::notes(&amplitude.notes(), OPEN_NOTES));
        notes.unwrap_or_default()
    };
    vec![
        listing(app, list, kept),
        when(has_numerator, move || panel(app, Panel::Numerator)),
        dropped(app, tally),
        when(has_chosen, move || {
            group("derivation-fold", [fold("Derivation of this term", derivation)])
        }),
        html("", notes),
    ]
    .into_any()
}

/// The terms that pruning strikes out. Many of them are folded away.
fn dropped(app: App, tally: Tally) -> AnyView {
    let count = Memo::new(move |_| match app.view.read().basis.is_contracted() {
        true => tally.exact().map_or(0, |count| count.non_zero - count.shown),
        false => 0,
    });
    let summary = move || match count.get() {
        1 => "1 term vanishes by contour integration".into(),
        count => format!("{} terms vanish by contour integration", grouped(count)),
    };
    let length = Signal::derive(move || Length { known: count.get(), is_exact: true });
    let terms = move || listing(app, List::Dropped, length);
    let is_few = move || (1..=MOST_STRUCK_IN_VIEW).contains(&count.get());
    let is_many = move || count.get() > MOST_STRUCK_IN_VIEW;
    let parts = [
        when(is_few, move || vec![text_line("remark", summary), terms()].into_any()),
        when(is_many, move || fold(Signal::derive(summary), terms)),
    ];
    group("dropped", parts)
}

fn listing(app: App, list: List, length: Signal<Length>) -> AnyView {
    // Each result starts on its own first page.
    let page = RwSignal::new(0);
    StoredValue::new(ImmediateEffect::new(move || {
        app.physics.track();
        page.maybe_update(|page| std::mem::take(page) != 0);
    }));
    let is_written_here = move || app.is_small.get().map(|small| small && list != List::Gallery);
    let task = Task::new(move || {
        (is_written_here() == Some(false)).then(|| app.ask(Job::Listing(list, page.get())))
    });
    let markup = move || match is_written_here()? {
        true => app.with_amplitude(|amplitude| report::formulas(amplitude, list, page.get())),
        false => task.fresh()?.html(),
    };
    group(
        "listing",
        [
            pager(page, report::page_size, length),
            task.status("Finding terms…", false),
            in_two_steps(Memo::new(move |_| markup().unwrap_or_default())),
        ],
    )
}

/// Laying out MathML is most of what an edit costs. So the terms at the top of a heavy result come
/// first, and those out of view follow unless the user types on.
fn in_two_steps(markup: Memo<Html>) -> AnyView {
    let IsAtTop(is_at_top) = expect_context();
    let timer = StoredValue::new(None::<TimeoutHandle>);
    // Set by the timer, which then asks for the second step.
    let is_due = StoredValue::new(false);
    let is_whole = Trigger::new();
    let next = move |shown: &Html| {
        is_whole.track();
        timer.get_value().inspect(|earlier| earlier.clear());
        let markup = markup.get();
        let was_due = std::mem::take(&mut *is_due.write_value());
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
        let element = node.get()?;
        let shown = shown.flatten().unwrap_or_default();
        let markup = next(&shown);
        browser::update_markup(&element, &shown, &markup);
        Some(markup)
    });
    view! { <div class="terms" node_ref=node /> }.into_any()
}
