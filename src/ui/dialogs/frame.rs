//! The one `<dialog>`, which shows each dialog in turn.

use super::open::open;
use crate::app::{App, Dialog};
use crate::icons::Icon;
use crate::notice::notice;
use crate::panel::panel;
use crate::session::Session;
use crate::widgets::{Button, dynamic, when};
use leptos::prelude::*;

pub fn dialog(app: App, session: Session) -> AnyView {
    let node = NodeRef::<leptos::html::Dialog>::new();
    let shown = Memo::new(move |_| app.dialog.get());
    Effect::new(move || match (node.get(), shown.get()) {
        (Some(node), Some(_)) if !node.open() => drop(node.show_modal()),
        (Some(node), None) => node.close(),
        _ => {}
    });
    let content = dynamic(move || {
        let dialog = shown.get();
        untrack(|| match dialog {
            Some(Dialog::Open) => open(session),
            Some(Dialog::Panel(kind)) => panel(app, kind),
            None => ().into_any(),
        })
    });
    let title = move || match shown.get()? {
        Dialog::Open => Some("Open"),
        Dialog::Panel(panel) => Some(panel.title()),
    };
    let close = move || app.dialog.set(None);
    // The event comes late, when another dialog may already be open.
    let on_close = move |_| {
        if node.get_untracked().is_some_and(|node| !node.open()) {
            close();
        }
    };
    // Only the backdrop is the dialog itself: its content covers the rest.
    let on_press = move |event: web_sys::MouseEvent| {
        if event.target() == node.get_untracked().map(Into::into) {
            close();
        }
    };
    view! {
        <dialog node_ref=node aria-label=title on:close=on_close on:mousedown=on_press>
            <div class="heading">
                <h2>{title}</h2>
                {Button::icon(Icon::CLOSE, "Close", close).view()}
            </div>
            <div class="dialog-body" tabindex="0">{content}</div>
            {when(move || shown.read().is_some(), move || notice(app))}
        </dialog>
    }
    .into_any()
}
