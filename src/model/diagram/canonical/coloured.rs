//! A multigraph with colours on its vertices and on the ends of its edges.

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

impl ColouredGraph {
    /// Adds an edge, given the vertex and the colour of each end.
    pub fn join(&mut self, ends: [(usize, Colour); 2]) {
        self.edges.push(ends.map(|(vertex, colour)| Port { vertex, colour }));
    }

    /// The automorphisms that move no vertex: k parallel edges are permuted in k! ways, and each
    /// loop without an arrow is turned round.
    pub fn edge_symmetries(&self) -> u64 {
        let mut count: u64 = 1;
        for (position, &[a, b]) in self.edges.iter().enumerate() {
            let earlier =
                self.edges[..position].iter().filter(|&&other| other == [a, b] || other == [b, a]);
            let turns = if a == b { 2 } else { 1 };
            count = count.saturating_mul((earlier.count() as u64 + 1) * turns);
        }
        count
    }

    /// Where each edge goes when the vertices get these `numbers`: for each edge of that graph in
    /// turn, its position here and whether it is turned round. Parallel edges keep their order.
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
    pub(super) fn renumbered(&self, numbers: &[usize]) -> Self {
        let mut vertices = self.vertices.clone();
        numbers.iter().zip(&self.vertices).for_each(|(&number, &colour)| vertices[number] = colour);
        let mut edges: Vec<Edge> = Vec::with_capacity(self.edges.len());
        for edge in &self.edges {
            let [a, b] = renumbered(edge, numbers);
            let edge = [a.min(b), a.max(b)];
            // For so few edges this is as quick as a sort, and smaller in the page's download.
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

/// A colour for each key: the position of its first occurrence. These hold within one graph
/// only.
pub fn colours_of<T: PartialEq>(keys: &[T]) -> Vec<Colour> {
    keys.iter().map(|key| keys.iter().take_while(|other| *other != key).count() as Colour).collect()
}
