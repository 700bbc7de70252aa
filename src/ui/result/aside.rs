//! Beside the terms: why the chosen one stays or goes, the coefficient and the definitions.

use crate::app::App;
use crate::task::Task;
use crate::widgets::{fold, group, html};
use keldraw::internal::app::report::{self, Job};
use keldraw::internal::base::markup::html;
use leptos::prelude::*;

const PROMPT: &str = "Point at a term to see it on the diagram. Click to keep it there.";

pub fn aside(app: App) -> AnyView {
    let explanation = move || {
        app.explanation
            .get()
            .map_or_else(|| html!("<p class=\"remark\">{}</p>", PROMPT), |own| own.html)
    };
    let symmetry = move || {
        let sentence = app.with_amplitude(report::symmetry_sentence).unwrap_or_default();
        let is_missing = !app.view.read().symmetry_factor && sentence.ends_with("included");
        html!(
            "<p class=\"remark\">{}.{}</p>",
            sentence,
            is_missing.then_some(" It comes on top of the number in front.")
        )
    };
    let factors = move || {
        html("coefficient", move || {
            app.with_amplitude(report::coefficient_table).unwrap_or_default()
        })
    };
    let definitions =
        move || group("prose", [Task::new(move || Some(app.ask(Job::Definitions))).view()]);
    let folds = [fold("The number in front", factors), fold("Definitions", definitions)];
    view! { <div class="aside" tabindex="0">{html("why", explanation)} {group("folds", folds)} {html("", symmetry)}</div> }
        .into_any()
}
