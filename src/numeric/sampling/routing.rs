//! A basis of loop momenta, in which some lines carry one loop momentum each.

use super::space::plus;
use crate::model::diagram::{Graph, LineSet, Partition};

/// The lines outside a spanning tree are its chords. Each carries one loop momentum, and
/// the external momentum flows through the tree.
#[derive(Debug, Clone)]
pub struct Routing {
    pub chords: Vec<usize>,
    /// For each line, the sources that flow through it, with their signs. Source 0 is the external
    /// momentum, and source n + 1 the momentum of chord n.
    flows: Vec<Vec<(usize, f64)>>,
}

/// The chords of the spanning tree that takes the lines in this `order`, wherever they fit.
pub fn chords(graph: &Graph, order: impl Iterator<Item = usize>) -> LineSet {
    let mut joined = Partition::new(graph.ends.len());
    order.filter(|&line| !joined.join(graph.lines[line].0, graph.lines[line].1)).collect()
}

/// The chords of a spanning tree that has as many of the `preferred` lines as it can.
pub fn chords_avoiding(graph: &Graph, preferred: LineSet) -> LineSet {
    let others = LineSet::below(graph.lines.len()) - preferred;
    chords(graph, preferred.iter().chain(others.iter()))
}

impl Routing {
    pub fn new(graph: &Graph, chords: Vec<usize>) -> Self {
        let tree = LineSet::below(graph.lines.len()) - chords.iter().copied().collect();
        // Where each source enters the tree, and where it leaves.
        let returns = chords.iter().map(|&chord| (graph.lines[chord].1, graph.lines[chord].0));
        let sources: Vec<_> = [(graph.legs[0], graph.legs[1])].into_iter().chain(returns).collect();
        let flow = |line: usize| {
            if let Some(place) = chords.iter().position(|&chord| chord == line) {
                return vec![(place + 1, 1.0)];
            }
            let mut sides = Partition::new(graph.ends.len());
            for other in tree.without(line).iter() {
                sides.join(graph.lines[other].0, graph.lines[other].1);
            }
            let is_behind = |vertex| f64::from(sides.are_joined(vertex, graph.lines[line].0));
            let signs =
                sources.iter().map(|&(enters, leaves)| is_behind(enters) - is_behind(leaves));
            signs.enumerate().filter(|&(_, sign)| sign != 0.0).collect()
        };
        let flows = (0..graph.lines.len()).map(flow).collect();
        Self { chords, flows }
    }

    /// What `line` carries of any quantity that is conserved at the vertices.
    #[inline]
    pub fn carried(&self, line: usize, source: impl Fn(usize) -> f64) -> f64 {
        self.flows[line].iter().map(|&(index, sign)| sign * source(index)).sum()
    }

    #[inline]
    pub fn momentum(&self, line: usize, sources: &[[f64; 3]]) -> [f64; 3] {
        let mut sum = [0.0; 3];
        for &(index, sign) in &self.flows[line] {
            sum = plus(sum, sign, sources[index]);
        }
        sum
    }

    pub fn is_in_a_loop(&self, line: usize) -> bool {
        self.flows[line].iter().any(|&(source, _)| source > 0)
    }

    /// Whether two lines carry the same momentum, or opposite ones.
    pub fn are_alike(&self, first: usize, second: usize) -> bool {
        let opposite = self.flows[second].iter().map(|&(source, sign)| (source, -sign));
        self.flows[first] == self.flows[second] || self.flows[first].iter().copied().eq(opposite)
    }
}
