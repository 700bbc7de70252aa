//! A drawing that passed every check. The contraction takes only these, and so cannot fail.

use super::{End, Graph, Momenta, Momentum, Paths, Problem, charge, instants, paths, routing};
use crate::model::document::{Drawing, Item, limits};
use crate::model::theory::{Coupling, Name, Rational, Theory, plain_form};

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    pub drawing: Drawing,
    pub graph: Graph,
    pub momenta: Momenta,
    /// For each vertex, its coupling if it is bare.
    pub couplings: Vec<Option<Coupling>>,
    /// A symbol for each closed loop whose particle has a multiplicity.
    pub multiplicities: Vec<Name>,
    pub paths: Paths,
    /// For each vertex, the first of those that potentials hold at its time.
    pub instants: Vec<usize>,
    pub weight: Rational,
    pub theory: Theory,
    coupling: Coupling,
    joined_ends: Vec<Option<Vec<End>>>,
}

impl Diagram {
    /// Checks `drawing`, and lists every mistake that can be told apart.
    pub fn new(drawing: &Drawing, theory: &Theory) -> Result<Self, Vec<Problem>> {
        let graph = Graph::new(drawing)?;
        if drawing.vertices.is_empty() {
            return Err(vec![Problem::at([], "the diagram is empty".into())]);
        }
        let mut problems = graph.loose_pieces(drawing);
        let mut momenta = Momenta::default();
        if problems.is_empty() {
            routing::route(drawing, &graph)
                .map_or_else(|found| problems = found, |routed| momenta = routed);
        }
        problems.extend(charge::broken_arrows(drawing, &graph, theory));
        let paths = Paths::new(drawing, &graph);
        let mut multiplicities = Vec::new();
        if problems.is_empty() {
            problems = paths.problems(drawing, &graph);
        }
        if problems.is_empty() {
            multiplicities = or_note(paths::multiplicities(drawing, &graph, &paths), &mut problems);
        }
        let instants = or_note(instants::instants(drawing, &graph), &mut problems);
        let couplings: Vec<Option<Coupling>> = (graph.ends.iter().enumerate())
            .map(|(vertex, ends)| {
                or_note(coupling_of(drawing, theory, vertex, ends), &mut problems)
            })
            .collect();
        let loop_factors = multiplicities.iter().cloned().map(Coupling::from);
        let coupling = (couplings.iter().flatten().cloned().chain(loop_factors))
            .try_fold(Coupling::one(), |product, factor| product.times(&factor))
            .ok_or_else(|| {
                problems.push(Problem::at(
                    [],
                    "the couplings multiply to too large a number or power".into(),
                ))
            });
        let weight =
            parse_weight(&drawing.weight).map_err(|cause| problems.push(Problem::at([], cause)));
        match (weight, coupling) {
            (Ok(weight), Ok(coupling)) if problems.is_empty() => {
                let joined_ends = instants::joined_ends(drawing, &graph, &instants);
                let (drawing, theory) = (drawing.clone(), theory.clone());
                Ok(Self {
                    drawing,
                    graph,
                    momenta,
                    couplings,
                    multiplicities,
                    paths,
                    instants,
                    weight,
                    theory,
                    coupling,
                    joined_ends,
                })
            }
            _ => Err(problems),
        }
    }

    /// The couplings of all bare vertices, times the multiplicities of the closed loops.
    pub fn coupling(&self) -> &Coupling {
        &self.coupling
    }

    /// −1 for each photon or gluon line, for each closed fermion or ghost loop, and for each exchange that
    /// pairs of fermions need.
    pub fn sign(&self) -> i32 {
        let gauge_lines = self.drawing.lines.iter().filter(|line| line.field.is_gauge()).count();
        let signs = gauge_lines + self.paths.closed().count() + self.paths.exchanges(&self.drawing);
        if signs.is_multiple_of(2) { 1 } else { -1 }
    }

    /// Whether `line` is a potential that makes one vertex of its two ends. It then has no labels.
    pub fn binds(&self, line: usize) -> bool {
        instants::binds(&self.drawing, &self.graph, line)
    }

