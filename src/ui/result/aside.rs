//! Beneath the terms: why the chosen one stays or goes, the coefficient and the definitions.

use crate::app::App;
use crate::browser;
use crate::task::Task;
use crate::widgets::{fold, group, html, text_line};
use keldraw::internal::app::report::{self, Job};
use keldraw::internal::base::markup::Html;
use keldraw::internal::print::html::remark;
use leptos::prelude::*;

pub fn aside(app: App) -> AnyView {
    let prompt = match browser::is_touch() {
        true => "Tap a term to see it on the diagram.",
        false => "Point at a term to see it on the diagram. Click to keep it there.",
    };
    let why = move || match app.explanation.get() {
        Some(explanation) => explanation.html,
        None if app.term().is_some() => Html::default(),
        None => remark(prompt),
    };
    let symmetry = move || {
        let sentence = app.with_amplitude(report::symmetry_sentence).unwrap_or_default();
        let is_missing = !app.view.read().symmetry_factor && sentence.ends_with("included");
        sentence + if is_missing { ". It comes on top of the number in front." } else { "." }
    };
    let answer = move |class, job: Job| {
        group(class, [Task::brief(move || Some(app.ask(job.clone()))).view()])
    };
    let folds = [
        fold("The number in front", move || answer("coefficient", Job::Coefficient)),
        fold("Definitions", move || answer("prose", Job::Definitions)),
        text_line("remark", symmetry),
    ];
    view! { <div class="aside" tabindex="0">{html("why", why)} {group("folds", folds)}</div> }
        .into_any()
}
