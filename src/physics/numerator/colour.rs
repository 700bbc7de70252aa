//! SU(N_c) colour, by double lines:
//!
//! ```text
//! i f^abc = 2 Tr(T^a T^b T^c) − 2 Tr(T^a T^c T^b)        δ^ab = 2 Tr(T^a T^b)
//! T^a_ij T^a_kl = ½ δ_il δ_jk − δ_ij δ_kl / 2N_c
//! ```
//!
//! The generators stand in rings and open strings, which a permutation holds: each points to the
//! next. The first term of Fierz's identity exchanges the successors of two of them.

use super::exact::Exact;
use super::group::{GroupFactor, Invariant};
use super::polynomial::Polynomial;
use super::refusal::Refusal;
use super::variable::{Variable, colours};
use super::work::Work;
use crate::model::diagram::End;
use std::collections::BTreeMap;

/// An index in the adjoint representation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Adjoint {
    Leg(usize),
    Line(usize),
    /// The one that is summed within this four-gluon vertex.
    Inner(usize),
}

impl From<End> for Adjoint {
    fn from(end: End) -> Self {
        match end {
            End::Leg(leg) => Self::Leg(leg),
            End::From(line) | End::To(line) => Self::Line(line),
        }
    }
}

/// The colour of a vertex, or half of a four-gluon vertex's.
#[derive(Debug, Clone, PartialEq)]
pub enum ColourVertex {
    /// i f^abc.
    Antisymmetric([Adjoint; 3]),
    /// δ^ab.
    Delta([Adjoint; 2]),
    /// A fundamental line passes, with a generator for each gluon.
    Passage { enters: End, gluons: Vec<Adjoint>, leaves: End },
}

/// The product of `vertices`, summed over all inner indices.
pub fn colour_factor(vertices: &[ColourVertex], work: &mut Work) -> Result<GroupFactor, Refusal> {
    let lines = DoubleLines::new(vertices);
    let choices = lines.rings_of_three.len() + lines.with_singlet.len();
    let count = 2_usize.saturating_pow(choices as u32);
    work.spend(count)?;
    let mut sums = BTreeMap::<(Vec<Invariant>, i32), Exact>::new();
    for choice in 0..count {
        if let Some(term) = lines.term(choice) {
            let sum = sums.entry((term.invariants, term.power)).or_insert(Exact::ZERO);
            *sum = *sum + term.sign.into();
        }
    }
    let mut terms = BTreeMap::<Vec<Invariant>, Polynomial>::new();
    for ((invariants, power), sum) in sums {
        for (weight, invariants) in with_short_traces_named(invariants) {
            let monomial = Variable::power(&colours(), power);
            *terms.entry(invariants).or_default() +=
                &Polynomial::monomial(monomial, sum * weight * lines.weight);
        }
    }
    let checked = terms.into_iter().map(|(invariants, factor)| Ok((invariants, factor.checked()?)));
    Ok(GroupFactor::sum(checked.collect::<Result<Vec<_>, Refusal>>()?))
}

/// A place in a ring or a string.
#[derive(Clone, Copy, PartialEq)]
enum Bead {
    /// A generator whose index is summed, or the point where a line passes a vertex.
    Inner,
    /// The generator of this leg.
    Gluon(usize),
    /// A string ends on this leg.
    Exit(usize),
}

struct DoubleLines {
    beads: Vec<Bead>,
    /// The successor of each bead.
    next: Vec<usize>,
    /// The leg through which each string enters, and its first bead.
    entries: Vec<(usize, usize)>,
    /// The first bead of each f^abc.
    rings_of_three: Vec<usize>,
    /// The two beads of each summed index that ends on an f, which cancels the 1/N_c term.
    without_singlet: Vec<[usize; 2]>,
    with_singlet: Vec<[usize; 2]>,
    /// The factors 2 and ½ that all terms share.
    weight: Exact,
}

/// ± N_c^power × invariants.
struct ColourTerm {
    sign: i64,
    power: i32,
    invariants: Vec<Invariant>,
}

impl DoubleLines {
    fn new(vertices: &[ColourVertex]) -> Self {
        let mut lines = Self {
            beads: Vec::new(),
            next: Vec::new(),
            entries: Vec::new(),
            rings_of_three: Vec::new(),
            without_singlet: Vec::new(),
            with_singlet: Vec::new(),
            weight: Exact::ONE,
        };
        let mut unpaired = BTreeMap::new();
        let mut passages: Vec<(End, usize, usize, End)> = Vec::new();
        for vertex in vertices {
            let first = lines.beads.len();
            let is_f = matches!(vertex, ColourVertex::Antisymmetric(_));
            let gluons: &[Adjoint] = match vertex {
                ColourVertex::Antisymmetric(gluons) => gluons,
                ColourVertex::Delta(gluons) => gluons,
                ColourVertex::Passage { gluons, .. } => gluons,
            };
            for &gluon in gluons {
                lines.add_generator(gluon, is_f, &mut unpaired);
            }
            if let &ColourVertex::Passage { enters, leaves, .. } = vertex {
                passages.push((enters, first, lines.add(Bead::Inner), leaves));
            } else {
                lines.next[first + gluons.len() - 1] = first;
                lines.weight = lines.weight * 2.into();
                lines.rings_of_three.extend(is_f.then_some(first));
            }
        }
        for &(enters, first, last, leaves) in &passages {
            if let End::Leg(leg) = enters {
                lines.entries.push((leg, first));
            }
            let following = passages.iter().find(|other| Some(other.0) == leaves.opposite());
            lines.next[last] = match (leaves, following) {
                (End::Leg(leg), _) => lines.add(Bead::Exit(leg)),
                (_, following) => following.map_or(first, |passage| passage.1),
            };
        }
        lines
    }

