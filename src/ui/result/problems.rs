//! Why there is no result.

use crate::app::App;
use crate::browser;
use crate::widgets::{Button, dynamic, paragraph};
use keldraw::internal::diagram::{Problem, Repair};
use leptos::prelude::*;

const INVITATION: &str = "Drag on the canvas to draw a line. The amplitude appears here as you draw.";

pub fn problems(app: App) -> AnyView {
    dynamic(move || {
        if app.physics.with(|own| {
            own.drawing().vertices.len() + own.drawing().legs.len() + own.drawing().lines.len() == 0
        }) {
            return paragraph("invitation", INVITATION);
        }
        let entries: Vec<AnyView> = app.problems().into_iter().map(|problem| entry(app, problem)).collect();
        view! { <div class="problems"><h2>"Not evaluated yet"</h2><ul>{entries}</ul></div> }.into_any()
    })
}

fn entry(app: App, Problem { message, spots, repair }: Problem) -> AnyView {
    // The smallest repair often takes back what was just typed, when the user meant the rest to follow it.
    let just_typed =
        app.last_typed.get().filter(|item| repair.as_ref().is_some_and(|own| own.freed.contains(item)));
    let follow =
        just_typed.and_then(|item| app.physics.with(|own| Repair::keeping(own.drawing(), &own.theory, item)));
    let button = |repair: Repair| {
        let label = repair.label.clone();
        let apply = move || {
            app.editor.write().edit(None, |document| repair.apply(document.drawing_mut()));
            browser::focus_soon(".result-body");
        };
        Button::text(label, apply).class("outlined").view()
    };
    let repair: Vec<AnyView> = repair.into_iter().chain(follow).map(button).collect();
    let select = (!spots.is_empty()).then(|| {
        Button::text("Select", move || app.editor.write().select(spots.clone())).class("link").view()
    });
    view! { <li><span>{message}</span>{repair}{select}</li> }.into_any()
}
