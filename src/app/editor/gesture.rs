//! A gesture from its start to its finish, whether a pointer or the keyboard drives it.

use super::history::Entry;
use super::stroke::{Stroke, attach_leg};
use super::target::{Kind, Target};
use super::{Editor, reshape, wiring};
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item};
use crate::print::figure::{Point, Rect};

/// Points are in canvas units.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) enum Gesture {
    #[default]
    Idle,
    /// A press that is still a click, and what it becomes if it moves.
    Pressed {
        at: Point,
        target: Target,
        then: Box<Gesture>,
    },
    Stroke(Stroke),
    Reconnect {
        end: End,
        to: Option<Target>,
    },
    /// Moves `items` so that `anchor` stays on the grid.
    Shift {
        items: Vec<Item>,
        grabbed: Point,
        anchor: Option<Point>,
    },
    /// Selects `kept` and what lies in the box.
    Box {
        from: Point,
        to: Point,
        kept: Vec<Item>,
    },
    Pan {
        grabbed: Point,
    },
}

impl Editor {
    /// Carries the gesture on to `point`, where targets within `reach` are hit.
    pub(super) fn advance(&mut self, point: Point, reach: f64) {
        let is_aiming = !matches!(self.gesture, Gesture::Shift { .. } | Gesture::Pan { .. });
        let skeleton = if is_aiming { self.skeleton() } else { Default::default() };
        match &mut self.gesture {
            Gesture::Idle => self.hovered = Target::find(&skeleton, point, reach, None).item(),
            Gesture::Pressed { .. } => {}
            Gesture::Stroke(stroke) => {
                stroke.extend(
                    point,
                    Target::find(&skeleton, point, reach, None).drawn_to_vertex(&skeleton),
                );
                if self.hands.holder.is_some() {
                    stroke.trace(point);
                }
                self.hovered = stroke.to.item();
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
                        curve.samples(20.0).into_iter().all(|at| frame.contains(at))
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
        let (field, live) = (self.pen(), self.live.take());
        self.hands.holder = None;
        match (std::mem::take(&mut self.gesture), live) {
            // Nothing stays selected, or the next drag from the same vertex would move it.
            (Gesture::Stroke(stroke), _) => self.redraw(|drawing| {
                stroke.finish(drawing, field);
                Vec::new()
            }),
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
                        _ = attach_leg(live.drawing_mut(), leg, into)
                    }
                    _ => {}
                }
                if self.commit(live, Entry::Single) && landing.is_some() {
                    self.selection.clear();
                }
            }
            _ => {}
        }
    }

    /// Drops the gesture and all that it did. False if there was none.
    pub(super) fn cancel(&mut self) -> bool {
        (self.live, self.hands.holder) = (None, None);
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
    let (own, at) = match *items {
        [Item::Vertex(vertex)] => (vertex, drawing.vertices[vertex].at?),
        [Item::Leg(leg)] => (wiring::vertex_at(drawing, End::Leg(leg))?, drawing.legs[leg].at?),
        _ => return None,
    };
    let distance =
        |other: usize| Some(Point::from(drawing.vertices[other].at?).distance(at.into()));
    let others = (0..drawing.vertices.len()).filter(|&other| other != own);
    reshape::nearest(
        others.filter_map(|other| Some((distance(other)? / Target::reach_of(0.0, 0.0), other))),
    )
}
