//! Opening documents, and keeping the open one in its draft and in the address.

use super::address::{self, Entry};
use super::drafts::{self, Work};
use crate::app::{App, Notice, Tone};
use crate::browser;
use crate::pool::{self, Event, Ticket};
use js_sys::{Array, Uint8Array};
use keldraw::Document;
use keldraw::internal::app::editor::Editor;
use keldraw::internal::app::report::{Job, Message, Refusal, Reply, Request, file_name};
use keldraw::internal::app::teach::FIRST_EXAMPLE;
use keldraw::internal::base::markup::sentence;
use keldraw::internal::model::document::limits;
use keldraw::internal::model::import::is_foreign;
use leptos::prelude::*;
use std::rc::Rc;
use wasm_bindgen::JsValue;

const STORAGE_WARNING: &str = "This browser's storage is full or blocked, so no draft is kept. \
    Your work is still in the address: bookmark it, or choose Save.";
const REPLACED: &str = "A new document has taken the place of your drawing.";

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
    work: StoredValue<Work>,
    /// The pieces of work that Undo or Redo can bring back. Each keeps its draft.
    within_reach: StoredValue<Vec<Work>>,
    /// The reader's work, with its history, while a lesson uses the editor.
    set_aside: StoredValue<Option<Editor>>,
    has_warned: StoredValue<bool>,
    import: StoredValue<Option<Ticket>, LocalStorage>,
}

