//! Keys, the clipboard and dropped files, wherever on the page the focus is.

use crate::app::{App, Dialog};
use crate::browser::{self, around, is_typing};
use crate::session::{Session, Undo};
use keldraw::internal::app::editor::{Command, shortcut};
use keldraw::internal::app::report::Panel;
use keldraw::internal::model::document::is_link;
use keldraw::internal::model::import::is_foreign;
use leptos::ev;
use leptos::prelude::*;
use web_sys::{ClipboardEvent, DataTransfer, KeyboardEvent};

/// A paste within this many milliseconds of the middle button's release is that button's doing.
const MIDDLE_PASTE_TIME: f64 = 300.0;

pub fn listen(app: App, session: Session) {
    // A key may remove the very control at which it was aimed.
    window_event_listener(ev::keyup, |_| request_animation_frame(browser::with_focus_kept()));
    window_event_listener(ev::keydown, |_| request_animation_frame(browser::with_focus_kept()));
    if app.embedded {
        return;
    }
    window_event_listener(ev::keydown, move |event| {
        if !event.default_prevented()
            && !app.presenting.get_untracked()
            && key(app, session, &event)
        {
            event.prevent_default();
        }
    });
    window_event_listener(ev::copy, move |event| _ = copy(app, &event));
    window_event_listener(ev::cut, move |event| {
        if copy(app, &event).is_some() {
            app.command(Command::Delete);
        }
    });
    // On Linux the middle button, which pans, also pastes the selected text.
    let middle_release = StoredValue::new(f64::MIN);
    window_event_listener(ev::pointerup, move |event| {
        if event.button() == 1 {
            middle_release.set_value(event.time_stamp());
        }
    });
    window_event_listener(ev::paste, move |event| {
        let is_meant = event.time_stamp() - middle_release.get_value() > MIDDLE_PASTE_TIME;
        if let Some(data) = event.clipboard_data().filter(|_| is_meant && !is_typing(&event)) {
            take(app, session, &data);
        }
    });
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        let has_file = |data: &DataTransfer| data.files().is_some_and(|files| files.length() > 0);
        if let Some(data) =
            event.data_transfer().filter(|data| has_file(data) || !is_typing(&event))
        {
            event.prevent_default();
            take(app, session, &data);
        }
    });
}

fn key(app: App, session: Session, event: &KeyboardEvent) -> bool {
    let is_free = !is_typing(event) && around(event, "dialog").is_none();
    // What is typed in a live field is in the editor's history already.
    let can_undo = is_free || around(event, "[data-live], .forms textarea").is_some();
    let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    match shortcut(&event.key(), &event.code()).filter(|_| is_command) {
        Some('s') => session.save_file(),
        Some('o') => app.dialog.set(Some(Dialog::Open)),
        Some('z') if can_undo && !event.shift_key() => app.command(Command::Undo),
        Some('z' | 'y') if can_undo => app.command(Command::Redo),
        _ if is_free && event.key() == "?" => app.show_panel(Panel::Help),
        _ => match pen(event).filter(|_| is_free && around(event, "select").is_none()) {
            Some(place) => app.command(Command::Pen(place)),
            None => return false,
        },
    }
    true
}

fn pen(event: &KeyboardEvent) -> Option<usize> {
    let is_plain = !(event.ctrl_key() || event.meta_key() || event.alt_key());
    event.key().parse::<usize>().ok()?.checked_sub(1).filter(|_| is_plain)
}

/// Whether the canvas is in front, so that a change to it is seen.
fn is_editing(app: App) -> bool {
    app.dialog.read_untracked().is_none() && !app.presenting.get_untracked()
}

/// Copies the selected items, unless text is selected.
fn copy(app: App, event: &ClipboardEvent) -> Option<()> {
    let has_text =
        window().get_selection().ok()?.is_some_and(|selection| !selection.is_collapsed());
    let clipping = app
        .editor
        .read_untracked()
        .copy()
        .filter(|_| !has_text && !is_typing(event) && is_editing(app))?;
    event.prevent_default();
    event.clipboard_data()?.set_data("text/plain", &clipping).ok()
}

/// Takes a file, a clipping, a link or a document's text.
fn take(app: App, session: Session, data: &DataTransfer) {
    if let Some(file) = data.files().and_then(|files| files.get(0)) {
        return session.open_file(&file, Undo::Kept);
    }
    let text = data.get_data("text/plain").unwrap_or_default();
    let is_clipping = is_editing(app) && app.editor.write().paste(&text);
    if !is_clipping && (text.contains('{') || is_link(&text) || is_foreign(&text)) {
        session.open_bytes("The pasted text", text.as_bytes(), Undo::Kept);
    }
}
