//! The link, the code that embeds it, and its QR code.

use crate::app::App;
use crate::browser;
use crate::session::address;
use crate::task::Task;
use crate::widgets::{Button, paragraph};
use keldraw::internal::app::report::Job;
use keldraw::internal::base::markup::escape_xml;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

const OF_DOCUMENT: &str = "The link holds the whole document with its component and options. Nothing is stored on a server.";
const OF_LESSON: &str =
    "The link opens this step of the lesson. The embed code shows its diagram as it is now.";
/// The characters in a QR code that a phone still reads off a slide.
const EASILY_SCANNED: usize = 800;

pub fn share(app: App) -> AnyView {
    let (document, home) = (app.document.get(), browser::home());
    let lesson = app.lesson.get().map(address::of_lesson);
    let link = lesson.clone().unwrap_or_else(|| document.to_link(&home));
    let meaning = if lesson.is_some() { OF_LESSON } else { OF_DOCUMENT };
    let title = if document.title.is_empty() { "Keldraw diagram" } else { &document.title };
    let embed = format!(
        r#"<iframe src="{}" title="{}" width="100%" height="520" loading="lazy"></iframe>"#,
        escape_xml(&document.to_link(&format!("{home}?embed"))),
        escape_xml(title),
    );
    let status = RwSignal::default();
    browser::copy(&link, "Link", status);
    let rows = vec![copyable("Link", link.clone(), status), copyable("Embed code", embed, status)];
    let mut without_notes = document.clone();
    without_notes.notes.clear();
    let drops_notes = link.len() > EASILY_SCANNED && !document.notes.is_empty();
    let scanned = if drops_notes { without_notes.to_link(&home) } else { link };
    let (code, is_large) = (Task::of(move || Job::Qr(scanned.clone())), RwSignal::new(false));
    let enlarge = Button::text("Enlarge the code", move || is_large.set(true)).class("link");
    view! {
        <p class="copied" role="status">{status}</p>
        {rows}
        {paragraph("remark", meaning)}
        {drops_notes.then(|| paragraph("remark", "The code leaves out the notes, so that it scans from the back of a room."))}
        {enlarge.view()}
        <div class="qr" class:large=is_large on:click=move |_| is_large.update(|large| *large ^= true)>{code.view()}</div>
    }
    .into_any()
}

fn copyable(what: &'static str, text: String, status: RwSignal<String>) -> AnyView {
    let (shown, label) = (text.clone(), format!("Copy the {}", what.to_ascii_lowercase()));
    let select = |event: web_sys::FocusEvent| event_target::<HtmlInputElement>(&event).select();
    view! {
        <div class="copyable">
            <label class="field"><span>{what}</span><input type="text" readonly value=shown on:focus=select /></label>
            {Button::text(label, move || browser::copy(&text, what, status)).class("outlined").view()}
        </div>
    }
    .into_any()
}
