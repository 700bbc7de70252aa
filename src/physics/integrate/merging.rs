//! The merging rule. To remove a vertex v, with the energy ω coming in through its legs and its bundles
//! of lines read outwards:
//!
//! ```text
//! G = 1 / (ω − Σ e − i0) × Σ over the bundles of (X − Y) × G(v merged into the bundle's other end)
//! ```

use super::network::{Block, Network};
use std::collections::BTreeMap;

/// The work and the formula grow with the number of different graphs.
const MOST_GRAPHS: usize = 5000;

/// Lines read in one direction, one bit each.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bundle {
    pub along: u64,
    pub against: u64,
}

impl Bundle {
    pub fn lines(self) -> u64 {
        self.along | self.against
    }

    pub fn reversed(self) -> Self {
        Self { along: self.against, against: self.along }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Branch {
    pub bundle: Bundle,
    /// `None` if the root alone remains.
    pub next: Option<usize>,
}

/// The removal of one vertex from one graph.
#[derive(Debug, Clone)]
pub struct Node {
    /// The legs on the vertex.
    pub legs: u32,
    /// All its lines, read outwards.
    pub cut: Bundle,
    pub branches: Vec<Branch>,
    /// All the lines of the graph.
    pub lines: u64,
}

/// Each node comes after those that it leads to, so the whole diagram is the last. A single vertex has none.
#[derive(Debug, Clone)]
pub struct Merging {
    pub nodes: Vec<Node>,
}

struct Search {
    nodes: Vec<Node>,
    known: BTreeMap<Vec<Block>, usize>,
    last_legs: u32,
}

impl Merging {
    /// For the retarded function whose latest leg is `root`.
    pub fn new(network: &Network, root: usize) -> Result<Self, String> {
        Self::keeping(network, root, 0)
    }

    /// For two legs. The second is removed last, so that every branch ends in a cut between the two.
    pub fn into_cuts(network: &Network) -> Result<Self, String> {
        Self::keeping(network, 0, 0b10)
    }

    fn keeping(network: &Network, root: usize, last_legs: u32) -> Result<Self, String> {
        let others =
            network.blocks.iter().copied().filter(|block| block.legs >> root & 1 == 0).collect();
        let mut search = Search { nodes: Vec::new(), known: BTreeMap::new(), last_legs };
        search.node(others)?;
        Ok(Self { nodes: search.nodes })
    }
}

impl Search {
    /// `blocks` are the vertices besides the root, which has the line ends that they lack.
    fn node(&mut self, mut blocks: Vec<Block>) -> Result<Option<usize>, String> {
        blocks.sort_unstable();
        if let Some(&known) = self.known.get(&blocks) {
            return Ok(Some(known));
        }
        let (starts, ends) = blocks
            .iter()
            .fold((0, 0), |(starts, ends), own| (starts | own.starts, ends | own.ends));
        let root = Block { starts: ends & !starts, ends: starts & !ends, legs: 0 };
        let between = |from: &Block, to: &Block| Bundle {
            along: from.starts & to.ends,
            against: from.ends & to.starts,
        };
        let neighbours = |own: &Block| {
            blocks.iter().chain([&root]).filter(|other| between(own, other).lines() != 0).count()
        };
        // A denominator that holds an external energy cannot vanish by accident, so such a vertex wins a tie.
        let rank = |&n: &usize| {
            (blocks[n].legs & self.last_legs != 0, neighbours(&blocks[n]), blocks[n].legs == 0)
        };
        let Some(removed) = (0..blocks.len()).min_by_key(rank) else { return Ok(None) };

        let mut rest = blocks.clone();
        let own = rest.remove(removed);
        let mut branches = Vec::new();
        for (n, other) in rest.iter().chain([&root]).enumerate() {
            let (bundle, mut merged) = (between(&own, other), rest.clone());
            if let Some(block) = merged.get_mut(n) {
                block.starts = (block.starts | own.starts) & !bundle.lines();
                block.ends = (block.ends | own.ends) & !bundle.lines();
                block.legs |= own.legs;
            }
            if bundle.lines() != 0 {
                branches.push(Branch { bundle, next: self.node(merged)? });
            }
        }
        if self.nodes.len() == MOST_GRAPHS {
            return Err(format!(
                "the diagram is too large: its integrals pass through more than {MOST_GRAPHS} different graphs"
            ));
        }
        let cut = Bundle { along: own.starts, against: own.ends };
        self.nodes.push(Node { legs: own.legs, cut, branches, lines: starts | ends });
        self.known.insert(blocks, self.nodes.len() - 1);
        Ok(Some(self.nodes.len() - 1))
    }
}
