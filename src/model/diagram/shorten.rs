//! Chooses the lines that carry the loop momenta so that momenta are short.
//!
//! Each edge outside a spanning tree, a chord, closes one cycle, and its momentum is a term on
//! every edge of that cycle. So the sizes of the cycles add up to the number of terms.

use super::sets::EdgeSet;

/// How often to sweep through the exchanges that gain nothing, before giving up on a gain behind
/// them.
const PATIENCE: usize = 12;

#[derive(Clone, Copy)]
struct Cycle {
    chord: usize,
    edges: EdgeSet,
}

/// The edges outside a better spanning tree than `tree`. Only `movable` edges enter or leave it.
pub(super) fn chords(
    ends: &[(usize, usize)],
    vertices: usize,
    tree: EdgeSet,
    movable: EdgeSet,
) -> EdgeSet {
    let mut cycles = fundamental_cycles(ends, vertices, tree);
    let mut fewest_terms = usize::MAX;
    let mut best = EdgeSet::EMPTY;
    let mut idle_sweeps = 0;
    while idle_sweeps < PATIENCE {
        while sweep(&mut cycles, movable, 1) {}
        let terms = cycles.iter().map(|cycle| cycle.edges.len()).sum();
        idle_sweeps += 1;
        if terms < fewest_terms {
            fewest_terms = terms;
            best = cycles.iter().map(|cycle| cycle.chord).collect();
            idle_sweeps = 0;
        }
        sweep(&mut cycles, movable, 0);
    }
    best
}

/// The way from a vertex to the root of its piece of a growing tree.
#[derive(Clone, Copy)]
struct Way {
    root: usize,
    edges: EdgeSet,
}

fn fundamental_cycles(ends: &[(usize, usize)], vertices: usize, tree: EdgeSet) -> Vec<Cycle> {
    let mut ways: Vec<Way> =
        (0..vertices).map(|root| Way { root, edges: EdgeSet::EMPTY }).collect();
    // From the root of one end to the root of the other. If that is one root, it is a cycle.
    let across = |ways: &[Way], edge: usize| {
        let (from, to) = ends[edge];
        ways[from].edges ^ ways[to].edges ^ EdgeSet::single(edge)
    };
    for edge in tree.iter() {
        let (from, to) = ends[edge];
        let kept_root = ways[from].root;
        let lost_root = ways[to].root;
        let between_roots = across(&ways, edge);
        for way in ways.iter_mut().filter(|way| way.root == lost_root) {
            *way = Way { root: kept_root, edges: way.edges ^ between_roots };
        }
    }
    let chords = EdgeSet::below(ends.len()) - tree;
    chords.iter().map(|chord| Cycle { chord, edges: across(&ways, chord) }).collect()
}

/// Exchanges each chord for the best edge of its cycle, if that saves at least `least` terms.
fn sweep(cycles: &mut [Cycle], movable: EdgeSet, least: i32) -> bool {
    let mut exchanged = false;
    for at in 0..cycles.len() {
        let cycle = cycles[at];
        if !movable.contains(cycle.chord) {
            continue;
        }
        // Every other cycle through the edge that leaves the tree goes round the rest of this one.
        let candidates = (cycle.edges & movable).without(cycle.chord);
        let mut saved = [0; EdgeSet::CAPACITY];
        for other in cycles.iter().filter(|other| other.chord != cycle.chord) {
            let saving = other.edges.len() as i32 - (other.edges ^ cycle.edges).len() as i32;
            (other.edges & candidates).iter().for_each(|edge| saved[edge] += saving);
        }
        let best = candidates.iter().min_by_key(|&edge| -saved[edge]);
        if let Some(chord) = best.filter(|&edge| saved[edge] >= least) {
            for other in cycles.iter_mut().filter(|other| other.edges.contains(chord)) {
                other.edges ^= cycle.edges;
            }
            cycles[at] = Cycle { chord, ..cycle };
            exchanged = true;
        }
    }
    exchanged
}
