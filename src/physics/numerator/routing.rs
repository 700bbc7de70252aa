//! The momenta of lines and legs, in the names that the diagram is routed with.

use super::exact::Exact;
use super::polynomial::Polynomial;
use super::refusal::Refusal;
use super::slot::{Argument, Pair, Pairs, Slot, product};
use super::variable::{Variable, Vector};
use super::work::Work;
use crate::model::diagram::{Momenta, Momentum};
use crate::model::theory::Name;

/// A slot numbers its vector in one byte.
const MOST_NAMES: usize = 256;

/// Σ factor × vector.
pub type Combination = Vec<(i64, Vector)>;

pub struct Routing {
    /// What [`Vector::Named`] counts: the loops' names, and then the legs'.
    pub names: Vec<Name>,
    lines: Vec<Combination>,
    legs: Vec<Combination>,
}

impl Routing {
    pub fn new(momenta: &Momenta) -> Result<Self, Refusal> {
        let mut names = momenta.loop_names();
        for name in momenta.legs.iter().flat_map(Momentum::names) {
            if !names.contains(name) {
                names.push(name.clone());
            }
        }
        if names.len() > MOST_NAMES {
            return Err(Refusal::TooManyNames(MOST_NAMES));
        }
        let combination = |momentum: &Momentum| {
            let parts = names.iter().enumerate();
            let parts = parts.map(|(place, name)| (momentum.factor(name), Vector::Named(place)));
            parts.filter(|&(factor, _)| factor != 0).collect()
        };
        let lines = momenta.lines.iter().map(combination).collect();
        let legs = momenta.legs.iter().map(combination).collect();
        Ok(Self { names, lines, legs })
    }

    pub fn of(&self, vector: Vector) -> Combination {
        match vector {
            Vector::Line(line) => self.lines[line].clone(),
            Vector::Leg(leg) => self.legs.get(leg).cloned().unwrap_or_default(),
            Vector::Named(_) => vec![(1, vector)],
        }
    }

    /// A product of two vectors, multiplied out in the names.
    pub fn product(
        &self,
        first: Vector,
        second: Vector,
        kind: fn(Vector, Vector) -> Variable,
    ) -> Polynomial {
        let term = |(a, left): (i64, Vector)| {
            let times = move |(b, right)| {
                Polynomial::monomial(vec![kind(left, right)], Exact::whole(a) * Exact::whole(b))
            };
            self.of(second).into_iter().map(times)
        };
        self.of(first).into_iter().flat_map(term).sum()
    }

    /// `variable`, in the names if it is made of spatial momenta.
    pub fn spatial_variable(&self, variable: &Variable) -> Polynomial {
        let along = |(factor, name): (i64, Vector)| {
            Polynomial::monomial(vec![Variable::Along(name)], factor)
        };
        match *variable {
            Variable::Spatial(first, second) => self.product(first, second, Variable::spatial),
            Variable::Along(vector) => self.of(vector).into_iter().map(along).sum(),
            _ => Polynomial::variable(variable.clone()),
        }
    }

    /// `slot` as a sum of slots in the names.
    pub(super) fn slot(&self, slot: Slot) -> Vec<(i64, Slot)> {
        let routed = |vector, kind: fn(Vector) -> Argument| {
            self.of(vector).into_iter().map(|(factor, name)| (factor, kind(name).into())).collect()
        };
        match slot.argument() {
            Some(Argument::Vector(vector)) => routed(vector, Argument::Vector),
            Some(Argument::SpatialPart(vector)) => routed(vector, Argument::SpatialPart),
            _ => vec![(1, slot)],
        }
    }

    pub(super) fn tensor(&self, tensor: &Pairs, work: &mut Work) -> Result<Pairs, Refusal> {
        tensor.try_mapped(&|&pair| self.pair(pair), &mut |terms| work.spend(terms))
    }

    fn pair(&self, pair: Pair) -> Pairs {
        if pair.as_symbol().is_some() {
            return Pairs::variable(pair);
        }
        let [left, right] = pair.slots().map(|slot| self.slot(slot));
        let products = left.iter().flat_map(|&(a, first)| {
            let term =
                move |&(b, second)| product(&[[first, second]], Exact::from(a) * Exact::whole(b));
            right.iter().map(term)
        });
        products.sum()
    }
}
