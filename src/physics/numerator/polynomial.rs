//! Polynomials with exact coefficients, in any kind of variable.

use super::exact::Exact;
use super::refusal::Refusal;
use super::variable::Variable;
use crate::model::theory::Rational;
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// A sum of monomials. A monomial is a sorted list, which repeats a variable for each power.
#[derive(Debug, Clone)]
pub struct Polynomial<V = Variable> {
    /// No coefficient is zero.
    terms: FxHashMap<Vec<V>, Exact>,
}

impl<V> Default for Polynomial<V> {
    fn default() -> Self {
        Self { terms: FxHashMap::default() }
    }
}

impl<V: Eq + Hash> PartialEq for Polynomial<V> {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}

impl<V: Clone + Ord + Hash> Polynomial<V> {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self::constant(Exact::ONE)
    }

    pub fn constant(value: impl Into<Exact>) -> Self {
        Self::monomial(Vec::new(), value)
    }

    pub fn variable(variable: V) -> Self {
        Self::monomial(vec![variable], Exact::ONE)
    }

    /// The variables may come in any order.
    pub fn monomial(mut variables: Vec<V>, coefficient: impl Into<Exact>) -> Self {
        let mut polynomial = Self::zero();
        polynomial.add_term(&mut variables, coefficient.into());
        polynomial
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_one(&self) -> bool {
        *self == Self::one()
    }

    /// The number of terms.
    pub fn size(&self) -> usize {
        self.terms.len()
    }

    /// The terms in a fixed order: that of their variables, with the constant last.
    pub fn terms(&self) -> Vec<(&[V], Rational)> {
        let mut terms: Vec<(&[V], Rational)> = (self.unordered())
            .filter_map(|(monomial, coefficient)| Some((monomial, coefficient.rational()?)))
            .collect();
        terms.sort_unstable_by_key(|&(monomial, _)| (monomial.is_empty(), monomial));
        terms
    }

    /// Each variable that occurs, in order.
    pub fn variables(&self) -> Vec<V> {
        let mut variables: Vec<&V> = self.terms.keys().flatten().collect();
        variables.sort_unstable();
        variables.dedup();
        variables.into_iter().cloned().collect()
    }

    /// The polynomial, unless a coefficient has overflowed on the way to it.
    pub fn checked(self) -> Result<Self, Refusal> {
        let is_exact = self.terms.values().all(|coefficient| coefficient.rational().is_some());
        if is_exact { Ok(self) } else { Err(Refusal::Overflow) }
    }

    pub fn scaled(&self, factor: impl Into<Exact>) -> Self {
        let mut scaled = Self::zero();
        scaled.add_multiple(self, factor.into());
        scaled
    }

    /// With `value(v)` in place of each variable v that has one.
    pub fn substituted(&self, value: impl Fn(&V) -> Option<Self>) -> Self {
        self.mapped(|variable| value(variable).unwrap_or_else(|| Self::variable(variable.clone())))
    }

    /// With a polynomial in other variables in place of each variable.
    pub fn mapped<W: Clone + Ord + Hash>(
        &self,
        value: impl Fn(&V) -> Polynomial<W>,
    ) -> Polynomial<W> {
        let mapped = self.try_mapped(&value, &mut |_| Ok::<(), std::convert::Infallible>(()));
        mapped.unwrap_or_else(|never| match never {})
    }

    /// [`Self::mapped`], which asks `spend` before it multiplies so many pairs of terms.
    pub(super) fn try_mapped<W: Clone + Ord + Hash, E>(
        &self,
        value: &dyn Fn(&V) -> Polynomial<W>,
        spend: &mut dyn FnMut(usize) -> Result<(), E>,
    ) -> Result<Polynomial<W>, E> {
        let mut terms: Vec<(&[V], Exact)> = self.unordered().collect();
        terms.sort_unstable_by_key(|&(monomial, _)| monomial);
        let values = self.variables().into_iter().map(|v| (v.clone(), value(&v))).collect();
        horner(&terms, 0, &values, spend)
    }

    /// The factor of each product of the variables for which `is_picked` holds, in order.
    pub fn collected(&self, is_picked: impl Fn(&V) -> bool) -> Vec<(Vec<V>, Self)> {
        let mut groups = std::collections::BTreeMap::<Vec<V>, Self>::new();
        for (monomial, coefficient) in self.unordered() {
            let (picked, mut rest): (Vec<V>, Vec<V>) =
                monomial.iter().cloned().partition(&is_picked);
            groups.entry(picked).or_default().add_term(&mut rest, coefficient);
        }
        groups.into_iter().collect()
    }

    pub(super) fn unordered(&self) -> impl Iterator<Item = (&[V], Exact)> {
        self.terms.iter().map(|(monomial, coefficient)| (monomial.as_slice(), *coefficient))
    }

    /// Sorts `monomial`, and copies it only if it is new.
    pub(super) fn add_term(&mut self, monomial: &mut [V], coefficient: Exact) {
        monomial.sort_unstable();
        self.add_sorted(monomial, coefficient);
    }

    pub(super) fn add_multiple(&mut self, other: &Self, factor: Exact) {
        for (monomial, coefficient) in other.unordered() {
            self.add_sorted(monomial, coefficient * factor);
        }
    }

    fn add_sorted(&mut self, monomial: &[V], coefficient: Exact) {
        match self.terms.get_mut(monomial) {
            Some(sum) => {
                *sum = *sum + coefficient;
                if sum.is_zero() {
                    self.terms.remove(monomial);
                }
            }
            None if coefficient.is_zero() => {}
            None => drop(self.terms.insert(monomial.to_vec(), coefficient)),
        }
    }

    fn add_product(&mut self, first: &Self, second: &Self) {
        let mut monomial = Vec::new();
        for (left, left_coefficient) in first.unordered() {
            for (right, right_coefficient) in second.unordered() {
                monomial.clear();
                monomial.extend_from_slice(left);
                monomial.extend_from_slice(right);
                self.add_term(&mut monomial, left_coefficient * right_coefficient);
            }
        }
    }
}