    /// The vertices as the contraction sees them: of those that potentials bind, only the first.
    pub fn acting_vertices(&self) -> impl Iterator<Item = usize> {
        (0..self.instants.len()).filter(|&vertex| self.instants[vertex] == vertex)
    }

    /// The acting vertex that holds `end`.
    pub fn instant_at(&self, end: End) -> usize {
        self.instants[self.graph.vertex_at(end)]
    }

    /// The ends that take labels at an acting vertex; none at any other.
    pub fn labelled_ends(&self, vertex: usize) -> &[End] {
        self.joined_ends[vertex].as_ref().unwrap_or(&self.graph.ends[vertex])
    }

    /// Whether both ends of `line` are at one time: on one vertex, or on two that potentials bind.
    pub fn is_tadpole(&self, line: usize) -> bool {
        self.instant_at(End::From(line)) == self.instant_at(End::To(line))
    }

    /// The first vertex at which the chemical potentials don't balance, and what it takes in of them.
    pub fn unbalanced_mu(&self) -> Option<(usize, Momentum)> {
        self.acting_vertices().find_map(|vertex| {
            let fields = charge::fields(&self.drawing, self.labelled_ends(vertex));
            let excess = fields
                .iter()
                .fold(Momentum::default(), |sum, field| sum.plus(1, &charge::incoming_mu(field)));
            (!excess.is_zero()).then_some((vertex, excess))
        })
    }

    pub fn is_corrected(&self, vertex: usize) -> bool {
        self.couplings[vertex].is_none()
    }

    pub fn has_instantaneous_line(&self) -> bool {
        self.drawing.lines.iter().any(|line| line.instantaneous)
    }

    /// The corrected vertices, in the document's order.
    pub fn corrected(&self) -> impl Iterator<Item = usize> {
        (0..self.couplings.len()).filter(|&vertex| self.is_corrected(vertex))
    }
}

fn or_note<T: Default>(result: Result<T, Problem>, problems: &mut Vec<Problem>) -> T {
    result.map_err(|problem| problems.push(problem)).unwrap_or_default()
}

/// The vertex's own, or else the theory's, or else the usual one. `None` for a corrected vertex.
fn coupling_of(
    drawing: &Drawing,
    theory: &Theory,
    vertex: usize,
    ends: &[End],
) -> Result<Option<Coupling>, Problem> {
    match drawing.vertices[vertex].coupling.trim() {
        _ if drawing.vertices[vertex].is_corrected() => Ok(None),
        "" => {
            let fields = charge::fields(drawing, ends);
            Ok(Some(
                theory
                    .interaction(&fields)
                    .map_or_else(|| Coupling::usual(&fields), |own| own.coupling.clone()),
            ))
        }
        typed => Coupling::parse(typed).map(Some).map_err(|cause| {
            let place = drawing.describe(Item::Vertex(vertex));
            Problem::at(
                [Item::Vertex(vertex)],
                format!("{place}: cannot read the coupling \"{typed}\": {cause}"),
            )
        }),
    }
}

/// Reads `2`, `-1/2` or `0.25`. Empty text is 1.
pub fn parse_weight(text: &str) -> Result<Rational, String> {
    let plain: String = text.trim().chars().map(plain_form).collect();
    let integer = |digits: &str| {
        let value = digits.trim().parse::<i64>().ok()?;
        (-limits::WEIGHT..=limits::WEIGHT).contains(&value).then_some(i128::from(value))
    };
    let parts = match (plain.split_once('/'), plain.split_once('.')) {
        _ if plain.is_empty() => Some((1, 1)),
        (Some((above, below)), _) => integer(above).zip(integer(below)),
        (_, Some((whole, decimals))) if decimals.bytes().all(|c| c.is_ascii_digit()) => {
            integer(&format!("{whole}{decimals}"))
                .zip(integer(&format!("1{}", "0".repeat(decimals.len()))))
        }
        _ => integer(&plain).zip(Some(1)),
    };
    match parts {
        Some((above, below)) if below != 0 => Ok(Rational::new(above, below)),
        _ => Err(format!(
            "cannot read the weight \"{text}\": write a whole number or a fraction such as -1/2, with parts up to {}",
            limits::WEIGHT
        )),
    }
}
