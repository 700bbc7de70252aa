//! What lies under a pointer.

use super::reshape::{close_leg, nearest, split, split_point};
use super::wiring::add_vertex;
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item, Position};
use crate::print::figure::{GRID, Point, Skeleton};

/// A line reaches over this part of what a vertex does, so that its ends are easy to hit.
const LINE_REACH: f64 = 0.7;

/// Where a line can start or finish.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Target {
    pub kind: Kind,
    pub at: Position,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Vertex(usize),
    /// The free end of a leg.
    Tip(usize),
    /// A point along a line or leg.
    Edge(Item),
    Empty,
}

impl Target {
    /// What is within `reach` of `point`. The end that is `carried` cannot be dropped on its own
    /// line.
    pub fn find(skeleton: &Skeleton, point: Point, reach: f64, carried: Option<End>) -> Self {
        let anchors = anchors(skeleton).into_iter().filter_map(|anchor| {
            let radius = match anchor.kind {
                Kind::Vertex(vertex) => skeleton.node(vertex)?.rim(),
                _ if matches!(carried, Some(End::Leg(_))) => return None,
                _ => 0.0,
            };
            Some((anchor.point().distance(point) / Self::reach_of(radius, reach), anchor))
        });
        let edges =
            skeleton.edges().into_iter().filter(|(item, _)| Some(*item) != carried.map(End::item));
        let edges = edges.map(|(item, curve)| {
            (
                curve.distance(point) / (LINE_REACH * reach),
                Self { kind: Kind::Edge(item), at: split_point(curve, point) },
            )
        });
        nearest(anchors)
            .or_else(|| nearest(edges))
            .unwrap_or(Self { kind: Kind::Empty, at: point.snapped() })
    }

    /// How far a vertex with this rim reaches: as far as snapping, so that no new one lands on it.
    pub fn reach_of(rim: f64, reach: f64) -> f64 {
        reach.max(rim + reach / 3.0).max(0.75 * f64::from(GRID))
    }

    pub fn point(self) -> Point {
        self.at.into()
    }

    pub fn item(self) -> Option<Item> {
        match self.kind {
            Kind::Vertex(vertex) => Some(Item::Vertex(vertex)),
            Kind::Tip(leg) => Some(Item::Leg(leg)),
            Kind::Edge(item) => Some(item),
            Kind::Empty => None,
        }
    }

    /// The vertex here, which is made if there is none yet.
    pub fn make_vertex(self, drawing: &mut Drawing) -> usize {
        match self.kind {
            Kind::Vertex(vertex) => vertex,
            Kind::Tip(leg) => close_leg(drawing, leg),
            Kind::Edge(item) => split(drawing, item, self.at),
            Kind::Empty => add_vertex(drawing, Some(self.at)),
        }
    }
}

/// The vertices, and then the free ends of the legs.
pub(super) fn anchors(skeleton: &Skeleton) -> Vec<Target> {
    let vertices = skeleton
        .nodes
        .iter()
        .enumerate()
        .map(|(n, node)| (Kind::Vertex(n), node.map(|node| node.at)));
    let tips =
        skeleton.legs.iter().enumerate().map(|(n, leg)| (Kind::Tip(n), leg.map(|leg| leg.at(0.0))));
    vertices.chain(tips).filter_map(|(kind, at)| Some(Target { kind, at: at?.rounded() })).collect()
}
