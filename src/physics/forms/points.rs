//! The points of position space: one for each index, and one for each leg that needs its own.
//!
//! Here a point is known by its position in that list. [`Points::name`] says what it is called.

use crate::model::diagram::{Diagram, End};
use crate::physics::formula::{Atom, Expr, Point};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Numbering {
    /// In the document's order of vertices.
    AsDrawn,
    /// The legs' points come first, so that the diagrams of a sum agree on them.
    LegsFirst,
}

pub struct Points<'a> {
    diagram: &'a Diagram,
    indices: Vec<&'a str>,
    /// The point of each leg: that of its index, unless it has a line or an earlier leg is there.
    legs: Vec<usize>,
    names: Vec<Point>,
}

impl<'a> Points<'a> {
    pub fn new(diagram: &'a Diagram, connected: bool, numbering: Numbering) -> Self {
        let vertices = diagram.drawing.vertices.iter();
        let indices: Vec<&str> =
            vertices.flat_map(|vertex| vertex.indices()).map(String::as_str).collect();
        let mut count = indices.len();
        let mut points = Self { diagram, indices, legs: Vec::new(), names: Vec::new() };
        for leg in 0..diagram.graph.legs.len() {
            let at_vertex = points.at(End::Leg(leg));
            let needs_another = connected || points.legs.contains(&at_vertex);
            points.legs.push(if needs_another { count } else { at_vertex });
            count += usize::from(needs_another);
        }
        let first: &[usize] = if numbering == Numbering::LegsFirst { &points.legs } else { &[] };
        let order = first.iter().copied().chain((0..count).filter(|point| !first.contains(point)));
        points.names = vec![Point(0); count];
        for (number, point) in (1..).zip(order) {
            points.names[point] = Point(number);
        }
        points
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, point: usize) -> Point {
        self.names[point]
    }

    /// The point at which `end` meets its vertex.
    pub fn at(&self, end: End) -> usize {
        let wanted = end.index(&self.diagram.drawing);
        self.indices.iter().take_while(|&&index| index != wanted).count()
    }

    /// The first of the points that potentials hold at one time with `point`.
    pub fn time_of(&self, point: usize) -> usize {
        let drawing = &self.diagram.drawing;
        let vertex = self.indices.get(point).and_then(|index| drawing.vertex_of(index));
        let Some(vertex) = vertex.filter(|&vertex| !self.diagram.is_corrected(vertex)) else {
            return point;
        };
        let before = &drawing.vertices[..self.diagram.instants[vertex]];
        before.iter().map(|vertex| vertex.indices().len()).sum()
    }

    pub fn of_leg(&self, leg: usize) -> usize {
        self.legs[leg]
    }

    /// The points that the result is a function of.
    pub fn outer(&self) -> Vec<Point> {
        self.legs.iter().map(|&point| self.name(point)).collect()
    }

    /// The points that are integrated over.
    pub fn inner(&self) -> Vec<Point> {
        let inner = (0..self.count()).filter(|point| !self.legs.contains(point));
        inner.map(|point| self.name(point)).collect()
    }

    /// A δ function for each leg of an amputated function that shares its vertex with an earlier
    /// leg.
    pub fn deltas(&self) -> impl Iterator<Item = Expr> {
        (0..self.legs.len())
            .map(|leg| [self.at(End::Leg(leg)), self.legs[leg]])
            .filter(|[at_vertex, of_leg]| at_vertex != of_leg)
            .map(|pair| Atom::Coincidence(pair.map(|point| self.name(point))).into())
    }

    /// θ(t_later − t_earlier).
    pub fn step(&self, later: usize, earlier: usize) -> Expr {
        Atom::Step { later: self.name(later), earlier: self.name(earlier) }.into()
    }
}
