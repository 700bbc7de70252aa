//! Left side − right side, with like terms added up.

use super::part::{Part, Role};
use super::piece::Piece;
use super::refusal::{Budget, Refusal};
use super::rule::Powers;
use super::sides::Sides;
use crate::model::theory::{Coupling, Name, Rational};
use crate::physics::compare::{Listings, canonical};
use crate::physics::keldysh::{Contraction, Word, all_components};
use num_traits::{CheckedAdd, Zero};
use std::collections::BTreeMap;

/// The same for like terms, and for no others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The piece whose momenta the term is written with.
    pub piece: usize,
    pub powers: Powers,
    pub labels: u128,
}

/// What is left of one component.
pub struct Outcome {
    pub component: Word,
    /// The number of terms after the contraction.
    pub terms: usize,
    /// The sums that are not zero.
    pub left_over: BTreeMap<Key, Rational>,
}

pub struct Proof<'a> {
    pub sides: &'a Sides,
    pub photon: usize,
    pub charge: Coupling,
    pub parts: Vec<Part>,
    pub pieces: Vec<Piece>,
    pub listings: Vec<Listings>,
    /// For each piece, the first with the same shape and couplings.
    first_alike: Vec<usize>,
    pub outcomes: Vec<Outcome>,
}

/// Every component but the all-r one, which integrates to zero on each side whatever is drawn.
pub fn components(sides: &Sides) -> Vec<Word> {
    let mut words = all_components(sides.outside.legs.len());
    words.retain(|word| word.marked_count() > 0);
    words
}

impl<'a> Proof<'a> {
    /// Checks `components`. `pick` is the user's choice of the photon.
    pub fn new(
        sides: &'a Sides,
        pick: Option<usize>,
        components: &[Word],
    ) -> Result<Self, Refusal> {
        let budget = &mut Budget::default();
        let with_choices = |cause: String| Refusal { cause, photons: sides.photons.clone() };
        let mut attempt = |photon: usize| {
            Self::for_photon(sides, photon, components, budget).map_err(|refusal| {
                if sides.photons.len() > 1 { with_choices(refusal.cause) } else { refusal }
            })
        };
        let first = &sides.left[0].name;
        match pick.or_else(|| sides.missing_photon()) {
            Some(leg) if sides.photons.iter().any(|photon| photon.leg == leg) => attempt(leg),
            Some(leg) => Err(with_choices(format!(
                "diagram {first}: the leg picked for the contraction, leg {}, is not one of its photons",
                leg.saturating_add(1)
            ))),
            None => {
                // There is no need to ask if the answer is the same for every photon.
                let proof = attempt(sides.photons[0].leg)?;
                for other in &sides.photons[1..] {
                    if !attempt(other.leg).is_ok_and(|other| other.holds() == proof.holds()) {
                        return Err(with_choices(format!(
                            "diagram {first}: it is unclear which of its photons to contract; pick one, \
                             or give the others the same momenta on both sides"
                        )));
                    }
                }
                Ok(proof)
            }
        }
    }

    fn for_photon(
        sides: &'a Sides,
        photon: usize,
        components: &[Word],
        budget: &mut Budget,
    ) -> Result<Self, Refusal> {
        let mut parts = sides.parts(photon)?;
        let charge = charge(&parts)?;
        parts.retain(|part| !part.coefficient.ratio.is_zero());
        let (mut pieces, mut listings, mut first_alike) = (Vec::new(), Vec::new(), Vec::new());
        let mut shapes = BTreeMap::new();
        for (position, part) in parts.iter().enumerate() {
            // Counting is quick, so a check that is too large ends before any term is listed.
            let mut terms = 0;
            for &word in components {
                let count = Contraction::new(&part.diagram, &part.setup(word)).non_zero();
                budget.spend(count.saturating_add(part.diagram.graph.lines.len() as u128))?;
                terms += count;
            }
            let mut couplings: Vec<Coupling> =
                part.diagram.couplings.iter().flatten().cloned().collect();
            couplings.extend(part.diagram.multiplicities.iter().cloned().map(Coupling::from));
            couplings.sort_unstable();
            for piece in Piece::all(position, part) {
                let (shape, own) =
                    canonical(&piece.sockets(), &part.diagram.drawing).ok_or_else(|| {
                        format!(
                            "the check is too large: too many lines of diagram {} are alike",
                            part.name
                        )
                    })?;
                budget.spend(own.tried as u128 + terms * (own.count() as u128 - 1))?;
                let likeness = (shape, couplings.clone(), piece.coefficient.imaginary);
                first_alike.push(*shapes.entry(likeness).or_insert(pieces.len()));
                pieces.push(piece);
                listings.push(own);
            }
        }
        let mut proof = Self {
            sides,
            photon,
            charge,
            parts,
            pieces,
            listings,
            first_alike,
            outcomes: Vec::new(),
        };
        proof.outcomes =
            components.iter().map(|&word| proof.add_up(word)).collect::<Result<_, _>>()?;
        Ok(proof)
    }

    pub fn holds(&self) -> bool {
        self.outcomes.iter().all(|outcome| outcome.left_over.is_empty())
    }

    /// Visits the terms of one piece after the contraction.
    pub fn each_term(
        &self,
        position: usize,
        component: Word,
        mut visit: impl FnMut(Key, Rational),
    ) {
        let piece = &self.pieces[position];
        let part = &self.parts[piece.part];
        for term in Contraction::new(&part.diagram, &part.setup(component)).terms(false) {
            let Some((sign, powers)) = piece.contract(part, term) else { continue };
            // A remnant of a line can only cancel within its piece.
            let written_as =
                if piece.is_remnant(powers) { position } else { self.first_alike[position] };
            let key =
                Key { piece: written_as, powers, labels: self.listings[position].encode(term) };
            visit(key, if sign < 0 { -piece.coefficient.ratio } else { piece.coefficient.ratio });
        }
    }

    fn add_up(&self, component: Word) -> Result<Outcome, Refusal> {
        let mut outcome = Outcome { component, terms: 0, left_over: BTreeMap::new() };
        let mut exact = true;
        for piece in 0..self.pieces.len() {
            self.each_term(piece, component, |key, number| {
                outcome.terms += 1;
                match outcome
                    .left_over
                    .remove(&key)
                    .map_or(Some(number), |sum| sum.checked_add(&number))
                {
                    Some(sum) if sum.is_zero() => {}
                    Some(sum) => drop(outcome.left_over.insert(key, sum)),
                    None => exact = false,
                }
            });
        }
        if exact {
            Ok(outcome)
        } else {
            Err("the weights have too many different denominators to add".into())
        }
    }

    /// The pieces that give the terms written with the momenta of `piece`.
    pub fn sources(&self, piece: usize) -> impl Iterator<Item = usize> {
        (0..self.pieces.len()).filter(move |&own| self.first_alike[own] == piece)
    }
}

/// The e of the rule: the coupling of the bare vertices on the photon, if there are any.
fn charge(parts: &[Part]) -> Result<Coupling, Refusal> {
    let mut bare = parts.iter().filter_map(|part| match &part.role {
        Role::Left { bare: Some(coupling), .. } => Some((&part.name, coupling)),
        _ => None,
    });
    let Some((first, charge)) = bare.next() else { return Ok(Name::new("e", "").into()) };
    match bare.find(|(_, coupling)| *coupling != charge) {
        None => Ok(charge.clone()),
        Some((other, coupling)) => Err(format!(
            "the photon has the coupling {charge} in diagram {first} and {coupling} in diagram {other}; \
             the rule is for one charge"
        )
        .into()),
    }
}
