//! Like terms of several diagrams, added up.
//!
//! A term is first replaced by the earliest one with the same labelled graph, which is the same integral
//! in another routing. Then terms under one integral sign that read alike are added.

use super::{Member, too_large};
use crate::model::diagram::{End, Momentum, Name, Rational};
use crate::physics::compare::Listings;
use crate::physics::formula::{self, Monomial};
use crate::physics::keldysh::Coefficient;
use num_traits::{CheckedDiv, CheckedMul, Zero};
use std::collections::BTreeMap;

/// The listings of lines that a sum may try.
const MOST_WORK: usize = 5_000_000;

/// A member's position, and that of one of its terms.
pub type Source = (usize, usize);

/// The terms that share their couplings, their measure and their factor of i.
pub struct Integral {
    /// The member whose couplings and measure it is written with.
    pub model: usize,
    /// What is taken out of all terms.
    pub coefficient: Coefficient,
    pub classes: Vec<Class>,
    /// Whether some term had to change its loop momenta to join its class.
    pub is_shifted: bool,
}

/// Like terms, and their sum.
pub struct Class {
    pub monomial: Monomial,
    pub sources: Vec<Source>,
}

impl Class {
    pub fn cancels(&self) -> bool {
        self.monomial.number.is_zero()
    }
}

pub fn integrals(members: &[Member]) -> Result<Vec<Integral>, String> {
    let mut fronts: Vec<Front> = members.iter().map(Front::of).collect();
    let mut by_front: BTreeMap<usize, Vec<(Source, Source)>> = BTreeMap::new();
    for (source, model) in earliest_alike(members, &mut fronts)? {
        let first = fronts.iter().take_while(|front| **front != fronts[model.0]).count();
        by_front.entry(first).or_default().push((source, model));
    }
    by_front.into_iter().map(|(first, terms)| integral(members, first, &terms)).collect()
}

/// What stands in front of a diagram's terms, up to a rational number.
#[derive(PartialEq)]
struct Front<'a> {
    couplings: Vec<(Name, i32)>,
    imaginary: bool,
    measure: &'a [Momentum],
    /// For a diagram with Dirac, Lorentz or colour structure, the first member with the same graph.
    numerator: Option<usize>,
}

impl<'a> Front<'a> {
    fn of(Member { amplitude, .. }: &'a Member) -> Self {
        Self {
            couplings: amplitude.diagram.coupling().sorted_powers(),
            imaginary: amplitude.coefficient.imaginary,
            measure: &amplitude.diagram.momenta.loops,
            numerator: None,
        }
    }
}

/// Each term, with the first that has the same couplings and labelled graph.
fn earliest_alike(
    members: &[Member],
    fronts: &mut [Front],
) -> Result<Vec<(Source, Source)>, String> {
    let (mut graphs, mut earliest) = (Vec::new(), BTreeMap::new());
    let (mut pairs, mut work) = (Vec::new(), 0);
    for (position, (member, front)) in members.iter().zip(fronts).enumerate() {
        let diagram = &member.amplitude.diagram;
        let too_alike =
            || too_large(&format!("too many lines of diagram {} are alike", member.name));
        let (shape, listings) = Listings::of(diagram, |_| 0).ok_or_else(too_alike)?;
        work += listings.tried + listings.count() * member.terms.len();
        if work > MOST_WORK {
            return Err(too_alike());
        }
        graphs.push((shape, front.couplings.clone(), front.imaginary));
        let graph = graphs.iter().take_while(|graph| **graph != graphs[position]).count();
        front.numerator = member.has_numerator().then_some(graph);
        let legs: Vec<End> = (0..diagram.graph.legs.len()).map(End::Leg).collect();
        for (n, &term) in member.terms.iter().enumerate() {
            let key = (graph, listings.encode(term), term.word(&legs));
            pairs.push(((position, n), *earliest.entry(key).or_insert((position, n))));
        }
    }
    Ok(pairs)
}

/// Adds up `terms`, each of which comes with the one that it is written as.
fn integral(
    members: &[Member],
    model: usize,
    terms: &[(Source, Source)],
) -> Result<Integral, String> {
    let coefficient = members[model].amplitude.coefficient;
    let monomial =
        |(member, term): Source| members[member].amplitude.monomial(members[member].terms[term]);
    let weighted = |&((member, _), written_as): &(Source, Source)| {
        let Monomial { number, factors } = monomial(written_as);
        let in_couplings = |member: usize| members[member].amplitude.diagram.coupling().number;
        let share: Rational =
            (members[member].coefficient().ratio.checked_div(&coefficient.ratio)?)
                .checked_mul(&(in_couplings(member) / in_couplings(model)))?;
        Some(Monomial { number: number.checked_mul(&share)?, factors })
    };
    let collected = (terms.iter().map(weighted).collect::<Option<_>>().map(formula::collect))
        .filter(|collected| collected.iter().all(|like| leaves_room(like.monomial.number)))
        .ok_or_else(|| too_large("its weights add up to fractions with too many digits"))?;
    let class = |like: formula::Collected| Class {
        monomial: like.monomial,
        sources: like.sources.iter().map(|&n| terms[n].0).collect(),
    };
    let differs = |&(own, written_as): &(Source, Source)| {
        own != written_as && formula::collect(vec![monomial(own), monomial(written_as)]).len() > 1
    };
    Ok(Integral {
        model,
        coefficient,
        classes: collected.into_iter().map(class).collect(),
        is_shifted: terms.iter().any(differs),
    })
}

/// Whether `number` leaves room in an `i128` for the coefficient that it is printed with.
fn leaves_room(number: Rational) -> bool {
    (number.numer().unsigned_abs() | number.denom().unsigned_abs()) < 1 << 48
}
