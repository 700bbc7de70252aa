//! Contour pruning while lines are still being labelled, so that the search skips a doomed branch.
//!
//! After each line it asks: could every vertex still settle (see `causal`), if the unlabelled lines
//! were chosen in the best way? If not, all terms of this branch hold a closed loop in time. If so,
//! giving each vertex the one arrow that it lacks and making the other lines F nearly always yields
//! a surviving term.

use super::causal::{Arrows, Rule, TimeArrow};
use super::memo::Summary;
use super::steps::Step;
use super::term::Term;
use crate::model::diagram::{Diagram, VertexSet};

pub(super) struct Pruner {
    all: VertexSet,
    corrected: VertexSet,
    stages: Vec<Stage>,
    drawn: Vec<Arrows>,
    /// Settled whatever the remaining steps choose.
    certain: VertexSet,
    /// What each step taken has overwritten.
    trail: Vec<Undo>,
    /// For each bare vertex, one further arrow that is clear. With it the number of its `a` legs
    /// is no obstacle, so it settles as soon as all that it already points to has.
    lenient: Vec<Arrows>,
}

/// One step, and how things stand after it.
struct Stage {
    /// The arrow that each choice draws.
    choices: Vec<Option<TimeArrow>>,
    /// The arrows that later steps might draw.
    possible: Vec<Arrows>,
    /// The vertices with all their legs labelled, and those with only some.
    finished: VertexSet,
    open: VertexSet,
}

struct Undo {
    tail: usize,
    arrows: Arrows,
    certain: VertexSet,
}

impl Pruner {
    pub fn new(diagram: &Diagram, steps: &[Step]) -> Self {
        let graph = &diagram.graph;
        let all: VertexSet = diagram.acting_vertices().collect();
        let marked = |step: &Step, choice: Term| {
            step.ends.iter().copied().find(|&end| choice.is_marked(end))
        };
        let touched = |steps: &[Step]| -> VertexSet {
            steps.iter().flat_map(|step| &step.ends).map(|&end| diagram.instant_at(end)).collect()
        };
        let stage = |(n, step): (usize, &Step)| {
            let (taken, rest) = steps.split_at(n + 1);
            let arrow =
                |&choice: &Term| marked(step, choice).map(|end| TimeArrow::at(diagram, end));
            let mut markable = rest
                .iter()
                .flat_map(|step| step.choices.iter().filter_map(|&choice| marked(step, choice)));
            Stage {
                choices: step.choices.iter().map(arrow).collect(),
                possible: Arrows::of(diagram, &mut markable),
                finished: all - touched(rest),
                open: touched(taken) & touched(rest),
            }
        };
        let lenient = |vertex| {
            if diagram.is_corrected(vertex) { Arrows::default() } else { Arrows::ONE_CLEAR }
        };
        Self {
            all,
            corrected: diagram.corrected().collect(),
            stages: steps.iter().enumerate().map(stage).collect(),
            drawn: Arrows::of(diagram, &mut std::iter::empty()),
            certain: VertexSet::EMPTY,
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
        let rule =
            Rule { corrected: self.corrected, drawn: &self.drawn, possible: &stage.possible };
        self.certain = rule.settle(self.certain, stage.finished);
        let could_survive = rule.settle(self.certain, self.all) == self.all;
        if !could_survive {
            self.pop();
        }
        could_survive
    }

    pub fn pop(&mut self) {
        if let Some(Undo { tail, arrows, certain }) = self.trail.pop() {
            self.drawn[tail] = arrows;
            self.certain = certain;
        }
    }

    /// A key that two partial labellings share only if the same choices for the remaining lines
    /// survive in both, so that those are counted once. `None` if it is too long, or not worth it
    /// for so few `terms`.
    ///
    /// A vertex is *open* if only some of its lines are labelled. The remaining lines touch the
    /// labelled part there and nowhere else, and at each open vertex their arrows either lead out
    /// of the diagram or don't. For each such outcome, the key lists the open vertices that then
    /// settle.
    ///
    /// Take a ladder that is labelled up to the bare vertices u and d. If a chain of arrows leads
    /// from u to d through the labelled part, then u fails whenever d does: "d fails" settles
    /// neither, and "u fails" settles d alone. Every labelling with such a chain has this key,
    /// however long the chain is.
    pub fn summary(&self, terms: u128) -> Option<Summary> {
        /// Working out one outcome costs about as much as listing this many terms.
        const TERMS_PER_OUTCOME: u128 = 16;
        /// Far more than a summary holds. It keeps 2^width from overflowing.
        const WIDEST: usize = 16;
        let Stage { finished, open, .. } = *self.stages.get(self.trail.len().checked_sub(1)?)?;
        let width = open.len();
        // A bare vertex fails if anything that it points to does. So among bare vertices, several
        // failures spread as each would alone, and it is enough to let one fail at a time.
        let is_bare = !self.corrected.intersects(finished | open);
        let outcomes = if is_bare { width } else { 1 << width.min(WIDEST) };
        if outcomes * width > Summary::BITS || terms < TERMS_PER_OUTCOME * outcomes.max(1) as u128 {
            return None;
        }
        let rule = Rule { corrected: self.corrected, drawn: &self.drawn, possible: &self.lenient };
        let mut summary = Summary::default();
        for outcome in 0..outcomes {
            let leads_out = |n: usize| if is_bare { n != outcome } else { outcome >> n & 1 == 1 };
            let numbered = open.iter().enumerate();
            let leading_out: VertexSet =
                numbered.clone().filter(|&(n, _)| leads_out(n)).map(|(_, vertex)| vertex).collect();
            // One arrow that leads out settles a corrected vertex. A bare one waits for its others.
            let settled = rule.settle(
                self.certain | (leading_out & self.corrected),
                finished | leading_out | (open & self.corrected),
            );
            for (n, vertex) in numbered {
                summary.set(outcome * width + n, settled.contains(vertex));
            }
        }
        Some(summary)
    }
}
