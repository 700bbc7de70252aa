//! The connected parts of a drawing.

use crate::model::diagram::Partition;
use crate::print::figure::Skeleton;

/// A connected part of a drawing, with its vertices numbered from 0.
pub(super) struct Piece {
    /// The number in the drawing of each vertex.
    pub vertices: Vec<usize>,
    /// The numbers in the drawing of its lines.
    pub lines: Vec<usize>,
    /// The pairs that are joined, each once.
    pub links: Vec<(usize, usize)>,
    /// The vertex of each external leg, in leg order.
    pub roots: Vec<usize>,
}

pub(super) fn pieces(skeleton: &Skeleton) -> Vec<Piece> {
    let count = skeleton.nodes.len();
    let mut partition = Partition::new(count);
    for &(from, to) in skeleton.joins.iter().flatten() {
        partition.join(from, to);
    }
    let mut pieces = Vec::new();
    for first in 0..count {
        let vertices: Vec<usize> =
            (0..count).filter(|&v| partition.root(v) == partition.root(first)).collect();
        if vertices.first() != Some(&first) {
            continue;
        }
        let local = |vertex: usize| vertices.iter().position(|&member| member == vertex);
        let mut links = Vec::new();
        for link in skeleton
            .joins
            .iter()
            .flatten()
            .filter_map(|&(a, b)| local(a.min(b)).zip(local(a.max(b))))
        {
            if link.0 != link.1 && !links.contains(&link) {
                links.push(link);
            }
        }
        let roots = skeleton.roots.iter().flatten().filter_map(|&root| local(root)).collect();
        let is_inside =
            |&line: &usize| skeleton.joins[line].is_some_and(|(from, _)| vertices.contains(&from));
        let lines = (0..skeleton.joins.len()).filter(is_inside).collect();
        pieces.push(Piece { vertices, lines, links, roots });
    }
    pieces
}
