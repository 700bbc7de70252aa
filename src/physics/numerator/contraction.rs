//! Contracts a product of tensors and fermion lines.
//!
//! The tensors are multiplied first, so that their vectors enter the fermion lines and shorten the
//! traces. Each closed line is then traced in turn, and like terms merge after every step.

use super::dirac::{self, Chain, Gammas, Matrix, WithEpsilon};
use super::epsilon::{Sample, determinant};
use super::open_lines::{Spinors, attached};
use super::refusal::Refusal;
use super::routing::Routing;
use super::slot::{Pair, Pairs, Slot, absorb, add_contracted, contracted};
use super::work::Work;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The factors of a numerator, but for its colour. Each fermion line is a list of matrices.
#[derive(Clone, Default)]
pub struct Product {
    pub tensors: Vec<Pairs>,
    pub closed_lines: Vec<Vec<Matrix>>,
    pub open_lines: Vec<Vec<Matrix>>,
}

impl Product {
    /// `generic` gives the routing that shows whether an ε tensor vanishes.
    pub fn contracted(
        mut self,
        generic: &dyn Fn() -> Result<Routing, Refusal>,
        work: &mut Work,
    ) -> Result<Spinors, Refusal> {
        let mut state = WithEpsilon::from([(None, multiplied(self.tensors, work)?)]);
        self.closed_lines.sort_by_key(Vec::len);
        for line in &self.closed_lines {
            state = times_trace(&state, &dirac::multiplied(line, work)?, work)?;
        }
        let tensor = state.remove(&None).unwrap_or_default();
        if !state.is_empty() {
            let terms = state.iter().filter_map(|(epsilon, factor)| Some(((*epsilon)?, factor)));
            if !Sample::new(&generic()?).vanishes(terms) {
                return Err(Refusal::Epsilon);
            }
        }
        let open_lines = self.open_lines.iter().map(|line| dirac::multiplied(line, work));
        attached(tensor, &open_lines.collect::<Result<Vec<_>, _>>()?, work)
    }
}

/// Takes next the tensor that leaves the fewest indices open, which keeps the sums short.
fn multiplied(tensors: Vec<Pairs>, work: &mut Work) -> Result<Pairs, Refusal> {
    let mut waiting: Vec<(Vec<Slot>, Pairs)> =
        tensors.into_iter().map(|tensor| (open_indices(&tensor), tensor)).collect();
    let mut product = Pairs::one();
    loop {
        let open = open_indices(&product);
        let growth = |indices: &[Slot]| -> i32 {
            indices.iter().map(|index| if open.contains(index) { -1 } else { 1 }).sum()
        };
        let Some(next) = (0..waiting.len()).min_by_key(|&place| growth(&waiting[place].0)) else {
            return Ok(product);
        };
        product = contracted(&product, &waiting.swap_remove(next).1, work)?;
    }
}

/// All terms of a tensor have the same ones.
fn open_indices(tensor: &Pairs) -> Vec<Slot> {
    let pairs = tensor.unordered().take(1).flat_map(|(monomial, _)| monomial);
    let slots = pairs.filter(|pair| pair.has_index()).flat_map(|pair| pair.slots());
    slots.filter(|slot| slot.is_index()).collect()
}

/// `state` × Tr `line`.
fn times_trace(
    state: &WithEpsilon,
    line: &[Chain],
    work: &mut Work,
) -> Result<WithEpsilon, Refusal> {
    let mut traces = FxHashMap::<Gammas, WithEpsilon>::default();
    let mut result = WithEpsilon::new();
    let mut outside: Vec<Pair> = Vec::new();
    for chain in line.iter().filter(|chain| chain.gammas.slots.len().is_multiple_of(2)) {
        for (&earlier, tensor) in state {
            for (monomial, coefficient) in tensor.unordered() {
                outside.clear();
                outside.extend(monomial.iter().chain(&chain.symbols));
                let trace = match traces.entry(absorbing(&mut outside, &chain.gammas)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        let trace = dirac::trace(new.key(), work)?;
                        new.insert(trace)
                    }
                };
                let coefficient = coefficient * chain.coefficient;
                work.spend(1)?;
                for (&epsilon, factor) in &*trace {
                    work.spend(factor.size())?;
                    if let (Some(first), Some(second)) = (earlier, epsilon) {
                        let factor = contracted(factor, &determinant(first, second), work)?;
                        let sum = result.entry(None).or_default();
                        add_contracted(sum, &outside, coefficient, &factor);
                    } else {
                        let sum = result.entry(earlier.or(epsilon)).or_default();
                        add_contracted(sum, &outside, coefficient, factor);
                    }
                }
            }
        }
    }
    Ok(result)
}

/// K_μ γ^μ = γ·K, for each index that `gammas` shares with `monomial`.
fn absorbing(monomial: &mut Vec<Pair>, gammas: &Gammas) -> Gammas {
    let slots = gammas.slots.iter().map(|&slot| absorb(monomial, slot)).collect();
    Gammas { has_gamma5: gammas.has_gamma5, slots }
}
