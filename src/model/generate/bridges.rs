//! The bridges of a graph: the lines whose cutting splits it.
//!
//! Momenta are routed modulo 2. Each leg but the first, and each line that closes a loop, has a bit
//! that flows back to the first leg, along the lines that first reached each vertex. A line without
//! a loop's bit is a bridge.

use super::growing::{Growing, MOST_VERTICES};
use super::scope::Selection;

/// The bridges that a diagram may have.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bridges {
    /// With no external leg on one side.
    stalks: bool,
    /// With external legs on both sides.
    pub reducible: bool,
    /// With just one external leg on one side.
    before_a_leg: bool,
}

impl Bridges {
    pub fn of(selection: Selection, is_vacuum: bool) -> Self {
        Self {
            stalks: selection.stalks || selection.connected,
            reducible: selection.connected,
            before_a_leg: !selection.on_shell || is_vacuum,
        }
    }

    /// False if the graph has a bridge of another kind, however its free slots are filled.
    pub fn allows(self, state: &Growing) -> bool {
        let Growing { legs, free, .. } = state;
        let Flows { momenta, open } = Flows::of(state);
        let has_loose_leg = free[..*legs].iter().any(|&slot| slot != 0);
        let all_legs_but_the_first = (1 << legs) - 2;
        // The vertex after the legs was reached by the first leg, and each later one by a line.
        (legs + 1..free.len()).all(|vertex| {
            let momentum = momenta[vertex];
            // A later line can still join the two sides if both have a free slot.
            let is_bridge = momentum >> legs == 0 && (open[vertex] == 0 || open[vertex] == open[0]);
            if !is_bridge {
                return true;
            }
            let is_settled = open[vertex] == 0;
            let parts_one_leg = momentum.is_power_of_two() || momentum == all_legs_but_the_first;
            if is_settled && parts_one_leg && !self.before_a_leg {
                return false;
            }
            let has_legs_beyond = momentum != 0 || (!is_settled && has_loose_leg);
            if has_legs_beyond { self.reducible } else { self.stalks }
        })
    }
}

struct Flows {
    /// For each vertex, the momentum of the line that first reached it. The legs have the lowest
    /// bits.
    momenta: [u64; MOST_VERTICES],
    /// For each vertex, how many with free slots were reached through it, itself included.
    open: [u8; MOST_VERTICES],
}

impl Flows {
    #[inline]
    fn of(state: &Growing) -> Self {
        let mut momenta = [0; MOST_VERTICES];
        let mut open = [0; MOST_VERTICES];
        let mut next_vertex = state.legs;
        let mut next_loop = 1 << state.legs;
        for &[from, to] in &state.graph.edges {
            if to.vertex == next_vertex {
                next_vertex += 1;
            } else if to.vertex < state.legs {
                momenta[from.vertex] ^= 1 << to.vertex;
            } else {
                momenta[from.vertex] ^= next_loop;
                momenta[to.vertex] ^= next_loop;
                next_loop <<= 1;
            }
        }
        for vertex in (state.legs..next_vertex).rev() {
            open[vertex] += u8::from(state.free[vertex] != 0);
            momenta[state.parents[vertex]] ^= momenta[vertex];
            open[state.parents[vertex]] += open[vertex];
        }
        Self { momenta, open }
    }
}
