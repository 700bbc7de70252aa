//! The surviving terms, and the dropped ones beneath them.

use super::Tally;
use super::pager::{Length, pager};
use crate::app::App;
use crate::browser;
use crate::task::Task;
use crate::widgets::{fold, group, html, when};
use keldraw::internal::markup::Html;
use keldraw::internal::report::{self, Job, List, grouped};
use leptos::prelude::*;
use std::time::Duration;

/// Bytes of MathML that take a browser about a frame to lay out.
const HEAVY: usize = 24_000;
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
    let notes = move || app.with_amplitude(|own| report::notes(&own.notes(), OPEN_NOTES)).unwrap_or_default();
    let is_whole = move || app.view.read().is_rewritten();
    let kept = move || if is_whole() { Length { known: 1, is_exact: true } } else { kept() };
    vec![
        listing(app, list, Signal::derive(kept)),
        when(
            move || dropped() > 0 && app.view.read().basis.is_contracted(),
            move || group("dropped", [fold(Signal::derive(summary), dropped_terms)]),
        ),
        when(move || app.chosen.read().is_some(), move || fold("Derivation of this term", derivation)),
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
    let (is_top_only, timer) = (RwSignal::new(false), StoredValue::new(None::<TimeoutHandle>));
    let shown = move || {
        let is_at_top = browser::find(".result-body").is_none_or(|body| body.scroll_top() == 0);
        is_top_only.set(is_at_top && markup.read().len() > HEAVY);
        timer.get_value().inspect(|earlier| earlier.clear());
        timer.set_value(set_timeout_with_handle(move || _ = is_top_only.try_set(false), SECOND_STEP).ok());
        String::from(markup.get())
    };
    view! { <div class="terms" class:top-only=is_top_only inner_html=shown /> }.into_any()
}
