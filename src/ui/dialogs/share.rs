//! The link, the code that embeds it, and its QR code.

use crate::app::App;
use crate::browser;
use crate::task::Task;
use crate::widgets::{Button, group, paragraph};
use keldraw::internal::markup::escape_xml;
use keldraw::internal::report::Job;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

pub fn share(app: App) -> AnyView {
    let (document, home) = (app.document.get(), browser::home());
    let link = document.to_link(&home);
    let title = if document.title.is_empty() { "Keldraw diagram" } else { &document.title };
    let embed = format!(
        r#"<iframe src="{}" title="{}" width="760" height="520" loading="lazy"></iframe>"#,
        escape_xml(&document.to_link(&format!("{home}?embed"))),
        escape_xml(title),
    );
    let status = RwSignal::default();
    browser::copy(&link, "Link", status);
    let rows = vec![copyable("Link", link.clone(), status), copyable("Embed code", embed, status)];
    let code = Task::of(move || Job::Qr(link.clone()));
    view! {
        <p class="copied" role="status">{status}</p>
        {rows}
        {paragraph("remark", "The link holds the whole document with its component and options. Nothing is stored on a server.")}
        {group("qr", [code.view()])}
    }
    .into_any()
}

fn copyable(what: &'static str, text: String, status: RwSignal<String>) -> AnyView {
    let (shown, label) = (text.clone(), format!("Copy the {}", what.to_lowercase()));
    let select = |event: web_sys::FocusEvent| event_target::<HtmlInputElement>(&event).select();
    view! {
        <div class="copyable">
            <label class="field"><span>{what}</span><input type="text" readonly value=shown on:focus=select /></label>
            {Button::text(label, move || browser::copy(&text, what, status)).class("outlined").view()}
        </div>
    }
    .into_any()
}
