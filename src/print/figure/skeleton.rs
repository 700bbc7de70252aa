//! Where the vertices, lines and legs of a drawing run, before any decoration.

use super::fan::{self, Neighbour};
use super::geometry::cheapest;
use super::{Curve, Point};
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item, Vertex};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const DOT_RADIUS: f64 = 3.6;
const BLOB_RADIUS: f64 = 30.0;
const TADPOLE_DIAMETER: f64 = 100.0;
const SMALLEST_TADPOLE: f64 = 40.0;
/// How much wider a tadpole is for each that it encloses.
const TADPOLE_SPACING: f64 = 30.0;

/// A vertex on the canvas.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Node {
    pub at: Point,
    pub radius: f64,
}

/// The lists follow the drawing's, with `None` for what has no position or hangs on an unknown
/// index.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Skeleton {
    pub nodes: Vec<Option<Node>>,
    /// From centre to centre, from `from` to `to`.
    pub lines: Vec<Option<Curve>>,
    /// From the outer end to the centre of the vertex.
    pub legs: Vec<Option<Curve>>,
    /// The vertices of each line.
    pub joins: Vec<Option<(usize, usize)>>,
    /// The vertex of each leg.
    pub roots: Vec<Option<usize>>,
}

/// Where one line or leg passes over another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Crossing {
    pub at: Point,
    pub over: Item,
    pub under: Item,
}

impl Node {
    fn of(vertex: &Vertex) -> Option<Self> {
        // A blob grows with its legs beyond the sixth, to make room for their numbers.
        let crowding = 2.0 * (vertex.indices().len().clamp(6, 20) - 6) as f64;
        let radius = if vertex.is_corrected() { BLOB_RADIUS + crowding } else { DOT_RADIUS };
        Some(Self { at: vertex.at?.into(), radius })
    }

    /// How much of a line the vertex hides.
    pub fn rim(self) -> f64 {
        if self.radius > DOT_RADIUS { self.radius } else { 0.0 }
    }
}

impl Skeleton {
    pub fn new(drawing: &Drawing) -> Self {
        let mut skeleton = Self {
            nodes: drawing.vertices.iter().map(Node::of).collect(),
            roots: drawing.legs.iter().map(|leg| drawing.vertex_of(&leg.index)).collect(),
            joins: (drawing.lines.iter())
                .map(|line| drawing.vertex_of(&line.from).zip(drawing.vertex_of(&line.to)))
                .collect(),
            ..Self::default()
        };
        let leg = |n: usize| {
            Some(Curve::arc(drawing.legs[n].at?.into(), skeleton.node(skeleton.roots[n]?)?.at, 0.0))
        };
        skeleton.legs = (0..drawing.legs.len()).map(leg).collect();
        skeleton.lines =
            (0..drawing.lines.len()).map(|line| skeleton.given_curve(drawing, line)).collect();
        for vertex in 0..drawing.vertices.len() {
            skeleton.grow_tadpoles(vertex);
        }
        skeleton
    }

    pub fn node(&self, vertex: usize) -> Option<Node> {
        *self.nodes.get(vertex)?
    }

    pub fn curve(&self, item: Item) -> Option<Curve> {
        match item {
            Item::Leg(leg) => *self.legs.get(leg)?,
            Item::Line(line) => *self.lines.get(line)?,
            Item::Vertex(_) => None,
        }
    }

    /// The part of a line or leg that no blob hides.
    pub fn visible(&self, item: Item) -> Option<Curve> {
        let rim = |end: End| {
            self.vertex_at(end).and_then(|vertex| self.node(vertex)).map_or(0.0, Node::rim)
        };
        let curve = self.curve(item)?;
        Some(match item {
            Item::Line(line) => curve.trimmed(rim(End::From(line)), rim(End::To(line))),
            Item::Leg(leg) => curve.trimmed(0.0, rim(End::Leg(leg))),
            Item::Vertex(_) => curve,
        })
    }

