//! Why there is no result.

use crate::app::{App, Dialog};
use crate::browser;
use crate::widgets::{Button, dynamic, paragraph, when};
use keldraw::internal::app::report::Panel;
use keldraw::internal::model::diagram::{Problem, Repair};
use keldraw::internal::model::document::PlotSettings;
use keldraw::internal::model::theory::{PRESETS, Preset};
use leptos::prelude::*;

const INVITATION: &str =
    "Drag on the canvas to draw a line. The amplitude appears here as you draw.";

pub fn problems(app: App) -> AnyView {
    let is_empty = Memo::new(move |_| {
        app.physics.with(|own| {
            own.drawing().vertices.len() + own.drawing().legs.len() + own.drawing().lines.len() == 0
        })
    });
    dynamic(move || {
        if is_empty.get() {
            return untrack(|| invitation(app));
        }
        let entries: Vec<AnyView> =
            app.problems().into_iter().map(|problem| entry(app, problem)).collect();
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
    let description = move || {
        PRESETS
            .iter()
            .find(|own| own.theory() == app.document.read().theory)
            .map(|own| format!("{}.", own.description))
    };
    let theories = move || {
        let generate = Button::text("Generate its diagrams", move || {
            app.dialog.set(Some(Dialog::Panel(Panel::Generate)))
        });
        view! {
    <div class="theories" role="group" aria-label="Theory">
        <p class="remark">"Or start from a theory:"</p>
        {PRESETS.iter().map(theory).collect::<Vec<_>>()}
        <p class="remark" hidden=move || description().is_none()>{description} {generate.class("link").view()}</p>
    </div>
}
.into_any()
    };
    let is_empty = move || app.document.read().diagrams.len() == 1 && !app.is_on_show();
    vec![paragraph("invitation", INVITATION), when(is_empty, theories)].into_any()
}

fn entry(app: App, Problem { message, spots, repair }: Problem) -> AnyView {
    // The smallest repair often takes back what was just typed, when the user meant the rest to follow it.
    let just_typed = app
        .last_typed
        .get()
        .filter(|item| repair.as_ref().is_some_and(|own| own.freed.contains(item)));
    let follow = just_typed
        .and_then(|item| app.physics.with(|own| Repair::keeping(own.drawing(), &own.theory, item)));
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
