//! The points of position space: one for each index, and one for each leg that needs its own.

use crate::model::diagram::{Diagram, End};
use crate::physics::formula::{Atom, Expr, Math};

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
    /// The point of each leg: that of its index, unless it has a line or an earlier leg has that point.
    legs: Vec<usize>,
    /// What each point is called, from 1.
    numbers: Vec<usize>,
}

impl<'a> Points<'a> {
    pub fn new(diagram: &'a Diagram, connected: bool, numbering: Numbering) -> Self {
        let indices: Vec<&str> = diagram
            .drawing
            .vertices
            .iter()
            .flat_map(|own| own.indices())
            .map(String::as_str)
            .collect();
        let mut count = indices.len();
        let mut points = Self { diagram, indices, legs: Vec::new(), numbers: Vec::new() };
        for leg in 0..diagram.graph.legs.len() {
            let own = points.at(End::Leg(leg));
            let needs_another = connected || points.legs.contains(&own);
            points.legs.push(if needs_another { count } else { own });
            count += usize::from(needs_another);
        }
        let first =
            if numbering == Numbering::LegsFirst { points.legs.clone() } else { Vec::new() };
        let order: Vec<usize> =
            first.iter().copied().chain((0..count).filter(|own| !first.contains(own))).collect();
        points.numbers = (0..count)
            .map(|point| 1 + order.iter().take_while(|&&own| own != point).count())
            .collect();
        points
    }

    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// The point at which `end` meets its vertex.
    pub fn at(&self, end: End) -> usize {
        let index = end.index(&self.diagram.drawing);
        self.indices.iter().take_while(|&&own| own != index).count()
    }

    /// The same for the points that a potential holds at one time.
    pub fn time_of(&self, point: usize) -> usize {
        let drawing = &self.diagram.drawing;
        let vertex = self.indices.get(point).and_then(|index| drawing.vertex_of(index));
        let first = vertex
            .filter(|&vertex| !self.diagram.is_corrected(vertex))
            .map(|vertex| self.diagram.instants[vertex]);
        first.map_or(point, |first| {
            drawing.vertices[..first].iter().map(|own| own.indices().len()).sum()
        })
    }

    pub fn of_leg(&self, leg: usize) -> usize {
        self.legs[leg]
    }

    pub fn symbol(&self, point: usize) -> Expr {
        let number = self.numbers[point];
        Atom::symbol(format!("x{number}"), Math::letters("x").subscript(Math::number(number)))
            .into()
    }

    /// The points that are integrated over.
    pub fn inner(&self) -> Vec<Expr> {
        (0..self.count())
            .filter(|point| !self.legs.contains(point))
            .map(|point| self.symbol(point))
            .collect()
    }

    /// One for each leg of an amputated function that shares its vertex with an earlier leg.
    pub fn deltas(&self) -> impl Iterator<Item = Expr> {
        let pairs = (0..self.legs.len()).map(|leg| [self.at(End::Leg(leg)), self.legs[leg]]);
        pairs.filter(|[own, other]| own != other).map(|pair| {
            let [own, other] = pair.map(|point| self.symbol(point));
            let math = Math::letters("δ").superscript(Math::number(4));
            Atom::function("Delta", math, vec![own.minus(other)])
                .meaning("Delta is the delta function in space and time.")
                .into()
        })
    }

    /// θ(x⁰ − y⁰).
    pub fn step(&self, later: usize, earlier: usize) -> Expr {
        let time = |point: usize| Math::letters("t").subscript(Math::number(self.numbers[point]));
        let difference = Math::Row(vec![time(later), Math::Mark("−"), time(earlier)]);
        let math = Math::Row(vec![Math::letters("θ"), difference.bracketed()]);
        let atom = Atom::function("Theta", math, vec![self.symbol(later), self.symbol(earlier)]);
        atom.hiding_arguments().meaning("Theta(x,y) is 1 if x is later than y, and else 0.").into()
    }
}
