//! The small controls on the canvas: handles that reconnect a line, and the buttons beside a
//! vertex.

use super::input::{Device, Grip, Tool};
use super::joining::Crossroads;
use super::reshape::nearest;
use super::state::Editor;
use super::target::{Kind, Target};
use super::wiring;
use crate::model::diagram::End;
use crate::model::document::Item;
use crate::print::figure::{Crossing, Label, Point, Skeleton};

/// In pixels.
pub(super) const GRIP_RADIUS: f64 = 10.0;
/// How far a handle lies from its vertex, in the pointer's reach: clear of the vertex's own.
const HANDLE_INSET: f64 = 1.7;
/// The directions that a grip may lie in, best first.
const GRIP_WAYS: [[i32; 2]; 8] =
    [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1], [1, 0], [-1, 0]];
/// A line that makes a wider angle with a grip, by its cosine, is not in its way.
const CLEAR_OF_LINE: f64 = 0.75;
/// What covering a label counts, on the scale of that cosine.
const COVERED_LABEL: f64 = 0.2;

impl Editor {
    /// How far the pointer reaches, in canvas units.
    pub(super) fn reach(&self) -> f64 {
        self.hands.device.reach() / self.camera.zoom
    }

    /// The ends of a lone selected line or leg, each a little way from its vertex.
    pub(super) fn handles(&self) -> Vec<(End, Point)> {
        let [item] = self.selection[..] else { return Vec::new() };
        let skeleton = self.skeleton();
        let inset = HANDLE_INSET * self.reach();
        let handle = |end: End| {
            skeleton.leaving(end).map(|curve| (end, curve.at(inset.min(curve.length * 0.3))))
        };
        wiring::ends_of(item).into_iter().filter_map(handle).collect()
    }

    /// The buttons beside the vertex that is hovered, or else selected, and where they are.
    pub(super) fn grips(&self) -> Vec<(Grip, Target, Point)> {
        let hovers =
            self.hands.is_over_canvas && self.hands.device != Device::Touch && !self.shows_caret;
        let hovered = self.hovered.filter(|item| {
            hovers
                && !self.hands.has_just_drawn
                && matches!(item, Item::Vertex(_))
                && !self.selection.contains(item)
        });
        let selected = self.selection.first().copied().filter(|_| self.selection.len() == 1);
        let Some(Item::Vertex(vertex)) = hovered.or(selected).filter(|_| self.tool == Tool::Draw)
        else {
            return Vec::new();
        };
        let skeleton = self.skeleton();
        let Some(node) = skeleton.node(vertex) else { return Vec::new() };
        // A grip overlaps the vertex's own reach a little, so that the pointer can cross over to
        // it.
        let distance =
            Target::reach_of(node.rim(), self.reach()) + (GRIP_RADIUS - 1.0) / self.camera.zoom;
        let labels = self.picture.last_labels();
        let mut taken: Vec<Point> =
            skeleton.directions(vertex).into_iter().map(Point::heading).collect();
        let mut place = |grip: Grip| {
            let crowding = |way: Point| {
                let covers = |label: &&Label| {
                    label.frame.distance(node.at + way * distance) * self.camera.zoom < GRIP_RADIUS
                };
                let lines = taken.iter().map(|line| line.dot(way)).fold(CLEAR_OF_LINE, f64::max);
                lines + COVERED_LABEL * labels.iter().filter(covers).count() as f64
            };
            let ways = GRIP_WAYS.iter().map(|&way| Point::from(way).unit());
            let way = ways.min_by(|&a, &b| crowding(a).total_cmp(&crowding(b)))?;
            taken.push(way);
            let target = Target { kind: Kind::Vertex(vertex), at: node.at.rounded() };
            Some((grip, target, node.at + way * distance))
        };
        let offered = [
            hovered.map(|_| Grip::Move),
            self.crossroads(&skeleton, vertex).map(|_| Grip::Uncross),
        ];
        offered.into_iter().flatten().filter_map(&mut place).collect()
    }

    /// The grip at `point`, and its vertex. Within the reach of a vertex itself there is none.
    pub(super) fn gripped(&self, point: Point) -> Option<(Grip, Target)> {
        let radius = (GRIP_RADIUS + 1.0) / self.camera.zoom;
        if matches!(Target::find(&self.skeleton(), point, self.reach(), None).kind, Kind::Vertex(_))
        {
            return None;
        }
        let grips = self.grips().into_iter();
        nearest(grips.map(|(grip, vertex, at)| (at.distance(point) / radius, (grip, vertex))))
    }

    pub(super) fn crossroads(&self, skeleton: &Skeleton, vertex: usize) -> Option<Crossroads> {
        Crossroads::at(self.drawing(), skeleton, vertex)
    }

    /// Whether two lines run across each other at `vertex`, so that one could pass over the other.
    pub fn can_uncross(&self, vertex: usize) -> bool {
        wiring::has(self.drawing(), Item::Vertex(vertex))
            && self.crossroads(&self.skeleton(), vertex).is_some()
    }

    /// The crossing of two lines that a click at `point` would make a vertex of.
    pub(super) fn crossing_near(&self, point: Point, reach: f64) -> Option<Crossing> {
        let skeleton = self.skeleton();
        if !matches!(Target::find(&skeleton, point, reach, None).kind, Kind::Edge(_)) {
            return None;
        }
        let crossings = skeleton.crossings().into_iter();
        nearest(crossings.map(|crossing| (crossing.at.distance(point) / reach, crossing)))
    }

    /// The vertex at `point` that a click would make a crossing of. Where the diagram needs the
    /// vertex, a click selects it, and the grip beside it does this.
    pub(super) fn needless_vertex(&self, target: Target) -> Option<Crossroads> {
        let Kind::Vertex(vertex) = target.kind else { return None };
        let skeleton = self.skeleton();
        self.crossroads(&skeleton, vertex).filter(|crossroads| crossroads.may_pass(&skeleton))
    }
}
