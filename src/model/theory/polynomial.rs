//! Polynomials in a vertex's incoming momenta, with couplings for coefficients.

use super::coupling::Coupling;
use super::name::Name;
use num_traits::{CheckedAdd, One, Signed, Zero};
use std::fmt;

/// A scalar made of incoming momenta. The numbers are places among the vertex's fields, from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Invariant {
    /// p₀.
    Energy(usize),
    /// P·Q = p₀q₀ − **p**·**q**.
    Minkowski(usize, usize),
    /// **p**·**q**.
    Spatial(usize, usize),
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    /// Sorted, and repeated for a power.
    pub invariants: Vec<Invariant>,
    pub coefficient: Coupling,
}

/// A sum of unlike monomials. Equal polynomials compare equal, and the default is zero.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial(Vec<Monomial>);

impl Invariant {
    fn moved(self, places: &[usize]) -> Self {
        let ordered = |product: fn(usize, usize) -> Self, first: usize, second: usize| {
            product(places[first].min(places[second]), places[first].max(places[second]))
        };
        match self {
            Self::Energy(field) => Self::Energy(places[field]),
            Self::Minkowski(first, second) => ordered(Self::Minkowski, first, second),
            Self::Spatial(first, second) => ordered(Self::Spatial, first, second),
        }
    }

    pub fn has_energy(self) -> bool {
        !matches!(self, Self::Spatial(..))
    }
}

impl Monomial {
    /// What like monomials share.
    fn kind(&self) -> impl Ord + use<> {
        (self.invariants.clone(), self.coefficient.is_imaginary(), self.coefficient.powers.clone())
    }
}

impl Polynomial {
    pub fn one() -> Self {
        Coupling::one().into()
    }

    /// Adds like monomials. `None` if a number grows too large.
    pub fn sum(monomials: impl IntoIterator<Item = Monomial>) -> Option<Self> {
        let mut sum: Vec<Monomial> = Vec::new();
        for mut monomial in monomials {
            monomial.invariants = crate::base::sorting::sorted(&monomial.invariants);
            monomial.coefficient.powers = monomial.coefficient.sorted_powers();
            match sum.binary_search_by_key(&monomial.kind(), Monomial::kind) {
                Ok(like) => {
                    let number = &mut sum[like].coefficient.number;
                    *number = number.checked_add(&monomial.coefficient.number)?;
                }
                Err(place) => sum.insert(place, monomial),
            }
        }
        sum.retain(|monomial| !monomial.coefficient.number.is_zero());
        sum.iter().all(|monomial| monomial.coefficient.is_within_limits()).then_some(Self(sum))
    }

    /// The greatest coupling that divides them all, with the sign of the first. `None` if there
    /// are none.
    pub fn common_factor(monomials: &[Monomial]) -> Option<Coupling> {
        let first = &monomials.first()?.coefficient;
        let mut common = first.clone();
        for Monomial { coefficient, .. } in monomials {
            for (name, power) in &mut common.powers {
                let found = coefficient.powers.iter().find(|(other, _)| other == name);
                let here = found.map_or(0, |(_, power)| *power);
                *power = here.clamp((*power).min(0), (*power).max(0));
            }
            // Euclid's algorithm, which also gives the greatest common divisor of two fractions.
            let mut other = coefficient.number.abs();
            while !other.is_zero() {
                other = std::mem::replace(&mut common.number, other) % other;
            }
        }
        common.number = common.number.abs() * first.number.signum();
        common.powers.retain(|(_, power)| *power != 0);
        Some(common)
    }

    pub fn monomials(&self) -> &[Monomial] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        *self == Self::one()
    }

    pub fn invariants(&self) -> impl Iterator<Item = Invariant> {
        self.0.iter().flat_map(|monomial| monomial.invariants.iter().copied())
    }

    /// The names in its coefficients that need a value, some of them several times.
    pub fn symbols(&self) -> impl Iterator<Item = &Name> {
        self.0.iter().flat_map(|monomial| monomial.coefficient.symbols()).map(|(name, _)| name)
    }

    /// `None` if a number grows too large.
    pub fn plus(&self, other: &Self) -> Option<Self> {
        Self::sum(self.0.iter().chain(&other.0).cloned())
    }

    /// `None` if a number or a power grows too large.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut products = Vec::new();
        for left in &self.0 {
            for right in &other.0 {
                products.push(Monomial {
                    invariants: [&left.invariants[..], &right.invariants].concat(),
                    coefficient: left.coefficient.clone().times(&right.coefficient)?,
                });
            }
        }
        Self::sum(products)
    }

    pub fn negated(&self) -> Self {
        self.mapped(|monomial| monomial.coefficient.number = -monomial.coefficient.number)
    }

    /// The polynomial of the Hermitian conjugate vertex: c*(−P).
    pub fn conjugate(&self) -> Self {
        self.mapped(|monomial| {
            let is_odd = |invariant: &&Invariant| matches!(invariant, Invariant::Energy(_));
            monomial.coefficient = monomial.coefficient.conjugate();
            if monomial.invariants.iter().filter(is_odd).count() % 2 == 1 {
                monomial.coefficient.number = -monomial.coefficient.number;
            }
        })
    }

    /// With the momentum of field `n` renamed to that of field `places[n]`, a permutation.
    pub fn moved(&self, places: &[usize]) -> Self {
        self.mapped(|monomial| {
            for invariant in &mut monomial.invariants {
                *invariant = invariant.moved(places);
            }
        })
    }

    /// `change` must keep unlike monomials unlike, so that no numbers are added.
    fn mapped(&self, change: impl Fn(&mut Monomial)) -> Self {
        let mut monomials = self.0.clone();
        monomials.iter_mut().for_each(change);
        Self::sum(monomials).unwrap_or_default()
    }
}

impl From<Coupling> for Polynomial {
    fn from(mut coefficient: Coupling) -> Self {
        coefficient.powers = coefficient.sorted_powers();
        Self(vec![Monomial { invariants: Vec::new(), coefficient }])
    }
}

impl From<Invariant> for Polynomial {
    fn from(invariant: Invariant) -> Self {
        Self(vec![Monomial { invariants: vec![invariant], coefficient: Coupling::one() }])
    }
}

/// As it is typed, with fields counted from 1.
impl fmt::Display for Invariant {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Energy(field) => write!(out, "w{}", field + 1),
            Self::Minkowski(first, second) => write!(out, "P{}.P{}", first + 1, second + 1),
            Self::Spatial(first, second) => write!(out, "p{}.p{}", first + 1, second + 1),
        }
    }
}

/// As it is typed: `2*U - 2*i*γ`, or `-λ*p2.p3`.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (position, Monomial { invariants, coefficient }) in self.0.iter().enumerate() {
            out.write_str(match (position, coefficient.number.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = Coupling { number: coefficient.number.abs(), ..coefficient.clone() };
            let is_implied = size.number.is_one() && size.powers.is_empty();
            let written = (!is_implied || invariants.is_empty()).then(|| size.to_string());
            let factors = written.into_iter().chain(invariants.iter().map(Invariant::to_string));
            out.write_str(&factors.collect::<Vec<_>>().join("*"))?;
        }
        if self.is_zero() { out.write_str("0") } else { Ok(()) }
    }
}
