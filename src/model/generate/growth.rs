//! Grows every connected graph of a theory exactly once, outwards from its first leg.
//!
//! A step takes the first vertex that still has free slots, with all its images under the symmetries of
//! the graph so far, and fills their slots in every way. No numbering enters that choice, so a graph has
//! only one history, and two equal graphs can only come from one and the same step. They are told apart
//! there by their canonical form. A step on a graph without symmetry, such as any in QED, makes no two
//! alike unless it adds twin vertices, and needs no comparison at all. This is the homomorphism principle
//! of Grüner, Laue and Meringer.

use super::cuts::{Bridges, Cuts};
use super::slots::{FieldId, Slots};
use crate::model::diagram::{Colour, ColouredGraph, members};
use std::collections::HashSet;
use std::ops::ControlFlow;

/// The steps between two signs of life.
const STEPS_PER_TICK: u32 = 1 << 14;

/// A graph whose first vertices are the legs. A vertex's colour is its kind in [`Slots`], and a port's
/// colour the field of the slot that it fills. Each edge leads from the vertex whose step made it.
pub(super) struct Growing {
    pub graph: ColouredGraph,
    pub legs: usize,
    /// For each vertex, one bit for each slot that is still empty.
    pub free: Vec<u64>,
    /// For each vertex, the one from which it was first reached.
    pub parents: Vec<usize>,
}

pub(super) enum Event<'a> {
    /// A finished graph, and the number of permutations of its vertices that leave it as it is.
    Found(&'a Growing, u64),
    /// The search is still running.
    Tick,
}

pub(super) struct Growth<'a> {
    slots: &'a Slots,
    bridges: Bridges,
    self_loops: bool,
    state: Growing,
    loops_left: usize,
    /// The sum of (legs − 2) over the vertices yet to be added. For a whole diagram it is 2 loops − 2 + legs.
    degree_left: usize,
    steps: u32,
    listener: &'a mut dyn FnMut(Event) -> ControlFlow<()>,
}

struct Step {
    /// The vertices whose slots it fills, one bit each.
    orbit: u128,
    /// The forms of the graphs that it has made, where two could be alike.
    made: HashSet<ColouredGraph>,
}

/// The slots of one field at one vertex are alike, so they take their partners in ascending order.
#[derive(Clone, Copy, Default)]
struct Run {
    slot: Option<(usize, FieldId)>,
    last_partner: usize,
    has_added_vertex: bool,
}

impl<'a> Growth<'a> {
    pub fn run(
        slots: &'a Slots,
        loops: usize,
        bridges: Bridges,
        self_loops: bool,
        listener: &'a mut dyn FnMut(Event) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let legs = slots.legs;
        let Some(degree_left) = (2 * loops + legs).checked_sub(2) else {
            return ControlFlow::Continue(());
        };
        let graph = ColouredGraph { vertices: (0..legs as Colour).collect(), edges: Vec::new() };
        let state = Growing { graph, legs, free: vec![1; legs], parents: vec![0; legs] };
        let mut growth = Self {
            slots,
            bridges,
            self_loops,
            state,
            loops_left: loops,
            degree_left,
            steps: 0,
            listener,
        };
        growth.fill(&mut Step { orbit: 1, made: HashSet::new() }, Run::default(), false)
    }

