//! The merging rule. To remove a vertex v, with the energy ω coming in through its legs and its
//! bundles of lines read outwards:
//!
//! ```text
//! G = 1 / (ω − Σ e − i0) × Σ over the bundles of (X − Y) × G(v merged into the bundle's far end)
//! ```

use super::bundle::Bundle;
use super::network::{Instant, Network};
use super::refusal::Refusal;
use crate::model::diagram::{LegSet, LineSet};
use std::collections::BTreeMap;

/// The work and the formula grow with the number of different graphs.
const MOST_GRAPHS: usize = 5000;

/// One term of the rule's sum over bundles.
#[derive(Debug, Clone, Copy)]
pub struct Branch {
    pub bundle: Bundle,
    /// The node of the merged graph; `None` if the root alone remains.
    pub next: Option<usize>,
}

/// The removal of one vertex from one graph.
#[derive(Debug, Clone)]
pub struct Node {
    /// The legs on the vertex.
    pub legs: LegSet,
    /// All its lines, read outwards.
    pub cut: Bundle,
    pub branches: Vec<Branch>,
    /// All the lines of the graph.
    pub lines: LineSet,
}

/// Every graph that the rule passes through.
#[derive(Debug, Clone)]
pub struct Merging {
    /// Each comes after those that it leads to, so the whole diagram is the last. A single vertex
    /// has none.
    pub nodes: Vec<Node>,
}

impl Merging {
    /// For the retarded function whose latest leg is `root`.
    pub fn new(network: &Network, root: usize) -> Result<Self, Refusal> {
        Self::search(network, root, LegSet::EMPTY)
    }

    /// For two legs. The second is removed last, so that every branch ends in a cut between them.
    pub fn into_cuts(network: &Network) -> Result<Self, Refusal> {
        Self::search(network, 0, LegSet::single(1))
    }

    fn search(network: &Network, root: usize, removed_last: LegSet) -> Result<Self, Refusal> {
        let others = network.instants.iter().filter(|vertex| !vertex.legs.contains(root));
        let mut search = Search { nodes: Vec::new(), known: BTreeMap::new(), removed_last };
        search.node(others.copied().collect())?;
        Ok(Self { nodes: search.nodes })
    }
}

struct Search {
    nodes: Vec<Node>,
    /// The node of each graph that has been met, by its sorted vertices.
    known: BTreeMap<Vec<Instant>, usize>,
    removed_last: LegSet,
}

impl Search {
    /// `vertices` are those besides the root, which has the line ends that they lack.
    fn node(&mut self, mut vertices: Vec<Instant>) -> Result<Option<usize>, Refusal> {
        vertices.sort_unstable();
        if let Some(&known) = self.known.get(&vertices) {
            return Ok(Some(known));
        }
        let together = vertices.iter().copied().fold(Instant::default(), Instant::merged);
        let root = Instant { starts: together.ends, ends: together.starts, legs: LegSet::EMPTY };
        let Some(position) = self.next_to_remove(&vertices, root) else { return Ok(None) };

        let mut rest = vertices.clone();
        let removed = rest.remove(position);
        let mut branches = Vec::new();
        for (target, &neighbour) in rest.iter().chain([&root]).enumerate() {
            let bundle = removed.bundle_to(neighbour);
            if bundle.lines().is_empty() {
                continue;
            }
            let mut merged = rest.clone();
            if let Some(vertex) = merged.get_mut(target) {
                *vertex = vertex.merged(removed);
            }
            branches.push(Branch { bundle, next: self.node(merged)? });
        }
        if self.nodes.len() == MOST_GRAPHS {
            return Err(Refusal::TooManyGraphs(MOST_GRAPHS));
        }
        let cut = Bundle { along: removed.starts, against: removed.ends };
        let lines = vertices.iter().fold(LineSet::EMPTY, |all, vertex| all | vertex.lines());
        self.nodes.push(Node { legs: removed.legs, cut, branches, lines });
        self.known.insert(vertices, self.nodes.len() - 1);
        Ok(Some(self.nodes.len() - 1))
    }

    /// The vertex with the fewest neighbours, which gives the fewest branches. One with a leg wins
    /// a tie, because a denominator that holds an external energy cannot vanish by accident.
    fn next_to_remove(&self, vertices: &[Instant], root: Instant) -> Option<usize> {
        (0..vertices.len()).min_by_key(|&position| {
            let vertex = vertices[position];
            let is_neighbour = |other: &&Instant| !vertex.bundle_to(**other).lines().is_empty();
            let neighbours = vertices.iter().chain([&root]).filter(is_neighbour).count();
            (vertex.legs.intersects(self.removed_last), neighbours, vertex.legs.is_empty())
        })
    }
}
