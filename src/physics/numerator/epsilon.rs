//! The ε tensors that traces with γ₅ leave.

use super::dirac::{Epsilon, sort_with_sign};
use super::exact::Exact;
use super::routing::Routing;
use super::slot::{Argument, Pair, Pairs, Slot, absorb, product};
use super::variable::Vector;
use rustc_hash::FxHashMap;

/// The 24 orders of four things, each with its sign.
fn permutations() -> impl Iterator<Item = ([usize; 4], i64)> {
    let lists = (0..4_usize.pow(4)).map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    lists.map(|order| (order, sort_with_sign(&mut { order }))).filter(|&(_, sign)| sign != 0)
}

/// ¼ Tr(γ₅ a₁a₂a₃a₄) × ¼ Tr(γ₅ b₁b₂b₃b₄) = det(a_i·b_j).
pub fn determinant(first: Epsilon, second: Epsilon) -> Pairs {
    let term = |(order, sign): ([usize; 4], i64)| {
        product(&[0, 1, 2, 3].map(|row| [first[row], second[order[row]]]), sign.into())
    };
    permutations().map(term).sum()
}

/// The prime modulo which [`Sample`] computes.
const PRIME: i128 = (1 << 61) - 1;

type FourVector = [i128; 4];

/// Arbitrary momenta that are conserved, and an arbitrary vector to close each open index.
///
/// Terms with an ε can cancel by conservation or by Schouten's identity, which no ordering shows.
/// A polynomial that is not zero vanishes at such a point with a chance of about 10⁻¹⁷.
pub struct Sample<'a> {
    generic: &'a Routing,
    vectors: FxHashMap<Slot, FourVector>,
    symbols: FxHashMap<Pair, i128>,
    state: u64,
}

impl<'a> Sample<'a> {
    pub fn new(generic: &'a Routing) -> Self {
        let mut sample = Self {
            generic,
            vectors: FxHashMap::default(),
            symbols: FxHashMap::default(),
            state: 0,
        };
        sample.vectors.insert(Slot::TIME, [1, 0, 0, 0]);
        sample.vectors.insert(Slot::DIRECTION, [0, 0, 0, 1]);
        // The first leg defines the direction n.
        if let [(_, name)] = generic.of(Vector::Leg(0))[..] {
            let momentum = [sample.random(), 0, 0, sample.random()];
            sample.vectors.insert(Argument::Vector(name).into(), momentum);
        }
        sample
    }

    /// Whether Σ ε × its factor is zero.
    pub fn vanishes<'b>(&mut self, terms: impl Iterator<Item = (Epsilon, &'b Pairs)>) -> bool {
        let mut sum = 0;
        for (epsilon, factor) in terms {
            for (monomial, coefficient) in factor.unordered() {
                let mut monomial = monomial.to_vec();
                let epsilon = epsilon.map(|slot| absorb(&mut monomial, slot));
                let Some(coefficient) = residue(coefficient) else { return false };
                let start = self.epsilon(epsilon) * coefficient % PRIME;
                sum += monomial.iter().fold(start, |value, &pair| value * self.pair(pair) % PRIME);
            }
        }
        sum % PRIME == 0
    }

    /// SplitMix64.
    fn random(&mut self) -> i128 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        i128::from(mixed ^ mixed >> 31) % PRIME
    }

    fn vector(&mut self, slot: Slot) -> FourVector {
        if let Some(&known) = self.vectors.get(&slot) {
            return known;
        }
        let value = match slot.argument() {
            Some(Argument::SpatialPart(momentum)) => {
                let [_, x, y, z] = self.vector(Argument::Vector(momentum).into());
                [0, x, y, z]
            }
            Some(Argument::Vector(momentum @ (Vector::Line(_) | Vector::Leg(_)))) => {
                self.generic.of(momentum).iter().fold([0; 4], |sum, &(factor, name)| {
                    let part = self.vector(Argument::Vector(name).into());
                    [0, 1, 2, 3].map(|mu| (sum[mu] + i128::from(factor) * part[mu]) % PRIME)
                })
            }
            _ => [(); 4].map(|()| self.random()),
        };
        self.vectors.insert(slot, value);
        value
    }

    fn pair(&mut self, pair: Pair) -> i128 {
        if pair.as_symbol().is_some() {
            let fresh = self.random();
            return *self.symbols.entry(pair).or_insert(fresh);
        }
        let [a, b] = pair.slots().map(|slot| self.vector(slot));
        (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]) % PRIME
    }

    fn epsilon(&mut self, epsilon: Epsilon) -> i128 {
        let rows = epsilon.map(|slot| self.vector(slot));
        let term = |(order, sign): ([usize; 4], i64)| {
            (0..4).fold(i128::from(sign), |value, row| value * rows[row][order[row]] % PRIME)
        };
        permutations().map(term).sum::<i128>() % PRIME
    }
}

/// A fraction modulo the prime, by Fermat's 1/b = b^(p − 2). `None` after an overflow.
fn residue(fraction: Exact) -> Option<i128> {
    let fraction = fraction.rational()?;
    let mut value = fraction.numer() % PRIME;
    let mut square = fraction.denom() % PRIME;
    let mut exponent = if fraction.is_integer() { 0 } else { PRIME - 2 };
    while exponent > 0 {
        if exponent % 2 == 1 {
            value = value * square % PRIME;
        }
        square = square * square % PRIME;
        exponent /= 2;
    }
    Some(value)
}