    /// Gives the step's next free slot each possible partner in turn.
    fn fill(&mut self, step: &mut Step, run: Run, may_be_symmetric: bool) -> ControlFlow<()> {
        let Some(vertex) = members(step.orbit).find(|&vertex| self.state.free[vertex] != 0) else {
            return self.finish(step, may_be_symmetric);
        };
        let (slots, before) = (self.slots, self.state.free[vertex]);
        let field = slots.field_at(self.state.graph.vertices[vertex], before.trailing_zeros());
        let (slot, wanted) = (Some((vertex, field)), slots.conjugate(field));
        let run = if run.slot == slot { run } else { Run { slot, ..Run::default() } };
        let size = self.state.free.len();
        self.state.free[vertex] = before & (before - 1);

        // Two legs are never joined to each other.
        for partner in if vertex == 0 { size } else { run.last_partner }..size {
            let loops = usize::from(partner >= self.state.legs);
            if loops <= self.loops_left && (partner != vertex || self.self_loops) {
                self.loops_left -= loops;
                self.join(step, Run { last_partner: partner, ..run }, may_be_symmetric)?;
                self.loops_left += loops;
            }
        }
        // With no loop left to close, a line to a new vertex is a bridge.
        if vertex == 0 || self.loops_left > 0 || self.bridges.reducible {
            for &kind in slots.kinds_with(wanted) {
                let degree = slots.count(kind) - 2;
                if degree > self.degree_left {
                    continue;
                }
                self.degree_left -= degree;
                self.state.add_vertex(kind, u64::MAX >> (64 - slots.count(kind)), vertex);
                let is_twin = run.has_added_vertex;
                let run = Run { slot, last_partner: size, has_added_vertex: true };
                self.join(step, run, may_be_symmetric || is_twin)?;
                self.state.remove_last_vertex();
                self.degree_left += degree;
            }
        }
        self.state.free[vertex] = before;
        ControlFlow::Continue(())
    }

    /// Joins the slot of `run` to its partner, if that has room, and goes on with the step.
    fn join(&mut self, step: &mut Step, run: Run, may_be_symmetric: bool) -> ControlFlow<()> {
        let Run { slot: Some((vertex, field)), last_partner: partner, .. } = run else {
            return ControlFlow::Continue(());
        };
        let (before, wanted) = (self.state.free[partner], self.slots.conjugate(field));
        let fitting = before & self.slots.holding(self.state.graph.vertices[partner], wanted);
        if fitting != 0 {
            self.state.free[partner] ^= 1 << fitting.trailing_zeros();
            self.state.graph.join([(vertex, field), (partner, wanted)]);
            self.fill(step, run, may_be_symmetric)?;
            self.state.graph.edges.pop();
            self.state.free[partner] = before;
        }
        ControlFlow::Continue(())
    }

    /// Takes a graph that a step has made: drops it, reports it, or starts the next step on it.
    fn finish(&mut self, step: &mut Step, may_be_symmetric: bool) -> ControlFlow<()> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_PER_TICK) {
            (self.listener)(Event::Tick)?;
        }
        let Growing { graph, legs, free, .. } = &self.state;
        let open = (*legs..free.len()).find(|&vertex| free[vertex] != 0);
        let is_dead_end = open.is_none() && (self.degree_left > 0 || self.loops_left > 0);
        if is_dead_end || !self.bridges.allows(&Cuts::of(&self.state)) {
            return ControlFlow::Continue(());
        }
        let (mut symmetries, mut orbit) = (1, open.map_or(0, |vertex| 1 << vertex));
        if may_be_symmetric {
            let canonical = graph.canonical();
            if !step.made.insert(canonical.form) {
                return ControlFlow::Continue(());
            }
            symmetries = canonical.vertex_symmetries;
            let images =
                (0..free.len()).filter(|&vertex| Some(canonical.orbits.root(vertex)) == open);
            orbit = crate::model::diagram::bit_set(images);
        }
        match open {
            Some(_) => {
                self.fill(&mut Step { orbit, made: HashSet::new() }, Run::default(), symmetries > 1)
            }
            None => (self.listener)(Event::Found(&self.state, symmetries)),
        }
    }
}

impl Growing {
    fn add_vertex(&mut self, kind: Colour, free: u64, parent: usize) {
        self.graph.vertices.push(kind);
        self.free.push(free);
        self.parents.push(parent);
    }

    fn remove_last_vertex(&mut self) {
        self.graph.vertices.pop();
        self.free.pop();
        self.parents.pop();
    }
}
