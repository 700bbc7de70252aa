//! The order in which lines are labelled. The work grows with the number of half-labelled
//! vertices, so the order comes from the graph and not from the file.

use crate::diagram::{End, Graph};

/// The vertices in a sweep that keeps few of them half-labelled. Among equally narrow sweeps, one
/// that starts from `preferred` wins.
pub(super) fn sweep(graph: &Graph, preferred: u128) -> Vec<usize> {
    let neighbours: Vec<u128> = (graph.ends.iter())
        .map(|ends| {
            let others = ends.iter().filter_map(|end| match *end {
                End::From(line) => Some(graph.lines[line].1),
                End::To(line) => Some(graph.lines[line].0),
                End::Leg(_) => None,
            });
            others.fold(0, |set, vertex| set | 1 << vertex)
        })
        .collect();
    let sweeps = (0..neighbours.len()).map(|start| (greedy(&neighbours, start), preferred >> start & 1 == 0));
    let best = sweeps.min_by_key(|&((cost, _), elsewhere)| cost.saturating_mul(1 + u128::from(elsewhere)));
    best.map(|((_, order), _)| order).unwrap_or_default()
}

/// Always takes the vertex that leaves the fewest half-labelled; the cost is the sum of 2^that.
fn greedy(neighbours: &[u128], start: usize) -> (u128, Vec<usize>) {
    let (mut order, mut cost) = (Vec::new(), 0u128);
    let (mut taken, mut reached) = (0u128, 1u128 << start);
    while reached != taken {
        let width = |vertex: usize| {
            let outside = !(taken | 1 << vertex);
            let open = members(!outside).filter(|&inside| neighbours[inside] & outside != 0).count();
            (open, (neighbours[vertex] & outside).count_ones(), !(neighbours[vertex] & taken).count_ones())
        };
        let Some(((open, ..), next)) = members(reached & !taken).map(|vertex| (width(vertex), vertex)).min()
        else {
            break;
        };
        order.push(next);
        taken |= 1 << next;
        reached |= neighbours[next];
        cost += 1 << open;
    }
    (cost, order)
}

/// The vertices in a set.
pub(super) fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let vertex = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(vertex)
    })
}
