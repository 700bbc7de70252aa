//! The region named "Result".

mod aside;
mod bar;
mod counts;
mod options;
mod pager;
mod pointing;
mod practice;
mod problems;
mod reports;
mod tally;
mod terms;

pub use pointing::step_through_terms;
pub use tally::Tally;

use crate::app::App;
use crate::browser;
use crate::forms::rendered_notes;
use crate::panel::panel;
use crate::widgets::{dynamic, when};
use keldraw::internal::app::report::{Job, List, Panel};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;

pub fn result(app: App, tally: Tally) -> AnyView {
    let is_at_top = pointing::IsAtTop(StoredValue::new(true));
    provide_context(is_at_top);
    let is_about_one = move || !matches!(app.mode.get(), Mode::Sum | Mode::Ward);
    let is_evaluated = Memo::new(move |_| app.is_small.read().is_some());
    let shown = Memo::new(move |_| (is_evaluated.get() || !is_about_one()).then(|| app.mode.get()));
    let content = dynamic(move || {
        let mode = shown.get();
        untrack(|| match mode {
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
        })
    });
    let has_terms = move || matches!(shown.get(), Some(Mode::Terms | Mode::Gallery));
    let content = vec![
        when(move || app.is_on_show(), move || rendered_notes(app)),
        when(
            move || has_terms() && app.view.read().basis.is_contracted(),
            move || counts::counts(app, tally),
        ),
        content,
    ];
    view! {
        <section class="result" aria-label="Result">
            {bar::bar(app)}
            {pointing::body(app, is_at_top, content)}
            {when(has_terms, move || aside::aside(app))}
            <p class="spoken" role="status">{move || summary(app, tally)}</p>
        </section>
    }
    .into_any()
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
