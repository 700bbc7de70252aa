//! Panels: result tabs and dialogs whose HTML, controls included, the worker writes.
//!
//! A panel is an enum of actions and two functions. `show` writes it from the document, again
//! whenever that changes, and gives each of its [`controls`](super::controls) an action. `act`
//! carries out one action. What is no part of the document, such as the legs to generate, is kept
//! in a `State` of the panel's choosing. The page patches the old elements, so focus and drags go
//! on.

use super::file_name::file_name;
use super::reply::{Delivery, Effect, File, Reply, Update};
use super::request::{OnScreen, Panel, Place};
use crate::base::markup::Html;
use crate::model::document::{Document, PlotSettings};

/// What a panel is written from.
pub struct Show<'a, State = ()> {
    pub document: &'a Document,
    pub state: &'a State,
    /// The page's address, for links.
    pub home: &'a str,
    pub on_screen: &'a OnScreen,
    /// The room for the panel, in CSS pixels.
    pub width: u32,
    /// A slider is being dragged, and `document` and `state` have its value so far. Answer fast
    /// and roughly.
    pub is_draft: bool,
    pub(super) send: &'a dyn Fn(Update),
}

impl<State> Show<'_, State> {
    /// Shows the whole panel as far as it is known, beside a Stop button, which keeps it.
    pub fn so_far(&self, html: Html) {
        (self.send)(Update::Progress(Reply::Html(html)));
    }
}

/// What comes of an action. If `act` fails, its message is shown and nothing changes.
pub struct Act<'a, State = ()> {
    /// A change to it becomes one undoable edit, unless it is to the view alone.
    pub document: Document,
    pub state: State,
    /// The page's address, for links.
    pub home: &'a str,
    pub on_screen: &'a OnScreen,
    pub(super) effects: Vec<Effect>,
    pub(super) send: &'a dyn Fn(Update),
}

impl<State> Act<'_, State> {
    /// The link that reopens the document.
    pub fn link(&self) -> String {
        self.document.to_link(self.home)
    }

    /// Opens another document and closes the dialog. Back returns to the present one.
    pub fn open(&mut self, document: &Document) {
        self.effects.push(Effect::Open(document.to_json()));
    }

    /// Puts a document that starts from a theory, with plot settings that suit it, in place of the
    /// present one. The page says so, and Undo takes it back.
    pub fn open_afresh(&mut self, mut document: Document) {
        document.view.plot = PlotSettings::usual_for(&document.theory);
        self.effects.push(Effect::Replace(document.to_json()));
    }

    pub fn open_lesson(&mut self, place: Place) {
        self.effects.push(Effect::Lesson(place));
    }

    /// Closes the dialog, or shows another in its place.
    pub fn show_dialog(&mut self, dialog: Option<Panel>) {
        self.effects.push(Effect::Dialog(dialog));
    }

    /// Shows a sentence about this edit, with an Undo button, until the next one.
    pub fn notify(&mut self, message: impl Into<String>) {
        self.effects.push(Effect::Notice(message.into()));
    }

    /// Fills a progress bar, for an action that takes long.
    pub fn progress(&self, percent: u8) {
        (self.send)(Update::Progress(Reply::Percent(percent)));
    }

    /// Saves `text` as TITLE-`content`.`extension`. For `png`, the text is an SVG to rasterise.
    pub fn download(&mut self, content: &str, extension: &str, text: &str) {
        (self.send)(Update::Chunk(text.as_bytes()));
        self.deliver(Delivery::Download, content, extension);
    }

    /// Copies `text`, and says "`label` copied."
    pub fn copy(&mut self, label: &str, text: &str) {
        (self.send)(Update::Chunk(text.as_bytes()));
        self.deliver(Delivery::Copy, label, "txt");
    }

    /// Hands over what was sent in chunks.
    pub(super) fn deliver(&mut self, delivery: Delivery, label: &str, extension: &str) {
        let name = file_name(&self.document.title, label, extension);
        self.effects.push(Effect::Deliver(File { delivery, label: label.into(), name }));
    }
}
