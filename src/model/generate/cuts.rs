//! Which lines cut a graph, alone or in pairs.
//!
//! Momenta are routed modulo 2: a bit for each leg and each loop, flowing back to the first leg along
//! the lines that first reached each vertex. A line without a loop's bit is a bridge. Two lines with the
//! same bits have a self-energy between them.

use super::MOST_LOOPS;
use super::growth::Growing;
use crate::model::document::limits;

/// The legs, and as many three-leg vertices as the most loops allow.
const MOST_VERTICES: usize = 2 * (MOST_LOOPS + limits::LEGS);

/// The lines whose cutting splits a diagram, that it may have.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Bridges {
    /// With no external leg on one side.
    pub stalks: bool,
    /// With external legs on both sides.
    pub reducible: bool,
}

pub(super) struct Cuts<'a> {
    state: &'a Growing,
    /// For each vertex, the momentum of the line that first reached it.
    flows: [u64; MOST_VERTICES],
    /// For each vertex, how many with free slots were reached through it, itself included.
    open: [u8; MOST_VERTICES],
    /// The bits of the lines that close a loop lie below this one, and above those of the legs.
    next_bit: u64,
}

impl<'a> Cuts<'a> {
    pub fn of(state: &'a Growing) -> Self {
        let (mut flows, mut open) = ([0; MOST_VERTICES], [0; MOST_VERTICES]);
        let (mut next_vertex, mut next_bit) = (state.legs, 1 << state.legs);
        for &[from, to] in &state.graph.edges {
            if to.vertex == next_vertex {
                next_vertex += 1;
            } else if to.vertex < state.legs {
                flows[from.vertex] ^= 1 << to.vertex;
            } else {
                flows[from.vertex] ^= next_bit;
                flows[to.vertex] ^= next_bit;
                next_bit <<= 1;
            }
        }
        for vertex in (state.legs..next_vertex).rev() {
            open[vertex] += u8::from(state.free[vertex] != 0);
            flows[state.parents[vertex]] ^= flows[vertex];
            open[state.parents[vertex]] += open[vertex];
        }
        Self { state, flows, open, next_bit }
    }

    /// The vertices that an internal line first reached.
    fn inner(&self) -> std::ops::Range<usize> {
        self.state.legs + 1..self.state.free.len()
    }

    /// Whether a finished graph has a self-energy on one of its lines or legs.
    pub fn has_insertion(&self) -> bool {
        let legs = self.state.legs;
        let (mut momenta, mut stalks) = (Vec::new(), Vec::new());
        // The two legs of a self-energy carry one momentum, and that is no insertion.
        let first = if legs == 2 { legs + 1 } else { legs };
        for vertex in first..self.state.free.len() {
            if self.flows[vertex] == 0 {
                stalks.push(vertex)
            } else {
                momenta.push(self.flows[vertex])
            }
        }
        momenta.extend((1..self.next_bit.trailing_zeros()).map(|bit| 1 << bit));
        momenta.sort_unstable();
        // All stalks carry nothing. Two have a self-energy between them if one hangs from the other.
        let above = |vertex: usize| {
            std::iter::successors(Some(vertex), |&own| (own > 0).then(|| self.state.parents[own]))
                .skip(1)
        };
        momenta.windows(2).any(|pair| pair[0] == pair[1])
            || stalks.iter().any(|&stalk| above(stalk).any(|vertex| stalks.contains(&vertex)))
    }
}

impl Bridges {
    /// False if the graph has a bridge of another kind, however its free slots are filled.
    pub fn allows(self, cuts: &Cuts) -> bool {
        let Growing { legs, free, .. } = cuts.state;
        let has_loose_leg = free[..*legs].iter().any(|&slot| slot != 0);
        cuts.inner().all(|vertex| {
            let (flow, open) = (cuts.flows[vertex], cuts.open[vertex]);
            // A later line can still join the two sides if both have a free slot.
            let is_bridge = flow >> legs == 0 && (open == 0 || open == cuts.open[0]);
            let has_legs_beyond = flow != 0 || (open > 0 && has_loose_leg);
            !is_bridge || if has_legs_beyond { self.reducible } else { self.stalks }
        })
    }
}