    /// The visible curve as it leaves the vertex at `end`.
    pub fn leaving(&self, end: End) -> Option<Curve> {
        let curve = self.visible(end.item())?;
        Some(if matches!(end, End::From(_)) { curve } else { curve.reversed() })
    }

    pub fn vertex_at(&self, end: End) -> Option<usize> {
        match end {
            End::Leg(leg) => *self.roots.get(leg)?,
            End::From(line) => Some((*self.joins.get(line)?)?.0),
            End::To(line) => Some((*self.joins.get(line)?)?.1),
        }
    }

    pub fn ends_at(&self, vertex: usize) -> Vec<End> {
        let lines = (0..self.joins.len()).flat_map(|line| [End::From(line), End::To(line)]);
        let ends = (0..self.roots.len()).map(End::Leg).chain(lines);
        ends.filter(|&end| self.vertex_at(end) == Some(vertex)).collect()
    }

    /// The lines and then the legs that can be drawn, each with its visible curve.
    pub fn edges(&self) -> Vec<(Item, Curve)> {
        let items =
            (0..self.lines.len()).map(Item::Line).chain((0..self.legs.len()).map(Item::Leg));
        items.filter_map(|item| Some((item, self.visible(item)?))).collect()
    }

    /// The later of two lines passes over the earlier, and a leg over a line.
    pub fn crossings(&self) -> Vec<Crossing> {
        /// Lines that stay nearer than this are not seen to cross.
        const APART: f64 = 2.0;
        let edges = self.edges();
        let mut crossings = Vec::new();
        for (position, &(over, upper)) in edges.iter().enumerate() {
            for &(under, lower) in &edges[..position] {
                let approaches = upper.approaches(lower, APART).into_iter();
                let places = approaches.filter(|approach| approach.crosses);
                crossings.extend(places.map(|place| Crossing {
                    at: upper.at(place.along),
                    over,
                    under,
                }));
            }
        }
        crossings
    }

    /// How far along its visible `curve` a line or leg has its arrow or badge: in the middle,
    /// unless another line crosses there.
    pub(super) fn marked_place(&self, item: Item, curve: Curve) -> f64 {
        /// A little more than a badge's radius.
        const ROOM: f64 = 16.0;
        let joins = |item: Item| match item {
            Item::Line(line) => self.joins[line],
            Item::Leg(leg) => self.roots[leg].map(|root| (root, usize::MAX)),
            Item::Vertex(_) => None,
        };
        let mut others = self.edges();
        others.retain(|&(other, _)| joins(other) != joins(item));
        let is_clear =
            |along: &f64| others.iter().all(|(_, other)| other.distance(curve.at(*along)) > ROOM);
        [0.5, 0.25, 0.75]
            .map(|part| part * curve.length)
            .into_iter()
            .find(is_clear)
            .unwrap_or(curve.length / 2.0)
    }

    pub fn is_tadpole(&self, line: usize) -> bool {
        matches!(self.joins.get(line), Some(Some((from, to))) if from == to)
    }

    /// The centres of the placed vertices.
    pub fn centres(&self) -> Vec<Point> {
        self.nodes.iter().flatten().map(|node| node.at).collect()
    }

    /// The directions, as angles, in which lines and legs leave `vertex`.
    pub fn directions(&self, vertex: usize) -> Vec<f64> {
        let centre = self.node(vertex).map(|node| node.at).unwrap_or_default();
        let curves = self.ends_at(vertex).into_iter().filter_map(|end| self.leaving(end));
        curves.map(|curve| (curve.at(curve.length.min(200.0) * 0.2) - centre).angle()).collect()
    }

    /// The curve of any line but a tadpole that has no tip.
    fn given_curve(&self, drawing: &Drawing, line: usize) -> Option<Curve> {
        let (from, to) = self.joins[line]?;
        let start = self.node(from)?;
        let finish = self.node(to)?;
        if from == to {
            let tip = Point::from(drawing.lines[line].tip?);
            return Some(Curve::circle(
                start.at,
                tip.unit() * tip.length().max(start.rim() + SMALLEST_TADPOLE),
            ));
        }
        let bend = drawing.lines[line]
            .bend
            .map_or_else(|| self.fanned_bend(drawing, line, from, to), f64::from);
        Some(Curve::arc(start.at, finish.at, bend))
    }

