//! The compact form in which indices are contracted: every factor is a pair of slots.
//!
//! Two vectors are their scalar product, a vector and an index are a component, and two indices are
//! the metric. So contracting an index is only joining the two pairs that hold it.

use super::exact::Exact;
use super::polynomial::Polynomial;
use super::refusal::Refusal;
use super::variable::Vector;
use super::work::Work;

/// g^μ_μ.
pub const DIMENSION: i64 = 4;

/// A Lorentz index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Index {
    /// Of a gauge leg.
    Leg(usize),
    /// Of both ends of a gauge line, which is g_μν in Feynman gauge.
    Line(usize),
}

/// What may fill a place of a tensor, or be slashed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Argument {
    Vector(Vector),
    /// (0, **k**).
    SpatialPart(Vector),
    /// u = (1, **0**), the velocity of the medium.
    Time,
    /// n = (0, p̂), along the first leg's momentum.
    Direction,
    Index(Index),
}

/// An [`Argument`] in two bytes: its kind, and its number among those of that kind.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(u16);

// The kinds of slot. Indices come last, so a sorted monomial has its open pairs at its end.
const SYMBOL: u8 = 0;
const VECTORS: u8 = 1;
const SPATIAL_PARTS: u8 = 4;
const TIME: u8 = 7;
const DIRECTION: u8 = 8;
const LEG_INDEX: u8 = 9;
const LINE_INDEX: u8 = 10;

impl Slot {
    pub const TIME: Self = Self::new(TIME, 0);
    pub const DIRECTION: Self = Self::new(DIRECTION, 0);

    const fn new(kind: u8, number: usize) -> Self {
        Self(u16::from_be_bytes([kind, number as u8]))
    }

    pub fn is_index(self) -> bool {
        self >= Self::new(LEG_INDEX, 0)
    }

    /// `None` for half of a symbol.
    pub fn argument(self) -> Option<Argument> {
        let [kind, number] = self.0.to_be_bytes();
        let number = usize::from(number);
        let vector = |first: u8| {
            [Vector::Line, Vector::Leg, Vector::Named][usize::from(kind - first)](number)
        };
        Some(match kind {
            SYMBOL => return None,
            VECTORS..SPATIAL_PARTS => Argument::Vector(vector(VECTORS)),
            SPATIAL_PARTS..TIME => Argument::SpatialPart(vector(SPATIAL_PARTS)),
            TIME => Argument::Time,
            DIRECTION => Argument::Direction,
            LEG_INDEX => Argument::Index(Index::Leg(number)),
            _ => Argument::Index(Index::Line(number)),
        })
    }
}

impl From<Argument> for Slot {
    fn from(argument: Argument) -> Self {
        let vector = |first: u8, vector| match vector {
            Vector::Line(line) => Self::new(first, line),
            Vector::Leg(leg) => Self::new(first + 1, leg),
            Vector::Named(name) => Self::new(first + 2, name),
        };
        match argument {
            Argument::Vector(momentum) => vector(VECTORS, momentum),
            Argument::SpatialPart(momentum) => vector(SPATIAL_PARTS, momentum),
            Argument::Time => Self::TIME,
            Argument::Direction => Self::DIRECTION,
            Argument::Index(Index::Leg(leg)) => Self::new(LEG_INDEX, leg),
            Argument::Index(Index::Line(line)) => Self::new(LINE_INDEX, line),
        }
    }
}

/// Two slots in either order, or a symbol by its place in a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair(u32);

impl Pair {
    pub fn new(first: Slot, second: Slot) -> Self {
        Self(u32::from(first.max(second).0) << 16 | u32::from(first.min(second).0))
    }

    pub fn symbol(place: u16) -> Self {
        Self(place.into())
    }

    /// Its place in the table, if it is a symbol.
    pub fn as_symbol(self) -> Option<usize> {
        u16::try_from(self.0).ok().map(usize::from)
    }

    /// The smaller one first. It must be no symbol.
    pub fn slots(self) -> [Slot; 2] {
        [Slot(self.0 as u16), Slot((self.0 >> 16) as u16)]
    }

    pub fn has_index(self) -> bool {
        self.slots()[1].is_index()
    }

    fn partner_of(self, index: Slot) -> Option<Slot> {
        match self.slots() {
            [first, second] if second == index => Some(first),
            [first, second] if first == index && self.has_index() => Some(second),
            _ => None,
        }
    }
}

/// A tensor, or a scalar. No index occurs twice in a monomial.
pub type Pairs = Polynomial<Pair>;

/// If `slot` is an index that `monomial` holds: removes that pair, and gives the index's partner.
/// Otherwise gives `slot`.
#[inline]
pub fn absorb(monomial: &mut Vec<Pair>, slot: Slot) -> Slot {
    if slot.is_index() {
        for position in (0..monomial.len()).rev() {
            if let Some(partner) = monomial[position].partner_of(slot) {
                monomial.swap_remove(position);
                return partner;
            }
        }
    }
    slot
}

/// Multiplies `monomial` by the pair of two slots, and gives the number that this leaves:
/// g^μ_μ = 4, u·u = 1, n·n = −1 and u·n = 0.
#[inline]
pub fn join(monomial: &mut Vec<Pair>, first: Slot, second: Slot) -> i64 {
    let first = absorb(monomial, first);
    if first == second && first.is_index() {
        return DIMENSION;
    }
    match (first, absorb(monomial, second)) {
        (Slot::TIME, Slot::TIME) => 1,
        (Slot::DIRECTION, Slot::DIRECTION) => -1,
        (Slot::TIME, Slot::DIRECTION) | (Slot::DIRECTION, Slot::TIME) => 0,
        (first, second) => {
            monomial.push(Pair::new(first, second));
            1
        }
    }
}

/// The product of these pairs, contracted.
pub fn product(pairs: &[[Slot; 2]], coefficient: Exact) -> Pairs {
    let mut monomial = Vec::new();
    let times = |number: Exact, &[first, second]: &[Slot; 2]| {
        number * join(&mut monomial, first, second).into()
    };
    let coefficient = pairs.iter().fold(coefficient, times);
    Pairs::monomial(monomial, coefficient)
}

/// Adds `coefficient` × `monomial` × `tensor` to `sum`, with their common indices contracted.
pub fn add_contracted(sum: &mut Pairs, monomial: &[Pair], coefficient: Exact, tensor: &Pairs) {
    let mut product = Vec::with_capacity(2 * monomial.len() + 8);
    for (factors, tensor_coefficient) in tensor.unordered() {
        product.clear();
        product.extend_from_slice(monomial);
        let mut coefficient = coefficient * tensor_coefficient;
        for &pair in factors {
            if pair.has_index() {
                let [first, second] = pair.slots();
                coefficient = coefficient * join(&mut product, first, second).into();
            } else {
                product.push(pair);
            }
        }
        sum.add_term(&mut product, coefficient);
    }
}

/// The product of two tensors, with their common indices contracted.
pub fn contracted(first: &Pairs, second: &Pairs, work: &mut Work) -> Result<Pairs, Refusal> {
    work.spend(first.size().saturating_mul(second.size()))?;
    let mut sum = Pairs::zero();
    for (monomial, coefficient) in first.unordered() {
        add_contracted(&mut sum, monomial, coefficient, second);
    }
    Ok(sum)
}
