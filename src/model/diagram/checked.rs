//! A drawing that passed every check. The contraction takes only these, and so cannot fail.

use super::charge::{broken_arrows, incoming_fields};
use super::graph::{End, Graph};
use super::momenta::Momenta;
use super::multiplicity::multiplicities;
use super::paths::Paths;
use super::problem::Problem;
use super::sets::LineSet;
use super::weight::parse_weight;
use super::{instants, routing};
use crate::model::document::{Drawing, Item};
use crate::model::theory::{Coupling, Name, Rational, Table, Tabulated, Theory};

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    pub drawing: Drawing,
    pub graph: Graph,
    pub momenta: Momenta,
    /// For each vertex, its coupling if it is bare.
    pub couplings: Vec<Option<Coupling>>,
    /// For each vertex that is not an ordinary one, what multiplies its coupling for each word on
    /// its [`Self::labelled_ends`].
    pub tables: Vec<Option<Table>>,
    /// Whether the tables are those of [`Self::classical_limit`].
    pub is_classical: bool,
    /// A symbol for each closed loop whose particle has a multiplicity.
    pub multiplicities: Vec<Name>,
    pub paths: Paths,
    /// For each vertex, the first of those that potentials hold at its time.
    pub instants: Vec<usize>,
    pub weight: Rational,
    pub theory: Theory,
    /// The lines that a numerator keeps from falling off with their energy. There are none until an
    /// amplitude puts its numerator in.
    pub slow_lines: LineSet,
    coupling: Coupling,
    /// See [`instants::joined_ends`].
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
            match routing::route(drawing, &graph) {
                Ok(routed) => momenta = routed,
                Err(found) => problems = found,
            }
        }
        problems.extend(broken_arrows(drawing, &graph, theory));
        let paths = Paths::new(drawing, &graph);
        if problems.is_empty() {
            problems = paths.problems(drawing, &graph);
        }
        let multiplicities = match problems.is_empty() {
            true => or_note(multiplicities(drawing, &graph, &paths), &mut problems),
            false => Vec::new(),
        };
        let instants = or_note(instants::instants(drawing, &graph), &mut problems);
        let (couplings, tables): (Vec<Option<Coupling>>, _) = (graph.ends.iter().enumerate())
            .map(|(vertex, ends)| or_note(rule_of(drawing, theory, vertex, ends), &mut problems))
            .unzip();
        let loop_factors = multiplicities.iter().cloned().map(Coupling::from);
        let coupling = (couplings.iter().flatten().cloned().chain(loop_factors))
            .try_fold(Coupling::one(), |product, factor| product.times(&factor));
        if coupling.is_none() {
            let message = "the couplings multiply to too large a number or power";
            problems.push(Problem::at([], message.into()));
        }
        let weight =
            parse_weight(&drawing.weight).map_err(|cause| Problem::at([], cause.to_string()));
        let weight = or_note(weight, &mut problems);
        let Some(coupling) = coupling.filter(|_| problems.is_empty()) else { return Err(problems) };
        Ok(Self {
            slow_lines: LineSet::EMPTY,
            joined_ends: instants::joined_ends(drawing, &graph, &instants),
            drawing: drawing.clone(),
            theory: theory.clone(),
            graph,
            momenta,
            couplings,
            tables,
            is_classical: false,
            multiplicities,
            paths,
            instants,
            weight,
            coupling,
        })
    }

    /// The couplings of all bare vertices, times the multiplicities of the closed loops.
    pub fn coupling(&self) -> &Coupling {
        &self.coupling
    }

    /// −1 for each photon or gluon line, for each closed fermion or ghost loop, and for each
    /// exchange that pairs of fermions need.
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

/// The value; or else its default, with the problem added to `problems`.
fn or_note<T: Default>(result: Result<T, Problem>, problems: &mut Vec<Problem>) -> T {
    result.map_err(|problem| problems.push(problem)).unwrap_or_default()
}

/// A bare vertex's coupling, and its table if it needs one. The coupling is the one typed on the
/// vertex, or else the theory's, or else the usual one.
fn rule_of(
    drawing: &Drawing,
    theory: &Theory,
    vertex: usize,
    ends: &[End],
) -> Result<(Option<Coupling>, Option<Table>), Problem> {
    if drawing.vertices[vertex].is_corrected() {
        return Ok((None, None));
    }
    let problem = |cause: String| {
        let place = drawing.describe(Item::Vertex(vertex));
        Problem::at([Item::Vertex(vertex)], format!("{place}: {cause}"))
    };
    let typed =
        match drawing.vertices[vertex].coupling.trim() {
            "" => None,
            typed => Some(Coupling::parse(typed).map_err(|cause| {
                problem(format!("cannot read the coupling \"{typed}\": {cause}"))
            })?),
        };
    let fields = incoming_fields(drawing, ends);
    let tabulated = theory.tabulated(&fields).map_err(|cause| problem(cause.to_string()))?;
    let Some(Tabulated { coupling, table }) = tabulated else {
        return Ok((Some(typed.unwrap_or_else(|| theory.coupling(&fields))), None));
    };
    if typed.is_some() && coupling.is_none() {
        let cause = "the theory gives it several couplings, so one cannot replace them; clear the \
                     vertex's coupling, and change the theory's";
        return Err(problem(cause.into()));
    }
    let is_ordinary = table == Table::ordinary(fields.len());
    Ok((typed.or(coupling).or(Some(Coupling::one())), (!is_ordinary).then_some(table)))
}
