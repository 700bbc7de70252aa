//! A stroke in the making, and what it would add to the drawing.

use super::joining::{Doubts, Reach, lay};
use super::reading::read;
use super::wiring;
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item};
use crate::model::theory::{self, Particle};
use crate::print::figure::{Curve, Point, Skeleton};
use std::sync::OnceLock;

/// A stroke that goes on for longer loses every other point.
const MOST_POINTS: usize = 2000;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Stroke {
    /// In canvas units. It is never empty.
    path: Vec<Point>,
    /// The keyboard's cursor goes round corners, which mean nothing.
    by_hand: bool,
    /// Both the hint and the canvas show it, and a pointer may move many times between two frames.
    outcome: OnceLock<Option<Outcome>>,
}

/// What a stroke is drawn on, and with.
pub(super) struct Setting<'a> {
    pub drawing: &'a Drawing,
    pub doubts: &'a Doubts,
    pub pen: Particle,
    pub palette: &'a [Particle],
    /// Pixels to a canvas unit.
    pub zoom: f64,
    pub reach: Reach,
}

/// The drawing with the stroke in it.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Outcome {
    pub drawing: Drawing,
    pub doubts: Doubts,
    pub particle: Particle,
}

impl Stroke {
    pub fn new(start: Point, by_hand: bool) -> Self {
        Self { path: vec![start], by_hand, outcome: OnceLock::new() }
    }

    pub fn extend(&mut self, point: Point) {
        if self.path.len() >= MOST_POINTS {
            self.path = self.path.iter().copied().step_by(2).collect();
        }
        self.path.push(point);
        self.outcome.take();
    }

    /// The path that counts. The keyboard's is straight, or out and back.
    pub fn trail(&self) -> Vec<Point> {
        if self.by_hand {
            return self.path.clone();
        }
        let start = self.path[0];
        let end = self.path[self.path.len() - 1];
        let farther = |one: Point, other: &Point| {
            if other.distance(start) > one.distance(start) { *other } else { one }
        };
        let turning_point = if end == start { self.path.iter().fold(start, farther) } else { end };
        vec![start, turning_point, end]
    }

    /// `None` if it adds nothing.
    pub fn outcome(&self, setting: &Setting) -> Option<&Outcome> {
        self.outcome.get_or_init(|| self.drawn(setting)).as_ref()
    }

    /// For a change of the pen or of the zoom.
    pub fn reconsider(&mut self) {
        self.outcome.take();
    }

    fn drawn(&self, setting: &Setting) -> Option<Outcome> {
        // A hand's faults are measured on the screen, and the keyboard has none.
        let zoom = if self.by_hand { setting.zoom } else { 1.0 };
        let mut reading = read(&self.trail().into_iter().map(|at| at * zoom).collect::<Vec<_>>());
        reading.pieces.iter_mut().for_each(|piece| *piece = piece.scaled(1.0 / zoom));
        let particle = setting.particle_drawn_as(reading.texture);
        let mut drawing = setting.drawing.clone();
        let mut doubts = setting.doubts.clone();
        let has_added = lay(&mut drawing, &mut doubts, &reading, &particle, setting.reach);
        has_added.then_some(Outcome { drawing, doubts, particle })
    }
}

impl Setting<'_> {
    /// The pen's particle, unless the stroke is wavy or curly and another particle's line is so.
    fn particle_drawn_as(&self, texture: theory::Stroke) -> Particle {
        let mut particles = [&self.pen].into_iter().chain(self.palette);
        let alike = particles.find(|particle| particle.stroke() == texture);
        alike.filter(|_| texture != theory::Stroke::Plain).unwrap_or(&self.pen).clone()
    }
}

impl Outcome {
    /// The lines and legs that run where `before` has none, each with its visible curve.
    pub fn added(&self, before: &Drawing) -> Vec<(Item, Curve)> {
        /// An old line moves by less than this when it is split.
        const UNMOVED: f64 = 3.0;
        let old = Skeleton::new(before).edges();
        let is_old = |point: Point| old.iter().any(|(_, line)| line.distance(point) < UNMOVED);
        let mut edges = Skeleton::new(&self.drawing).edges();
        edges.retain(|(_, curve)| {
            [0.3, 0.6].iter().any(|part| !is_old(curve.at(part * curve.length)))
        });
        edges
    }

    /// "a line to vertex y (scalar)", "an external leg (photon)".
    pub fn describe(&self, before: &Drawing) -> String {
        let added = self.added(before);
        let name = self.particle.name();
        let vertex_at = |end: End| wiring::vertex_at(&self.drawing, end);
        let legs = added.iter().filter(|(item, _)| matches!(item, Item::Leg(_))).count();
        // Parallel lines move to make room for one more.
        let is_one_more = self.drawing.lines.len() == before.lines.len() + 1
            && self.drawing.vertices.len() == before.vertices.len();
        let lines = if is_one_more { 1 } else { added.len() - legs };
        let last = if is_one_more {
            Some(Item::Line(before.lines.len()))
        } else {
            added.last().map(|edge| edge.0)
        };
        match (last, lines) {
            (Some(Item::Leg(_)), 0) if legs == 1 => format!("an external leg ({name})"),
            (Some(Item::Line(line)), 1) => match vertex_at(End::To(line)) {
                to if to == vertex_at(End::From(line)) => format!("a loop, or tadpole ({name})"),
                to => {
                    let vertex = self.drawing.describe(Item::Vertex(to.unwrap_or_default()));
                    format!("a line to {vertex} ({name})")
                }
            },
            _ => format!("the {name} lines that are shown"),
        }
    }
}
