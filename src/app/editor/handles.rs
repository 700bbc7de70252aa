//! The small controls on the canvas: handles that reconnect a line, and the grip that moves a vertex.

use super::target::{Kind, Target};
use super::{Device, Editor, Tool, wiring};
use crate::model::diagram::End;
use crate::model::document::Item;
use crate::print::figure::{Label, Point};

/// In pixels.
pub(super) const GRIP_RADIUS: f64 = 10.0;

impl Editor {
    /// How far the pointer reaches, in canvas units.
    pub(super) fn reach(&self) -> f64 {
        self.hands.device.reach() / self.camera.zoom
    }

    /// The ends of a lone selected line or leg, each a little way from its vertex.
    pub(super) fn handles(&self) -> Vec<(End, Point)> {
        let [item] = self.selection[..] else { return Vec::new() };
        let (skeleton, inset) = (self.skeleton(), 1.7 * self.reach());
        let handle = |end: End| {
            skeleton.leaving(end).map(|curve| (end, curve.at(inset.min(curve.length * 0.3))))
        };
        wiring::ends_of(item).into_iter().filter_map(handle).collect()
    }

    /// The vertex under a hovering pointer and its grip, in the corner farthest from its lines and labels.
    pub(super) fn grip(&self) -> Option<(Target, Point)> {
        let hovers =
            self.hands.is_over_canvas && self.hands.device != Device::Touch && !self.shows_caret;
        let item = self
            .hovered
            .filter(|item| hovers && self.tool == Tool::Draw && !self.selection.contains(item));
        let Some(Item::Vertex(vertex)) = item else { return None };
        let skeleton = self.skeleton();
        let (node, taken) = (skeleton.node(vertex)?, skeleton.directions(vertex));
        // The grip overlaps the vertex's own reach a little, so that the pointer can cross over to it.
        let distance =
            Target::reach_of(node.rim(), self.reach()) + (GRIP_RADIUS - 1.0) / self.camera.zoom;
        let labels = self.picture.last_labels();
        let crowding = |way: Point| {
            let covers = |label: &&Label| {
                label.frame.distance(node.at + way * distance) * self.camera.zoom < GRIP_RADIUS
            };
            taken.iter().map(|&angle| Point::heading(angle).dot(way)).fold(0.75, f64::max)
                + 0.2 * labels.iter().filter(covers).count() as f64
        };
        let ways = [(1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1), (0, 1), (1, 0), (-1, 0)]
            .map(|(x, y)| Point::from([x, y]).unit());
        let way = ways.into_iter().min_by(|&a, &b| crowding(a).total_cmp(&crowding(b)))?;
        Some((
            Target { kind: Kind::Vertex(vertex), at: node.at.rounded() },
            node.at + way * distance,
        ))
    }

    /// The vertex whose grip is at `point`.
    pub(super) fn gripped(&self, point: Point) -> Option<Target> {
        let (vertex, grip) = self.grip()?;
        (grip.distance(point) * self.camera.zoom <= GRIP_RADIUS + 2.0).then_some(vertex)
    }
}
