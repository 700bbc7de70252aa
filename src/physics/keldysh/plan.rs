//! The steps of a contraction, and which choices can still lead to a term.
//!
//! Lines are labelled one at a time, and a branch is abandoned as soon as a finished vertex fails.
//! What may follow a partial labelling depends only on the half-labelled vertices, so labellings
//! that agree on those share a node. The resulting graph counts the terms without listing them,
//! and lets the search skip every dead end.

use super::order::sweep;
use super::{LineType, Setup, Term};
use crate::base::sorting::sorted;
use crate::model::diagram::{Diagram, End, bit_set};

use crate::model::theory::{Accepts, Basis, Particle};

/// One line, or one index in the 1-2 basis.
pub(super) struct Step {
    /// The vertex legs that this step labels.
    pub ends: Vec<End>,
    /// For each choice, which of them it marks.
    pub choices: Vec<Term>,
}

#[derive(Clone)]
pub(super) struct Node {
    /// The number of terms that go through it.
    pub count: u128,
    next: [u32; 3],
}

const DEAD_END: u32 = u32::MAX;

impl Node {
    /// The node in the next layer that `choice` leads to, if that leads to a term.
    pub fn next(&self, choice: usize) -> Option<usize> {
        (self.next[choice] != DEAD_END).then_some(self.next[choice] as usize)
    }
}

pub(super) struct Plan {
    pub steps: Vec<Step>,
    /// The nodes before each step, and after the last.
    pub layers: Vec<Vec<Node>>,
}

/// What the labels so far have done to each half-labelled vertex.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// Has a marked leg; or an odd number of them, if that is what the vertex accepts.
    marked: u128,
    /// Has an unmarked leg. Kept only for a vertex that needs one.
    unmarked: u128,
}

impl Plan {
    pub fn new(diagram: &Diagram, setup: &Setup) -> Self {
        let steps = if setup.basis.has_branches() {
            index_steps(diagram, setup)
        } else {
            line_steps(diagram, setup)
        };
        let mut unlabelled: Vec<usize> = (0..diagram.graph.ends.len())
            .map(|vertex| diagram.labelled_ends(vertex).len())
            .collect();
        let mut states = vec![State { marked: 0, unmarked: vertices_on_stalks(diagram, setup) }];
        let mut layers = Vec::new();
        for step in &steps {
            let mut finished = 0u128;
            for &end in &step.ends {
                let vertex = diagram.instant_at(end);
                unlabelled[vertex] -= 1;
                finished |= u128::from(unlabelled[vertex] == 0) << vertex;
            }
            let after = |state: State, choice: Term| {
                state.after(diagram, setup.basis, step, choice, finished)
            };
            let reached: Vec<State> = states
                .iter()
                .flat_map(|&state| {
                    step.choices.iter().filter_map(move |&choice| after(state, choice))
                })
                .collect();
            let mut next_states = sorted(&reached);
            next_states.dedup();
            let link = |state: State, choice: usize| {
                Some(next_states.binary_search(&after(state, *step.choices.get(choice)?)?).ok()?
                    as u32)
            };
            layers.push(
                states
                    .iter()
                    .map(|&state| Node {
                        count: 0,
                        next: [0, 1, 2].map(|n| link(state, n).unwrap_or(DEAD_END)),
                    })
                    .collect(),
            );
            states = next_states;
        }
        layers.push(vec![Node { count: 1, next: [DEAD_END; 3] }; states.len()]);
        count_backwards(&mut layers);
        Self { steps, layers }
    }
}

impl State {
    /// `None` if a vertex that the step finishes comes out zero.
    fn after(
        mut self,
        diagram: &Diagram,
        basis: Basis,
        step: &Step,
        choice: Term,
        finished: u128,
    ) -> Option<Self> {
        let mut failing = 0;
        for &end in &step.ends {
            let (vertex, is_marked) = (diagram.instant_at(end), choice.is_marked(end));
            let rules = basis.rules();
            let accepts = if diagram.is_corrected(vertex) {
                rules.corrected_vertex
            } else {
                rules.bare_vertex
            };
            let (bit, mark) = (1 << vertex, u128::from(is_marked) << vertex);
            let passing = match accepts {
                Accepts::Anything => bit,
                Accepts::OddNumberMarked => {
                    self.marked ^= mark;
                    self.marked
                }
                Accepts::SomeMarked => {
                    self.marked |= mark;
                    self.marked
                }
                Accepts::SomeMarkedAndSomeNot => {
                    (self.marked, self.unmarked) = (self.marked | mark, self.unmarked | bit ^ mark);
                    self.marked & self.unmarked
                }
            };
            failing = failing & !bit | bit & !passing;
        }
        (finished & failing == 0).then_some(Self {
            marked: self.marked & !finished,
            unmarked: self.unmarked & !finished,
        })
    }
}

