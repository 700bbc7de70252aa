//! The order in which lines are labelled. The work grows with the number of half-labelled
//! vertices, so the order comes from the graph and not from the file.

use crate::model::diagram::{Graph, bit_set, members};

/// A sweep that costs less than this is not worth the search for a better one.
const CHEAP: u128 = 1 << 11;
const MOST_ROUNDS: u32 = 8;

/// The vertices in a sweep that keeps few of them half-labelled. Among equally narrow sweeps, one
/// that starts from `preferred` wins.
pub(super) fn sweep(graph: &Graph, preferred: u128) -> Vec<usize> {
    let mut neighbours = vec![0u128; graph.ends.len()];
    for &(from, to) in &graph.lines {
        neighbours[from] |= 1 << to;
        neighbours[to] |= 1 << from;
    }
    let (mut least, mut best) = (u128::MAX, Vec::new());
    for round in 0..MOST_ROUNDS {
        for start in 0..neighbours.len() {
            let (cost, order) = greedy(&neighbours, start, round);
            let cost = if preferred >> start & 1 == 1 { cost } else { 2 * cost };
            if cost < least {
                (least, best) = (cost, order);
            }
        }
        if least < CHEAP << (round / 2) {
            break;
        }
    }
    best
}

/// Always takes the vertex that leaves the fewest half-labelled; the cost is the sum of 2^that.
/// No one way of breaking ties suits every graph, so each round has its own.
fn greedy(neighbours: &[u128], start: usize, round: u32) -> (u128, Vec<usize>) {
    let (mut order, mut cost) = (Vec::new(), 0u128);
    let (mut taken, mut open, mut reached) = (0u128, 0u128, 1u128 << start);
    while reached != taken {
        let open_after = |vertex: usize| {
            let (bit, outside) = (1 << vertex, !(taken | 1 << vertex));
            let affected = members(open & neighbours[vertex] | bit);
            (open | bit) & !bit_set(affected.filter(|&inside| neighbours[inside] & outside == 0))
        };
        let rank = |vertex: usize| {
            let inward = (neighbours[vertex] & taken).count_ones();
            let outward = (neighbours[vertex] & !taken).count_ones();
            let scattered =
                ((vertex + start * round as usize) as u32).wrapping_mul(0x9e37_79b9) >> 24;
            let tie = match round {
                0 => (outward, !inward),
                1 => (!inward, outward),
                2 => (!outward, !inward),
                _ if round % 2 == 1 => (!inward, scattered),
                _ => (scattered, 0),
            };
            (open_after(vertex).count_ones(), tie)
        };
        let Some(next) = members(reached & !taken).min_by_key(|&vertex| rank(vertex)) else {
            break;
        };
        order.push(next);
        open = open_after(next);
        taken |= 1 << next;
        reached |= neighbours[next];
        cost += 1 << open.count_ones();
    }
    (cost, order)
}
