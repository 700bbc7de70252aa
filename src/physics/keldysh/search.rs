//! The terms of a contraction, one at a time.

use super::layers::MOST_CHOICES;
use super::memo::{Branch, Memo};
use super::plan::Plan;
use super::pruner::Pruner;
use super::term::Term;
use std::rc::Rc;

/// A depth-first walk through a plan. It holds one path, however many terms there are.
pub struct Terms {
    plan: Rc<Plan>,
    pruner: Option<Pruner>,
    path: Vec<Frame>,
    /// The terms that lie behind, whether they were returned or passed over.
    passed: u128,
    /// Terms before this one are passed over, whole branches at once where their size is known.
    start: u128,
    memo: Memo,
    /// The branches on the path whose size the memo is to learn, each with `passed` as it was
    /// entered.
    measuring: Vec<(Branch, u128)>,
}

#[derive(Clone, Copy, Default)]
struct Frame {
    node: usize,
    /// How many of the node's choices have been tried.
    tried: usize,
    term: Term,
}

impl Terms {
    pub(super) fn new(plan: Rc<Plan>, pruner: Option<Pruner>) -> Self {
        let memo = Memo::default();
        Self {
            plan,
            pruner,
            path: vec![Frame::default()],
            passed: 0,
            start: 0,
            memo,
            measuring: Vec::new(),
        }
    }

    /// Leaves out the next `count` terms.
    pub fn starting_at(self, count: u128) -> Self {
        Self { start: self.passed.saturating_add(count), ..self }
    }

    /// The share of the non-zero terms that lies behind, in percent.
    pub fn percent_done(&self) -> u8 {
        let ahead =
            self.path.iter().zip(self.plan.layers.windows(2)).flat_map(|(frame, layers)| {
                let untried = (frame.tried..MOST_CHOICES)
                    .filter_map(|choice| layers[0][frame.node].next(choice));
                untried.map(|next| layers[1][next].count as f64)
            });
        let total = (self.plan.layers[0][0].count as f64).max(1.0);
        (100.0 * (1.0 - ahead.sum::<f64>() / total)) as u8
    }

    /// Passes over all terms, or as many as `go_on` allows, and returns their number.
    pub(super) fn total(mut self, go_on: &mut dyn FnMut(u128, u8) -> bool) -> u128 {
        /// A few milliseconds' worth.
        const MOVES_PER_REPORT: u32 = 1 << 17;
        self.start = u128::MAX;
        loop {
            for _ in 0..MOVES_PER_REPORT {
                if self.path.is_empty() {
                    return self.passed;
                }
                self.advance();
            }
            if !go_on(self.passed, self.percent_done()) {
                return self.passed;
            }
        }
    }

    /// Makes one move, and returns the term that it arrived at unless that is passed over.
    #[inline]
    fn advance(&mut self) -> Option<Term> {
        let depth = self.path.len().checked_sub(1)?;
        let Frame { node, tried, term } = self.path[depth];
        let Some(step) = self.plan.steps.get(depth) else {
            self.passed = self.passed.saturating_add(1);
            self.retreat();
            // The second test ends a skip through more terms than can be counted.
            return (self.passed > self.start || self.passed == u128::MAX).then_some(term);
        };
        let Some(&choice) = step.choices.get(tried) else {
            self.retreat();
            return None;
        };
        self.path[depth].tried += 1;
        let next = self.plan.layers[depth][node].next(tried)?;
        if self.pruner.as_mut().is_none_or(|pruner| pruner.try_push(tried)) {
            self.path.push(Frame { node: next, tried: 0, term: term | choice });
            if self.passed < self.start {
                self.pass_over_branch(depth + 1, next);
            }
        }
        None
    }

    /// Leaves the branch just entered if it is known to end before `start`.
    fn pass_over_branch(&mut self, depth: usize, node: usize) {
        let mut size = self.plan.layers[depth][node].count;
        if let Some(pruner) = &self.pruner {
            let Some(summary) = pruner.summary(size) else { return };
            let branch = Branch { depth, node, summary };
            let Some(known) = self.memo.get(&branch) else {
                return self.measuring.push((branch, self.passed));
            };
            size = known;
        }
        // A size that has saturated is not known.
        if size <= self.start - self.passed && size < u128::MAX {
            self.passed += size;
            self.retreat();
        }
    }

    fn retreat(&mut self) {
        self.path.pop();
        if let Some(pruner) = &mut self.pruner {
            pruner.pop();
            if let Some((branch, before)) =
                self.measuring.pop_if(|(branch, _)| branch.depth == self.path.len())
            {
                self.memo.insert(branch, self.passed - before);
            }
        }
    }
}

impl Iterator for Terms {
    type Item = Term;

    fn next(&mut self) -> Option<Term> {
        while !self.path.is_empty() {
            if let Some(term) = self.advance() {
                return Some(term);
            }
        }
        None
    }
}
