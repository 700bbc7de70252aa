//! Files and drafts.

use super::card;
use crate::browser;
use crate::icons::Icon;
use crate::session::drafts::{self, Draft};
use crate::session::{Session, Undo};
use crate::widgets::{Button, dynamic, group, paragraph, when};
use keldraw::Document;
use keldraw::internal::print::figure::{Figure, Style};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;

const DRAFTS_AT_ONCE: usize = 12;

pub fn open(session: Session) -> AnyView {
    let (all, shown) = (RwSignal::new(drafts::all()), RwSignal::new(DRAFTS_AT_ONCE));
    let read = move |event| {
        if let Some(file) =
            event_target::<HtmlInputElement>(&event).files().and_then(|files| files.get(0))
        {
            session.open_file(&file, Undo::Forgotten);
        }
    };
    let actions = [
        Button::text("Open a file…", || {
            drop(browser::find("input[type=file]").inspect(|input| input.click()))
        })
        .class("primary"),
        Button::text("Save this document as a file", move || session.save_file()).class("outlined"),
    ];
    let cards = dynamic(move || {
        let cards: Vec<AnyView> =
            all.get().into_iter().take(shown.get()).map(|own| entry(session, all, own)).collect();
        match cards.is_empty() {
            true => {
                paragraph("remark", "There are none yet. Every edit is kept here, in this browser.")
            }
            false => group("cards", cards),
        }
    });
    let more = move || {
        Button::text("Show older drafts", move || *shown.write() += DRAFTS_AT_ONCE)
            .class("link")
            .view()
    };
    view! {
        <input type="file" hidden on:change=read />
        {group("actions", actions.map(Button::view))}
        {paragraph("remark", "You can also drop a file on the page, or paste one: Keldraw's own, a link, QGRAF's output or a Nickel index.")}
        <h3>"Recent drafts"</h3>
        {cards}
        {when(move || all.read().len() > shown.get(), more)}
    }
    .into_any()
}

fn entry(
    session: Session,
    all: RwSignal<Vec<Draft>>,
    Draft { key, saved, link }: Draft,
) -> AnyView {
    let document = Document::from_link(&link).unwrap_or_default();
    let picture = Figure::new(document.drawing(), &Style::default()).thumbnail();
    let title = if document.title.is_empty() { "Untitled".into() } else { document.title };
    let language = window().navigator().language().unwrap_or_else(|| "en".into());
    let time =
        js_sys::Date::new(&(saved as f64).into()).to_locale_string(&language, &JsValue::UNDEFINED);
    let warning = format!("Delete the draft \"{title}\"? This cannot be undone.");
    let delete = Button::icon(Icon::DELETE, format!("Delete the draft {title}"), move || {
        if window().confirm_with_message(&warning) == Ok(true) {
            drafts::delete(&key);
            all.set(drafts::all());
        }
    });
    let open = Box::new(move || session.open_bytes("The draft", link.as_bytes(), Undo::Forgotten));
    group("draft", [card(picture, title, time.into(), open), delete.view()])
}
