//! Grows every connected graph of a theory exactly once, outwards from its first leg.
//!
//! A step takes the first vertex that still has free slots, with all its images under the
//! symmetries of the graph so far, and fills their slots in every way. No numbering enters that
//! choice, so a graph has only one history, and two equal graphs can only come from one and the
//! same step. They are told apart there by their canonical form. A step on a graph without
//! symmetry, such as any in QED, makes no two alike unless it adds twin vertices, and needs no
//! comparison at all. This is the homomorphism principle of Grüner, Laue and Meringer.

use super::bridges::Bridges;
use super::growing::Growing;
use super::insertions::Skeletons;
use super::slots::{FieldId, Slots};
use crate::model::diagram::{ColouredGraph, VertexSet};
use std::collections::HashSet;
use std::ops::ControlFlow;

/// The steps between two signs of life.
const STEPS_PER_TICK: u32 = 1 << 14;

/// What a graph may have.
pub(super) struct Bounds {
    pub bridges: Bridges,
    pub skeletons: Option<Skeletons>,
    pub self_loops: bool,
    pub insertions: usize,
}

pub(super) enum Event<'a> {
    /// A finished graph, and the number of permutations of its vertices that leave it as it is.
    Found(&'a ColouredGraph, u64),
    /// The search is still running.
    Tick,
}

pub(super) struct Growth<'a> {
    slots: &'a Slots,
    bounds: &'a Bounds,
    state: Growing,
    loops_left: usize,
    /// Σ (fields − 2) over the vertices yet to be added. Over all of them it is 2 loops + legs − 2.
    degree_left: usize,
    insertions_left: usize,
    steps: u32,
    listener: &'a mut dyn FnMut(Event) -> ControlFlow<()>,
}

struct Step {
    /// The vertices whose slots it fills.
    orbit: VertexSet,
    /// The forms of the graphs that it has made, where two could be alike.
    made: HashSet<ColouredGraph>,
}

impl Step {
    fn new(orbit: VertexSet) -> Self {
        Self { orbit, made: HashSet::new() }
    }
}

/// The slots of one field at one vertex are alike, so they take their partners in ascending order.
#[derive(Clone, Copy, Default)]
struct Run {
    /// That vertex and field.
    slot: Option<(usize, FieldId)>,
    last_partner: usize,
    has_added_vertex: bool,
}

impl<'a> Growth<'a> {
    pub fn run(
        slots: &'a Slots,
        bounds: &'a Bounds,
        loops: usize,
        listener: &'a mut dyn FnMut(Event) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some(degree_left) = (2 * loops + slots.legs).checked_sub(2) else {
            return ControlFlow::Continue(());
        };
        let mut growth = Self {
            slots,
            bounds,
            state: Growing::new(slots.legs),
            loops_left: loops,
            degree_left,
            insertions_left: bounds.insertions,
            steps: 0,
            listener,
        };
        growth.fill(&mut Step::new(VertexSet::single(0)), Run::default(), false)
    }

    /// Gives the step's next free slot each possible partner in turn.
    fn fill(&mut self, step: &mut Step, run: Run, may_be_symmetric: bool) -> ControlFlow<()> {
        let Some(vertex) = step.orbit.iter().find(|&vertex| self.state.free[vertex] != 0) else {
            return self.finish(step, may_be_symmetric);
        };
        let slots = self.slots;
        let free_before = self.state.free[vertex];
        let first_free = free_before.trailing_zeros() as usize;
        let field = slots.kind(self.state.graph.vertices[vertex]).fields[first_free];
        let slot = Some((vertex, field));
        let run = if run.slot == slot { run } else { Run { slot, ..Run::default() } };
        let size = self.state.free.len();
        self.state.free[vertex] ^= 1 << first_free;

        // Two legs are never joined to each other.
        let first_partner = if vertex == 0 { size } else { run.last_partner };
        for partner in first_partner..size {
            let loops = usize::from(partner >= self.state.legs);
            if loops <= self.loops_left && (partner != vertex || self.bounds.self_loops) {
                self.loops_left -= loops;
                self.join(step, Run { last_partner: partner, ..run }, may_be_symmetric)?;
                self.loops_left += loops;
            }
        }
        // With no loop left to close, a line to a new vertex is a bridge.
        if vertex == 0 || self.loops_left > 0 || self.bounds.bridges.reducible {
            for &colour in slots.entered_by(slots.conjugate(field)) {
                let kind = slots.kind(colour);
                let degree = kind.fields.len() - 2;
                let insertions = usize::from(kind.is_insertion);
                if degree > self.degree_left || insertions > self.insertions_left {
                    continue;
                }
                self.degree_left -= degree;
                self.insertions_left -= insertions;
                self.state.add_vertex(colour, kind.fields.len(), vertex);
                let is_twin = run.has_added_vertex;
                let run = Run { slot, last_partner: size, has_added_vertex: true };
                self.join(step, run, may_be_symmetric || is_twin)?;
                self.state.remove_last_vertex();
                self.insertions_left += insertions;
                self.degree_left += degree;
            }
        }
        self.state.free[vertex] = free_before;
        ControlFlow::Continue(())
    }

    /// Joins the slot of `run` to its partner, if that has room, and goes on with the step.
    fn join(&mut self, step: &mut Step, run: Run, may_be_symmetric: bool) -> ControlFlow<()> {
        let Run { slot: Some((vertex, field)), last_partner: partner, .. } = run else {
            return ControlFlow::Continue(());
        };
        let free_before = self.state.free[partner];
        let wanted = self.slots.conjugate(field);
        let fitting = free_before & self.slots.holding(self.state.graph.vertices[partner], wanted);
        if fitting != 0 {
            self.state.free[partner] ^= 1 << fitting.trailing_zeros();
            self.state.graph.join([(vertex, field), (partner, wanted)]);
            self.fill(step, run, may_be_symmetric)?;
            self.state.graph.edges.pop();
            self.state.free[partner] = free_before;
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
        if is_dead_end || !self.bounds.allow(&self.state) {
            return ControlFlow::Continue(());
        }
        let mut symmetries = 1;
        let mut orbit = open.map_or(VertexSet::EMPTY, VertexSet::single);
        if may_be_symmetric {
            let canonical = graph.canonical();
            if !step.made.insert(canonical.form) {
                return ControlFlow::Continue(());
            }
            symmetries = canonical.vertex_symmetries;
            let is_image = |&vertex: &usize| Some(canonical.orbits.root(vertex)) == open;
            orbit = (0..free.len()).filter(is_image).collect();
        }
        match open {
            Some(_) => self.fill(&mut Step::new(orbit), Run::default(), symmetries > 1),
            None => (self.listener)(Event::Found(graph, symmetries)),
        }
    }
}

impl Bounds {
    fn allow(&self, state: &Growing) -> bool {
        self.bridges.allows(state)
            && self.skeletons.as_ref().is_none_or(|skeletons| skeletons.allows(state))
    }
}
