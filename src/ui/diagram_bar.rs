//! The row above the canvas: the theory, and the diagram's title.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Binding, Button, dynamic, group};
use keldraw::internal::app::editor::{Command, Editor};
use keldraw::internal::app::report::{Panel, theory_name};
use keldraw::internal::base::markup::html;
use leptos::prelude::*;

pub fn diagram_bar(app: App) -> AnyView {
    let name = Memo::new(move |_| theory_name(&app.document.read()));
    let theory = dynamic(move || {
        let face = html!("<small>Theory</small> <b>{}</b>", name.get());
        Button::around(face, move || app.show_panel(Panel::Theory)).class("theory-button").view()
    });
    let title = Binding::new(
        "Title",
        move || app.document.read().title.clone(),
        move |title| app.editor.write().edit(Some("title"), |document| document.title = title),
    );
    let more = [
        Button::text("Generate", move || app.show_panel(Panel::Generate)),
        Button::icon(Icon::ZOOM_IN, "Add another diagram", move || {
            app.command(Command::AddDiagram);
        }),
    ];
    view! {
        <div class="diagram-bar" on:focusout=move |_| app.tell_editor(Editor::end_edit)>
            {theory}
            {group("title", [title.live_text("Untitled diagram")])}
            {group("menu", more.map(Button::view))}
        </div>
    }
    .into_any()
}
