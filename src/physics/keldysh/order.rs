//! The order in which lines are labelled. The work grows with the number of half-labelled
//! vertices, so the order comes from the graph and not from the file.

use crate::model::diagram::{Graph, VertexSet};

/// A sweep that costs less than this is not worth the search for a better one.
const CHEAP: u128 = 1 << 11;
/// Each round breaks ties in another way, and accepts a dearer sweep than the rounds before it.
const MOST_ROUNDS: u32 = 8;

/// The vertices in a sweep that keeps few of them half-labelled. Among equally narrow sweeps, one
/// that starts from `preferred` wins.
pub(super) fn sweep(graph: &Graph, preferred: VertexSet) -> Vec<usize> {
    let mut neighbours = vec![VertexSet::EMPTY; graph.ends.len()];
    for &(from, to) in &graph.lines {
        neighbours[from].insert(to);
        neighbours[to].insert(from);
    }
    let mut least_cost = u128::MAX;
    let mut best = Vec::new();
    for round in 0..MOST_ROUNDS {
        for start in 0..neighbours.len() {
            let (cost, order) = greedy(&neighbours, start, round);
            let cost = if preferred.contains(start) { cost } else { 2 * cost };
            if cost < least_cost {
                least_cost = cost;
                best = order;
            }
        }
        if least_cost < CHEAP << (round / 2) {
            break;
        }
    }
    best
}

/// Always takes the vertex that leaves the fewest half-labelled; the cost is the sum of 2^that.
/// No one way of breaking ties suits every graph, so each round has another.
fn greedy(neighbours: &[VertexSet], start: usize, round: u32) -> (u128, Vec<usize>) {
    /// 2³² over the golden ratio, which scatters consecutive numbers.
    const SCATTER: u32 = 0x9e37_79b9;
    let mut order = Vec::new();
    let mut cost = 0;
    let mut taken = VertexSet::EMPTY;
    // Those taken that have a neighbour which is not.
    let mut open = VertexSet::EMPTY;
    let mut reached = VertexSet::single(start);
    loop {
        let open_after = |vertex: usize| {
            let affected = (open & neighbours[vertex]).with(vertex);
            let is_finished = |&inside: &usize| neighbours[inside].is_subset(taken.with(vertex));
            open.with(vertex) - affected.iter().filter(is_finished).collect()
        };
        let rank = |vertex: usize| {
            let inward = (neighbours[vertex] & taken).len() as u32;
            let outward = (neighbours[vertex] - taken).len() as u32;
            let scattered = ((vertex + start * round as usize) as u32).wrapping_mul(SCATTER) >> 24;
            // The least wins, so `!` prefers the most.
            let tie = match round {
                0 => (outward, !inward),
                1 => (!inward, outward),
                2 => (!outward, !inward),
                _ if round % 2 == 1 => (!inward, scattered),
                _ => (scattered, 0),
            };
            (open_after(vertex).len(), tie)
        };
        let Some(next) = (reached - taken).iter().min_by_key(|&vertex| rank(vertex)) else {
            return (cost, order);
        };
        order.push(next);
        open = open_after(next);
        taken.insert(next);
        reached |= neighbours[next];
        cost += 1 << open.len();
    }
}
