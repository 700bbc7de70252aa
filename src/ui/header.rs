//! The bar at the top.

use crate::app::{App, Dialog};
use crate::icons::Icon;
use crate::session::{self, Session};
use crate::task::Task;
use crate::widgets::{Button, dynamic, group, paragraph};
use crate::{browser, present};
use keldraw::internal::app::editor::Command;
use keldraw::internal::app::report::{Job, Panel, Request};
use keldraw::internal::base::markup::html;
use leptos::prelude::*;

const TAGLINE: &str = "Draw a Feynman diagram, get its Keldysh amplitude";

pub fn header(app: App, session: Session) -> AnyView {
    let content = dynamic(move || match app.is_on_show() {
        true => untrack(|| caption(app)),
        false => untrack(|| menus(app, session)),
    });
    view! { <header>{content}</header> }.into_any()
}

fn menus(app: App, session: Session) -> AnyView {
    let opens = |panel: Panel| Button::text(panel.title(), move || app.show_panel(panel));
    let start_afresh = move || {
        session.open(session::blank());
        if browser::find("header :focus-visible").is_some() {
            browser::focus_soon(".canvas > svg");
        }
    };
    let items = [
        Button::text("New", start_afresh),
        Button::text("Open", move || app.dialog.set(Some(Dialog::Open))),
        Button::text("Save", move || session.save_file()),
        opens(Panel::Examples),
        opens(Panel::Learn),
        opens(Panel::Help),
        Button::text("Present", move || present::start(app)).class("plain present"),
        opens(Panel::Export),
        opens(Panel::Share).class("primary"),
    ];
    // On a phone the items are folded away behind one button.
    let is_unfolded = RwSignal::new(false);
    let tools = [
        Button::icon(Icon::UNDO, "Undo", move || app.command(Command::Undo))
            .enabled(move || app.editor.read().can_undo()),
        Button::icon(Icon::REDO, "Redo", move || app.command(Command::Redo))
            .enabled(move || app.editor.read().can_redo()),
        Button::icon(Icon::MENU, "Menu", move || is_unfolded.update(|is_open| *is_open ^= true))
            .class("icon menu-button")
            .pressed(move || is_unfolded.get()),
    ];
    view! {
        <h1>"Keldraw"</h1>
        {paragraph("tagline", TAGLINE)}
        {group("menu history", tools.map(Button::view))}
        <div class="menu items" class:unfolded=is_unfolded on:click=move |_| is_unfolded.set(false)>
            {Vec::from(items.map(Button::view))}
        </div>
    }
    .into_any()
}

/// The title, and the way back to the editor.
fn caption(app: App) -> AnyView {
    let title = Memo::new(move |_| match app.document.read().title.as_str() {
        "" => "Keldraw".to_owned(),
        title => title.into(),
    });
    let typeset = Task::brief(move || {
        let has_math = title.read().contains(['$', '\\']);
        has_math.then(|| Request { document: String::new(), job: Job::Title(title.get()) })
    });
    let shown = move || {
        let typeset = typeset.fresh().and_then(|reply| reply.html());
        String::from(typeset.unwrap_or_else(|| html!("{}", title.get())))
    };
    let link = move || app.document.read().to_link(&browser::home());
    let way_out = match app.embedded {
        true => {
            view! { <a href=link target="_blank" rel="noopener">"Open in Keldraw"</a> }.into_any()
        }
        false => present::controls(app),
    };
    view! { <h1 inner_html=shown /> {way_out} }.into_any()
}
