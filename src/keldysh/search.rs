//! The terms of a contraction, one at a time.

use super::Term;
use super::causal::Pruner;
use super::plan::Plan;

/// A depth-first walk through a plan. It holds one path, however many terms there are.
pub struct Terms<'a> {
    plan: &'a Plan,
    pruner: Option<Pruner>,
    path: Vec<Frame>,
    /// Terms still to pass over. Without pruning, whole branches are passed at once.
    to_skip: u128,
}

#[derive(Clone, Copy, Default)]
struct Frame {
    node: usize,
    /// How many of the node's choices have been tried.
    tried: usize,
    term: Term,
}

impl<'a> Terms<'a> {
    pub(super) fn new(plan: &'a Plan, pruner: Option<Pruner>) -> Self {
        Self { plan, pruner, path: vec![Frame::default()], to_skip: 0 }
    }

    /// Leaves out the first `count` terms.
    pub fn starting_at(self, count: u128) -> Self {
        Self { to_skip: count, ..self }
    }

    /// The share of the non-zero terms that lies behind, in percent.
    pub fn percent_done(&self) -> u8 {
        let ahead = self.path.iter().zip(self.plan.layers.windows(2)).flat_map(|(frame, layers)| {
            let untried = layers[0][frame.node].next.iter().skip(frame.tried).flatten();
            untried.map(|&next| layers[1][next as usize].count as f64)
        });
        let total = (self.plan.layers[0][0].count as f64).max(1.0);
        (100.0 * (1.0 - ahead.sum::<f64>() / total)) as u8
    }

    fn retreat(&mut self) {
        self.path.pop();
        if let Some(pruner) = &mut self.pruner {
            pruner.pop();
        }
    }
}

impl Iterator for Terms<'_> {
    type Item = Term;

    fn next(&mut self) -> Option<Term> {
        loop {
            let depth = self.path.len().checked_sub(1)?;
            let Frame { node, tried, term } = self.path[depth];
            let Some(step) = self.plan.steps.get(depth) else {
                self.retreat();
                if self.to_skip == 0 {
                    return Some(term);
                }
                self.to_skip -= 1;
                continue;
            };
            let Some(&choice) = step.choices.get(tried) else {
                self.retreat();
                continue;
            };
            self.path[depth].tried += 1;
            let Some(next) = self.plan.layers[depth][node].next[tried].map(|next| next as usize) else {
                continue;
            };
            let enter = match &mut self.pruner {
                Some(pruner) => pruner.try_push(tried),
                None if self.to_skip == 0 => true,
                None => {
                    let left = self.to_skip.checked_sub(self.plan.layers[depth + 1][next].count);
                    self.to_skip = left.unwrap_or(self.to_skip);
                    left.is_none()
                }
            };
            if enter {
                self.path.push(Frame { node: next, tried: 0, term: term | choice });
            }
        }
    }
}
