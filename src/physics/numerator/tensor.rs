//! A numerator's Lorentz and Dirac structure, as those who print or integrate it see it.

use super::open_lines::Spinors;
use super::polynomial::Polynomial;
use super::refusal::Refusal;
use super::slot::{Argument, Pair};
use super::variable::Variable;
use super::work::Work;
use std::collections::BTreeMap;

/// The matrices of one open fermion line: γ₅ or 1, and then a γ^μ or γ·K for each factor.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Matrices {
    pub has_gamma5: bool,
    pub factors: Vec<Argument>,
}

/// All that has open indices in one term. The default is 1.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Structure {
    /// One entry for each open fermion line.
    pub lines: Vec<Matrices>,
    /// K^μ as a vector and then an index, and g^μν as two indices.
    pub pairs: Vec<[Argument; 2]>,
}

impl Structure {
    /// Those of the matrices, and then those of the pairs.
    pub fn arguments(&self) -> impl Iterator<Item = Argument> {
        self.lines.iter().flat_map(|line| &line.factors).chain(self.pairs.iter().flatten()).copied()
    }

    /// With `argument` in this place of [`Self::arguments`].
    pub(super) fn with_argument(&self, place: usize, argument: Argument) -> Self {
        let mut changed = self.clone();
        let in_matrices = changed.lines.iter_mut().flat_map(|line| &mut line.factors);
        if let Some(old) = in_matrices.chain(changed.pairs.iter_mut().flatten()).nth(place) {
            *old = argument;
        }
        changed
    }
}

/// Σ structure × polynomial. No polynomial is zero.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Tensor {
    pub terms: BTreeMap<Structure, Polynomial>,
}

impl Tensor {
    /// `symbols` is the table that the pairs refer to.
    pub(super) fn new(spinors: &Spinors, symbols: &[Variable]) -> Result<Self, Refusal> {
        let mut tensor = Self::default();
        for (lines, factor) in spinors {
            let lines: Vec<Matrices> = (lines.iter())
                .map(|gammas| Matrices {
                    has_gamma5: gammas.has_gamma5,
                    factors: gammas.slots.iter().filter_map(|slot| slot.argument()).collect(),
                })
                .collect();
            for (open, scalar) in factor.collected(|pair| pair.has_index()) {
                let pairs = open.into_iter().filter_map(arguments).collect();
                let mut polynomial = Polynomial::zero();
                for (monomial, mut coefficient) in scalar.unordered() {
                    let mut variables = Vec::with_capacity(monomial.len());
                    for &pair in monomial {
                        let (sign, variable) = scalar_of(pair, symbols);
                        coefficient = coefficient * sign.into();
                        variables.extend(variable);
                    }
                    polynomial.add_term(&mut variables, coefficient);
                }
                tensor.add(Structure { lines: lines.clone(), pairs }, polynomial.checked()?);
            }
        }
        Ok(tensor)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The number of terms, once all is multiplied out.
    pub fn size(&self) -> usize {
        self.terms.values().map(Polynomial::size).sum()
    }

    /// `None` if an index is open.
    pub fn as_scalar(&self) -> Option<Polynomial> {
        let scalar = Structure::default();
        let is_scalar = self.terms.keys().all(|structure| *structure == scalar);
        is_scalar.then(|| self.terms.get(&scalar).cloned().unwrap_or_default())
    }

    pub fn add(&mut self, structure: Structure, polynomial: Polynomial) {
        let sum = match self.terms.remove(&structure) {
            Some(earlier) => &earlier + &polynomial,
            None => polynomial,
        };
        if !sum.is_zero() {
            self.terms.insert(structure, sum);
        }
    }

    /// With `change` applied to the polynomial of each structure.
    pub fn mapped(&self, change: impl Fn(&Polynomial) -> Polynomial) -> Self {
        let mut tensor = Self::default();
        for (structure, polynomial) in &self.terms {
            tensor.add(structure.clone(), change(polynomial));
        }
        tensor
    }
}

impl From<Polynomial> for Tensor {
    fn from(polynomial: Polynomial) -> Self {
        let mut tensor = Self::default();
        tensor.add(Structure::default(), polynomial);
        tensor
    }
}

fn arguments(pair: Pair) -> Option<[Argument; 2]> {
    let [first, second] = pair.slots();
    Some([first.argument()?, second.argument()?])
}

/// A pair without an index, as a number times a variable. The metric is (+, −, −, −).
fn scalar_of(pair: Pair, symbols: &[Variable]) -> (i64, Option<Variable>) {
    use Argument::{Direction, SpatialPart, Time, Vector};
    if let Some(place) = pair.as_symbol() {
        return (1, Some(symbols[place].clone()));
    }
    match arguments(pair) {
        Some([Vector(first), Vector(second)]) => (1, Some(Variable::dot(first, second))),
        Some([Vector(first) | SpatialPart(first), SpatialPart(second)]) => {
            (-1, Some(Variable::spatial(first, second)))
        }
        Some([Vector(vector), Time]) => (1, Some(Variable::Energy(vector))),
        Some([Vector(vector) | SpatialPart(vector), Direction]) => {
            (-1, Some(Variable::Along(vector)))
        }
        // What is left is u·(0, k).
        _ => (0, None),
    }
}

/// With k₀q₀ − **k**·**q** in place of each K·Q.
pub fn split(polynomial: &Polynomial, work: &mut Work) -> Result<Polynomial, Refusal> {
    let value = |variable: &Variable| {
        let &Variable::Dot(first, second) = variable else {
            return Polynomial::variable(variable.clone());
        };
        let energies = [first, second].map(Variable::Energy).to_vec();
        &Polynomial::monomial(energies, 1) - &Polynomial::variable(Variable::Spatial(first, second))
    };
    polynomial.try_mapped(&value, &mut |terms| work.spend(terms))
}
