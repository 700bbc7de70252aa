//! Which external leg of one diagram is which leg of another.

use crate::model::diagram::{Diagram, Problem};
use crate::model::document::Arrow;
use crate::model::theory::Particle;
use crate::physics::formula::{Function, FunctionLeg};

#[derive(Clone)]
struct Leg {
    leg: FunctionLeg,
    /// Whether the user chose the momentum, rather than the automatic routing.
    stated: bool,
}

impl Leg {
    fn kind(&self) -> (Particle, Option<Arrow>) {
        (self.leg.field.clone(), self.leg.arrow)
    }

    fn looks_like(&self, other: &Self) -> bool {
        self.leg == other.leg
    }

    fn is_stated_as(&self, other: &Self) -> bool {
        self.looks_like(other) && self.stated && other.stated
    }
}

/// The external legs of a diagram.
#[derive(Clone)]
pub struct Legs(Vec<Leg>);

pub enum Mismatch {
    /// Other fields or arrows.
    Kinds,
    /// The momenta on legs of this field suggest one pairing, and their order another.
    Unclear(Particle),
}

impl Legs {
    pub fn of(diagram: &Diagram) -> Self {
        let blank: Vec<bool> =
            diagram.drawing.legs.iter().map(|leg| leg.momentum.trim().is_empty()).collect();
        // Conservation fixes a single momentum that is left out.
        let fixed = blank.iter().filter(|&&blank| blank).count() <= 1;
        let legs = Function::of_diagram(diagram).legs.into_iter().zip(blank);
        Self(legs.map(|(leg, blank)| Leg { leg, stated: fixed || !blank }).collect())
    }

    pub fn select(&self, order: &[usize]) -> Self {
        Self(order.iter().map(|&leg| self.0[leg].clone()).collect())
    }

    /// The photon that `fewer` lacks, if the stated momenta single one out.
    pub fn photon_missing_from(&self, fewer: &Self) -> Option<usize> {
        let is_missing =
            |&leg: &usize| !fewer.0.iter().any(|other| other.is_stated_as(&self.0[leg]));
        let mut missing = self.of_kind((Particle::photon(), None)).into_iter().filter(is_missing);
        missing.next().filter(|_| missing.next().is_none())
    }

    /// The order that lines these legs up with `known`, which are lined up with each other. Legs of
    /// one kind pair up by their momenta if a known diagram states the same ones, or else in order.
    pub fn order_like(&self, known: &[Self]) -> Result<Vec<usize>, Mismatch> {
        let first =
            known.first().filter(|first| first.0.len() == self.0.len()).ok_or(Mismatch::Kinds)?;
        let mut order = vec![0; self.0.len()];
        for (slot, leg) in first.0.iter().enumerate() {
            let slots = first.of_kind(leg.kind());
            let alike = self.of_kind(leg.kind());
            if slots.len() != alike.len() {
                return Err(Mismatch::Kinds);
            }
            if slots[0] != slot {
                continue;
            }
            let paired = match known
                .iter()
                .find_map(|other| self.by_momentum(&alike, other, &slots))
            {
                Some(paired) => paired,
                None if known.iter().any(|other| self.contradicts_order(&alike, other, &slots)) => {
                    return Err(Mismatch::Unclear(leg.leg.field.clone()));
                }
                None => alike,
            };
            slots.into_iter().zip(paired).for_each(|(slot, leg)| order[slot] = leg);
        }
        Ok(order)
    }

    /// Whether the user gave one leg different momenta here and in `other`, which is lined up with
    /// these.
    pub fn disagrees_with(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .any(|(leg, other)| leg.stated && other.stated && !leg.looks_like(other))
    }

    fn of_kind(&self, kind: (Particle, Option<Arrow>)) -> Vec<usize> {
        (0..self.0.len()).filter(|&leg| self.0[leg].kind() == kind).collect()
    }

    fn by_momentum(&self, alike: &[usize], other: &Self, slots: &[usize]) -> Option<Vec<usize>> {
        let mut unpaired = alike.to_vec();
        let partner = |&slot: &usize| {
            let at = unpaired.iter().position(|&leg| self.0[leg].is_stated_as(&other.0[slot]))?;
            Some(unpaired.remove(at))
        };
        slots.iter().map(partner).collect()
    }

    /// Whether pairing in order would part two legs that show the same momentum.
    fn contradicts_order(&self, alike: &[usize], other: &Self, slots: &[usize]) -> bool {
        alike.iter().zip(slots).any(|(&leg, &slot)| {
            let leg = &self.0[leg];
            let is_twin = |twin: &Leg| leg.looks_like(twin) && (leg.stated || twin.stated);
            !leg.looks_like(&other.0[slot]) && other.0.iter().any(is_twin)
        })
    }
}

/// `diagram` with its legs in this order, carrying the momenta of `legs`. Its lines are routed anew
/// if those are not the momenta that it had.
pub fn lined_up(
    diagram: &Diagram,
    order: &[usize],
    legs: &[FunctionLeg],
) -> Result<Diagram, Vec<Problem>> {
    let Diagram { drawing, momenta, .. } = diagram;
    let same =
        order.iter().zip(legs).all(|(&position, leg)| momenta.legs[position] == leg.momentum);
    let mut copy = drawing.clone();
    for ((copied, &position), leg) in copy.legs.iter_mut().zip(order).zip(legs) {
        *copied = drawing.legs[position].clone();
        copied.momentum = leg.momentum.to_string();
    }
    if !same {
        copy.lines.iter_mut().for_each(|line| line.momentum.clear());
    }
    Diagram::new(&copy, &diagram.theory)
}
