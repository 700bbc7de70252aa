//! Panels: result tabs and dialogs whose HTML, controls included, the worker writes.
//!
//! A panel is an enum of actions and two functions. `show` writes it from the document, again
//! whenever that changes, and gives each of its [`controls`](super::controls) an action. `act`
//! carries out one action. What is no part of the document, such as the legs to generate, is kept
//! in a `State` of the panel's choosing. The page patches the old elements, so focus and drags go
//! on.

use super::reply::{Delivery, Effect, File, Reply, Update};
use super::request::Panel;
use crate::base::markup::Html;
use crate::model::document::{Document, PlotSettings};
use std::io;

/// What a panel is written from.
pub struct Show<'a, State = ()> {
    pub document: &'a Document,
    pub state: &'a State,
    /// The page's address, for links.
    pub home: &'a str,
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

    /// The same for a document that starts from a theory, with plot settings that suit it.
    pub fn open_afresh(&mut self, mut document: Document) {
        document.view.plot = PlotSettings::usual_for(&document.theory);
        self.open(&document);
    }

    /// Closes the dialog, or shows another in its place.
    pub fn show_dialog(&mut self, dialog: Option<Panel>) {
        self.effects.push(Effect::Dialog(dialog));
    }

    /// Puts a sentence at the top of the page.
    pub fn notify(&mut self, message: impl Into<String>) {
        self.effects.push(Effect::Notice(message.into()));
    }

    /// Fills a progress bar, for an action that takes long.
    pub fn progress(&self, percent: u8) {
        (self.send)(Update::Progress(Reply::Percent(percent)));
    }

    /// Saves `text` as TITLE-`label`.`extension`. For `png`, the text is an SVG to rasterise.
    pub fn download(&mut self, label: &str, extension: &str, text: &str) {
        (self.send)(Update::Chunk(text.as_bytes()));
        self.deliver(Delivery::Download, label, extension);
    }

    /// Copies `text`, and says "`label` copied."
    pub fn copy(&mut self, label: &str, text: &str) {
        (self.send)(Update::Chunk(text.as_bytes()));
        self.deliver(Delivery::Copy, label, "txt");
    }

    /// Hands over what was sent in chunks.
    pub(super) fn deliver(&mut self, delivery: Delivery, label: &str, extension: &str) {
        self.effects.push(Effect::Deliver(File {
            delivery,
            label: label.into(),
            extension: extension.into(),
        }));
    }
}

/// Sends what is written to the page, which collects it.
pub(super) struct Chunks<'a>(pub &'a dyn Fn(Update));

impl io::Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(Update::Chunk(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
