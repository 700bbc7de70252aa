//! The search for the least numbering of a graph.

use super::coloured::{ColouredGraph, Port};
use crate::model::diagram::partition::Partition;
use std::cmp::Ordering;
use std::collections::BTreeSet;

pub struct Canonical {
    /// Equal for two graphs exactly when they are isomorphic.
    pub form: ColouredGraph,
    /// The number in `form` of each vertex.
    pub numbers: Vec<usize>,
    /// Joins the vertices that an automorphism exchanges.
    pub orbits: Partition,
    /// How many permutations of the vertices leave the graph as it is, up to `u64::MAX`.
    pub vertex_symmetries: u64,
    /// Permutations whose products give all of those.
    generators: Vec<Vec<usize>>,
}

impl Canonical {
    /// Every numbering that gives `form`. There are `vertex_symmetries` of them, so check that
    /// first.
    pub fn numberings(&self) -> Vec<Vec<usize>> {
        let mut found = BTreeSet::from([self.numbers.clone()]);
        let mut waiting = vec![self.numbers.clone()];
        while let Some(numbers) = waiting.pop() {
            for images in &self.generators {
                let next: Vec<usize> = images.iter().map(|&image| numbers[image]).collect();
                if found.insert(next.clone()) {
                    waiting.push(next);
                }
            }
        }
        found.into_iter().collect()
    }
}

/// For each vertex, how many come strictly before it. Vertices of one rank are not yet told apart.
type Ranks = Vec<usize>;

impl ColouredGraph {
    pub fn canonical(&self) -> Canonical {
        let mut ranks = vec![0; self.vertices.len()];
        rank_by(&self.vertices, &mut ranks);
        search(self, refined(self, ranks))
    }

    /// The number of automorphisms, up to `u64::MAX`.
    pub fn automorphisms(&self) -> u64 {
        self.canonical().vertex_symmetries.saturating_mul(self.edge_symmetries())
    }
}

/// The least numbering that respects `ranks`, and the automorphisms that do.
fn search(graph: &ColouredGraph, ranks: Ranks) -> Canonical {
    let Some(first) = first_tied(&ranks) else { return any_numbering(graph, ranks) };
    let tied = || (first..ranks.len()).filter(|&vertex| ranks[vertex] == ranks[first]);
    let mut best = search(graph, put_first(graph, &ranks, first));
    let mut winner = first;
    let mut group = Group { orbits: Partition::new(ranks.len()), generators: Vec::new() };
    group.take_from(&mut best);
    let first_form = best.form.clone();
    let first_numbers = best.numbers.clone();
    for vertex in tied().skip(1) {
        // An image of an earlier choice can only give the same graphs again.
        if group.orbits.root(vertex) != vertex {
            continue;
        }
        // One numbering nearly always shows that it is such an image, and spares a search.
        let chosen = put_first(graph, &ranks, vertex);
        let is_discrete = first_tied(&chosen).is_none();
        let mut trial = any_numbering(graph, chosen.clone());
        if trial.form == first_form {
            group.add_between(&trial.numbers, &first_numbers);
            continue;
        }
        if !is_discrete && trial.form != best.form {
            trial = search(graph, chosen);
            group.take_from(&mut trial);
        }
        match trial.form.cmp(&best.form) {
            Ordering::Equal => group.add_between(&trial.numbers, &best.numbers),
            Ordering::Less => {
                best = trial;
                winner = vertex;
            }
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
                .map(|number| other.iter().take_while(|taken| *taken != number).count())
                .collect(),
        );
    }
}

/// The numbering that breaks each tie in the first way.
fn any_numbering(graph: &ColouredGraph, mut ranks: Ranks) -> Canonical {
    while let Some(vertex) = first_tied(&ranks) {
        ranks = put_first(graph, &ranks, vertex);
    }
    let form = graph.renumbered(&ranks);
    let orbits = Partition::new(ranks.len());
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
/// Surroundings are compared by a hash. A collision leaves a tie for the search, and changes no
/// answer.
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
        // The old rank takes the highest bits, so that ranks split but never change places.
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
    // 2⁶⁴ divided by the golden ratio, as in Fibonacci hashing. The shifts only keep the three
    // inputs apart and mix high bits into low ones.
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let place = 2 * far_rank as u64 + u64::from(near.vertex == far.vertex) + 1;
    let mixed =
        (u64::from(near.colour) << 40 ^ u64::from(far.colour) << 16 ^ place).wrapping_mul(ODD);
    ((mixed ^ mixed >> 29).wrapping_mul(ODD) >> 32) as u32
}
