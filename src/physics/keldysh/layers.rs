//! A layered graph of partial labellings, which counts the terms without listing them.

use super::steps::Step;
use crate::base::sorting::sorted;

/// R, A or F.
pub(super) const MOST_CHOICES: usize = 3;
const DEAD_END: u32 = u32::MAX;

/// The partial labellings that the same choices can complete.
#[derive(Clone)]
pub(super) struct Node {
    /// The number of ways to complete them.
    pub count: u128,
    next: [u32; MOST_CHOICES],
}

impl Node {
    /// The node in the next layer that `choice` leads to, if that leads to a term.
    pub fn next(&self, choice: usize) -> Option<usize> {
        (self.next[choice] != DEAD_END).then_some(self.next[choice] as usize)
    }
}

/// The nodes before each step, and after the last: one for each state that can be reached.
///
/// `after(state, step, choice)` is the state that a choice leads to, or `None` if it gives zero.
pub(super) fn layers<State: Copy + Ord>(
    steps: &[Step],
    start: State,
    after: impl Fn(State, usize, usize) -> Option<State>,
) -> Vec<Vec<Node>> {
    let mut states = vec![start];
    let mut layers = Vec::new();
    for (depth, step) in steps.iter().enumerate() {
        let outcomes = |&state: &State| -> [Option<State>; MOST_CHOICES] {
            std::array::from_fn(|choice| {
                step.choices.get(choice).and_then(|_| after(state, depth, choice))
            })
        };
        let reached: Vec<State> = states.iter().flat_map(outcomes).flatten().collect();
        let mut next_states = sorted(&reached);
        next_states.dedup();
        let link = |outcome: Option<State>| {
            let place = outcome.and_then(|state| next_states.binary_search(&state).ok());
            place.map_or(DEAD_END, |place| place as u32)
        };
        let node = |state| Node { count: 0, next: outcomes(state).map(link) };
        layers.push(states.iter().map(node).collect());
        states = next_states;
    }
    layers.push(vec![Node { count: 1, next: [DEAD_END; MOST_CHOICES] }; states.len()]);
    count_backwards(&mut layers);
    layers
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
