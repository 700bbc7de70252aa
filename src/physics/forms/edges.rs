//! A two-leg diagram as functions of two points: its lines, and its corrected vertices with two
//! legs.

use super::error::FormError;
use super::product::{Product, terms_to_rewrite};
use super::symbols::Symbols;
use crate::model::diagram::End;
use crate::model::theory::Rational;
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
    /// The other corrected vertices, the tables and the potentials, which keep their Keldysh
    /// labels.
    others: Vec<Part>,
}

/// A Keldysh term, taken apart.
pub struct TypedTerm {
    pub sign: i64,
    pub types: Vec<LineType>,
    /// The labels of the parts that are no edges.
    pub rest: Term,
}

/// The points that must be later than some point.
#[derive(Clone, Default)]
struct Wait {
    for_all: Vec<usize>,
    /// One of these is enough.
    for_any: Vec<usize>,
}

impl Wait {
    fn is_over(&self, placed: &[bool]) -> bool {
        self.for_all.iter().all(|&later| placed[later])
            && (self.for_any.is_empty() || self.for_any.iter().any(|&later| placed[later]))
    }
}

impl<'a> Edges<'a> {
    pub fn new(symbols: &'a Symbols<'a>) -> Result<Self, FormError> {
        let amplitude = symbols.amplitude;
        let diagram = &amplitude.diagram;
        let is_edge = |&part: &Part| match part {
            Part::Vertex(vertex) => {
                diagram.is_corrected(vertex) && diagram.graph.ends[vertex].len() == 2
            }
            _ => amplitude.particle(part).is_some_and(|particle| !particle.is_potential()),
        };
        let (edges, others): (Vec<Part>, Vec<Part>) =
            amplitude.parts().into_iter().partition(is_edge);
        if edges.len() > MOST_EDGES {
            return Err(FormError::TooLarge);
        }
        let edge = |part: Part| {
            let times = [0, 1].map(|end| symbols.points.time_of(symbols.points_of(part)[end]));
            let lines = &diagram.drawing.lines;
            let is_instantaneous = matches!(part, Part::Line(line) if lines[line].instantaneous);
            Edge { part, times, orders_times: times[0] != times[1] && !is_instantaneous }
        };
        Ok(Self { symbols, all: edges.into_iter().map(edge).collect(), others })
    }

    /// The terms of a sum of Keldysh components. Each is a sign and the word of the amputated
    /// function.
    pub fn terms(&self, components: &[(i64, &str)]) -> Result<Vec<TypedTerm>, FormError> {
        let amplitude = self.symbols.amplitude;
        let kept: Term = self.others.iter().flat_map(|&part| self.ends_of(part)).collect();
        let mut all = Vec::new();
        for &(sign, word) in components {
            let word = Word::parse(word).unwrap_or_default();
            let word = if amplitude.setup.connected { word.complement() } else { word };
            for term in terms_to_rewrite(amplitude, word)? {
                let types =
                    self.all.iter().map(|edge| self.type_in(edge.part, term, word)).collect();
                all.push(TypedTerm { sign, types, rest: term & kept });
            }
        }
        Ok(all)
    }

    fn ends_of(&self, part: Part) -> Vec<End> {
        match part {
            Part::Vertex(vertex) => self.symbols.amplitude.diagram.labelled_ends(vertex).to_vec(),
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

    /// Whether pruning drops a term, because no order of its times has the first of each of
    /// `orders` later than the second, and an `a` leg as the latest of each corrected vertex in
    /// `rest`.
    pub fn is_pruned(&self, orders: impl Iterator<Item = [usize; 2]>, rest: Term) -> bool {
        let Symbols { amplitude, points, .. } = self.symbols;
        if !amplitude.prunes() {
            return false;
        }
        let mut waits = vec![Wait::default(); points.count()];
        orders.for_each(|[later, earlier]| waits[earlier].for_all.push(later));
        let corrected = self.others.iter().filter(|&&part| !amplitude.is_bare_vertex(part));
        for ends in corrected.map(|&part| self.ends_of(part)) {
            let (a_legs, r_legs): (Vec<End>, Vec<End>) =
                ends.iter().partition(|&&end| rest.is_marked(end));
            for end in r_legs {
                waits[points.at(end)].for_any.extend(a_legs.iter().map(|&end| points.at(end)));
            }
        }
        // Points are placed from the latest to the earliest, for as long as one can be.
        let mut placed = vec![false; waits.len()];
        while let Some(next) =
            (0..waits.len()).find(|&point| !placed[point] && waits[point].is_over(&placed))
        {
            placed[next] = true;
        }
        placed.contains(&false)
    }

    /// A product that lacks only its edges.
    pub fn start_product(&self, number: Rational, rest: Term) -> Product {
        let mut product = Product { number, ..Product::default() };
        self.others.iter().for_each(|&part| self.symbols.multiply(&mut product, part, rest));
        product
    }

    /// Puts the parts of a finished product into the document's order.
    pub fn sort(&self, product: &mut Product) {
        let parts = self.symbols.amplitude.parts();
        let position = |part: &Part| parts.iter().position(|listed| listed == part);
        product.factors.sort_by_key(|(part, _)| position(part));
        product.labels.sort_by_key(|(part, _)| position(part));
    }
}
