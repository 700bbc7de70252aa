//! A gesture from its start to its finish, whether a pointer or the keyboard drives it.

use super::gesture::Gesture;
use super::history::Entry;
use super::state::Editor;
use super::stroke::Stroke;
use super::target::{Kind, Target};
use super::{reshape, wiring};
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item};
use crate::print::figure::{GRID, Point, Rect};

impl Editor {
    /// Carries the gesture on to `point`, where targets within `reach` are hit.
    pub(super) fn advance(&mut self, point: Point, reach: f64) {
        let is_aiming =
            matches!(self.gesture, Gesture::Idle | Gesture::Reconnect { .. } | Gesture::Box { .. });
        let skeleton = if is_aiming { self.skeleton() } else { Default::default() };
        match &mut self.gesture {
            Gesture::Idle => self.hovered = Target::find(&skeleton, point, reach, None).item(),
            Gesture::Pressed { .. } => {}
            Gesture::Stroke(stroke) => {
                stroke.extend(point);
                self.hovered = None;
            }
            Gesture::Reconnect { end, to } => {
                *to = Some(Target::find(&skeleton, point, reach, Some(*end)));
                self.hovered = to.and_then(Target::item);
            }
            Gesture::Shift { items, grabbed, anchor } => {
                let offset = point - *grabbed;
                let offset = anchor
                    .map_or(offset, |anchor| Point::from((anchor + offset).snapped()) - anchor);
                let live = self.live.get_or_insert_with(|| self.settled.clone()).drawing_mut();
                live.clone_from(self.settled.drawing());
                reshape::shift(live, items, offset);
                self.hovered = landing(live, items).map(Item::Vertex);
            }
            Gesture::Box { from, to, kept } => {
                *to = point;
                let frame = Rect::spanning(*from, point);
                let is_inside = |&item: &Item| match item {
                    Item::Vertex(vertex) => {
                        skeleton.node(vertex).is_some_and(|node| frame.contains(node.at))
                    }
                    _ => (skeleton.curve(item)).is_some_and(|curve| {
                        curve.samples(GRID.into()).into_iter().all(|at| frame.contains(at))
                    }),
                };
                let inside = wiring::items(self.settled.drawing()).into_iter().filter(is_inside);
                let selection = kept.iter().copied().chain(inside).collect();
                self.select(selection);
            }
            Gesture::Pan { grabbed } => self.camera.pan((point - *grabbed) * self.camera.zoom),
        }
    }

    pub(super) fn finish(&mut self) {
        let live = self.live.take();
        match (std::mem::take(&mut self.gesture), live) {
            (Gesture::Stroke(stroke), _) => self.draw(&stroke),
            (Gesture::Reconnect { end, to: Some(to) }, _) => self.redraw(|drawing| {
                let left = wiring::vertex_at(drawing, end);
                drop_end(drawing, end, to);
                if let Some(left) = left.filter(|&left| wiring::ends_at(drawing, left).is_empty()) {
                    drawing.vertices.remove(left);
                }
                vec![end.item()]
            }),
            (Gesture::Shift { items, .. }, Some(mut live)) => {
                let landing = landing(live.drawing(), &items);
                match (&items[..], landing) {
                    (&[Item::Vertex(vertex)], Some(into)) => {
                        wiring::merge(live.drawing_mut(), vertex, into)
                    }
                    (&[Item::Leg(leg)], Some(into)) => {
                        let tip = reshape::close_leg(live.drawing_mut(), leg);
                        wiring::merge(live.drawing_mut(), tip, into);
                    }
                    _ => {}
                }
                if self.commit(live, Entry::Single) && landing.is_some() {
                    self.selection.clear();
                }
            }
            _ => {}
        }
        self.hands.holder = None;
    }

    fn draw(&mut self, stroke: &Stroke) {
        // Nothing stays selected, or the next drag from the same vertex would move it.
        self.selection.clear();
        let Some(outcome) = stroke.outcome(&self.setting()) else { return };
        let mut document = self.settled.clone();
        document.drawing_mut().clone_from(&outcome.drawing);
        if self.commit(document, Entry::Single) {
            self.doubts.clone_from(&outcome.doubts);
        }
    }

    /// Drops the gesture and all that it did. False if there was none.
    pub(super) fn cancel(&mut self) -> bool {
        self.live = None;
        self.hands.holder = None;
        let gesture = std::mem::take(&mut self.gesture);
        if let Gesture::Box { kept, .. } = &gesture {
            self.selection.clone_from(kept);
        }
        gesture != Gesture::Idle
    }
}

/// Reconnects `end` to `target`. A leg that is dropped on empty space stays where it was.
pub(super) fn drop_end(drawing: &mut Drawing, end: End, target: Target) {
    if !matches!((end, target.kind), (End::Leg(_), Kind::Empty)) {
        let vertex = target.make_vertex(drawing);
        wiring::reconnect(drawing, end, vertex);
    }
}

/// The vertex that a lone vertex, or the free end of a lone leg, has been dragged onto.
fn landing(drawing: &Drawing, items: &[Item]) -> Option<usize> {
    let (carrier, at) = match *items {
        [Item::Vertex(vertex)] => (vertex, drawing.vertices[vertex].at?),
        [Item::Leg(leg)] => (wiring::vertex_at(drawing, End::Leg(leg))?, drawing.legs[leg].at?),
        _ => return None,
    };
    let distance =
        |other: usize| Some(Point::from(drawing.vertices[other].at?).distance(at.into()));
    let others = (0..drawing.vertices.len()).filter(|&other| other != carrier);
    let reach = Target::reach_of(0.0, 0.0);
    reshape::nearest(others.filter_map(|other| Some((distance(other)? / reach, other))))
}
