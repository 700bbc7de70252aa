//! What a new piece meets: at its ends, and on its way.

use super::doubt::Doubts;
use super::joint::is_smooth;
use crate::app::editor::reshape::{nearest, split_point};
use crate::app::editor::target::{Kind, Target, anchors};
use crate::app::editor::wiring::ends_of;
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item, Position};
use crate::print::figure::{Curve, GRID, Point, Skeleton};

/// An end reaches over this part of the length of its line.
const REACH_IN_LENGTH: f64 = 0.4;
/// These are parts of the longest reach. A line that passes this near to a true vertex joins it.
const GRAZING: f64 = 0.75;
/// Lines touch if they come this near,
const TOUCHING: f64 = 0.5;
/// or if they cross twice and overlap by no more than this.
const OVERLAPPING: f64 = 0.7;
/// A piece that stays this near to other lines retraces them.
const RETRACING: f64 = 0.36;

/// From how far an end joins what it is near, in canvas units. It grows with the length of a line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reach {
    pub least: f64,
    pub most: f64,
}

impl Reach {
    pub fn of_line(self, length: f64) -> f64 {
        (REACH_IN_LENGTH * length).min(self.most).max(self.least)
    }
}

/// A place on the way of a piece at which it gets a vertex.
#[derive(Debug, Clone, Copy)]
pub struct Stop {
    /// The distance along the piece.
    pub along: f64,
    /// What is met, and where on it.
    pub target: Target,
    /// Where the vertex goes.
    pub at: Point,
    pub is_crossing: bool,
}

/// The picture before a piece is added.
pub struct Scene {
    pub skeleton: Skeleton,
    pub edges: Vec<(Item, Curve)>,
    anchors: Vec<Anchor>,
    reach: Reach,
}

/// A vertex, or the free end of a leg.
struct Anchor {
    target: Target,
    /// The radius of a blob.
    rim: f64,
    /// For an end or a corner that a stroke left: the length of its shortest line. It moves to meet
    /// a new line, while a true vertex makes the line come to it.
    slack: Option<f64>,
    /// Whether it only interrupts a smooth line, which a new line then crosses.
    is_joint: bool,
}

impl Scene {
    pub fn new(drawing: &Drawing, doubts: &Doubts, reach: Reach) -> Self {
        let skeleton = Skeleton::new(drawing);
        let shortest = |ends: Vec<End>| {
            let lines = ends.into_iter().filter_map(|end| skeleton.leaving(end));
            lines.map(|line| line.length).reduce(f64::min)
        };
        let anchor = |target: Target| match target.kind {
            Kind::Vertex(vertex) if is_lone_circle(drawing, &skeleton, doubts, vertex) => None,
            Kind::Vertex(vertex) => {
                let ends = skeleton.ends_at(vertex);
                let is_slack = ends.len() <= 2 && doubts.of(drawing, vertex).is_some();
                let is_joint = is_slack
                    && matches!(ends[..], [one, other] if is_smooth(&skeleton, [one, other]));
                let slack = shortest(ends).filter(|_| is_slack);
                Some(Anchor { target, rim: skeleton.node(vertex)?.rim(), slack, is_joint })
            }
            _ => Some(Anchor {
                target,
                rim: 0.0,
                slack: shortest(ends_of(target.item()?)),
                is_joint: false,
            }),
        };
        let anchors = anchors(&skeleton).into_iter().filter_map(anchor).collect();
        Self { edges: skeleton.edges(), skeleton, anchors, reach }
    }

    /// What an end at `point` joins. It is never the anchor at `other_end`.
    pub fn end(&self, point: Point, reach: f64, other_end: Option<Point>) -> Target {
        let anchor_near = |point: Point, reach: f64| {
            let anchors =
                self.anchors.iter().filter(|anchor| Some(anchor.target.point()) != other_end);
            nearest(anchors.map(|Anchor { target, rim, .. }| {
                (target.point().distance(point) / Target::reach_of(*rim, reach), *target)
            }))
        };
        let on_edge = || {
            let edges = self.edges.iter().map(|edge| (edge.1.distance(point) / reach, edge));
            let &(item, curve) = nearest(edges)?;
            let at = split_point(curve, point);
            // Two vertices this near to each other would look like one.
            let foot = curve.at(curve.nearest(point));
            let is_other_end = other_end.is_some_and(|other| other.distance(foot) < reach);
            let on_edge = (!is_other_end).then_some(Target { kind: Kind::Edge(item), at });
            anchor_near(foot, reach).or(on_edge)
        };
        let in_the_open = Target { kind: Kind::Empty, at: tidy_place(point) };
        anchor_near(point, reach).or_else(on_edge).unwrap_or(in_the_open)
    }

