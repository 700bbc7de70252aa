//! Finds which species are fermions, from the signs that the file gives its diagrams.
//!
//! Fermions meet each vertex in pairs, which is a set of linear equations modulo 2. Among their
//! solutions, the search goes downhill: to fewer diagrams with the wrong sign, and then to better
//! agreement with the usual names.

use super::review::fermion_sign;
use super::species::Species;
use crate::model::diagram::Graph;
use crate::model::document::Drawing;
use crate::model::theory::{Kind, Particle};

/// One bit for each species.
type SpeciesSet = u128;

/// The signs of diagrams that are worked out, at most. It bounds the time for a senseless file.
const MOST_SIGNS: usize = 100_000;

/// How unlikely each departure from the names is. Only their order matters.
const UNKNOWN_DIRAC_FERMION: usize = 2;
const OPPOSITE_SIGN_OF_TWO_LEGS: usize = 3;
const UNKNOWN_MAJORANA_FERMION: usize = 4;
const FERMION_NAME_ON_BOSON: usize = 4;
const BOSON_NAME_ON_FERMION: usize = 6;

/// A diagram whose particles can be swapped for others.
pub struct Witness {
    pub drawing: Drawing,
    pub graph: Graph,
    /// Of each leg, and then of each line.
    pub species: Vec<usize>,
    /// The file's sign, if it has any.
    pub is_negative: Option<bool>,
}

/// Lower is better, in this order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Misfit {
    against_the_user: usize,
    wrong_signs: usize,
    against_the_names: usize,
}

struct Search<'a> {
    species: &'a [Species],
    /// Each species as a boson and as a fermion.
    particles: &'a [[Particle; 2]],
    witnesses: Vec<Witness>,
    signs_left: usize,
}

/// For each species, whether it anticommutes.
pub fn fermions(
    species: &[Species],
    particles: &[[Particle; 2]],
    witnesses: Vec<Witness>,
) -> Vec<bool> {
    let mut steps = solutions(&witnesses, species.len());
    let pairs = (0..steps.len()).flat_map(|n| (0..n).map(move |m| (n, m)));
    steps.extend(pairs.map(|(n, m)| steps[n] ^ steps[m]).collect::<Vec<_>>());
    let mut search = Search { species, particles, witnesses: Vec::new(), signs_left: MOST_SIGNS };
    // The names alone give a start from which few steps are left.
    let by_names = search.descend(0, &steps);
    search.witnesses = witnesses;
    let fermions = search.descend(by_names, &steps);
    let anticommutes = |(n, species): (usize, &Species)| {
        species.given_kind.map_or(fermions >> n & 1 == 1, is_fermionic)
    };
    species.iter().enumerate().map(anticommutes).collect()
}

fn is_fermionic(kind: Kind) -> bool {
    matches!(kind, Kind::Fermion | Kind::Ghost)
}

/// A basis of the sets of species that meet every vertex an even number of times.
fn solutions(witnesses: &[Witness], species: usize) -> Vec<SpeciesSet> {
    let mut basis: Vec<SpeciesSet> = (0..species).map(|n| 1 << n).collect();
    for Witness { graph, species, .. } in witnesses {
        let mut vertices: Vec<SpeciesSet> = vec![0; graph.ends.len()];
        let (of_legs, of_lines) = species.split_at(graph.legs.len());
        graph.legs.iter().zip(of_legs).for_each(|(&vertex, n)| vertices[vertex] ^= 1 << n);
        for (&(from, to), n) in graph.lines.iter().zip(of_lines) {
            vertices[from] ^= 1 << n;
            vertices[to] ^= 1 << n;
        }
        for vertex in vertices {
            let is_odd = |set: &SpeciesSet| (set & vertex).count_ones() % 2 == 1;
            if let Some(position) = basis.iter().position(is_odd) {
                let pivot = basis.remove(position);
                basis.iter_mut().filter(|set| is_odd(set)).for_each(|set| *set ^= pivot);
            }
        }
    }
    basis
}

impl Search<'_> {
    fn descend(&mut self, mut fermions: SpeciesSet, steps: &[SpeciesSet]) -> SpeciesSet {
        let mut least = self.misfit(fermions, usize::MAX);
        loop {
            let start = fermions;
            for step in steps {
                // With no wrong sign left, only what suits the names better needs its signs.
                let trial = start ^ step;
                let at_best = self.misfit_of_names(trial);
                if at_best < least && self.signs_left > 0 {
                    let suits_user_better = at_best.against_the_user < least.against_the_user;
                    let misfit = self.misfit(
                        trial,
                        if suits_user_better { usize::MAX } else { least.wrong_signs },
                    );
                    if misfit < least {
                        least = misfit;
                        fermions = trial;
                    }
                }
            }
            if fermions == start {
                return fermions;
            }
        }
    }

    fn misfit_of_names(&self, fermions: SpeciesSet) -> Misfit {
        let mut misfit = Misfit { against_the_user: 0, wrong_signs: 0, against_the_names: 0 };
        for (n, species) in self.species.iter().enumerate() {
            let is_fermion = fermions >> n & 1 == 1;
            if let Some(kind) = species.given_kind {
                misfit.against_the_user += usize::from(is_fermionic(kind) != is_fermion);
                continue;
            }
            misfit.against_the_names += match (species.usual_kind().map(is_fermionic), is_fermion) {
                (Some(true), false) => FERMION_NAME_ON_BOSON,
                (Some(false), true) => BOSON_NAME_ON_FERMION,
                (None, true) if species.is_charged() == Some(false) => UNKNOWN_MAJORANA_FERMION,
                (None, true) => UNKNOWN_DIRAC_FERMION,
                _ => 0,
            };
        }
        misfit
    }

    /// It gives up once more than `most` signs are wrong.
    fn misfit(&mut self, fermions: SpeciesSet, most: usize) -> Misfit {
        let mut misfit = self.misfit_of_names(fermions);
        let mut fermion_legs = 0;
        // The diagrams whose sign is the file's, and those whose sign is the opposite.
        let mut tally = [0, 0];
        for Witness { drawing, graph, species, is_negative } in &mut self.witnesses {
            let Some(is_negative) = *is_negative else { break };
            for (particle, &n) in drawing.particles_mut().zip(species.iter()) {
                *particle = self.particles[n][(fermions >> n & 1) as usize].clone();
            }
            self.signs_left = self.signs_left.saturating_sub(1);
            fermion_legs = drawing.legs.iter().filter(|leg| leg.field.anticommutes()).count();
            if let Some(sign) = fermion_sign(drawing, graph) {
                tally[usize::from(sign.is_negative() != is_negative)] += 1;
            }
            // The order of fermion legs is a convention, which may turn every sign round.
            misfit.wrong_signs = if fermion_legs == 0 { tally[1] } else { tally[0].min(tally[1]) };
            if misfit.wrong_signs > most {
                break;
            }
        }
        if fermion_legs == 2 && tally[1] > tally[0] {
            misfit.against_the_names += OPPOSITE_SIGN_OF_TWO_LEGS;
        }
        misfit
    }
}
