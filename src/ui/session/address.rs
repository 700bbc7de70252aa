//! The address bar and the history. The state of a lesson's entry is the link of the work that
//! was set aside for it, so that this outlasts a reload.

use crate::browser;
use keldraw::internal::app::report::Place;
use keldraw::internal::model::document::is_link;
use keldraw::{Document, Error};
use leptos::prelude::*;
use std::cell::Cell;
use std::time::Duration;
use wasm_bindgen::JsValue;

/// Browsers refuse or ignore address changes that come too fast.
const RETRY: Duration = Duration::from_secs(1);

thread_local! {
    static PENDING: Cell<Option<(TimeoutHandle, Entry)>> = Cell::default();
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Entry {
    Same,
    New,
}

/// `None` if the address holds no document.
pub fn document() -> Option<Result<Document, Error>> {
    let address = location().href().ok()?;
    let has_fragment = location().hash().is_ok_and(|fragment| !fragment.is_empty());
    // A mail program may have percent-encoded the "#" itself.
    (has_fragment || is_link(&location().search().ok()?)).then(|| Document::from_link(&address))
}

pub fn lesson() -> Option<Place> {
    browser::parameter("learn").map(|text| Place::parse(&text))
}

/// The work that was set aside for the lesson in the address.
pub fn set_aside() -> Option<Document> {
    Document::from_link(&state()?).ok()
}

fn state() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

pub fn write(entry: Entry, fragment: &str) {
    write_until_taken(entry, browser::home() + fragment, None);
}

/// A lesson's address is passed around, so the reader's work stays out of it.
pub fn write_lesson(place: Place, set_aside: String) {
    let entry = if lesson().is_some() { Entry::Same } else { Entry::New };
    write_until_taken(entry, place.link(&browser::home()), Some(set_aside));
}

fn write_until_taken(entry: Entry, address: String, kept: Option<String>) {
    // A new entry that is still owed must outlast a later change, or Back would skip a document.
    let pending = PENDING.take().inspect(|(retry, _)| retry.clear());
    let entry = if matches!(pending, Some((_, Entry::New))) { Entry::New } else { entry };
    let Ok(history) = window().history() else { return };
    let has_arrived =
        || location().href().is_ok_and(|present| present == address) && state() == kept;
    if has_arrived() {
        return;
    }
    let value = kept.as_deref().map_or(JsValue::NULL, JsValue::from_str);
    // A refusal shows in the address itself, which is checked next.
    let _ = match entry {
        Entry::Same => history.replace_state_with_url(&value, "", Some(&address)),
        Entry::New => history.push_state_with_url(&value, "", Some(&address)),
    };
    if !has_arrived() {
        let retry = set_timeout_with_handle(move || write_until_taken(entry, address, kept), RETRY);
        PENDING.set(retry.ok().map(|retry| (retry, entry)));
    }
}
