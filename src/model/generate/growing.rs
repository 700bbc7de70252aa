//! A graph that is being grown.

use super::scope::{MOST_INSERTIONS, MOST_LOOPS};
use crate::model::diagram::{Colour, ColouredGraph};
use crate::model::document::limits;

/// The legs, as many three-leg vertices as the most loops allow, and the two-leg ones.
pub(super) const MOST_VERTICES: usize = 2 * (MOST_LOOPS + limits::LEGS) + MOST_INSERTIONS;

/// Its first vertices are the legs. A vertex's colour is its kind in `Slots`, and a port's colour
/// the field of the slot that it fills. Each edge leads from the vertex whose step made it.
pub(super) struct Growing {
    pub graph: ColouredGraph,
    pub legs: usize,
    /// For each vertex, one bit for each slot that is still empty.
    pub free: Vec<u64>,
    /// For each vertex, the one from which it was first reached.
    pub parents: Vec<usize>,
}

impl Growing {
    /// Nothing but loose legs.
    pub fn new(legs: usize) -> Self {
        let graph = ColouredGraph { vertices: (0..legs as Colour).collect(), edges: Vec::new() };
        Self { graph, legs, free: vec![1; legs], parents: vec![0; legs] }
    }

    pub fn add_vertex(&mut self, kind: Colour, slots: usize, parent: usize) {
        self.graph.vertices.push(kind);
        self.free.push((1 << slots) - 1);
        self.parents.push(parent);
    }

    pub fn remove_last_vertex(&mut self) {
        self.graph.vertices.pop();
        self.free.pop();
        self.parents.pop();
    }
}
