//! The address bar and the history. An entry's state is the key of the draft that it edits.

use crate::browser;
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

pub fn draft() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// `?learn=2.3` is the third step of the second lesson.
pub fn lesson() -> Option<(usize, usize)> {
    let place = browser::parameter("learn")?;
    let mut numbers =
        place.split('.').map(|number| number.parse::<usize>().unwrap_or(1).saturating_sub(1));
    Some((numbers.next().unwrap_or(0), numbers.next().unwrap_or(0)))
}

pub fn write(entry: Entry, fragment: &str, draft: Option<&str>) {
    write_until_taken(entry, browser::home() + fragment, draft.map(Into::into));
}

/// A lesson's address is passed around, so the reader's own work stays behind in the entry before it.
pub fn write_lesson(place: (usize, usize)) {
    let entry = if self::lesson().is_some() { Entry::Same } else { Entry::New };
    write_until_taken(entry, of_lesson(place), None);
}

pub fn of_lesson((lesson, step): (usize, usize)) -> String {
    format!("{}?learn={}.{}", browser::home(), lesson + 1, step + 1)
}

fn write_until_taken(entry: Entry, address: String, draft: Option<String>) {
    // A new entry that is still owed must not be lost to a later change, or Back would skip a document.
    let pending = PENDING.take().inspect(|(retry, _)| retry.clear());
    let entry = if matches!(pending, Some((_, Entry::New))) { Entry::New } else { entry };
    let Ok(history) = window().history() else { return };
    let has_arrived =
        || location().href().is_ok_and(|present| present == address) && self::draft() == draft;
    if has_arrived() {
        return;
    }
    let state = draft.as_deref().map_or(JsValue::NULL, JsValue::from_str);
    // A refusal shows in the address itself, which is checked next.
    let _ = match entry {
        Entry::Same => history.replace_state_with_url(&state, "", Some(&address)),
        Entry::New => history.push_state_with_url(&state, "", Some(&address)),
    };
    if !has_arrived() {
        let retry =
            set_timeout_with_handle(move || write_until_taken(entry, address, draft), RETRY);
        PENDING.set(retry.ok().map(|retry| (retry, entry)));
    }
}