    /// The bend of a `line` from the vertex `from` to `to` that has none of its own.
    fn fanned_bend(&self, drawing: &Drawing, line: usize, from: usize, to: usize) -> f64 {
        let parallel = self.parallel(line);
        if parallel.len() < 2 {
            return 0.0;
        }
        let at = |vertex: usize| self.node(vertex).map_or(Point::default(), |node| node.at);
        let neighbour = |other: usize| {
            let (start, finish) = self.joins[other]?;
            let (shared, far) = match [start, finish].map(|end| end == from || end == to) {
                [true, false] => (start, finish),
                [false, true] => (finish, start),
                _ => return None,
            };
            Some(Neighbour {
                way: (at(far) - at(shared)).unit(),
                way_of_fan: (at(if shared == from { to } else { from }) - at(shared)).unit(),
                is_fanned: self.parallel(other).len() > 1,
            })
        };
        let neighbours: Vec<Neighbour> = (0..self.joins.len()).filter_map(neighbour).collect();
        let widest = fan::widest(parallel.len(), &neighbours) * at(from).distance(at(to));
        // Bends are compared as seen from the earlier vertex.
        let sign = |line: usize| {
            if self.vertex_at(End::From(line)) == Some(from.min(to)) { 1.0 } else { -1.0 }
        };
        let given = |&other: &usize| Some(sign(other) * f64::from(drawing.lines[other].bend?));
        let given: Vec<Option<f64>> = parallel.iter().map(given).collect();
        sign(line) * fan::bend(&given, parallel.partition_point(|&other| other < line), widest)
    }

    /// The lines between the same two vertices as `line`, itself included.
    pub fn parallel(&self, line: usize) -> Vec<usize> {
        let pair = |line: usize| self.joins[line].map(|(from, to)| (from.min(to), from.max(to)));
        (0..self.joins.len()).filter(|&other| pair(other) == pair(line)).collect()
    }

    /// Gives each tadpole without a tip the widest free direction at its vertex.
    fn grow_tadpoles(&mut self, vertex: usize) {
        let Some(node) = self.node(vertex) else { return };
        let mut tips: Vec<Point> = Vec::new();
        for line in 0..self.lines.len() {
            if self.joins[line] != Some((vertex, vertex)) {
                continue;
            }
            if self.lines[line].is_none() {
                let mut taken = self.directions(vertex);
                taken.extend(tips.iter().map(|tip| tip.angle()));
                let direction = Point::heading(widest_gap(&taken, Point::UP).0);
                let inside = tips.iter().filter(|tip| tip.unit().dot(direction) > 0.3).count();
                let diameter = TADPOLE_DIAMETER + node.rim() + TADPOLE_SPACING * inside as f64;
                self.lines[line] = Some(Curve::circle(node.at, direction * diameter));
            }
            tips.extend(self.lines[line].map(|curve| curve.middle() - node.at));
        }
    }
}

/// The middle and the width of the widest angle between `directions`, leaning towards `preferred`.
pub(super) fn widest_gap(directions: &[f64], preferred: Point) -> (f64, f64) {
    let gap_after = |n: usize| {
        let turns = directions.iter().map(|other| (other - directions[n]).rem_euclid(TAU));
        let width = turns.filter(|turn| *turn > 1e-6).fold(TAU, f64::min);
        (directions[n] + width / 2.0, width)
    };
    if directions.is_empty() {
        return (preferred.angle(), TAU);
    }
    gap_after(cheapest(directions.len(), &|n| {
        let (middle, width) = gap_after(n);
        -width.min(PI + FRAC_PI_2) - 0.5 * Point::heading(middle).dot(preferred)
    }))
}
