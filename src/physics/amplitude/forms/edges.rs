//! A two-leg diagram as functions of two points: its lines, and its corrected vertices with two legs.

use super::symbols::Symbols;
use super::{Product, too_large};
use crate::model::diagram::{End, Rational};
use crate::physics::amplitude::Part;
use crate::physics::keldysh::{LineType, Term, Word};

/// Their types are kept as two bits each.
const MOST_EDGES: usize = 32;

pub struct Edge {
    pub part: Part,
    /// The times of its two ends, as points. If it is retarded, the first is later.
    pub times: [usize; 2],
    /// A tadpole or an instantaneous line says nothing about which end is later.
    pub orders_times: bool,
}

pub struct Edges<'a> {
    pub symbols: &'a Symbols<'a>,
    pub all: Vec<Edge>,
    /// The other corrected vertices and the potentials, which keep their Keldysh labels.
    others: Vec<Part>,
}

/// A Keldysh term, taken apart.
pub struct Typed {
    pub sign: i64,
    pub types: Vec<LineType>,
    /// The labels of the parts that are no edges.
    pub rest: Term,
}

impl<'a> Edges<'a> {
    pub fn new(symbols: &'a Symbols<'a>) -> Result<Self, String> {
        let (amplitude, diagram) = (symbols.amplitude, &symbols.amplitude.diagram);
        let is_edge = |&part: &Part| match part {
            Part::Vertex(vertex) => diagram.graph.ends[vertex].len() == 2,
            _ => amplitude.particle(part).is_some_and(|particle| !particle.is_potential()),
        };
        let (edges, others): (Vec<Part>, Vec<Part>) =
            amplitude.parts().into_iter().partition(is_edge);
        if edges.len() > MOST_EDGES {
            return Err(too_large());
        }
        let edge = |part: Part| {
            let times = [0, 1].map(|end| symbols.points.time_of(symbols.points_of(part)[end]));
            let is_instantaneous =
                matches!(part, Part::Line(line) if diagram.drawing.lines[line].instantaneous);
            Edge { part, times, orders_times: times[0] != times[1] && !is_instantaneous }
        };
        Ok(Self { symbols, all: edges.into_iter().map(edge).collect(), others })
    }

    /// The terms of a sum of Keldysh components. Each is a sign and the word of the amputated function.
    pub fn terms(&self, components: &[(i64, &str)]) -> Result<Vec<Typed>, String> {
        let amplitude = self.symbols.amplitude;
        let kept: Term = self.others.iter().flat_map(|&part| self.ends_of(part)).collect();
        let mut all = Vec::new();
        for &(sign, word) in components {
            let word = Word::parse(word).unwrap_or_default();
            let word = if amplitude.setup.connected { word.complement() } else { word };
            for term in amplitude.terms_to_rewrite(word)? {
                let types =
                    self.all.iter().map(|edge| self.type_in(edge.part, term, word)).collect();
                all.push(Typed { sign, types, rest: term & kept });
            }
        }
        Ok(all)
    }

    fn ends_of(&self, part: Part) -> Vec<End> {
        match part {
            Part::Vertex(vertex) => self.symbols.amplitude.diagram.graph.ends[vertex].clone(),
            // A potential is one function, whatever its labels.
            Part::Line(_) | Part::External(_) => Vec::new(),
        }
    }

    fn type_in(&self, part: Part, term: Term, component: Word) -> LineType {
        let amplitude = self.symbols.amplitude;
        let of = |word| LineType::of(word).unwrap_or(LineType::F);
        match part {
            Part::Line(line) => term.line_type(line),
            Part::Vertex(_) => of(amplitude.word(part, term).complement()),
            Part::External(leg) => {
                let inward = of([component.is_marked(leg), term.is_marked(End::Leg(leg))]
                    .into_iter()
                    .collect());
                if amplitude.runs_outward(leg) { inward.reversed() } else { inward }
            }
        }
    }

    /// Whether pruning drops a term, because no order of its times has the first of each of `orders` later
    /// than the second, and an `a` leg as the latest of each corrected vertex in `rest`.
    pub fn is_pruned(&self, orders: impl Iterator<Item = [usize; 2]>, rest: Term) -> bool {
        let (amplitude, points) = (self.symbols.amplitude, &self.symbols.points);
        if !amplitude.prunes() {
            return false;
        }
        // For each point, those that must all be later, and those of which one must be.
        let mut waits = vec![(Vec::new(), Vec::new()); points.count()];
        orders.for_each(|[later, earlier]| waits[earlier].0.push(later));
        for ends in self.others.iter().map(|&part| self.ends_of(part)) {
            let (marked, unmarked): (Vec<End>, Vec<End>) =
                ends.iter().partition(|&&end| rest.is_marked(end));
            unmarked.into_iter().for_each(|end| {
                waits[points.at(end)].1.extend(marked.iter().map(|&end| points.at(end)))
            });
        }
        let mut placed = vec![false; waits.len()];
        while let Some(next) = (0..waits.len()).find(|&point| {
            let (all, any) = &waits[point];
            !placed[point]
                && all.iter().all(|&own| placed[own])
                && (any.is_empty() || any.iter().any(|&own| placed[own]))
        }) {
            placed[next] = true;
        }
        placed.contains(&false)
    }

    /// A product that lacks only its edges.
    pub fn start_product(&self, number: Rational, rest: Term) -> Product {
        let (factors, others, labels, terms, colours) = Default::default();
        let mut product = Product { number, factors, others, labels, terms, colours };
        self.others.iter().for_each(|&part| self.symbols.multiply(&mut product, part, rest));
        product
    }

    /// Puts the parts of a finished product into the document's order.
    pub fn sort(&self, product: &mut Product) {
        let parts = self.symbols.amplitude.parts();
        let position = |part: &Part| parts.iter().position(|own| own == part);
        product.factors.sort_by_key(|(part, _)| position(part));
        product.labels.sort_by_key(|(part, _)| position(part));
    }
}
