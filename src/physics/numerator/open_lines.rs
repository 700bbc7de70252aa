//! Fermion lines that end on legs, and so stay matrices.

use super::dirac::{Gammas, Matrix, without_repeated_index};
use super::exact::Exact;
use super::refusal::Refusal;
use super::routing::Routing;
use super::slot::{Pair, Pairs, Slot, absorb, join};
use super::work::Work;
use std::collections::BTreeMap;

/// The factor of each product of matrices, with one entry in a key for each open line.
pub type Spinors = BTreeMap<Vec<Gammas>, Pairs>;

/// `tensor` × `lines`, with the indices that they share contracted.
pub fn attached(tensor: Pairs, lines: &[Matrix], work: &mut Work) -> Result<Spinors, Refusal> {
    let mut spinors = Spinors::from([(Vec::new(), tensor)]);
    for line in lines {
        let mut longer = Spinors::new();
        for (earlier, tensor) in &spinors {
            work.spend(line.len().saturating_mul(tensor.size()))?;
            for chain in line {
                let key = [earlier.as_slice(), std::slice::from_ref(&chain.gammas)].concat();
                for (monomial, coefficient) in tensor.unordered() {
                    let monomial = [monomial, &chain.symbols].concat();
                    add(&mut longer, key.clone(), monomial, coefficient * chain.coefficient);
                }
            }
        }
        spinors = longer;
    }
    ordered(spinors, work)
}

/// In the names of the routing.
pub fn routed(spinors: &Spinors, routing: &Routing, work: &mut Work) -> Result<Spinors, Refusal> {
    let mut result = Spinors::new();
    for (lines, tensor) in spinors {
        let tensor = routing.tensor(tensor, work)?;
        let mut expansions = vec![(Exact::ONE, lines.clone())];
        for (line, gammas) in lines.iter().enumerate() {
            for (place, &slot) in gammas.slots.iter().enumerate() {
                let parts = routing.slot(slot);
                work.spend(expansions.len() * parts.len())?;
                let expand = |(coefficient, lines): &(Exact, Vec<Gammas>)| {
                    let with = |&(factor, name)| {
                        let mut lines = lines.clone();
                        lines[line].slots[place] = name;
                        (*coefficient * Exact::whole(factor), lines)
                    };
                    parts.iter().map(with).collect::<Vec<_>>()
                };
                expansions = expansions.iter().flat_map(expand).collect();
            }
        }
        work.spend(expansions.len().saturating_mul(tensor.size()))?;
        for (coefficient, lines) in expansions {
            result.entry(lines).or_default().add_multiple(&tensor, coefficient);
        }
    }
    ordered(result, work)
}

/// Adds a term, after moving into the matrices each vector that is contracted with one.
fn add(spinors: &mut Spinors, mut lines: Vec<Gammas>, mut monomial: Vec<Pair>, coefficient: Exact) {
    for slot in lines.iter_mut().flat_map(|gammas| &mut gammas.slots) {
        *slot = absorb(&mut monomial, *slot);
    }
    spinors.entry(lines).or_default().add_term(&mut monomial, coefficient);
}

/// Brings each line to one form, in which its matrices are in ascending order and none repeats.
fn ordered(mut waiting: Spinors, work: &mut Work) -> Result<Spinors, Refusal> {
    let mut done = Spinors::new();
    // Taking the last first lets the terms that an exchange leads to merge before their turn.
    while let Some((lines, tensor)) = waiting.pop_last() {
        if tensor.is_zero() {
            continue;
        }
        let Some(rewritten) = rewritten(&lines) else {
            *done.entry(lines).or_default() += &tensor;
            continue;
        };
        work.spend(rewritten.len() * tensor.size())?;
        for Rewritten { factor, pair, lines } in rewritten {
            for (monomial, coefficient) in tensor.unordered() {
                let mut monomial = monomial.to_vec();
                let joined = pair.map_or(1, |[first, second]| join(&mut monomial, first, second));
                add(&mut waiting, lines.clone(), monomial, coefficient * (factor * joined).into());
            }
        }
    }
    done.retain(|_, tensor| !tensor.is_zero());
    Ok(done)
}

/// `factor` × a scalar product × matrices.
struct Rewritten {
    factor: i64,
    pair: Option<[Slot; 2]>,
    lines: Vec<Gammas>,
}

/// One step towards the ordered form: Chisholm's identities, a a = a², or b a = 2 a·b − a b.
fn rewritten(lines: &[Gammas]) -> Option<Vec<Rewritten>> {
    lines.iter().enumerate().find_map(|(line, Gammas { slots, .. })| {
        let term = |factor, pair, slots| {
            let mut lines = lines.to_vec();
            lines[line].slots = slots;
            Rewritten { factor, pair, lines }
        };
        if let Some(terms) = without_repeated_index(slots) {
            return Some(terms.into_iter().map(|(n, slots)| term(n, None, slots)).collect());
        }
        let at = slots.windows(2).position(|pair| pair[0] >= pair[1])?;
        let pair = Some([slots[at], slots[at + 1]]);
        let without = [&slots[..at], &slots[at + 2..]].concat();
        if slots[at] == slots[at + 1] {
            return Some(vec![term(1, pair, without)]);
        }
        let mut exchanged = slots.clone();
        exchanged.swap(at, at + 1);
        Some(vec![term(2, pair, without), term(-1, None, exchanged)])
    })
}
