//! Editing a label where it stands.

use super::{Editor, Property, reshape::nearest};
use crate::model::document::Item;
use crate::print::figure::{Label, Point, Says};

/// A label that the page covers with a text field.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Typing {
    pub item: Item,
    pub property: Property,
    /// Its centre, in CSS pixels.
    pub at: [f64; 2],
}

impl Editor {
    pub fn typing(&self) -> Option<Typing> {
        self.typing
    }

    pub fn stop_typing(&mut self) {
        self.typing = None;
        self.end_edit();
    }

    pub(super) fn label_at(&self, point: Point) -> Option<Label> {
        let labels = self.picture.labels(self.drawing());
        nearest(labels.into_iter().map(|label| (label.frame.distance(point) / 3.0, label)))
    }

    pub(super) fn start_typing(&mut self, Label { item, says, frame }: Label) {
        let property = match (item, says) {
            (_, Says::Caption) => Property::Caption,
            (Item::Leg(_) | Item::Line(_), _) => Property::Momentum,
            (Item::Vertex(vertex), _) if self.drawing().vertices[vertex].is_corrected() => {
                Property::Name
            }
            (Item::Vertex(_), Says::Index) => Property::Index,
            (Item::Vertex(_), Says::Value) => Property::Coupling,
        };
        self.selection.clear();
        self.typing = Some(Typing { item, property, at: self.on_screen(frame.centre()) });
    }
}
