//! The dialogs, one at a time in one `<dialog>`.

mod catalogue;
mod export;
mod open;
mod share;

use crate::app::{App, Dialog};
use crate::icons::Icon;
use crate::panel::panel;
use crate::result::Tally;
use crate::session::Session;
use crate::task::Task;
use crate::widgets::{Button, dynamic};
use keldraw::internal::app::report::Job;
use leptos::prelude::*;

pub fn dialog(app: App, session: Session, tally: Tally) -> AnyView {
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
            Some(Dialog::Open) => open::open(session),
            Some(Dialog::Examples) => catalogue::examples(session),
            Some(Dialog::Learn) => catalogue::lessons(app),
            Some(Dialog::Share) => share::share(app),
            Some(Dialog::Export) => export::export(app, tally),
            Some(Dialog::Help) => Task::of(|| Job::Help).view(),
            Some(Dialog::Panel(own)) => panel(app, own),
            None => ().into_any(),
        })
    });
    let title = move || shown.get().map(title);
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
        <dialog class=move || if matches!(shown.get(), Some(Dialog::Panel(_))) { "with-panel" } else { "" } node_ref=node aria-label=title on:close=on_close on:mousedown=on_press>
            <div class="heading"><h2>{title}</h2>{Button::icon(Icon::CLOSE, "Close", close).view()}</div>
            <div class="dialog-body" tabindex="0">{content}</div>
        </dialog>
    }
    .into_any()
}

fn title(dialog: Dialog) -> &'static str {
    match dialog {
        Dialog::Open => "Open",
        Dialog::Examples => "Examples",
        Dialog::Learn => "Learn",
        Dialog::Share => "Share",
        Dialog::Export => "Export",
        Dialog::Help => "Help",
        Dialog::Panel(panel) => panel.title(),
    }
}

/// A picture with a title, which opens something.
fn card(picture: String, title: String, detail: String, open: Box<dyn Fn()>) -> AnyView {
    view! {
        <button type="button" class="card" on:click=move |_| open()>
            <span class="drawing" inner_html=picture />
            <b>{title}</b>
            <small>{detail}</small>
        </button>
    }
    .into_any()
}
