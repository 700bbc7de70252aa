//! The one way in which the document changes: checked against the limits, and undoable.

use super::history::{Direction, Entry};
use super::state::Editor;
use super::{component, wiring};
use crate::model::document::{Document, Drawing, Item, View};
use crate::print::figure;

impl Editor {
    /// An undoable edit. Consecutive ones with the same key are one step until [`Self::end_edit`].
    pub fn edit(&mut self, merge_key: Option<&'static str>, change: impl FnOnce(&mut Document)) {
        let mut document = self.settled.clone();
        change(&mut document);
        self.commit(document, merge_key.map_or(Entry::Single, Entry::Named));
    }

    pub fn end_edit(&mut self) {
        self.history.close_step();
    }

    /// Changes what is shown of the document, which is not an undo step.
    pub fn set_view(&mut self, change: impl FnOnce(&mut View)) {
        let diagram = self.settled.current();
        let legs = component::legs(&self.settled);
        change(&mut self.settled.view);
        self.settled.view.diagram = self.settled.current();
        drop_unfit_component(&mut self.settled, legs);
        if self.settled.current() != diagram {
            self.cancel();
            self.end_edit();
            self.meet_diagram();
        } else if let Some(live) = &mut self.live {
            live.view = self.settled.view.clone();
        }
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_go(Direction::Back)
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_go(Direction::Forward)
    }

    /// Edits the diagram in view, and then selects what `change` returns.
    pub(super) fn redraw(&mut self, change: impl FnOnce(&mut Drawing) -> Vec<Item>) {
        let mut document = self.settled.clone();
        let selection = change(document.drawing_mut());
        if self.commit(document, Entry::Single) {
            self.select(selection);
        }
    }

    /// Whether the layout is the automatic one, which then follows what the forms change. It
    /// doesn't while the keyboard's caret is shown, which would lose its place.
    pub(super) fn lays_itself_out(&self) -> bool {
        if self.shows_caret {
            return false;
        }
        let mut tidied = self.drawing().clone();
        figure::tidy(&mut tidied);
        tidied == *self.drawing()
    }

    /// Makes `document` the settled one. If it passes a limit, sets the refusal and returns false.
    pub(super) fn commit(&mut self, mut document: Document, entry: Entry) -> bool {
        self.cancel();
        self.refusal = document.check_limits().err().map(|error| refusal(&error.to_string()));
        if self.refusal.is_some() {
            return false;
        }
        figure::place(document.drawing_mut());
        if document != self.settled {
            drop_unfit_component(&mut document, component::legs(&self.settled));
            if !component::has_its_photon(&document) {
                document.view.photon = None;
            }
            let doubts = self.doubts.clone();
            let before = self.replace(document);
            self.doubts.review(self.settled.drawing());
            self.history.record(before, doubts, &self.settled, entry);
        }
        true
    }

    pub(super) fn travel(&mut self, direction: Direction) {
        let legs = component::legs(&self.settled);
        let suits = |document: &Document| {
            component::still_fits(document, legs) && component::has_its_photon(document)
        };
        let step = self.history.go(direction, &self.settled, self.doubts.clone(), &suits);
        let Some((document, doubts)) = step else { return };
        let before = self.replace(document);
        self.doubts = doubts;
        if wiring::items(before.drawing()) != wiring::items(self.drawing()) {
            self.selection.clear();
        }
        if self.camera.keeps_fitting || !self.shows_some_vertex() {
            self.fit();
        }
    }

    fn replace(&mut self, document: Document) -> Document {
        let before = std::mem::replace(&mut self.settled, document);
        let place = |document: &Document| (document.current(), document.diagrams.len());
        if place(&before) != place(&self.settled) {
            self.meet_diagram();
        } else if wiring::items(before.drawing()) != wiring::items(self.drawing()) {
            self.hovered = None;
            self.select(self.selection.clone());
        }
        before
    }
}

/// A limit's message without its place in the file, which means nothing on the canvas.
fn refusal(error: &str) -> String {
    let cause = error
        .split_once(": ")
        .filter(|(place, _)| !place.contains(' '))
        .map_or(error, |parts| parts.1);
    format!("Not done: with this change, {cause}.")
}

fn drop_unfit_component(document: &mut Document, legs_before: usize) {
    if !component::still_fits(document, legs_before) {
        document.view.component.clear();
    }
}
