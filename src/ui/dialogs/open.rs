//! Files and drafts.

use crate::browser;
use crate::icons::Icon;
use crate::session::drafts::{self, Draft};
use crate::session::{Session, Undo};
use crate::widgets::{Button, dynamic, group, paragraph, when};
use keldraw::Document;
use keldraw::internal::app::report::controls::card_face;
use keldraw::internal::print::figure::{Figure, Style};
use keldraw::internal::print::html::thumbnail;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;

const DRAFTS_AT_ONCE: usize = 12;
const OTHER_WAYS: &str = "You can also drop a file on the page, or paste one: Keldraw's own, a \
    link, QGRAF's output or a Nickel index.";
const NO_DRAFTS: &str = "There are none yet. Every edit is kept here, in this browser.";

pub fn open(session: Session) -> AnyView {
    browser::load_style_sheet("panels.css");
    let all = RwSignal::new(drafts::all());
    let shown = RwSignal::new(DRAFTS_AT_ONCE);
    let read = move |event| {
        let files = event_target::<HtmlInputElement>(&event).files();
        if let Some(file) = files.and_then(|files| files.get(0)) {
            session.open_file(&file, Undo::Forgotten);
        }
    };
    let pick = || drop(browser::find("input[type=file]").inspect(|input| input.click()));
    let actions = [
        Button::text("Open a file…", pick).class("primary"),
        Button::text("Save this document as a file", move || session.save_file()).class("outlined"),
    ];
    let cards = dynamic(move || {
        let newest = all.get().into_iter().take(shown.get());
        let cards: Vec<AnyView> = newest.map(|draft| entry(session, all, draft)).collect();
        if cards.is_empty() { paragraph("remark", NO_DRAFTS) } else { group("cards", cards) }
    });
    let show_older = move || *shown.write() += DRAFTS_AT_ONCE;
    let more = move || Button::text("Show older drafts", show_older).class("link").view();
    view! {
        <input type="file" hidden on:change=read />
        {group("actions", actions.map(Button::view))}
        {paragraph("remark", OTHER_WAYS)}
        <h3>"Recent drafts"</h3>
        {cards}
        {when(move || all.read().len() > shown.get(), more)}
    }
    .into_any()
}

fn entry(session: Session, all: RwSignal<Vec<Draft>>, draft: Draft) -> AnyView {
    let Draft { key, saved, link } = draft;
    let document = Document::from_link(&link).unwrap_or_default();
    let picture = thumbnail(&Figure::new(document.drawing(), &Style::default()));
    let title = if document.title.is_empty() { "Untitled".into() } else { document.title };
    let language = window().navigator().language().unwrap_or_else(|| "en".into());
    let date = js_sys::Date::new(&(saved as f64).into());
    let time = String::from(date.to_locale_string(&language, &JsValue::UNDEFINED));
    let warning = format!("Delete the draft \"{title}\"? This cannot be undone.");
    let delete = Button::icon(Icon::DELETE, format!("Delete the draft {title}"), move || {
        if window().confirm_with_message(&warning) == Ok(true) {
            drafts::delete(&key);
            all.set(drafts::all());
        }
    });
    let open = move || session.open_bytes("The draft", link.as_bytes(), Undo::Forgotten);
    let card = Button::around(card_face(picture, &title, &time), open).class("card");
    group("draft", [card.view(), delete.view()])
}
