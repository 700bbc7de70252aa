//! Self-energy insertions, which skeleton diagrams lack.
//!
//! Two lines have a self-energy between them if they carry the same momentum. Momenta are routed
//! modulo 2, as in `bridges`, and here each vertex with a free slot brings in one of its own. So
//! what is found in a growing graph stays an insertion however the graph is finished.

use super::growing::{Growing, MOST_VERTICES};
use super::slots::{FieldId, particle_of};

/// The bits below this one are those of legs and loops, and the rest those of open vertices.
const FIRST_OPEN_BIT: usize = u128::BITS as usize - MOST_VERTICES;

pub(super) struct Skeletons {
    /// For each particle, whether its lines take no insertions.
    pub dressed: Vec<bool>,
    /// The graph's one leg is only the place where its growth started.
    pub is_vacuum: bool,
}

impl Skeletons {
    /// False if two dressed lines, or such a line and a leg, have a self-energy between them.
    pub fn allows(&self, state: &Growing) -> bool {
        let Growing { graph, legs, free, parents } = state;
        let is_dressed = |field: FieldId| self.dressed[particle_of(field)];
        // For each vertex, the momentum of the line that first reached it.
        let mut flows = [0_u128; MOST_VERTICES];
        let mut reached_by_dressed = Vec::new();
        let mut momenta = Vec::new();
        let mut next_vertex = *legs;
        let mut next_loop = 1 << legs;
        for &[from, to] in &graph.edges {
            if to.vertex == next_vertex {
                // The two legs of a self-energy carry one momentum, and that is no insertion.
                let is_idle_leg = from.vertex == 0 && (*legs == 2 || self.is_vacuum);
                if is_dressed(to.colour) && !is_idle_leg {
                    reached_by_dressed.push(next_vertex);
                }
                next_vertex += 1;
                continue;
            }
            let mut momentum = 1 << to.vertex;
            if to.vertex >= *legs {
                momentum = next_loop;
                next_loop <<= 1;
                flows[to.vertex] ^= momentum;
            }
            flows[from.vertex] ^= momentum;
            momenta.extend(is_dressed(to.colour).then_some(momentum));
        }
        for vertex in (*legs..next_vertex).rev() {
            flows[vertex] ^= u128::from(free[vertex] != 0) << (FIRST_OPEN_BIT + vertex);
            flows[parents[vertex]] ^= flows[vertex];
        }
        let (stalks, others): (Vec<usize>, Vec<usize>) =
            reached_by_dressed.into_iter().partition(|&vertex| flows[vertex] == 0);
        momenta.extend(others.into_iter().map(|vertex| flows[vertex]));
        momenta.sort_unstable();
        momenta.windows(2).all(|pair| pair[0] != pair[1]) && self.allows_stalks(&stalks, parents)
    }

    /// All stalks carry nothing. What lies between two is a self-energy unless it has the legs.
    fn allows_stalks(&self, stalks: &[usize], parents: &[usize]) -> bool {
        let hangs_from_another = |&stalk: &usize| {
            let parent = |&vertex: &usize| (vertex > 0).then(|| parents[vertex]);
            std::iter::successors(parent(&stalk), parent).any(|above| stalks.contains(&above))
        };
        if self.is_vacuum { stalks.len() < 2 } else { !stalks.iter().any(hangs_from_another) }
    }
}
