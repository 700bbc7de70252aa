//! The figure that was drawn last. Hovering, drawing a stroke and panning leave it as it is.

use crate::model::document::Drawing;
use crate::print::figure::{Figure, Label, Overlay, Skeleton, Style};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(super) fn canvas_style() -> Style {
    Style { labels: true, indices: true, ..Style::default() }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Picture(Arc<Mutex<Drawn>>);

#[derive(Debug, Default)]
struct Drawn {
    drawing: Drawing,
    overlay: Option<Overlay>,
    figure: Option<Figure>,
    parts: Vec<String>,
    labels: Vec<Label>,
    unlabelled: Option<Figure>,
}

impl Picture {
    fn of(&self, drawing: &Drawing, overlay: Option<Overlay>) -> MutexGuard<'_, Drawn> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.drawing != *drawing || last.overlay != overlay {
            // A term's r and a take the place of the index names.
            let style = Style { indices: overlay.is_none(), overlay, ..canvas_style() };
            let figure = Figure::new(drawing, &style);
            let mut parts = std::mem::take(&mut last.parts);
            match &last.figure {
                Some(before) if before.has_items_of(&figure) => figure.renew(before, &mut parts),
                _ => parts = figure.parts(),
            }
            let labels = figure.labels(drawing);
            *last = Drawn {
                drawing: drawing.clone(),
                overlay: style.overlay,
                figure: Some(figure),
                parts,
                labels,
                unlabelled: None,
            };
        }
        last
    }

    /// An element of SVG for each item.
    pub fn parts(&self, drawing: &Drawing, overlay: Option<Overlay>) -> Vec<String> {
        self.of(drawing, overlay).parts.clone()
    }

    /// The parts of `settled`, except those that differ in `moved`, which has no labels.
    pub fn while_moving(&self, settled: &Drawing, moved: &Figure) -> Vec<String> {
        let mut drawn = self.of(settled, None);
        let mut parts = drawn.parts.clone();
        let unlabelled = || Figure::unlabelled(settled, &Skeleton::new(settled));
        moved.renew(drawn.unlabelled.get_or_insert_with(unlabelled), &mut parts);
        parts
    }

    pub fn labels(&self, drawing: &Drawing) -> Vec<Label> {
        self.of(drawing, None).labels.clone()
    }

    /// Those of whatever was drawn last, which costs nothing.
    pub fn last_labels(&self) -> Vec<Label> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).labels.clone()
    }
}
