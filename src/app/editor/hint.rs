//! What the next gesture does, in words and as a mouse cursor.

use super::gesture::Gesture;
use super::stroke::{Outcome, Stroke};
use super::target::{Kind, Target};
use super::{Device, Editor, Tool, thread};
use crate::base::markup::plural;
use crate::model::diagram::End;
use crate::model::document::Item;

/// What to do with a mouse, finger or pen, and what it does.
pub const GESTURES: &[(&str, &str)] = &[
    ("Drag across empty space", "Draw a line with a vertex at each end"),
    ("Drag from vertex to vertex", "Draw a line, straight or arched; parallel lines fan out"),
    ("Drag between a vertex and empty space", "Draw an external leg"),
    (
        "Drag from or to a leg's free end",
        "Make that end a vertex and draw on; a short drag attaches it",
    ),
    ("Drag out from a vertex and back", "Draw a tadpole"),
    ("Start or finish a drag on a line or leg", "Split it with a new vertex"),
    ("Drag straight through a circle", "Join it where it is crossed, with a leg on each side"),
    ("Click or tap", "Select; with Shift, add to the selection"),
    (
        "Drag a selected vertex, or the grip beside any",
        "Move it; so does Alt-drag. On another vertex, the two merge",
    ),
    ("Drag a selected line or leg", "Bend the line, or swing the leg"),
    ("Drag a handle of the selected line", "Reconnect that end"),
    ("Double-click a label", "Type over it"),
    ("Double-click a vertex", "Switch between bare and corrected"),
    ("Double-click a line or empty space", "Add a vertex there"),
    ("Shift-drag across empty space", "Select what is in the box"),
    ("Two fingers, the wheel, or Space-drag", "Pan"),
    ("Pinch, or Ctrl and the wheel", "Zoom"),
];

/// The keys of the canvas, and what they do.
pub const KEYS: &[(&str, &str)] = &[
    ("Arrows", "Move the cursor"),
    ("Enter", "Start a line at the cursor, or finish it"),
    ("J, Shift+J", "Jump to the next or previous vertex"),
    ("L", "Add an external leg"),
    ("O", "Add a tadpole"),
    ("V", "Add a vertex"),
    ("Space, Shift+Space", "Select what is at the cursor, or add it to the selection"),
    ("N, Shift+N", "Select the next or previous item"),
    ("Shift+Arrows", "Move the selection, or bend a line"),
    ("E, Shift+E", "Pick up a line's end or start; Enter reconnects it"),
    ("C", "Switch a vertex between bare and corrected"),
    ("R", "Reverse a line or leg"),
    ("F", "Flip a momentum label to the other side"),
    ("1 to 9", "Choose a particle, in the order of the tool strip"),
    ("Delete", "Delete the selection"),
    ("Esc", "Cancel the gesture, or deselect"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("Ctrl+A", "Select all"),
    ("Ctrl+C, Ctrl+X, Ctrl+V", "Copy, cut, paste"),
    ("Ctrl+D", "Duplicate the selection"),
    ("T", "Tidy the layout"),
    ("+, -, 0", "Zoom in, zoom out, fit"),
    ("D, P, S, H", "Tools: draw, place vertices, select, pan"),
    ("?", "List the keys"),
];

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
            (_, Some(item)) if self.tool == Tool::Select || self.selection.contains(&item) => {
                "move"
            }
            (_, Some(_)) if self.hands.is_on_grip => "move",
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
        match stroke.outcome() {
            Outcome::Nothing if self.hands.holder.is_none() => {
                "Drawing: move with the arrows or jump to a vertex with J, then press Enter. Esc cancels."
                    .into()
            }
            Outcome::Nothing => "Keep dragging, to a vertex or to empty space.".into(),
            Outcome::Attach => format!("{finish} to attach this end to {}.", self.name(stroke.to)),
            Outcome::Line
                if stroke.is_loose()
                    && !thread::stops(self.drawing(), stroke.from.at, stroke.to.at).is_empty() =>
            {
                format!("{finish} for a line through the marked points, with a leg at each end.")
            }
            Outcome::Tadpole => format!("{finish} for a tadpole."),
            Outcome::Leg if stroke.to.kind == Kind::Empty => {
                format!("{finish} for an external leg, or go on to a vertex for a line.")
            }
            Outcome::Leg => format!("{finish} for an external leg on {}.", self.name(stroke.to)),
            Outcome::Line => format!("{finish} for a line to {}.", self.name(stroke.to)),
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
            (_, Some(item)) => {
                format!("On {}: Space selects it, Enter starts a line from it.", describe(item))
            }
            _ => "Arrows move the cursor, Enter starts a line, ? lists the keys.".into(),
        }
    }

    fn pointer_hint(&self) -> String {
        let is_touch = self.hands.device == Device::Touch;
        let (click, drawing) = (if is_touch { "tap" } else { "click" }, self.drawing());
        let hint = match (self.tool, &self.selection[..], self.hovered) {
            (Tool::Pan, ..) if is_touch => "Drag to pan; pinch to zoom.",
            (Tool::Pan, ..) => "Drag to pan; Ctrl and the wheel zoom.",
            (.., Some(Item::Vertex(_))) if self.hands.is_on_grip => "Drag to move the vertex.",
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
                "Drag a finger to draw a line, or double-tap to place a vertex."
            }
            _ if drawing.vertices.is_empty() => {
                "Drag anywhere to draw a line, or double-click to place a vertex."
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
