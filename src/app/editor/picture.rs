//! The figure that was drawn last. Hovering, drawing a stroke and panning leave it as it is.

use crate::model::document::{Document, Drawing, Mode, View};
use crate::print::figure::{Figure, Label, Overlay, Skeleton, Style};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(super) fn canvas_style(view: &View, overlay: Option<Overlay>) -> Style {
    Style {
        labels: true,
        // A term's r and a take the place of the index names.
        indices: overlay.is_none(),
        line_numbers: first_line_number(view),
        overlay,
        ..Style::default()
    }
}

/// A closed form numbers the energies of the lines. A sum's numbers run on through its diagrams.
pub fn first_line_number(view: &View) -> Option<usize> {
    (view.mode == Mode::Integrated && !view.summed).then_some(1)
}

#[derive(Debug, Clone, Default)]
pub(super) struct Picture(Arc<Mutex<Drawn>>);

#[derive(Debug, Default)]
struct Drawn {
    drawing: Drawing,
    style: Style,
    figure: Option<Figure>,
    parts: Vec<String>,
    labels: Vec<Label>,
    unlabelled: Option<Figure>,
}

impl Picture {
    fn of(&self, document: &Document, overlay: Option<Overlay>) -> MutexGuard<'_, Drawn> {
        let drawing = document.drawing();
        let style = canvas_style(&document.view, overlay);
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.drawing != *drawing || last.style != style {
            let figure = Figure::new(drawing, &style);
            let mut parts = std::mem::take(&mut last.parts);
            match &last.figure {
                Some(before) if before.has_items_of(&figure) => figure.renew(before, &mut parts),
                _ => parts = figure.parts(),
            }
            let labels = figure.labels(drawing);
            *last = Drawn {
                drawing: drawing.clone(),
                style,
                figure: Some(figure),
                parts,
                labels,
                unlabelled: None,
            };
        }
        last
    }

    /// An element of SVG for each item.
    pub fn parts(&self, document: &Document, overlay: Option<Overlay>) -> Vec<String> {
        self.of(document, overlay).parts.clone()
    }

    /// The parts of `settled`, except those that differ in `moved`, which has no labels.
    pub fn while_moving(&self, settled: &Document, moved: &Figure) -> Vec<String> {
        let mut drawn = self.of(settled, None);
        let mut parts = drawn.parts.clone();
        let unlabelled =
            || Figure::unlabelled(settled.drawing(), &Skeleton::new(settled.drawing()));
        moved.renew(drawn.unlabelled.get_or_insert_with(unlabelled), &mut parts);
        parts
    }

    pub fn labels(&self, document: &Document) -> Vec<Label> {
        self.of(document, None).labels.clone()
    }

    /// Those of whatever was drawn last, which costs nothing.
    pub fn last_labels(&self) -> Vec<Label> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).labels.clone()
    }
}