    /// Whether `path` lies on lines that are there already.
    pub fn is_retraced(&self, path: Curve) -> bool {
        let is_covered = |&point: &Point| {
            self.edges.iter().any(|(_, edge)| edge.distance(point) < RETRACING * self.reach.most)
                || self.anchors.iter().any(|blob| blob.target.point().distance(point) < blob.rim)
        };
        path.samples(path.length / 7.0).iter().all(is_covered)
    }

    /// How far `point` is from all that is drawn.
    pub fn clearance(&self, point: Point) -> f64 {
        let edges = self.edges.iter().map(|(_, edge)| edge.distance(point));
        let anchors = self.anchors.iter().map(|anchor| anchor.target.point().distance(point));
        edges.chain(anchors).fold(f64::INFINITY, f64::min)
    }

    /// What `path` meets on its way, in order. `ends` are the places of its own vertices.
    pub fn stops(&self, path: Curve, ends: &[Point]) -> Vec<Stop> {
        let most = self.reach.most;
        let mut stops: Vec<Stop> = Vec::new();
        // The vertices that the path has so far, where they were before it came.
        let mut met = ends.to_vec();
        met.dedup();
        let mut add = |stop: Stop, met: &mut Vec<Point>| {
            if met.iter().all(|known| known.distance(stop.at) > GRAZING * most) {
                met.push(stop.target.point());
                stops.insert(stops.partition_point(|known| known.along < stop.along), stop);
            }
        };
        for &Anchor { target, rim, slack, is_joint } in &self.anchors {
            let along = path.nearest(target.point());
            let foot = path.at(along);
            let reach = slack.map_or(rim.max(GRAZING * most), |length| self.reach.of_line(length));
            let is_on_the_way = ends.is_empty() || (0.0 < along && along < path.length);
            if is_on_the_way && foot.distance(target.point()) < reach {
                let at = if slack.is_some() { foot } else { target.point() };
                add(Stop { along, target, at, is_crossing: is_joint }, &mut met);
            }
        }
        let anchored = met.clone();
        for &(item, edge) in &self.edges {
            // Two arcs share at most two points, and only one if they touch.
            let whole = self.skeleton.curve(item).unwrap_or(edge);
            let is_end = |at: &&Point| {
                [0.0, whole.length].iter().any(|&end| whole.at(end).distance(**at) < 1.0)
            };
            let shared = anchored.iter().filter(is_end).count();
            for approach in path.approaches(edge, OVERLAPPING * most) {
                let touches = shared == 0 && approach.distance < TOUCHING * most;
                if if approach.crosses { shared > 1 } else { !touches } {
                    continue;
                }
                let on_path = path.at(approach.along);
                let on_edge = edge.at(edge.nearest(on_path));
                // The straighter of the two stays as it is.
                let at = if path.turn().abs() < edge.turn().abs() { on_path } else { on_edge };
                let target = Target { kind: Kind::Edge(item), at: on_edge.rounded() };
                let stop =
                    Stop { along: approach.along, target, at, is_crossing: approach.crosses };
                add(stop, &mut met);
            }
        }
        stops
    }
}

/// The grid point that `point` is near, or else the nearest of a grid that is twice as fine. The
/// coarse one alone would move some ends too far for the next stroke to reach them.
pub fn tidy_place(point: Point) -> Position {
    let is_near = Point::from(point.snapped()).distance(point) <= f64::from(GRID) / 2.0;
    if is_near { point.snapped() } else { on_fine_grid(point).rounded() }
}

pub fn on_fine_grid(point: Point) -> Point {
    Point::from((point * 2.0).snapped()) * 0.5
}

/// Whether `vertex` is only where the hand began a circle that nothing touches yet.
pub fn is_lone_circle(
    drawing: &Drawing,
    skeleton: &Skeleton,
    doubts: &Doubts,
    vertex: usize,
) -> bool {
    matches!(skeleton.ends_at(vertex)[..], [one, other] if one.item() == other.item())
        && doubts.of(drawing, vertex).is_some()
}
