//! The document's notes: rendered, and edited on request.

use crate::app::App;
use crate::browser;
use crate::task::Task;
use crate::widgets::{Button, when};
use keldraw::internal::app::report::Job;
use leptos::prelude::*;

pub fn rendered_notes(app: App) -> AnyView {
    when(
        move || !app.document.read().notes.is_empty(),
        move || {
            let task = Task::of(move || Job::Notes(app.document.read().notes.clone()));
            view! { <div class="prose notes">{task.view()}</div> }.into_any()
        },
    )
}

pub fn notes(app: App) -> AnyView {
    let is_editing = RwSignal::new(false);
    let has_notes = move || !app.document.read().notes.is_empty();
    let toggle = move |label| {
        let action = move || {
            is_editing.update(|editing| *editing ^= true);
            browser::focus_soon(if is_editing.get_untracked() {
                "textarea"
            } else {
                ".notes-form button"
            });
        };
        move || Button::text(label, action).class("link").view()
    };
    let write = move |event| {
        let text = event_target_value(&event);
        app.editor.write().edit(Some("notes"), |document| document.notes.clone_from(&text));
        if app.document.read_untracked().notes != text {
            app.warn(app.editor.read_untracked().hint());
        }
    };
    let field = move || {
        let notes = Memo::new(move |_| app.document.read().notes.clone());
        view! {
            <textarea
                aria-label="Notes"
                rows="5"
                placeholder="Markdown, with $math$"
                prop:value=notes
                on:input=write
            />
        }
        .into_any()
    };
    view! {
        <div class="notes-form" class:last=move || !has_notes() && !is_editing.get()>
            <div class="heading">
                <h2>"Notes"</h2>
                {when(move || is_editing.get(), toggle("Done"))}
                {when(move || !is_editing.get() && has_notes(), toggle("Edit the notes"))}
                {when(move || !is_editing.get() && !has_notes(), toggle("Add notes"))}
            </div>
            {when(move || is_editing.get(), field)}
            {rendered_notes(app)}
        </div>
    }
    .into_any()
}
