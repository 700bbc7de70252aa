//! Products of Dirac matrices in four dimensions, and their traces.

use super::exact::Exact;
use super::refusal::Refusal;
use super::slot::{DIMENSION, Pair, Pairs, Slot, join};
use super::work::Work;
use std::collections::BTreeMap;

/// Tr 1.
pub const SPINOR_SIZE: i64 = 4;

/// γ₅ or 1, times a γ^μ for each index and a γ·K for each vector.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gammas {
    pub has_gamma5: bool,
    pub slots: Vec<Slot>,
}

/// One term of a [`Matrix`].
#[derive(Debug, Clone)]
pub struct Chain {
    pub gammas: Gammas,
    /// Masses and the like.
    pub symbols: Vec<Pair>,
    pub coefficient: Exact,
}

impl Chain {
    pub fn new(coefficient: impl Into<Exact>, slots: &[Slot]) -> Self {
        let gammas = Gammas { has_gamma5: false, slots: slots.to_vec() };
        Self { gammas, symbols: Vec::new(), coefficient: coefficient.into() }
    }

    /// With γ₅ on its left.
    pub fn after_gamma5(mut self) -> Self {
        self.gammas.has_gamma5 = !self.gammas.has_gamma5;
        self
    }

    pub fn times_symbol(mut self, symbol: Pair) -> Self {
        self.symbols.push(symbol);
        self
    }

    /// γ₅ anticommutes to the left, and γ₅² = 1.
    fn times(&self, right: &Self) -> Self {
        let is_odd = right.gammas.has_gamma5 && self.gammas.slots.len() % 2 == 1;
        let coefficient = self.coefficient * right.coefficient;
        let gammas = Gammas {
            has_gamma5: self.gammas.has_gamma5 != right.gammas.has_gamma5,
            slots: [self.gammas.slots.as_slice(), &right.gammas.slots].concat(),
        };
        let symbols = [self.symbols.as_slice(), &right.symbols].concat();
        Self { gammas, symbols, coefficient: if is_odd { -coefficient } else { coefficient } }
    }
}

/// A sum of products of Dirac matrices.
pub type Matrix = Vec<Chain>;

/// The product of `factors`, from left to right.
pub fn multiplied(factors: &[Matrix], work: &mut Work) -> Result<Matrix, Refusal> {
    let mut product = vec![Chain::new(1, &[])];
    for (earlier, factor) in factors.iter().enumerate() {
        // A long chain costs as much as many short terms.
        work.spend(product.len() * factor.len() * (1 + earlier))?;
        product =
            product.iter().flat_map(|left| factor.iter().map(|right| left.times(right))).collect();
        if factor.iter().any(|chain| chain.gammas.has_gamma5) {
            product = merged(product);
        }
    }
    Ok(product)
}

/// With like terms added, which makes P_L P_L = P_L and P_L P_R = 0.
fn merged(matrix: Matrix) -> Matrix {
    let mut sums = BTreeMap::new();
    for Chain { gammas, symbols, coefficient } in matrix {
        let sum = sums.entry((gammas, symbols)).or_insert(Exact::ZERO);
        *sum = *sum + coefficient;
    }
    (sums.into_iter().filter(|(_, sum)| !sum.is_zero()))
        .map(|((gammas, symbols), coefficient)| Chain { gammas, symbols, coefficient })
        .collect()
}

/// Removes an index that occurs twice, by Chisholm's identities. For S of odd length, with S̃ its
/// reverse: γ^μ γ_μ = 4, γ^μ S γ_μ = −2 S̃, and γ^μ S a γ_μ = 2 (a S + S̃ a).
///
/// `None` if no index occurs twice.
pub fn without_repeated_index(slots: &[Slot]) -> Option<Vec<(i64, Vec<Slot>)>> {
    let repeats = slots.iter().enumerate().filter(|(_, slot)| slot.is_index());
    let repeats = repeats.filter_map(|(start, slot)| {
        Some((start, slots[start + 1..].iter().position(|other| other == slot)?))
    });
    let gives_two_terms = |length: usize| length > 0 && length.is_multiple_of(2);
    let (start, length) = repeats.min_by_key(|&(_, length)| (gives_two_terms(length), length))?;
    let inside = &slots[start + 1..][..length];
    let around = |middle: &[&[Slot]]| {
        [&slots[..start], &middle.concat(), &slots[start + length + 2..]].concat()
    };
    let reversed = |part: &[Slot]| part.iter().rev().copied().collect::<Vec<Slot>>();
    Some(match inside {
        [] => vec![(DIMENSION, around(&[]))],
        [odd @ .., last] if gives_two_terms(length) => {
            vec![(2, around(&[&[*last], odd])), (2, around(&[&reversed(odd), &[*last]]))]
        }
        odd => vec![(-2, around(&[&reversed(odd)]))],
    })
}

/// ¼ Tr(γ₅ a b c d), which is ±i ε(a, b, c, d).
pub type Epsilon = [Slot; 4];

