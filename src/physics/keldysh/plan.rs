//! Which choices can still lead to a term.
//!
//! Lines are labelled one at a time, and a branch is abandoned as soon as a finished vertex fails.
//! What may follow a partial labelling depends only on the half-labelled vertices, so labellings
//! that agree on those share a node. The resulting graph counts the terms without listing them,
//! and lets the search skip every dead end.

use super::layers::{Node, layers};
use super::setup::Setup;
use super::steps::{Step, steps};
use super::tables::restricted;
use super::term::Term;
use crate::model::diagram::{Diagram, End, VertexSet};
use crate::model::theory::Accepts;

pub(super) struct Plan {
    pub steps: Vec<Step>,
    /// The nodes before each step, and after the last.
    pub layers: Vec<Vec<Node>>,
}

/// What the labels so far have done to each half-labelled vertex.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// Has a marked leg; or an odd number of them, if that is what the vertex accepts.
    marked: VertexSet,
    /// Has an unmarked leg. Kept only for a vertex that needs one.
    unmarked: VertexSet,
}

/// An end that a step labels, and the vertex that it is on.
struct Visit {
    end: End,
    vertex: usize,
    accepts: Accepts,
    /// Whether no end of that vertex is labelled later.
    is_last: bool,
}

impl Plan {
    pub fn new(diagram: &Diagram, setup: &Setup) -> Self {
        let steps = steps(diagram, setup);
        let visits = visits(diagram, setup, &steps);
        let start =
            State { marked: VertexSet::EMPTY, unmarked: vertices_on_stalks(diagram, setup) };
        let mut layers = layers(&steps, start, |state, step, choice| {
            state.after(&visits[step], steps[step].choices[choice])
        });
        if diagram.has_tables() {
            layers = restricted(diagram, setup.basis, &steps, &layers);
        }
        Self { steps, layers }
    }
}

fn visits(diagram: &Diagram, setup: &Setup, steps: &[Step]) -> Vec<Vec<Visit>> {
    let rules = setup.basis.rules();
    let vertices = 0..diagram.graph.ends.len();
    let mut unlabelled: Vec<usize> =
        vertices.map(|vertex| diagram.labelled_ends(vertex).len()).collect();
    let mut visit = |&end: &End| {
        let vertex = diagram.instant_at(end);
        unlabelled[vertex] -= 1;
        let accepts = match diagram.tables[vertex] {
            Some(_) => Accepts::Anything,
            None if diagram.is_corrected(vertex) => rules.corrected_vertex,
            None => rules.bare_vertex,
        };
        Visit { end, vertex, accepts, is_last: unlabelled[vertex] == 0 }
    };
    steps.iter().map(|step| step.ends.iter().map(&mut visit).collect()).collect()
}

impl State {
    /// `None` if a vertex that the step finishes comes out zero.
    fn after(mut self, visits: &[Visit], choice: Term) -> Option<Self> {
        for &Visit { end, vertex, accepts, is_last } in visits {
            let here = VertexSet::single(vertex);
            let mark = if choice.is_marked(end) { here } else { VertexSet::EMPTY };
            let passing = match accepts {
                Accepts::Anything => here,
                Accepts::OddNumberMarked => {
                    self.marked ^= mark;
                    self.marked
                }
                Accepts::SomeMarked => {
                    self.marked |= mark;
                    self.marked
                }
                Accepts::SomeMarkedAndSomeNot => {
                    self.marked |= mark;
                    self.unmarked |= here - mark;
                    self.marked & self.unmarked
                }
            };
            if is_last {
                if !passing.intersects(here) {
                    return None;
                }
                self.marked -= here;
                self.unmarked -= here;
            }
        }
        Some(self)
    }
}

/// In the R/A basis, the vertices that don't vanish with all their legs marked. That zero comes
/// from N(P) + N(−P) = 0, and fails at the pole of N: on a tadpole's stalk, or the leg of a one-leg
/// function.
fn vertices_on_stalks(diagram: &Diagram, setup: &Setup) -> VertexSet {
    let graph = &diagram.graph;
    let stalks = (0..graph.lines.len())
        .filter(|&line| diagram.momenta.lines[line].is_zero() && !diagram.binds(line));
    let lone_leg = (graph.legs.len() == 1).then_some(End::Leg(0));
    let ends = stalks.flat_map(|line| [End::From(line), End::To(line)]).chain(lone_leg);
    ends.map(|end| diagram.instant_at(end)).filter(|_| setup.basis.is_hatted()).collect()
}