/// Horner's scheme, Σ_v value(v) × (what multiplies v), in which like terms merge at every level.
/// The `terms` are sorted, and their first `depth` variables have been taken out.
fn horner<V: Eq + Hash, W: Clone + Ord + Hash, E>(
    terms: &[(&[V], Exact)],
    depth: usize,
    values: &FxHashMap<V, Polynomial<W>>,
    spend: &mut dyn FnMut(usize) -> Result<(), E>,
) -> Result<Polynomial<W>, E> {
    let mut sum = Polynomial::zero();
    for group in terms.chunk_by(|first, second| first.0.get(depth) == second.0.get(depth)) {
        let (monomial, coefficient) = group[0];
        let Some(variable) = monomial.get(depth) else {
            sum.add_sorted(&[], coefficient);
            continue;
        };
        let rest = horner(group, depth + 1, values, spend)?;
        spend(values[variable].size() * rest.size())?;
        sum.add_product(&values[variable], &rest);
    }
    Ok(sum)
}

impl<V: Clone + Ord + Hash> AddAssign<&Self> for Polynomial<V> {
    fn add_assign(&mut self, other: &Self) {
        self.add_multiple(other, Exact::ONE);
    }
}

impl<V: Clone + Ord + Hash> Add for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn add(self, other: Self) -> Polynomial<V> {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl<V: Clone + Ord + Hash> Sub for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn sub(self, other: Self) -> Polynomial<V> {
        let mut difference = self.clone();
        difference.add_multiple(other, -Exact::ONE);
        difference
    }
}

impl<V: Clone + Ord + Hash> Neg for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn neg(self) -> Polynomial<V> {
        self.scaled(-1)
    }
}

impl<V: Clone + Ord + Hash> Mul for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn mul(self, other: Self) -> Polynomial<V> {
        let mut product = Polynomial::zero();
        product.add_product(self, other);
        product
    }
}

impl<V: Clone + Ord + Hash> std::iter::Sum for Polynomial<V> {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.fold(Self::zero(), |mut sum, summand| {
            sum += &summand;
            sum
        })
    }
}
