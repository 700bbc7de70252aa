//! Like terms of several diagrams, added up.
//!
//! A term is first replaced by the earliest one with the same labelled graph, which is the same
//! integral in another routing. Then terms under one integral sign that read alike are added.

use super::error::Excess;
use super::member::Member;
use crate::model::diagram::{End, Momentum};
use crate::model::theory::{Name, Rational};
use crate::physics::compare::Listings;
use crate::physics::formula::{self, Collected, Monomial};
use crate::physics::keldysh::Coefficient;
use num_traits::{CheckedDiv, CheckedMul, Zero};
use std::collections::BTreeMap;

/// The listings of lines that a sum may try, which take about a second.
const MOST_WORK: usize = 5_000_000;
/// A number of this many bits leaves room in an `i128` for the coefficient that multiplies it.
const MOST_BITS: u32 = 48;

/// A term of a member, by the positions of both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Source {
    pub member: usize,
    pub term: usize,
}

/// A term, and the earliest one that is the same integral.
struct Rerouted {
    source: Source,
    written_as: Source,
}

/// The terms that share their couplings, their measure and their factor of i.
pub struct Group {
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

impl Group {
    pub fn cancels(&self) -> bool {
        self.classes.iter().all(Class::cancels)
    }
}

impl Class {
    pub fn cancels(&self) -> bool {
        self.monomial.number.is_zero()
    }
}

pub fn groups(members: &[Member]) -> Result<Vec<Group>, Excess> {
    let mut fronts: Vec<Front> = members.iter().map(Front::of).collect();
    let mut by_model: BTreeMap<usize, Vec<Rerouted>> = BTreeMap::new();
    for term in rerouted(members, &mut fronts)? {
        let wanted = &fronts[term.written_as.member];
        let model = fronts.iter().take_while(|&front| front != wanted).count();
        by_model.entry(model).or_default().push(term);
    }
    by_model.into_iter().map(|(model, terms)| group(members, model, &terms)).collect()
}

/// What stands in front of a diagram's terms, up to a rational number.
#[derive(PartialEq)]
struct Front<'a> {
    couplings: Vec<(Name, i32)>,
    imaginary: bool,
    measure: &'a [Momentum],
    /// For a diagram with a numerator, the first member with the same graph.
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

/// Each term, with the first that has the same couplings and labelled graph. It also fills in each
/// front's numerator.
fn rerouted(members: &[Member], fronts: &mut [Front]) -> Result<Vec<Rerouted>, Excess> {
    let mut graphs = Vec::new();
    let mut earliest = BTreeMap::new();
    let mut all = Vec::new();
    let mut work = 0;
    for (position, (member, front)) in members.iter().zip(fronts).enumerate() {
        let diagram = &member.amplitude.diagram;
        let too_alike = || Excess::AlikeLines(member.name.clone());
        let (shape, listings) = Listings::of(diagram, |_| 0).ok_or_else(too_alike)?;
        work += listings.tried + listings.count() * member.terms.len();
        if work > MOST_WORK {
            return Err(too_alike());
        }
        graphs.push((shape, front.couplings.clone(), front.imaginary));
        let first_alike = graphs.iter().take_while(|graph| **graph != graphs[position]).count();
        // A numerator that is put in is written in its own diagram's momenta.
        let is_named = member.amplitude.numerator.is_some();
        let graph = if is_named { position } else { first_alike };
        front.numerator = (is_named || member.has_numerator()).then_some(graph);
        let legs: Vec<End> = (0..diagram.graph.legs.len()).map(End::Leg).collect();
        for (term, &labels) in member.terms.iter().enumerate() {
            let source = Source { member: position, term };
            let key = (graph, listings.encode(labels), labels.word(&legs));
            all.push(Rerouted { source, written_as: *earliest.entry(key).or_insert(source) });
        }
    }
    Ok(all)
}

/// Adds up `terms` under the front of the member `model`.
fn group(members: &[Member], model: usize, terms: &[Rerouted]) -> Result<Group, Excess> {
    let coefficient = members[model].amplitude.coefficient;
    let monomial =
        |Source { member, term }| members[member].amplitude.monomial(members[member].terms[term]);
    let in_couplings = |member: usize| members[member].amplitude.diagram.coupling().number;
    let weighted = |term: &Rerouted| {
        let member = term.source.member;
        let share = members[member].coefficient().ratio.checked_div(&coefficient.ratio)?;
        let share = share.checked_mul(&(in_couplings(member) / in_couplings(model)))?;
        let Monomial { number, factors } = monomial(term.written_as);
        Some(Monomial { number: number.checked_mul(&share)?, factors })
    };
    let monomials = terms.iter().map(weighted).collect::<Option<_>>().ok_or(Excess::Digits)?;
    let collected = formula::collect(monomials);
    if !collected.iter().all(|like| leaves_room(like.monomial.number)) {
        return Err(Excess::Digits);
    }
    let class = |Collected { monomial, sources }| Class {
        monomial,
        sources: sources.iter().map(|&position| terms[position].source).collect(),
    };
    let is_shifted = |&Rerouted { source, written_as }: &Rerouted| {
        source != written_as
            && formula::collect(vec![monomial(source), monomial(written_as)]).len() > 1
    };
    Ok(Group {
        model,
        coefficient,
        classes: collected.into_iter().map(class).collect(),
        is_shifted: terms.iter().any(is_shifted),
    })
}

fn leaves_room(number: Rational) -> bool {
    (number.numer().unsigned_abs() | number.denom().unsigned_abs()) < 1 << MOST_BITS
}
