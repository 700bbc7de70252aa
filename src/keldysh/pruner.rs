//! The causal rule applied to a partial labelling, so that the search leaves a doomed branch at once.
//!
//! The rule is asked whether every vertex could still settle. If so, giving each vertex the one arrow
//! that it lacks and making the other lines F nearly always yields a surviving term, so dead ends are rare.

use super::Term;
use super::causal::{Arrows, Rule, TimeArrow};
use super::memo::Summary;

use super::plan::Step;
use crate::diagram::{Diagram, bit_set, members};

pub(super) struct Pruner {
    all: u128,
    corrected: u128,
    stages: Vec<Stage>,
    drawn: Vec<Arrows>,
    /// Settled whatever the remaining steps choose.
    certain: u128,
    /// What each step taken has overwritten.
    trail: Vec<Undo>,
    /// Lets each bare vertex settle once the arrows that it has so far are clear.
    lenient: Vec<Arrows>,
}

/// One step, and how things stand after it.
struct Stage {
    /// The arrow that each choice draws.
    choices: Vec<Option<TimeArrow>>,
    /// The arrows that later steps might draw.
    possible: Vec<Arrows>,
    /// The vertices with all their legs labelled, and those with only some.
    finished: u128,
    open: u128,
}

struct Undo {
    tail: usize,
    arrows: Arrows,
    certain: u128,
}

impl Pruner {
    pub fn new(diagram: &Diagram, steps: &[Step]) -> Self {
        let graph = &diagram.graph;
        let (all, corrected) = (bit_set(diagram.acting_vertices()), bit_set(diagram.corrected()));
        let marked = |step: &Step, choice: Term| step.ends.iter().copied().find(|&end| choice.is_marked(end));
        let touched = |steps: &[Step]| {
            bit_set(steps.iter().flat_map(|step| &step.ends).map(|&end| diagram.instant_at(end)))
        };
        let stage = |(n, step): (usize, &Step)| {
            let (taken, rest) = steps.split_at(n + 1);
            let arrow = |&choice: &Term| marked(step, choice).map(|end| TimeArrow::at(diagram, end));
            let mut markable =
                rest.iter().flat_map(|step| step.choices.iter().filter_map(|&choice| marked(step, choice)));
            Stage {
                choices: step.choices.iter().map(arrow).collect(),
                possible: Arrows::of(diagram, &mut markable),
                finished: all & !touched(rest),
                open: touched(taken) & touched(rest),
            }
        };
        let lenient =
            |vertex| if diagram.is_corrected(vertex) { Arrows::default() } else { Arrows::ONE_CLEAR };
        Self {
            all,
            corrected,
            stages: steps.iter().enumerate().map(stage).collect(),
            drawn: vec![Arrows::default(); graph.ends.len()],
            certain: 0,
            trail: Vec::new(),
            lenient: (0..graph.ends.len()).map(lenient).collect(),
        }
    }

    /// Takes the next step, unless no way of going on from it could survive.
    pub fn try_push(&mut self, choice: usize) -> bool {
        let stage = &self.stages[self.trail.len()];
        let arrow = stage.choices[choice];
        let tail = arrow.map_or(0, |arrow| arrow.tail);
        self.trail.push(Undo { tail, arrows: self.drawn[tail], certain: self.certain });
        if let Some(arrow) = arrow {
            self.drawn[tail].add(arrow);
        }
        let rule = Rule { corrected: self.corrected, drawn: &self.drawn, possible: &stage.possible };
        self.certain = rule.settle(self.certain, stage.finished);
        let could_survive = rule.settle(self.certain, self.all) == self.all;
        if !could_survive {
            self.pop();
        }
        could_survive
    }

    pub fn pop(&mut self) {
        if let Some(Undo { tail, arrows, certain }) = self.trail.pop() {
            (self.drawn[tail], self.certain) = (arrows, certain);
        }
    }

    /// All that the steps taken mean for the survival of what follows. `None` if that is too much to
    /// write down, or more trouble than listing the `terms` that follow.
    ///
    /// The remaining lines reach the labelled part only through the open vertices, and for each of
    /// those they either do their share of settling it or not. The summary tells, for each such
    /// outcome, which open vertices then settle.
    pub fn summary(&self, terms: u128) -> Option<Summary> {
        const TERMS_PER_OUTCOME: u128 = 16;
        let Stage { finished, open, .. } = *self.stages.get(self.trail.len().checked_sub(1)?)?;
        let width = open.count_ones() as usize;
        // Bare vertices settle only if all that they point to do, so failing one at a time tells all.
        let is_bare = self.corrected & (finished | open) == 0;
        let outcomes = if is_bare { width } else { 1 << width.min(16) };
        if outcomes * width > Summary::BITS || terms < TERMS_PER_OUTCOME * outcomes.max(1) as u128 {
            return None;
        }
        let rule = Rule { corrected: self.corrected, drawn: &self.drawn, possible: &self.lenient };
        let mut summary = Summary::default();
        for outcome in 0..outcomes {
            let is_helped = |n: usize| if is_bare { n != outcome } else { outcome >> n & 1 == 1 };
            let helped =
                bit_set(members(open).enumerate().filter(|&(n, _)| is_helped(n)).map(|(_, vertex)| vertex));
            // Help is enough for a corrected vertex, and needed by a bare one.
            let settled = rule
                .settle(self.certain | helped & self.corrected, finished | helped | open & self.corrected);
            for (n, vertex) in members(open).enumerate() {
                summary.set(outcome * width + n, settled >> vertex & 1 == 1);
            }
        }
        Some(summary)
    }
}