impl Session {
    pub fn start(app: App) -> Self {
        let session = Self {
            app,
            work: StoredValue::default(),
            within_reach: StoredValue::default(),
            set_aside: StoredValue::default(),
            has_warned: StoredValue::default(),
            import: StoredValue::new_local(None),
        };
        let addressed = address::document();
        let damage = addressed.clone().and_then(Result::err);
        let document = match addressed {
            Some(read) => read.unwrap_or_else(|_| blank()),
            None if browser::parameter("new").is_some() => blank(),
            None if app.embedded => FIRST_EXAMPLE.document(),
            None => address::set_aside()
                .or_else(drafts::latest)
                .unwrap_or_else(|| FIRST_EXAMPLE.document()),
        };
        session.show(document, Undo::Forgotten);
        // A damaged link stays in the address until the first edit, so that it can be mended there.
        let keeps_address = damage.is_some();
        if let Some(error) = damage {
            app.warn(not_opened("This link", &error.into()) + " Your drafts are under Open.");
        }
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

    /// The same, where the user may not have meant to leave the drawing. Undo returns to it too.
    pub fn replace(self, document: Document) {
        let has_drawing =
            self.work_in_hand().diagrams.iter().any(|drawing| !drawing.vertices.is_empty());
        self.open_with(document, Undo::Kept);
        if has_drawing {
            self.app.offer_undo(REPLACED);
        }
    }

    fn open_with(self, document: Document, undo: Undo) {
        self.app.notice.set(None);
        self.app.dialog.set(None);
        self.show(document, undo);
        self.keep(Entry::New);
    }

    /// `what` names the bytes in a refusal: "The draft".
    pub fn open_bytes(self, what: &str, bytes: &[u8], undo: Undo) {
        let what = what.to_owned();
        let finish = move |read: Result<Document, Refusal>| match read {
            Ok(document) => self.open_with(document, undo),
            Err(cause) => self.refuse(&what, &cause),
        };
        match Document::text_of(bytes) {
            // The readers of other programs' files are in the worker, to keep the first load small.
            Ok(text) if is_foreign(&text) => {
                let listener = Rc::new(move |event| match event {
                    Event::Message(Message::Done(Reply::Document(json))) => {
                        finish(Document::from_json(&json).map_err(Refusal::from));
                    }
                    Event::Message(Message::Failed(cause)) => finish(Err(cause)),
                    _ => {}
                });
                let request = Request { document: String::new(), job: Job::Import(text) };
                self.import.set_value(pool::run(&request, listener));
            }
            text => finish(text.and_then(|text| Document::from_text(&text)).map_err(Refusal::from)),
        }
    }

    pub fn open_file(self, file: &web_sys::File, undo: Undo) {
        let name = file.name();
        if file.size() > limits::FILE_BYTES as f64 {
            let cause = format!("it is larger than the limit of {} bytes", limits::FILE_BYTES);
            return self.refuse(&name, &cause.into());
        }
        let read = move |buffer: Option<JsValue>| match buffer {
            Some(buffer) => self.open_bytes(&name, &Uint8Array::new(&buffer).to_vec(), undo),
            None => self.refuse(&name, &"the browser could not read it".into()),
        };
        browser::settle(file.array_buffer(), Box::new(read));
    }

    pub fn save_file(self) {
        let document = self.app.document.read_untracked();
        let parts = Array::of1(&document.to_json().into());
        if let Some(blob) = browser::blob(&parts, "application/json") {
            browser::download(&blob, &file_name(&document.title, "", "keldraw.json"));
        }
    }

    /// Shows a lesson's diagram, and sets the reader's work aside.
    pub fn borrow_editor(self, document: Document) {
        let mut editor = self.app.editor.write();
        self.set_aside.write_value().get_or_insert_with(|| editor.clone());
        editor.open(document);
    }

    pub fn leave_lesson(self) {
        self.app.lesson.maybe_update(|lesson| lesson.take().is_some());
        let set_aside = self.set_aside.write_value().take();
        if let Some(editor) = set_aside {
            self.app.editor.set(editor);
        }
    }

    fn refuse(self, what: &str, cause: &Refusal) {
        self.app.dialog.set(None);
        self.app.warn(not_opened(what, cause) + " Your diagram is unchanged.");
    }

    fn show(self, document: Document, undo: Undo) {
        self.leave_lesson();
        let left = std::mem::take(&mut *self.work.write_value());
        match undo {
            Undo::Forgotten => {
                self.within_reach.write_value().clear();
                self.app.editor.write().open(document);
            }
            Undo::Kept => {
                self.within_reach.write_value().push(left);
                self.app.editor.write().open_as_edit(document);
            }
        }
        if !self.app.embedded {
            self.work.set_value(Work::on(self.work_in_hand()));
        }
    }

    /// The reader's document, also while a lesson shows another.
    fn work_in_hand(self) -> Document {
        let set_aside = self.set_aside.read_value();
        set_aside.as_ref().unwrap_or(&self.app.editor.read_untracked()).settled().clone()
    }

    fn follow_address(self) {
        match address::document() {
            Some(Ok(document)) => {
                self.app.notice.set(None);
                match document == self.work_in_hand() {
                    true => self.leave_lesson(),
                    false => self.show(document, Undo::Forgotten),
                }
            }
            Some(Err(error)) => self.refuse("This link", &error.into()),
            None if address::lesson().is_some() => self.app.lesson.set(address::lesson()),
            None => {}
        }
        if !self.app.embedded {
            self.keep(Entry::Same);
        }
    }

    /// Writes the reader's work to its draft and to the address.
    fn keep(self, entry: Entry) {
        let document = self.work_in_hand();
        let fragment = document.to_link("");
        if let Some(place) = self.app.lesson.get_untracked() {
            return address::write_lesson(place, fragment);
        }
        let mut work = self.work.write_value();
        if !work.has_content_of(&document) {
            let mut others = self.within_reach.write_value();
            if let Some(returned) = others.iter_mut().find(|other| other.has_content_of(&document))
            {
                std::mem::swap(&mut *work, returned);
            }
        }
        if work.save(document, &fragment).is_none() && !self.has_warned.get_value() {
            self.has_warned.set_value(true);
            self.app.notice.set(Some(Notice { text: STORAGE_WARNING.into(), tone: Tone::Lasting }));
        }
        address::write(entry, &fragment);
    }
}

pub fn blank() -> Document {
    Document::fresh(Default::default())
}

fn not_opened(what: &str, cause: &Refusal) -> String {
    sentence(&format!("{what} could not be opened: {}", &**cause))
}
