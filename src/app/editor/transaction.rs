//! The one way in which the document changes: checked against the limits, and undoable.

use super::history::{Direction, MergeKey};
use super::{Editor, wiring};
use crate::model::document::{Document, Drawing, Item, Mode, View};
use crate::physics::keldysh::parse_component;
use crate::print::figure;

impl Editor {
    /// An undoable edit. Consecutive ones with the same key are one step until [`Self::end_edit`].
    pub fn edit(&mut self, merge_key: Option<&'static str>, change: impl FnOnce(&mut Document)) {
        let mut document = self.settled.clone();
        change(&mut document);
        self.commit(document, merge_key.map(MergeKey::Named));
    }

    pub fn end_edit(&mut self) {
        self.history.close_step();
    }

    /// Changes what is shown of the document, which is not an undo step.
    pub fn set_view(&mut self, change: impl FnOnce(&mut View)) {
        let (diagram, legs) = (self.settled.current(), component_legs(&self.settled));
        change(&mut self.settled.view);
        self.settled.view.diagram = self.settled.current();
        mend_component(&mut self.settled, legs);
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
        if self.commit(document, None) {
            self.select(selection);
        }
    }

    /// Whether the layout is the automatic one, which then follows what the forms change. The keyboard's
    /// caret would lose its place.
    pub(super) fn lays_itself_out(&self) -> bool {
        if self.shows_caret {
            return false;
        }
        let mut tidied = self.drawing().clone();
        figure::tidy(&mut tidied);
        tidied == *self.drawing()
    }

    /// Makes `document` the settled one. If it passes a limit, sets the refusal and returns false.
    pub(super) fn commit(&mut self, mut document: Document, key: Option<MergeKey>) -> bool {
        self.cancel();
        self.refusal = document.check_limits().err().map(|error| refusal(&error.to_string()));
        if self.refusal.is_some() {
            return false;
        }
        document.diagrams.iter_mut().for_each(figure::place);
        if document != self.settled {
            mend_component(&mut document, component_legs(&self.settled));
            mend_photon(&mut document);
            let before = self.replace(document);
            self.history.record(before, &self.settled, key);
        }
        true
    }

    pub(super) fn travel(&mut self, direction: Direction) {
        let Some(mut document) = self.history.go(direction, &self.settled) else { return };
        let present = View { diagram: document.current(), ..self.settled.view.clone() };
        let then = std::mem::replace(&mut document.view, present);
        // A choice that the step had to drop comes back with the legs that it was made for.
        let legs = component_legs(&self.settled);
        mend_component(&mut document, legs);
        if document.view.component.is_empty() && component_legs(&document) != legs {
            document.view.component = then.component;
            mend_component(&mut document, legs);
        }
        if then.photon.is_some_and(|leg| !is_photon(&self.settled, leg)) {
            document.view.photon = document.view.photon.or(then.photon);
        }
        mend_photon(&mut document);
        let before = self.replace(document);
        if wiring::items(before.drawing()) != wiring::items(self.drawing()) {
            self.selection.clear();
        }
        if self.camera.keeps_fitting {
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

fn most_legs(document: &Document) -> usize {
    document.diagrams.iter().map(|drawing| drawing.legs.len()).max().unwrap_or(0)
}

/// The number of legs that the component is for. The Ward check's is that of its left side.
fn component_legs(document: &Document) -> usize {
    if document.view.mode == Mode::Ward {
        most_legs(document)
    } else {
        document.drawing().legs.len()
    }
}

fn mend_component(document: &mut Document, legs_before: usize) {
    let (legs, view) = (component_legs(document), &mut document.view);
    if legs != legs_before
        && parse_component(&view.component, legs, view.basis, view.connected).is_err()
    {
        view.component.clear();
    }
}

fn is_photon(document: &Document, leg: usize) -> bool {
    let most = most_legs(document);
    let mut left_side = document.diagrams.iter().filter(|drawing| drawing.legs.len() == most);
    left_side.any(|drawing| drawing.legs.get(leg).is_some_and(|leg| leg.field.is_gauge()))
}

fn mend_photon(document: &mut Document) {
    document.view.photon = document.view.photon.filter(|&leg| is_photon(document, leg));
}
