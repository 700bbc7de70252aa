//! The result's tabs, and what the chosen one shows.

use super::pointing::{self, IsAtTop};
use super::tally::Tally;
use super::{aside, bar, counts, practice, problems, reports, terms, welcome};
use crate::app::App;
use crate::browser;
use crate::panel::panel;
use crate::session::Session;
use crate::widgets::{Button, dynamic, when};
use keldraw::internal::app::report::{Job, List, Panel};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;

pub fn result(app: App, session: Session) -> AnyView {
    let tally = Tally::new(app);
    let is_at_top = IsAtTop(StoredValue::new(true));
    provide_context(is_at_top);
    let is_evaluated = Memo::new(move |_| app.is_small.read().is_some());
    // `None` if the diagram in view has mistakes. A sum names those of its diagrams itself.
    let shown = Memo::new(move |_| {
        Some(app.mode.get())
            .filter(|mode| is_evaluated.get() || matches!(mode, Mode::Sum | Mode::Ward))
    });
    let content = dynamic(move || {
        let mode = shown.get();
        untrack(|| tab(app, tally, mode))
    });
    let has_terms = move || matches!(shown.get(), Some(Mode::Terms | Mode::Gallery));
    let has_counts = move || has_terms() && app.view.read().basis.is_contracted();
    let content = vec![when(has_counts, move || counts::counts(app, tally)), content];
    let skip = Button::text("Skip to the result", pointing::focus_result).class("primary skip");
    view! {
        <section class="result" aria-label="Result">
            <h2 class="spoken">"Result"</h2>
            {skip.view()}
            {bar::bar(app)}
            {pointing::body(app, is_at_top, content)}
            {welcome::welcome(app, session)}
            {when(has_terms, move || aside::aside(app))}
            <p class="spoken" role="status">{move || summary(app, tally)}</p>
        </section>
    }
    .into_any()
}

fn tab(app: App, tally: Tally, mode: Option<Mode>) -> AnyView {
    match mode {
        None => problems::problems(app),
        Some(Mode::Terms) => terms::terms(app, tally, List::Equation),
        Some(Mode::Integrated) => panel(app, Panel::Integrated),
        Some(Mode::Plot) => panel(app, Panel::Plot),
        Some(Mode::Gallery) => terms::terms(app, tally, List::Gallery),
        Some(Mode::Components) => reports::components(app),
        Some(Mode::Practice) => practice::practice(app, tally),
        Some(Mode::Sum) => reports::of_document(app, Job::Sum),
        Some(Mode::Ward) => {
            browser::load_style_sheet("ward.css");
            reports::of_document(app, Job::Ward)
        }
    }
}

/// What a screen reader hears when the result changes.
fn summary(app: App, tally: Tally) -> Option<String> {
    if !matches!(app.mode.get(), Mode::Terms | Mode::Gallery) {
        return None;
    }
    let Some(component) = app.with_amplitude(|amplitude| amplitude.component_text()) else {
        return app.problems().first().map(|problem| format!("No result: {}", problem.message));
    };
    let count = tally.exact()?;
    Some(format!(
        "Component {component}: {} of {} non-zero terms shown.",
        count.shown, count.non_zero
    ))
}