    /// A new bead, which points to the one that is added next.
    fn add(&mut self, bead: Bead) -> usize {
        self.beads.push(bead);
        self.next.push(self.beads.len());
        self.beads.len() - 1
    }

    fn add_generator(
        &mut self,
        index: Adjoint,
        is_f: bool,
        unpaired: &mut BTreeMap<Adjoint, (usize, bool)>,
    ) {
        if let Adjoint::Leg(leg) = index {
            self.add(Bead::Gluon(leg));
            return;
        }
        let bead = self.add(Bead::Inner);
        if let Some((partner, partner_is_f)) = unpaired.insert(index, (bead, is_f)) {
            let meets_f = is_f || partner_is_f;
            let pairs = if meets_f { &mut self.without_singlet } else { &mut self.with_singlet };
            pairs.push([partner, bead]);
            self.weight = self.weight * Exact::fraction(1, 2);
        }
    }

    /// The bits of `choice` say which f runs backwards, and then which index gives its 1/N_c term.
    /// `None` if the term holds Tr T^a = 0.
    fn term(&self, choice: usize) -> Option<ColourTerm> {
        let mut next = self.next.clone();
        let sign = if choice.count_ones().is_multiple_of(2) { 1 } else { -1 };
        let mut term = ColourTerm { sign, power: 0, invariants: Vec::new() };
        let mut bits = (0..).map(|bit| choice >> bit & 1 == 1);
        for (&first, is_reversed) in self.rings_of_three.iter().zip(&mut bits) {
            if is_reversed {
                next[first..first + 3].rotate_left(1);
            }
        }
        for (&[first, second], is_singlet) in self.with_singlet.iter().zip(bits) {
            if is_singlet { term.power -= 1 } else { next.swap(first, second) }
        }
        for &[first, second] in &self.without_singlet {
            next.swap(first, second);
        }

        let mut is_seen = vec![false; next.len()];
        for &(enters, first) in &self.entries {
            let (gluons, exit) = self.follow(first, &next, &mut is_seen);
            let leaves = exit?;
            term.invariants.push(match gluons.is_empty() {
                true => Invariant::Delta([enters.min(leaves), enters.max(leaves)]),
                false => Invariant::Generators { enters, gluons, leaves },
            });
        }
        while let Some(first) = is_seen.iter().position(|is_seen| !is_seen) {
            let (mut gluons, _) = self.follow(first, &next, &mut is_seen);
            match (0..gluons.len()).min_by_key(|&place| gluons[place]) {
                None => term.power += 1,
                Some(_) if gluons.len() == 1 => return None,
                Some(least) => {
                    gluons.rotate_left(least);
                    term.invariants.push(Invariant::Trace(gluons));
                }
            }
        }
        Some(term)
    }

    /// The gluon legs on the ring or string from `bead` on, and the leg on which a string ends.
    fn follow(
        &self,
        mut bead: usize,
        next: &[usize],
        is_seen: &mut [bool],
    ) -> (Vec<usize>, Option<usize>) {
        let mut gluons = Vec::new();
        while !std::mem::replace(&mut is_seen[bead], true) {
            match self.beads[bead] {
                Bead::Exit(leg) => return (gluons, Some(leg)),
                Bead::Gluon(leg) => gluons.push(leg),
                Bead::Inner => {}
            }
            bead = next[bead];
        }
        (gluons, None)
    }
}

/// Tr(T^a T^b) = ½ δ^ab, and Tr(T^a T^b T^c) = ¼ (d^abc + i f^abc).
fn with_short_traces_named(invariants: Vec<Invariant>) -> Vec<(Exact, Vec<Invariant>)> {
    let mut products = vec![(Exact::ONE, Vec::new())];
    for invariant in invariants {
        let traced = if let Invariant::Trace(legs) = &invariant { legs.as_slice() } else { &[] };
        let summands = match *traced {
            [a, b] => vec![(Exact::fraction(1, 2), Invariant::Delta([a, b]))],
            [a, b, c] => {
                let legs = [a, b.min(c), b.max(c)];
                let sign = if b < c { 1 } else { -1 };
                vec![
                    (Exact::fraction(1, 4), Invariant::Symmetric(legs)),
                    (Exact::fraction(sign, 4), Invariant::Antisymmetric(legs)),
                ]
            }
            _ => vec![(Exact::ONE, invariant)],
        };
        let times = |(weight, factors): &(Exact, Vec<Invariant>), summand: &(Exact, Invariant)| {
            let mut factors = [factors.as_slice(), std::slice::from_ref(&summand.1)].concat();
            factors.sort();
            (*weight * summand.0, factors)
        };
        products = (products.iter())
            .flat_map(|product| summands.iter().map(move |summand| times(product, summand)))
            .collect();
    }
    products
}
