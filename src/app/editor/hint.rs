//! What the next gesture does, in words and as a mouse cursor.

use super::gesture::Gesture;
use super::input::{Device, Grip, Tool};
use super::state::{CARET_REACH, Editor};
use super::stroke::Stroke;
use super::target::{Kind, Target};
use crate::base::markup::plural;
use crate::model::diagram::End;
use crate::model::document::Item;

const PASS_OVER: &str = "These lines meet here; {click} to let one pass over the other.";

impl Editor {
    pub fn hint(&self) -> String {
        if let Some(refusal) = &self.refusal {
            return refusal.clone();
        }
        let finish = if self.hands.holder.is_some() { "Let go" } else { "Press Enter" };
        match &self.gesture {
            Gesture::Stroke(stroke) => self.stroke_hint(stroke, finish),
            Gesture::Reconnect { end: End::Leg(_), to: Some(Target { kind: Kind::Empty, .. }) }
            | Gesture::Reconnect { to: None, .. } => "Take this end to a vertex or a line.".into(),
            Gesture::Reconnect { to: Some(to), .. } => {
                format!("{finish} to put this end on {}.", self.name(*to))
            }
            Gesture::Shift { .. } if self.hovered.is_some() => {
                "Let go to join it to this vertex.".into()
            }
            Gesture::Shift { .. } => "Let go to leave it here.".into(),
            Gesture::Box { .. } => {
                format!("Let go to select {}.", plural(self.selection.len(), "item"))
            }
            Gesture::Pan { .. } => "Drag to pan.".into(),
            _ if self.shows_caret => self.caret_hint(),
            _ => self.pointer_hint(),
        }
    }

    /// A CSS cursor keyword.
    pub fn cursor(&self) -> &'static str {
        match (&self.gesture, self.hovered) {
            (Gesture::Pan { .. } | Gesture::Shift { .. } | Gesture::Reconnect { .. }, _) => {
                "grabbing"
            }
            (Gesture::Stroke(_) | Gesture::Box { .. }, _) => "crosshair",
            _ if self.tool == Tool::Pan || self.hands.holds_space => "grab",
            _ if self.hands.grip == Some(Grip::Uncross) => "pointer",
            (_, Some(item)) if self.tool == Tool::Select || self.selection.contains(&item) => {
                "move"
            }
            (_, Some(_)) if self.hands.grip == Some(Grip::Move) => "move",
            (_, Some(_)) => "pointer",
            _ if self.tool == Tool::Select => "default",
            _ => "crosshair",
        }
    }

    fn name(&self, target: Target) -> String {
        match target.kind {
            Kind::Vertex(vertex) => self.drawing().describe(Item::Vertex(vertex)),
            Kind::Tip(leg) => format!("a new vertex at the end of leg {}", leg + 1),
            Kind::Edge(item) => format!("a new vertex on {}", self.drawing().describe(item)),
            Kind::Empty => "a new vertex".into(),
        }
    }

    fn stroke_hint(&self, stroke: &Stroke, finish: &str) -> String {
        match stroke.outcome(&self.setting()) {
            Some(outcome) => format!("{finish} for {}.", outcome.describe(self.drawing())),
            None if self.hands.holder.is_some() => {
                "Keep dragging, to a vertex or to empty space.".into()
            }
            None => "Drawing: move with the arrows or jump to a vertex with J, then press Enter. \
                     Esc cancels."
                .into(),
        }
    }

    fn caret_hint(&self) -> String {
        let describe = |item: Item| self.drawing().describe(item);
        match (&self.selection[..], self.hovered) {
            ([item @ Item::Vertex(_)], _) => {
                format!(
                    "Selected {}: Shift+arrows move it, C switches bare and corrected.",
                    describe(*item)
                )
            }
            ([item], _) => {
                format!(
                    "Selected {}: R reverses it, E reconnects it, a digit sets its particle.",
                    describe(*item)
                )
            }
            ([_, _, ..], _) => {
                format!("Selected {} items: Shift+arrows move them.", self.selection.len())
            }
            (_, Some(item @ Item::Vertex(_))) => {
                format!(
                    "On {}: Enter starts a line, L adds a leg, O a tadpole, J jumps on.",
                    describe(item)
                )
            }
            _ if self.crossing_near(self.caret, CARET_REACH).is_some() => {
                "On a crossing: X makes it a vertex.".into()
            }
            (_, Some(item)) => {
                format!("On {}: Space selects it, Enter starts a line from it.", describe(item))
            }
            _ => "Arrows move the cursor, Enter starts a line, ? lists the keys.".into(),
        }
    }

    fn pointer_hint(&self) -> String {
        let is_touch = self.hands.device == Device::Touch;
        let click = if is_touch { "tap" } else { "click" };
        let drawing = self.drawing();
        let hint = match (self.tool, &self.selection[..], self.hovered) {
            (Tool::Pan, ..) if is_touch => "Drag to pan; pinch to zoom.",
            (Tool::Pan, ..) => "Drag to pan; Ctrl and the wheel zoom.",
            _ if self.hands.grip == Some(Grip::Move) => "Drag to move the vertex.",
            _ if self.hands.grip == Some(Grip::Uncross) => PASS_OVER,
            (.., Some(Item::Vertex(_))) if self.hands.is_on_crossing => PASS_OVER,
            _ if self.hands.is_on_crossing => {
                "These lines only cross; {click} to make a vertex here."
            }
            (_, [Item::Vertex(_)], _) => {
                "Drag the vertex to move it, or {click} it again to draw from it."
            }
            (_, [Item::Line(_)], _) => {
                "Drag the line to bend it, or a handle to reconnect that end."
            }
            (_, [Item::Leg(_)], _) => "Drag the leg to swing it, or its handle to reconnect it.",
            (_, [_, _, ..], _) => "Drag the selection to move it; {click} empty space to deselect.",
            (Tool::Vertex, ..) => {
                "Each {click} places a vertex. Drag from one to another to join them."
            }
            (Tool::Select, ..) => "Drag a box to select, or drag an item to move it.",
            (.., Some(Item::Vertex(_))) => {
                "Drag to a vertex for a line, to empty space for a leg, out and back for a tadpole."
            }
            (.., Some(Item::Line(_))) => {
                "Drag to draw from a new vertex on this line. To bend it, {click} it first."
            }
            (.., Some(Item::Leg(_))) => {
                "Drag to draw from a new vertex on this leg. To swing it, {click} it first."
            }
            _ if drawing.vertices.is_empty() && is_touch => {
                "Drag a finger to draw a line, an arc or a circle."
            }
            _ if drawing.vertices.is_empty() => "Drag anywhere to draw a line, an arc or a circle.",
            _ if is_touch && !self.skeleton().crossings().is_empty() => {
                "Lines with a gap only cross; tap the crossing to make it a vertex."
            }
            _ if drawing.legs.len() < 2 => {
                "Drag from a vertex: to a vertex for a line, to empty space for an external leg."
            }
            _ => {
                "Drag from anything to draw; {click} to select; double-{click} a label to edit it."
            }
        };
        hint.replace("{click}", click)
    }
}
