//! Keeping the user's work: in the address, in drafts and in files.

pub mod address;
pub mod drafts;

use crate::app::App;
use crate::browser;
use crate::pool::{self, Event, Ticket};
use address::Entry;
use drafts::OwnDraft;
use js_sys::{Array, Uint8Array};
use keldraw::Document;
use keldraw::internal::app::editor::Editor;
use keldraw::internal::app::report::{Job, Message, Reply, Request};
use keldraw::internal::app::teach::FIRST_EXAMPLE;
use keldraw::internal::model::document::limits;
use keldraw::internal::model::import::is_foreign;
use leptos::prelude::*;
use std::rc::Rc;

const STORAGE_WARNING: &str = "This browser's storage is full or blocked, so no draft is kept. Your work is \
    still in the address: bookmark it, or choose Save.";

/// What becomes of the undo history when another document opens.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Undo {
    Forgotten,
    /// A paste or a drop may be a slip, so Undo takes it back.
    Kept,
}

#[derive(Clone, Copy)]
pub struct Session {
    app: App,
    /// The document as it was opened. Only one that was edited since becomes a draft.
    opened: StoredValue<Document>,
    draft: StoredValue<OwnDraft>,
    /// The reader's own work, with its history, while a lesson uses the editor.
    set_aside: StoredValue<Option<Editor>>,
    has_warned: StoredValue<bool>,
    import: StoredValue<Option<Ticket>, LocalStorage>,
}

impl Session {
    pub fn start(app: App) -> Self {
        let (opened, draft, set_aside, has_warned) = Default::default();
        let session = Self {
            app,
            opened,
            draft,
            set_aside,
            has_warned,
            import: StoredValue::new_local(None),
        };
        let document = match address::document() {
            Some(Ok(document)) => document,
            Some(Err(error)) => {
                app.warn(
                    not_opened("This link", &error.to_string()) + " Your drafts are under Open.",
                );
                blank()
            }
            None if browser::parameter("new").is_some() => blank(),
            None => drafts::latest()
                .filter(|_| !app.embedded)
                .unwrap_or_else(|| FIRST_EXAMPLE.document()),
        };
        // A damaged link stays in the address until the first edit, so that it can be mended there.
        let keeps_address = app.notice.read_untracked().is_some();
        session.show(document, OwnDraft::resume(address::draft()), Undo::Forgotten);
        if !app.embedded {
            app.lesson.set(address::lesson());
            Effect::new(move |before: Option<()>| {
                app.document.track();
                app.lesson.track();
                if before.is_some() || !keeps_address {
                    session.keep(Entry::Same);
                }
            });
        }
        // Fired for Back and Forward, and for a link pasted over this page's address.
        window_event_listener_untyped("popstate", move |_| session.follow_address());
        session
    }

    /// Opens a document as a new entry of the history, so that Back returns to the present one.
    pub fn open(self, document: Document) {
        self.open_with(document, Undo::Forgotten);
    }

    fn open_with(self, document: Document, undo: Undo) {
        self.app.notice.set(None);
        self.app.dialog.set(None);
        self.show(document, OwnDraft::default(), undo);
        self.keep(Entry::New);
    }

    pub fn open_bytes(self, what: &str, bytes: &[u8], undo: Undo) {
        let what = what.to_owned();
        let finish = move |read: Result<Document, String>| match read {
            Ok(document) => self.open_with(document, undo),
            Err(cause) => self.refuse(&what, &cause),
        };
        match Document::text_of(bytes) {
            // The readers of other programs' files are in the worker, which keeps the first load small.
            Ok(text) if is_foreign(&text) => {
                let listener = Rc::new(move |event| match event {
                    Event::Message(Message::Done(Reply::Document(json))) => {
                        finish(Document::from_json(&json).map_err(|error| error.to_string()))
                    }
                    Event::Message(Message::Failed(cause)) => finish(Err(cause.to_string())),
                    _ => {}
                });
                self.import.set_value(pool::run(
                    &Request { document: String::new(), job: Job::Import(text) },
                    listener,
                ));
            }
            text => finish(
                text.and_then(|text| Document::from_text(&text)).map_err(|error| error.to_string()),
            ),
        }
    }

    pub fn open_file(self, file: &web_sys::File, undo: Undo) {
        let name = file.name();
        if file.size() > limits::FILE_BYTES as f64 {
            return self.refuse(
                &name,
                &format!("it is larger than the limit of {} bytes", limits::FILE_BYTES),
            );
        }
        browser::settle(file.array_buffer(), move |buffer| match buffer {
            Some(buffer) => self.open_bytes(&name, &Uint8Array::new(&buffer).to_vec(), undo),
            None => self.refuse(&name, "the browser could not read it"),
        });
    }

    pub fn save_file(self) {
        let document = self.app.document.read_untracked();
        if let Some(blob) =
            browser::blob(&Array::of1(&document.to_json().into()), "application/json")
        {
            browser::download(&blob, &document.title, "keldraw.json");
        }
    }

    /// Shows a lesson's diagram, and sets the reader's own work aside.
    pub fn borrow_editor(self, document: Document) {
        let mut editor = self.app.editor.write();
        self.set_aside.write_value().get_or_insert_with(|| editor.clone());
        editor.open(document);
    }

    pub fn leave_lesson(self) {
        self.app.lesson.maybe_update(|lesson| lesson.take().is_some());
        let own = self.set_aside.write_value().take();
        if let Some(own) = own {
            self.app.editor.set(own);
        }
    }

    fn refuse(self, what: &str, cause: &str) {
        self.app.dialog.set(None);
        self.app.warn(not_opened(what, cause) + " Your diagram is unchanged.");
    }

    fn show(self, document: Document, draft: OwnDraft, undo: Undo) {
        self.leave_lesson();
        match undo {
            Undo::Forgotten => self.app.editor.write().open(document),
            Undo::Kept => self.app.editor.write().open_as_edit(document),
        }
        self.opened.set_value(self.own_document());
        self.draft.set_value(draft);
    }

    fn own_document(self) -> Document {
        let set_aside = self.set_aside.read_value();
        set_aside.as_ref().unwrap_or(&self.app.editor.read_untracked()).settled().clone()
    }

    fn follow_address(self) {
        match address::document() {
            Some(Ok(document)) => {
                self.app.notice.set(None);
                if document == self.own_document() {
                    self.leave_lesson();
                } else {
                    self.show(document, OwnDraft::resume(address::draft()), Undo::Forgotten);
                }
            }
            Some(Err(error)) => self.refuse("This link", &error.to_string()),
            None if address::lesson().is_some() => self.app.lesson.set(address::lesson()),
            None => {}
        }
        if !self.app.embedded {
            self.keep(Entry::Same);
        }
    }

    /// Writes the reader's own work to the draft and the address.
    fn keep(self, entry: Entry) {
        if let Some(place) = self.app.lesson.get_untracked() {
            return address::write_lesson(place);
        }
        let document = self.own_document();
        let fragment = document.to_link("");
        let is_edited = self.opened.with_value(|opened| !opened.has_content_of(&document));
        let mut draft = self.draft.write_value();
        if (is_edited || draft.id().is_some())
            && draft.save(&fragment).is_none()
            && !std::mem::replace(&mut *self.has_warned.write_value(), true)
        {
            self.app.warn(STORAGE_WARNING);
        }
        address::write(entry, &fragment, draft.id());
    }
}

pub fn blank() -> Document {
    Document::blank(Default::default())
}

fn not_opened(what: &str, cause: &str) -> String {
    let stop = if cause.ends_with('?') { "" } else { "." };
    format!("{what} could not be opened: {cause}{stop}")
}