/// In the R/A basis, the vertices that don't vanish with all their legs marked. That zero comes from
/// N(P) + N(−P) = 0, and fails at the pole of N: on a tadpole's stalk, or the leg of a one-leg function.
fn vertices_on_stalks(diagram: &Diagram, setup: &Setup) -> u128 {
    let graph = &diagram.graph;
    let stalks = (0..graph.lines.len())
        .filter(|&line| diagram.momenta.lines[line].is_zero() && !diagram.binds(line));
    let lone_leg = (graph.legs.len() == 1).then_some(End::Leg(0));
    let ends = stalks.flat_map(|line| [End::From(line), End::To(line)]).chain(lone_leg);
    let vertices = ends.map(|end| diagram.instant_at(end));
    bit_set(vertices.filter(|_| setup.basis.is_hatted()))
}

fn count_backwards(layers: &mut [Vec<Node>]) {
    for depth in (1..layers.len()).rev() {
        let (earlier, later) = layers.split_at_mut(depth);
        for node in &mut earlier[depth - 1] {
            for next in &mut node.next {
                let count = later[0].get(*next as usize).map_or(0, |next| next.count);
                node.count = node.count.saturating_add(count);
                if count == 0 {
                    *next = DEAD_END;
                }
            }
        }
    }
}

fn line_steps(diagram: &Diagram, setup: &Setup) -> Vec<Step> {
    let graph = &diagram.graph;
    let rules = setup.basis.rules();
    let may_be_f =
        |field: &Particle| rules.line_types.contains(&LineType::F) && !field.is_potential();
    let leg_choices = |leg: usize| {
        let (r, a) = (Term::default(), End::Leg(leg).into());
        // An external line with a at its outer end has r at the vertex; with r there, it is R or F.
        match (setup.connected, setup.component.is_marked(leg)) {
            (false, true) => vec![a],
            (false, false) | (true, true) => vec![r],
            (true, false) if may_be_f(&diagram.drawing.legs[leg].field) => vec![a, r],
            (true, false) => vec![a],
        }
    };
    let line_choices = |line: usize| {
        let pin = diagram.drawing.lines[line].pin.filter(|_| rules.takes_pins);
        let marks = [End::To(line).into(), End::From(line).into(), Term::default()];
        let allowed = |kind: LineType| {
            pin.is_none_or(|pin| pin == kind)
                && (kind != LineType::F || may_be_f(&diagram.drawing.lines[line].field))
        };
        rules
            .line_types
            .iter()
            .copied()
            .filter(|&kind| allowed(kind))
            .map(|kind| marks[kind as usize])
            .collect()
    };
    // Every chain of arrows ends on an external a leg, so pruning bites soonest from there.
    let latest = (0..graph.legs.len()).filter(|&leg| leg_choices(leg)[0] != Term::default());
    let mut swept = 0u128;
    let mut steps = Vec::new();
    for vertex in sweep(graph, bit_set(latest.map(|leg| graph.legs[leg]))) {
        swept |= 1 << vertex;
        for &end in &graph.ends[vertex] {
            let (line, other) = match end {
                End::Leg(leg) => {
                    steps.push(Step { ends: vec![end], choices: leg_choices(leg) });
                    continue;
                }
                End::From(line) => (line, graph.lines[line].1),
                End::To(line) => (line, graph.lines[line].0),
            };
            let second_end_of_tadpole = other == vertex && end == End::To(line);
            if swept >> other & 1 == 1 && !second_end_of_tadpole && !diagram.binds(line) {
                steps.push(Step {
                    ends: vec![End::From(line), End::To(line)],
                    choices: line_choices(line),
                });
            }
        }
    }
    // Pruning can look ahead only past lines that are free to be F, so pinned lines go first.
    let (mut pinned, free): (Vec<_>, Vec<_>) =
        steps.into_iter().partition(|step| step.ends.len() == 2 && step.choices.len() == 1);
    pinned.extend(free);
    pinned
}

fn index_steps(diagram: &Diagram, setup: &Setup) -> Vec<Step> {
    let drawing = &diagram.drawing;
    let mut indices: Vec<Vec<End>> = Vec::new();
    for vertex in diagram.acting_vertices() {
        let ends = diagram.labelled_ends(vertex);
        let width = if diagram.is_corrected(vertex) { 1 } else { ends.len().max(1) };
        indices.extend(ends.chunks(width).map(<[End]>::to_vec));
    }
    // A potential has no D_12 or D_21, so one that ends on a corrected vertex makes one index of two.
    for line in (0..drawing.lines.len()).filter(|&line| drawing.lines[line].field.is_potential()) {
        let index_of = |end: End| indices.iter().position(|ends| ends.contains(&end));
        if let (Some(from), Some(to)) = (index_of(End::From(line)), index_of(End::To(line)))
            && from != to
        {
            let later = indices.remove(from.max(to));
            indices[from.min(to)].extend(later);
        }
    }
    let step = |ends: &Vec<End>| {
        let agrees = |choice: &Term| {
            ends.iter().all(|&end| match end {
                End::Leg(leg) if !setup.connected || drawing.legs[leg].field.is_potential() => {
                    setup.component.is_marked(leg) == choice.is_marked(end)
                }
                _ => true,
            })
        };
        let branches = [Term::default(), ends.iter().copied().collect()];
        Step { ends: ends.to_vec(), choices: branches.into_iter().filter(agrees).collect() }
    };
    indices.iter().map(step).collect()
}
