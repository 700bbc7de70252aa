//! The bar at the top.

use crate::app::{App, Dialog};
use crate::icons::Icon;
use crate::session::{self, Session};
use crate::task::Task;
use crate::widgets::{Binding, Button, dynamic, group};
use crate::{browser, present};
use keldraw::internal::app::editor::Command;
use keldraw::internal::app::report::{Job, Request};
use keldraw::internal::base::markup::html;
use leptos::prelude::*;

pub fn header(app: App, session: Session) -> AnyView {
    let content = dynamic(move || match app.is_on_show() {
        true => untrack(|| caption(app)),
        false => untrack(|| menus(app, session)),
    });
    view! { <header>{content}</header> }.into_any()
}

fn menus(app: App, session: Session) -> AnyView {
    let opens = |label, dialog| Button::text(label, move || app.dialog.set(Some(dialog)));
    let title = Binding::new(
        "Title",
        move || app.document.read().title.clone(),
        move |title| app.editor.write().edit(Some("title"), |document| document.title = title),
    );
    let start_afresh = move || {
        session.open(session::blank());
        if browser::find("header :focus-visible").is_some() {
            browser::focus_soon(".canvas > svg");
        }
    };
    let start = [
        Button::text("New", start_afresh),
        opens("Open", Dialog::Open),
        Button::text("Save", move || session.save_file()).class("plain save"),
        opens("Examples", Dialog::Examples),
        opens("Learn", Dialog::Learn),
    ];
    let history = [
        Button::icon(Icon::UNDO, "Undo", move || app.command(Command::Undo))
            .enabled(move || app.editor.read().can_undo()),
        Button::icon(Icon::REDO, "Redo", move || app.command(Command::Redo))
            .enabled(move || app.editor.read().can_redo()),
        Button::icon(Icon::HELP, "Help", move || app.dialog.set(Some(Dialog::Help))),
    ];
    let finish = [
        Button::text("Present", move || present::start(app)).class("plain present"),
        opens("Export", Dialog::Export),
        opens("Share", Dialog::Share).class("primary"),
    ];
    view! {
        <h1>"Keldraw"</h1>
        <div class="title" on:focusout=move |_| app.editor.write().end_edit()>{title.live_text("Untitled")}</div>
        {group("menu start", start.map(Button::view))}
        {group("menu history", history.map(Button::view))}
        {group("menu finish", finish.map(Button::view))}
    }
    .into_any()
}

/// The title, and the way back to the editor.
fn caption(app: App) -> AnyView {
    let title = Memo::new(move |_| app.document.read().title.clone());
    let has_math = move || title.read().contains(['$', '\\']);
    let typeset = Task::new(move || {
        has_math().then(|| Request { document: String::new(), job: Job::Title(title.get()) })
    });
    let plain =
        move || html!("{}", if title.read().is_empty() { "Keldraw".into() } else { title.get() });
    let shown =
        move || String::from(typeset.fresh().and_then(|reply| reply.html()).unwrap_or_else(plain));
    let link = move || app.document.read().to_link(&browser::home());
    let way_out = match app.embedded {
        true => {
            view! { <a href=link target="_blank" rel="noopener">"Open in Keldraw"</a> }.into_any()
        }
        false => present::controls(app),
    };
    view! { <h1 inner_html=shown /> {way_out} }.into_any()
}
