//! Chooses the lines that carry the loop momenta so that momenta are short.
//!
//! Each edge outside a spanning tree closes one cycle, and its momentum is a term on every edge of
//! that cycle. So the sizes of the cycles add up to the number of terms.

use super::{bit_set, members};
use crate::model::document::limits;

/// A set of edges, one bit each.
pub(super) type Edges = u128;
const _: () = assert!(limits::LEGS + limits::LINES <= Edges::BITS as usize);

/// How often to sweep through the exchanges that gain nothing, before giving up on a gain behind them.
const PATIENCE: usize = 12;

#[derive(Clone, Copy)]
struct Cycle {
    chord: usize,
    edges: Edges,
}

/// The edges outside a better spanning tree than `tree`. Only `movable` edges enter or leave it.
pub(super) fn chords(
    ends: &[(usize, usize)],
    vertices: usize,
    tree: Edges,
    movable: Edges,
) -> Edges {
    let mut cycles = fundamental_cycles(ends, vertices, tree);
    let mut best = (u32::MAX, 0);
    let mut idle = 0;
    while idle < PATIENCE {
        while sweep(&mut cycles, movable, 1) {}
        let terms = cycles.iter().map(|cycle| cycle.edges.count_ones()).sum();
        idle += 1;
        if terms < best.0 {
            best = (terms, bit_set(cycles.iter().map(|cycle| cycle.chord)));
            idle = 0;
        }
        sweep(&mut cycles, movable, 0);
    }
    best.1
}

fn fundamental_cycles(ends: &[(usize, usize)], vertices: usize, tree: Edges) -> Vec<Cycle> {
    // For each vertex, the root of its piece of the tree so far, and the path to that root.
    let mut paths: Vec<(usize, Edges)> = (0..vertices).map(|vertex| (vertex, 0)).collect();
    let across = |paths: &[(usize, Edges)], edge: usize| {
        let (from, to) = ends[edge];
        paths[from].1 ^ paths[to].1 ^ 1 << edge
    };
    for edge in members(tree) {
        let (kept, joined, bridge) =
            (paths[ends[edge].0].0, paths[ends[edge].1].0, across(&paths, edge));
        for path in paths.iter_mut().filter(|path| path.0 == joined) {
            *path = (kept, path.1 ^ bridge);
        }
    }
    let chords = (0..ends.len()).filter(|edge| tree >> edge & 1 == 0);
    chords.map(|chord| Cycle { chord, edges: across(&paths, chord) }).collect()
}

/// Exchanges each chord for the best edge of its cycle, if that saves at least `least` terms.
fn sweep(cycles: &mut [Cycle], movable: Edges, least: i32) -> bool {
    let mut exchanged = false;
    for at in 0..cycles.len() {
        let own = cycles[at];
        if movable >> own.chord & 1 == 0 {
            continue;
        }
        // Every other cycle through the edge that leaves the tree goes round the rest of this one instead.
        let candidates = own.edges & movable & !(1 << own.chord);
        let mut saved = [0; Edges::BITS as usize];
        for other in cycles.iter().filter(|other| other.chord != own.chord) {
            let saving =
                other.edges.count_ones() as i32 - (other.edges ^ own.edges).count_ones() as i32;
            members(other.edges & candidates).for_each(|edge| saved[edge] += saving);
        }
        let best = members(candidates).min_by_key(|&edge| -saved[edge]);
        if let Some(chord) = best.filter(|&edge| saved[edge] >= least) {
            for other in cycles.iter_mut().filter(|other| other.edges >> chord & 1 == 1) {
                other.edges ^= own.edges;
            }
            cycles[at] = Cycle { chord, ..own };
            exchanged = true;
        }
    }
    exchanged
}
