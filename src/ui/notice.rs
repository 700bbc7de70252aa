//! The sentence that floats over the page: why something was not done, or what an edit did.

use crate::app::{App, Notice, Tone};
use crate::icons::Icon;
use crate::widgets::{Button, dynamic, paragraph};
use keldraw::internal::app::editor::Command;
use leptos::prelude::*;

pub fn notice(app: App) -> AnyView {
    dynamic(move || {
        let Some(Notice { text, tone }) = app.notice.get() else { return ().into_any() };
        let undo = Button::text("Undo this", move || app.command(Command::Undo)).class("outlined");
        let close = Button::icon(Icon::CLOSE, "Dismiss", move || app.notice.set(None));
        let role = if tone == Tone::Undoable { "status" } else { "alert" };
        view! {
            <div class="notice" role=role>
                {paragraph("", text)} {(tone == Tone::Undoable).then(|| undo.view())} {close.view()}
            </div>
        }
        .into_any()
    })
}