/// A tensor by the ε that each of its parts is multiplied with, if any.
pub type WithEpsilon = BTreeMap<Option<Epsilon>, Pairs>;

pub fn trace(gammas: &Gammas, work: &mut Work) -> Result<WithEpsilon, Refusal> {
    let mut tracing = Tracing { has_gamma5: gammas.has_gamma5, sum: WithEpsilon::new(), work };
    if gammas.slots.len().is_multiple_of(2) {
        tracing.simplify(&gammas.slots, &[], SPINOR_SIZE.into())?;
    }
    Ok(tracing.sum)
}

struct Tracing<'a> {
    has_gamma5: bool,
    sum: WithEpsilon,
    work: &'a mut Work,
}

impl Tracing<'_> {
    /// Adds `coefficient` × `outside` × ¼ Tr `slots`, after the identities that shorten it.
    fn simplify(
        &mut self,
        slots: &[Slot],
        outside: &[Pair],
        coefficient: Exact,
    ) -> Result<(), Refusal> {
        self.work.spend(1)?;
        if let Some(terms) = without_repeated_index(slots) {
            return (terms.into_iter()).try_for_each(|(factor, shorter)| {
                self.simplify(&shorter, outside, coefficient * factor.into())
            });
        }
        let mut outside = outside.to_vec();
        // (γ·K)² = K².
        if let Some(at) = slots.windows(2).position(|pair| pair[0] == pair[1]) {
            let factor = join(&mut outside, slots[at], slots[at]);
            let shorter = [&slots[..at], &slots[at + 2..]].concat();
            return self.simplify(&shorter, &outside, coefficient * factor.into());
        }
        if !self.has_gamma5 {
            return self.pair_up(None, slots.to_vec(), &mut outside, coefficient);
        }
        // Only the part of the product with four antisymmetrised matrices has a trace with γ₅.
        for places in choices_of_four(slots.len()) {
            let mut epsilon = places.map(|place| slots[place]);
            let rest = (0..slots.len()).filter(|place| !places.contains(place));
            let rest = rest.map(|place| slots[place]).collect();
            // Moving them to the places 0, 1, 2 and 3 takes Σ places − 6 exchanges.
            let to_the_front = if places.iter().sum::<usize>().is_multiple_of(2) { 1 } else { -1 };
            let sign = to_the_front * sort_with_sign(&mut epsilon);
            self.work.spend(1)?;
            if sign != 0 {
                self.pair_up(Some(epsilon), rest, &mut outside, coefficient * sign.into())?;
            }
        }
        Ok(())
    }

    fn pair_up(
        &mut self,
        epsilon: Option<Epsilon>,
        mut slots: Vec<Slot>,
        outside: &mut Vec<Pair>,
        coefficient: Exact,
    ) -> Result<(), Refusal> {
        let pairings = (1..slots.len()).step_by(2).fold(1, usize::saturating_mul);
        self.work.spend(pairings)?;
        let sum = self.sum.entry(epsilon).or_default();
        add_pairings(sum, &mut slots, outside, coefficient, &mut Vec::new());
        Ok(())
    }
}

/// ¼ Tr(a₁ … aₙ) = Σ_k (−1)^k a₁·a_k ¼ Tr(the others). No index occurs twice.
fn add_pairings(
    sum: &mut Pairs,
    slots: &mut [Slot],
    outside: &mut Vec<Pair>,
    coefficient: Exact,
    scratch: &mut Vec<Pair>,
) {
    let Some((&mut first, others)) = slots.split_first_mut() else {
        scratch.clone_from(outside);
        return sum.add_term(scratch, coefficient);
    };
    let before = outside.len();
    for partner in 0..others.len() {
        // This brings each to the front in turn, and keeps the rest in their order.
        others.swap(0, partner);
        let sign = if partner.is_multiple_of(2) { 1 } else { -1 };
        let factor = sign * join(outside, first, others[0]);
        if factor != 0 {
            add_pairings(sum, &mut others[1..], outside, coefficient * factor.into(), scratch);
        }
        outside.truncate(before);
    }
    others.rotate_left(1);
}

fn choices_of_four(count: usize) -> impl Iterator<Item = [usize; 4]> {
    let twos = (0..count).flat_map(move |a| (a + 1..count).map(move |b| [a, b]));
    let threes = twos.flat_map(move |[a, b]| (b + 1..count).map(move |c| [a, b, c]));
    threes.flat_map(move |[a, b, c]| (c + 1..count).map(move |d| [a, b, c, d]))
}

/// Sorts the arguments of an antisymmetric tensor. Gives the sign, or 0 if two are equal.
pub fn sort_with_sign<T: Ord>(arguments: &mut [T; 4]) -> i64 {
    let pairs = (0..4).flat_map(|first| (first + 1..4).map(move |second| (first, second)));
    let sign = pairs.map(|(first, second)| arguments[second].cmp(&arguments[first]) as i64);
    let sign = sign.product();
    arguments.sort_unstable();
    sign
}
