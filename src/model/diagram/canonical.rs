//! Automorphisms and the canonical form of a coloured multigraph.
//!
//! Symmetry factors, like terms and the generation of diagrams all ask their questions here. The method
//! is individualisation and refinement (McKay and Piperno, arXiv:1301.1493): rank the vertices by their
//! surroundings, break each tie that remains in every way, and keep the numbering that gives the least
//! graph. Two numberings that give the same graph differ by an automorphism.

mod search;
mod wiring;

pub use wiring::{Plug, Wiring};

use super::Partition;
use std::collections::BTreeSet;

/// Things of different colours are never exchanged.
pub type Colour = u32;

/// One end of an edge.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Port {
    pub vertex: usize,
    pub colour: Colour,
}

/// An edge is the same from either end. To give it an arrow, colour its ends differently.
pub type Edge = [Port; 2];

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ColouredGraph {
    pub vertices: Vec<Colour>,
    pub edges: Vec<Edge>,
}

pub struct Canonical {
    /// Equal for two graphs exactly when they are isomorphic.
    pub form: ColouredGraph,
    /// The number in `form` of each vertex.
    pub numbers: Vec<usize>,
    /// Joins the vertices that an automorphism exchanges.
    pub orbits: Partition,
    /// The number of permutations of the vertices that leave the graph as it is, up to `u64::MAX`.
    pub vertex_symmetries: u64,
    /// Permutations whose products give all of those.
    generators: Vec<Vec<usize>>,
}

impl Canonical {
    /// Every numbering that gives `form`. There are `vertex_symmetries` of them, so check that first.
    pub fn numberings(&self) -> Vec<Vec<usize>> {
        let mut found = BTreeSet::from([self.numbers.clone()]);
        let mut waiting = vec![self.numbers.clone()];
        while let Some(numbers) = waiting.pop() {
            for images in &self.generators {
                let next: Vec<usize> = images.iter().map(|&image| numbers[image]).collect();
                if found.insert(next.clone()) {
                    waiting.push(next);
                }
            }
        }
        found.into_iter().collect()
    }
}

impl ColouredGraph {
    /// Adds an edge, given the vertex and the colour of each end.
    pub fn join(&mut self, ends: [(usize, Colour); 2]) {
        self.edges.push(ends.map(|(vertex, colour)| Port { vertex, colour }));
    }

    pub fn canonical(&self) -> Canonical {
        search::canonical(self)
    }

    /// The number of automorphisms, up to `u64::MAX`.
    pub fn automorphisms(&self) -> u64 {
        self.canonical().vertex_symmetries.saturating_mul(self.edge_symmetries())
    }

    /// The automorphisms that move no vertex: parallel edges are permuted, and loops turned round.
    pub fn edge_symmetries(&self) -> u64 {
        let mut count: u64 = 1;
        for (position, &[a, b]) in self.edges.iter().enumerate() {
            let earlier =
                self.edges[..position].iter().filter(|&&other| other == [a, b] || other == [b, a]);
            count = count.saturating_mul((earlier.count() as u64 + 1) << u8::from(a == b));
        }
        count
    }

    /// Where each edge goes when the vertices get these `numbers`: for each edge of that graph in turn,
    /// its position here and whether it is turned round. Parallel edges keep their order.
    pub fn listing(&self, numbers: &[usize]) -> Vec<(usize, bool)> {
        let mut edges: Vec<(Edge, usize, bool)> = (self.edges.iter().enumerate())
            .map(|(position, edge)| {
                let [a, b] = renumbered(edge, numbers);
                ([a.min(b), a.max(b)], position, b < a)
            })
            .collect();
        edges.sort_unstable();
        edges.into_iter().map(|(_, position, turned)| (position, turned)).collect()
    }

    /// The same graph with other `numbers` on its vertices, and its edges in order.
    fn renumbered(&self, numbers: &[usize]) -> Self {
        let mut vertices = self.vertices.clone();
        numbers.iter().zip(&self.vertices).for_each(|(&number, &colour)| vertices[number] = colour);
        let mut edges: Vec<Edge> = Vec::with_capacity(self.edges.len());
        for edge in &self.edges {
            let [a, b] = renumbered(edge, numbers);
            let edge = [a.min(b), a.max(b)];
            // For so few edges this is as quick as a sort, and far smaller in the page's download.
            edges.insert(
                edges.iter().rposition(|other| *other <= edge).map_or(0, |before| before + 1),
                edge,
            );
        }
        Self { vertices, edges }
    }
}

fn renumbered(edge: &Edge, numbers: &[usize]) -> Edge {
    edge.map(|port| Port { vertex: numbers[port.vertex], ..port })
}

/// A colour for each key: the position of its first occurrence. These hold within one graph only.
pub fn colours_of<T: PartialEq>(keys: &[T]) -> Vec<Colour> {
    keys.iter().map(|key| keys.iter().take_while(|other| *other != key).count() as Colour).collect()
}
