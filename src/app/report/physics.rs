//! The part of a document that its result depends on.

use crate::model::document::{Basis, Document, Drawing, Mode, Notation, View};
use crate::physics::amplitude::Options;

/// The diagram in view with the view's settings. It has no geometry unless the result shows that.
pub fn physics(document: &Document) -> Document {
    let mut drawing = document.drawing().clone();
    let mut view = View { diagram: 0, ..document.view.clone() };
    drawing.name.clear();
    if view.mode != Mode::Gallery {
        forget_layout(&mut drawing);
    }
    // The worker writes these tabs, and the page only checks the diagram.
    if matches!(view.mode, Mode::Integrated | Mode::Plot) {
        view = View { mode: view.mode, ..View::default() };
    }
    // The exercise is the paper's own case, with every term to be found.
    if view.mode == Mode::Practice {
        drawing.lines.iter_mut().for_each(|line| line.pin = None);
        view.set_basis(Basis::Keldysh);
        view = View {
            component: view.component,
            notation: view.notation,
            mode: view.mode,
            no_prune: view.no_prune,
            ..View::default()
        };
        if Options::from(&view).rotated_fields().is_some() {
            view.notation = Notation::Rak;
        }
    }
    let mut physics = Document::from(drawing);
    physics.theory = document.theory.clone();
    physics.view = view;
    physics
}

pub fn without_layout(document: &Document) -> Document {
    let mut document = document.clone();
    document.title.clear();
    document.notes.clear();
    document.diagrams.iter_mut().for_each(forget_layout);
    document
}

fn forget_layout(drawing: &mut Drawing) {
    drawing.legs.iter_mut().for_each(|leg| (leg.at, leg.flip, leg.caption) = Default::default());
    drawing.vertices.iter_mut().for_each(|vertex| (vertex.at, vertex.caption) = Default::default());
    drawing
        .lines
        .iter_mut()
        .for_each(|line| (line.bend, line.tip, line.flip, line.caption) = Default::default());
}
