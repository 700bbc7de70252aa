//! The search for the least numbering of a graph.

use super::{Canonical, ColouredGraph, Port};
use crate::model::diagram::Partition;
use std::cmp::Ordering;

/// For each vertex, how many come strictly before it. Vertices of one rank are not yet told apart.
type Ranks = Vec<usize>;

pub(super) fn canonical(graph: &ColouredGraph) -> Canonical {
    let mut ranks = vec![0; graph.vertices.len()];
    rank_by(&graph.vertices, &mut ranks);
    search(graph, refined(graph, ranks))
}

/// The least numbering that respects `ranks`, and the automorphisms that do.
fn search(graph: &ColouredGraph, ranks: Ranks) -> Canonical {
    let Some(first) = first_tied(&ranks) else { return any_numbering(graph, ranks) };
    let tied = || (first..ranks.len()).filter(|&vertex| ranks[vertex] == ranks[first]);
    let (mut best, mut winner) = (search(graph, put_first(graph, &ranks, first)), first);
    let mut group = Group { orbits: Partition::new(ranks.len()), generators: Vec::new() };
    group.take_from(&mut best);
    let (first_form, first_numbers) = (best.form.clone(), best.numbers.clone());
    for vertex in tied().skip(1) {
        // An image of an earlier choice can only give the same graphs again.
        if group.orbits.root(vertex) != vertex {
            continue;
        }
        // One numbering nearly always shows that it is such an image, which spares the search below it.
        let chosen = put_first(graph, &ranks, vertex);
        let is_discrete = first_tied(&chosen).is_none();
        let mut own = any_numbering(graph, chosen.clone());
        if own.form == first_form {
            group.add_between(&own.numbers, &first_numbers);
            continue;
        }
        if !is_discrete && own.form != best.form {
            own = search(graph, chosen);
            group.take_from(&mut own);
        }
        match own.form.cmp(&best.form) {
            Ordering::Equal => group.add_between(&own.numbers, &best.numbers),
            Ordering::Less => (best, winner) = (own, vertex),
            Ordering::Greater => {}
        }
    }
    // Orbit times stabiliser, so the group is never listed.
    let Group { orbits, generators } = group;
    let orbit = tied().filter(|&vertex| orbits.root(vertex) == orbits.root(winner)).count();
    let vertex_symmetries = best.vertex_symmetries.saturating_mul(orbit as u64);
    Canonical { orbits, generators, vertex_symmetries, ..best }
}

/// The automorphisms that are known so far.
struct Group {
    orbits: Partition,
    generators: Vec<Vec<usize>>,
}

impl Group {
    fn add(&mut self, images: Vec<usize>) {
        for (vertex, &image) in images.iter().enumerate() {
            self.orbits.join(vertex, image);
        }
        self.generators.push(images);
    }

    fn take_from(&mut self, found: &mut Canonical) {
        found.generators.drain(..).for_each(|images| self.add(images));
    }

    /// Adds the automorphism between two numberings that give one graph.
    fn add_between(&mut self, one: &[usize], other: &[usize]) {
        self.add(
            one.iter()
                .map(|number| other.iter().take_while(|own| *own != number).count())
                .collect(),
        );
    }
}

/// The numbering that breaks each tie in the first way.
fn any_numbering(graph: &ColouredGraph, mut ranks: Ranks) -> Canonical {
    while let Some(vertex) = first_tied(&ranks) {
        ranks = put_first(graph, &ranks, vertex);
    }
    let (form, orbits) = (graph.renumbered(&ranks), Partition::new(ranks.len()));
    Canonical { form, numbers: ranks, orbits, vertex_symmetries: 1, generators: Vec::new() }
}

/// The first vertex of the lowest rank that several share.
fn first_tied(ranks: &[usize]) -> Option<usize> {
    let mut sizes = vec![0_usize; ranks.len()];
    ranks.iter().for_each(|&rank| sizes[rank] += 1);
    let shared = sizes.iter().position(|&size| size > 1)?;
    ranks.iter().position(|&rank| rank == shared)
}

/// Puts `vertex` before the others of its rank, and draws the consequences.
fn put_first(graph: &ColouredGraph, ranks: &[usize], vertex: usize) -> Ranks {
    let moves_back = |other: usize| other != vertex && ranks[other] == ranks[vertex];
    refined(
        graph,
        (0..ranks.len()).map(|other| ranks[other] + usize::from(moves_back(other))).collect(),
    )
}

/// Splits the ranks until the vertices of each have alike edges to alike neighbours.
///
/// Surroundings are compared by a hash. A collision leaves a tie for the search, and changes no answer.
fn refined(graph: &ColouredGraph, mut ranks: Ranks) -> Ranks {
    let rank_bits = (usize::BITS - ranks.len().leading_zeros()).max(1);
    let mut keys = vec![0_u32; ranks.len()];
    loop {
        keys.fill(0);
        for &[a, b] in &graph.edges {
            for (near, far) in [(a, b), (b, a)] {
                keys[near.vertex] =
                    keys[near.vertex].wrapping_add(hash(near, far, ranks[far.vertex]));
            }
        }
        for (key, &rank) in keys.iter_mut().zip(&ranks) {
            *key = (rank as u32) << (32 - rank_bits) | *key >> rank_bits;
        }
        // A split raises some rank, and the sum is greatest when no tie is left.
        let before: usize = ranks.iter().sum();
        rank_by(&keys, &mut ranks);
        let after: usize = ranks.iter().sum();
        if after == before || 2 * after + ranks.len() == ranks.len() * ranks.len() {
            return ranks;
        }
    }
}

fn rank_by(keys: &[u32], ranks: &mut [usize]) {
    for (rank, key) in ranks.iter_mut().zip(keys) {
        *rank = keys.iter().map(|other| u32::from(other < key)).sum::<u32>() as usize;
    }
}

fn hash(near: Port, far: Port, far_rank: usize) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let place = 2 * far_rank as u64 + u64::from(near.vertex == far.vertex) + 1;
    let mixed =
        (u64::from(near.colour) << 40 ^ u64::from(far.colour) << 16 ^ place).wrapping_mul(ODD);
    ((mixed ^ mixed >> 29).wrapping_mul(ODD) >> 32) as u32
}
