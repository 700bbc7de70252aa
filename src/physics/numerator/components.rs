//! The index of an O(N) field. A vertex is the mean of all ways to pair its legs' indices, and each
//! closed loop of an index gives N.

use super::exact::Exact;
use super::group::{GroupFactor, Invariant};
use super::polynomial::Polynomial;
use super::refusal::Refusal;
use super::variable::Variable;
use super::work::Work;
use crate::model::diagram::{Diagram, End, Partition};
use crate::model::document::Item;
use crate::model::theory::VertexRule;
use std::collections::BTreeMap;

type Pairing = Vec<[End; 2]>;

pub fn component_factor(
    diagram: &Diagram,
    rules: &[VertexRule],
    work: &mut Work,
) -> Result<GroupFactor, Refusal> {
    let mut choices: Vec<Vec<Pairing>> = Vec::new();
    let mut count: usize = 1;
    for (vertex, rule) in rules.iter().enumerate() {
        for places in &rule.paired_indices {
            if places.len() % 2 == 1 || rule.fields[places[0]].particle.is_charged() {
                return Err(Refusal::UnknownPairing(
                    diagram.drawing.describe(Item::Vertex(vertex)),
                ));
            }
            count = (1..places.len()).step_by(2).fold(count, usize::saturating_mul);
            // Finding the loops of one term takes a step for each line.
            work.spend(count.saturating_mul(places.len()))?;
            let ends: Vec<End> = places.iter().map(|&at| diagram.graph.ends[vertex][at]).collect();
            choices.push(pairings(&ends));
        }
    }
    if choices.is_empty() {
        return Ok(GroupFactor::one());
    }
    let mut terms = BTreeMap::<Vec<Invariant>, Polynomial>::new();
    for mut code in 0..count {
        let chosen = choices.iter().flat_map(|pairings| {
            let pairing = &pairings[code % pairings.len()];
            code /= pairings.len();
            pairing
        });
        let (deltas, mut loops) = followed(diagram, chosen);
        terms.entry(deltas).or_default().add_term(&mut loops, Exact::ONE);
    }
    let mean = Exact::fraction(1, count as i64);
    Ok(GroupFactor::sum(terms.into_iter().map(|(deltas, sum)| (deltas, sum.scaled(mean)))))
}

fn pairings(ends: &[End]) -> Vec<Pairing> {
    let [first, others @ ..] = ends else { return vec![Vec::new()] };
    let with_partner = |partner: usize| {
        let rest = [&others[..partner], &others[partner + 1..]].concat();
        pairings(&rest).into_iter().map(move |mut pairing| {
            pairing.push([*first, others[partner]]);
            pairing
        })
    };
    (0..others.len()).flat_map(with_partner).collect()
}

/// The δs between the legs, and a factor N for each loop.
fn followed<'a>(
    diagram: &Diagram,
    pairs: impl Iterator<Item = &'a [End; 2]>,
) -> (Vec<Invariant>, Vec<Variable>) {
    let legs = diagram.drawing.legs.len();
    let edge = |end: End| match end {
        End::Leg(leg) => leg,
        End::From(line) | End::To(line) => legs + line,
    };
    let mut joined = Partition::new(legs + diagram.drawing.lines.len());
    let mut loops = Vec::new();
    for &[first, second] in pairs {
        if !joined.join(edge(first), edge(second)) {
            loops.extend(first.field(&diagram.drawing).components().cloned().map(Variable::Symbol));
        }
    }
    let joined_to_earlier = (0..legs).filter(|&leg| joined.root(leg) != leg);
    let mut deltas: Vec<Invariant> =
        joined_to_earlier.map(|leg| Invariant::Delta([joined.root(leg), leg])).collect();
    deltas.sort();
    (deltas, loops)
}
