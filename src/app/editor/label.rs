//! Editing a label where it stands.

use super::property::{Property, Typing};
use super::reshape::nearest;
use super::state::Editor;
use crate::model::diagram::shown_momenta;
use crate::model::document::Item;
use crate::print::figure::{Label, Point, Says};

/// A click this near to a label, in canvas units, is on it.
const LABEL_REACH: f64 = 3.0;

impl Editor {
    pub fn typing(&self) -> Option<Typing> {
        self.typing
    }

    /// What an item's field shows while it is empty: the momentum that is routed for it.
    pub fn automatic(&self, item: Item, property: Property) -> String {
        let momenta = shown_momenta(self.drawing()).filter(|_| property == Property::Momentum);
        let momentum = momenta.as_ref().and_then(|momenta| match item {
            Item::Leg(leg) => momenta.legs.get(leg),
            Item::Line(line) => momenta.lines.get(line),
            Item::Vertex(_) => None,
        });
        momentum.map(ToString::to_string).unwrap_or_default()
    }

    pub fn stop_typing(&mut self) {
        self.typing = None;
        self.end_edit();
    }

    pub(super) fn label_at(&self, point: Point) -> Option<Label> {
        let labels = self.picture.labels(&self.settled);
        nearest(labels.into_iter().map(|label| (label.frame.distance(point) / LABEL_REACH, label)))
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
