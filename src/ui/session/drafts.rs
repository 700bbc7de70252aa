//! Drafts in the browser's storage. Each is `{"saved": MILLISECONDS, "link": "#v1.…"}` under a key of its own.

use keldraw::Document;
use leptos::prelude::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

const PREFIX: &str = "keldraw.draft.";

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    #[serde(skip)]
    pub key: String,
    pub saved: u64,
    pub link: String,
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn read(key: &str) -> Option<Draft> {
    let draft = serde_json::from_str(&storage()?.get_item(key).ok()??).ok()?;
    Some(Draft { key: key.into(), ..draft })
}

/// The newest first.
pub fn all() -> Vec<Draft> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|n| storage.key(n).ok()?);
    let mut drafts: Vec<Draft> = Vec::new();
    for draft in keys.filter(|key| key.starts_with(PREFIX)).filter_map(|key| read(&key)) {
        drafts.insert(drafts.partition_point(|other| other.saved > draft.saved), draft);
    }
    drafts
}

pub fn latest() -> Option<Document> {
    all().iter().find_map(|draft| Document::from_link(&draft.link).ok())
}

pub fn delete(key: &str) {
    storage().map(|storage| storage.remove_item(key));
}

/// The draft that this tab writes to, as this tab last saw it.
#[derive(Debug, Default)]
pub struct OwnDraft(Option<Draft>);

impl OwnDraft {
    /// Goes on with the draft at `key`, provided that it still holds what the address does.
    pub fn resume(key: Option<String>) -> Self {
        let fragment = window().location().hash().unwrap_or_default();
        Self(key.and_then(|key| read(&key)).filter(|draft| draft.link == fragment))
    }

    pub fn id(&self) -> Option<&str> {
        self.0.as_ref().map(|draft| draft.key.as_str())
    }

    /// `None` if the storage is full or blocked.
    pub fn save(&mut self, link: &str) -> Option<()> {
        // If another tab has written to the draft since, both versions are kept.
        let untouched = self.0.as_ref().filter(|own| read(&own.key).as_ref() == Some(own));
        if untouched.is_some_and(|own| own.link == link) {
            return Some(());
        }
        let saved = js_sys::Date::now() as u64;
        let fresh = || format!("{PREFIX}{saved:x}{:x}", (js_sys::Math::random() * 1e9) as u64);
        let draft = Draft {
            key: untouched.map_or_else(fresh, |own| own.key.clone()),
            saved,
            link: link.into(),
        };
        storage()?.set_item(&draft.key, &serde_json::to_string(&draft).ok()?).ok()?;
        self.0 = Some(draft);
        Some(())
    }
}
