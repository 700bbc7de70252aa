//! Why there is no result.

use crate::app::App;
use crate::browser;
use crate::widgets::{Button, dynamic, group, html, paragraph, when};
use keldraw::internal::app::editor::{Command, lines_to_reverse};
use keldraw::internal::app::report::Panel;
use keldraw::internal::base::markup::{sentence, subscripted};
use keldraw::internal::model::diagram::{Problem, Repair};
use keldraw::internal::model::document::{Drawing, PlotSettings};
use keldraw::internal::model::theory::{PRESETS, Preset};
use leptos::prelude::*;

const INVITATION: &str =
    "Drag on the canvas to draw a line. The amplitude appears here as you draw.";

pub fn problems(app: App) -> AnyView {
    let is_empty = Memo::new(move |_| {
        let document = app.physics.read();
        let Drawing { vertices, legs, lines, .. } = document.drawing();
        vertices.is_empty() && legs.is_empty() && lines.is_empty()
    });
    dynamic(move || {
        if is_empty.get() {
            return untrack(|| invitation(app));
        }
        let entries = app.problems().into_iter().map(|problem| entry(app, problem));
        let entries: Vec<AnyView> = entries.chain(arrow_repair(app)).collect();
        view! { <div class="problems"><h2>"Not evaluated yet"</h2><ul>{entries}</ul></div> }
            .into_any()
    })
}

/// On an empty document, also the theories to start from.
fn invitation(app: App) -> AnyView {
    let theory = move |preset: &'static Preset| {
        let choose = move || {
            app.editor.write().edit(None, |document| {
                document.theory = preset.theory();
                document.view.plot = PlotSettings::usual_for(&document.theory);
            })
        };
        Button::text(preset.title, choose)
            .class("outlined")
            .pressed(move || app.document.read().theory == preset.theory())
            .view()
    };
    let chosen =
        move || PRESETS.iter().find(|preset| preset.theory() == app.document.read().theory);
    let description = move || chosen().map(|preset| subscripted(&sentence(preset.description)));
    let generate = move || {
        Button::text("Generate its diagrams", move || app.show_panel(Panel::Generate))
            .class("link")
            .view()
    };
    let theories = move || {
        let parts = [
            paragraph("remark", "Or start from a theory:"),
            // Open systems are among the examples, and in the theory's sheet.
            group(
                "presets-row",
                PRESETS
                    .iter()
                    .filter(|preset| !preset.theory().is_open())
                    .map(theory)
                    .collect::<Vec<_>>(),
            ),
            html("remark", move || description().unwrap_or_default()),
            when(move || chosen().is_some(), generate),
        ];
        group("theories", parts)
    };
    let is_alone = move || app.document.read().diagrams.len() == 1 && !app.is_on_show();
    let invitation = paragraph("invitation", browser::in_device_words(INVITATION));
    vec![invitation, when(is_alone, theories)].into_any()
}

/// One button for all the arrows that run against the rest of their lines.
fn arrow_repair(app: App) -> Option<AnyView> {
    let document = app.physics.read();
    let label = match lines_to_reverse(&document)[..] {
        [] => return None,
        [item] => format!("Reverse {}", document.drawing().describe(item)),
        ref items => format!("Reverse {} arrows", items.len()),
    };
    let mend = move || {
        app.command(Command::MendArrows);
        browser::focus_soon(".result-body");
    };
    Some(view! { <li>{Button::text(label, mend).class("outlined").view()}</li> }.into_any())
}

fn entry(app: App, Problem { message, spots, repair }: Problem) -> AnyView {
    // The smallest repair often takes back what was just typed, though the rest was to follow it.
    let just_typed = app
        .last_typed
        .get()
        .filter(|item| repair.as_ref().is_some_and(|repair| repair.freed.contains(item)));
    let follow = just_typed.and_then(|item| {
        app.physics.with(|document| Repair::keeping(document.drawing(), &document.theory, item))
    });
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
        Button::text("Select", move || app.editor.write().select(spots.clone()))
            .class("link")
            .view()
    });
    view! { <li><span>{message}</span>{repair}{select}</li> }.into_any()
}
