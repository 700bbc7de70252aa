//! The part of a document that its result depends on.

use crate::document::{Basis, Document, Mode, Notation, View};

/// The diagram in view with the view's settings, and without its geometry unless the result shows it.
pub fn physics(document: &Document) -> Document {
    let mut drawing = document.drawing().clone();
    let mut view = View { diagram: 0, ..document.view.clone() };
    drawing.name.clear();
    if view.mode != Mode::Gallery {
        drawing.legs.iter_mut().for_each(|leg| (leg.at, leg.flip) = Default::default());
        drawing.vertices.iter_mut().for_each(|vertex| vertex.at = None);
        drawing.lines.iter_mut().for_each(|line| (line.bend, line.tip, line.flip) = Default::default());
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
        if view.rotated_fields().is_some() {
            view.notation = Notation::Rak;
        }
    }
    let mut physics = Document::from(drawing);
    (physics.theory, physics.view) = (document.theory.clone(), view);
    physics
}
