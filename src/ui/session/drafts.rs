//! Drafts in the browser's storage. Each is `{"saved": MILLISECONDS, "link": "#v1.…"}` under a key
//! of its own.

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

/// One piece of work in this tab. It becomes a draft with its first edit, and stays that one draft
/// however often it is reopened.
#[derive(Debug, Default)]
pub struct Work {
    /// As it was opened or last saved.
    document: Document,
    draft: Option<Draft>,
}

impl Work {
    /// Goes on with the draft that holds `document`, if there is one.
    pub fn on(document: Document) -> Self {
        let link = document.to_link("");
        // A link of an earlier version is written otherwise today.
        let version = |link: &str| link.split('.').next().map(String::from);
        let holds_it = |draft: &Draft| match version(&draft.link) == version(&link) {
            true => draft.link == link,
            false => Document::from_link(&draft.link).is_ok_and(|held| held == document),
        };
        let draft = all().into_iter().find(holds_it);
        Self { document, draft }
    }

    pub fn has_content_of(&self, document: &Document) -> bool {
        self.document.has_content_of(document)
    }

    /// `None` if the storage is full or blocked.
    pub fn save(&mut self, document: Document, link: &str) -> Option<()> {
        if document == self.document {
            return Some(());
        }
        let saved = js_sys::Date::now() as u64;
        let key = match self.key_to_overwrite() {
            Some(key) => key,
            // A look at another tab of the result makes no draft, nor brings back a deleted one.
            None if self.has_content_of(&document) => return Some(()),
            // Random digits part two tabs that save in the same millisecond.
            None => format!("{PREFIX}{saved:x}{:x}", (js_sys::Math::random() * 1e9) as u64),
        };
        let draft = Draft { key, saved, link: link.into() };
        storage()?.set_item(&draft.key, &serde_json::to_string(&draft).ok()?).ok()?;
        *self = Self { document, draft: Some(draft) };
        Some(())
    }

    /// `None` if another tab has edited the draft since. Both versions are then kept.
    fn key_to_overwrite(&self) -> Option<String> {
        let known = self.draft.as_ref()?;
        let stored = read(&known.key)?;
        let is_unedited = stored.link == known.link
            || Document::from_link(&stored.link).is_ok_and(|held| self.has_content_of(&held));
        is_unedited.then_some(stored.key)
    }
}
