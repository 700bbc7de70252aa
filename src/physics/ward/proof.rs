//! Left side − right side, with like terms added up.

use super::part::{Part, Role};
use super::piece::Piece;
use super::refusal::{Cause, MOST_TERMS, Refusal};
use super::rule::Powers;
use super::sides::{Sides, coupling_factors};
use crate::model::theory::{Coupling, Name, Rational};
use crate::physics::compare::{Listings, canonical};
use crate::physics::keldysh::{Contraction, Word};
use num_traits::{CheckedAdd, Zero};
use std::collections::BTreeMap;

/// The same for like terms, and for no others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The piece whose momenta the term is written with.
    pub piece: usize,
    pub powers: Powers,
    /// The r/a labels of its lines, as [`Listings::encode`] gives them.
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

impl Outcome {
    pub fn holds(&self) -> bool {
        self.left_over.is_empty()
    }

    /// The left-over terms, in runs that are written with the momenta of one piece.
    pub fn left_over_by_piece(&self) -> BTreeMap<usize, Vec<(Key, Rational)>> {
        let mut runs: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        for (&key, &sum) in &self.left_over {
            runs.entry(key.piece).or_default().push((key, sum));
        }
        runs
    }
}

/// The work that a check may still do, counted in terms.
struct Budget(u128);

impl Budget {
    fn spend(&mut self, terms: u128) -> Result<(), Refusal> {
        self.0 = self.0.checked_sub(terms).ok_or(Cause::TooManyTerms)?;
        Ok(())
    }
}

pub struct Proof<'a> {
    pub sides: &'a Sides,
    /// The external leg that is contracted.
    pub photon: usize,
    /// The e of the rule.
    pub charge: Coupling,
    pub parts: Vec<Part>,
    pub pieces: Vec<Piece>,
    /// For each piece, its lines in canonical order.
    pub listings: Vec<Listings>,
    /// For each piece, the first with the same shape and couplings.
    first_alike: Vec<usize>,
    pub outcomes: Vec<Outcome>,
}

impl<'a> Proof<'a> {
    /// Checks `components`. `pick` is the user's choice of the photon.
    pub fn new(
        sides: &'a Sides,
        pick: Option<usize>,
        components: &[Word],
    ) -> Result<Self, Refusal> {
        let mut budget = Budget(MOST_TERMS);
        let photons = &sides.photons;
        let mut attempt = |photon: usize| {
            Self::for_photon(sides, photon, components, &mut budget).map_err(|refusal| {
                if photons.len() > 1 { refusal.offering(photons) } else { refusal }
            })
        };
        let ask = |cause: Cause| sides.left[0].refusal(cause).offering(photons);
        match pick.or_else(|| sides.missing_photon()) {
            Some(leg) if photons.iter().any(|photon| photon.leg == leg) => attempt(leg),
            Some(leg) => Err(ask(Cause::NotAPhoton { leg })),
            None => {
                // There is no need to ask if the answer is the same for every photon.
                let proof = attempt(photons[0].leg)?;
                for photon in &photons[1..] {
                    if !attempt(photon.leg).is_ok_and(|other| other.holds() == proof.holds()) {
                        return Err(ask(Cause::PhotonUnclear));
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
        let mut pieces = Vec::new();
        let mut listings = Vec::new();
        let mut first_alike = Vec::new();
        let mut shapes = BTreeMap::new();
        for (position, part) in parts.iter().enumerate() {
            // Counting is quick, so a check that is too large ends before any term is listed.
            let mut terms = 0;
            for &word in components {
                let count = Contraction::new(&part.diagram, &part.setup(word)).non_zero();
                budget.spend(count.saturating_add(part.diagram.graph.lines.len() as u128))?;
                terms += count;
            }
            let mut couplings: Vec<Coupling> = coupling_factors(&part.diagram).collect();
            couplings.sort_unstable();
            for piece in Piece::all(position, part) {
                let (shape, listing) = canonical(&piece.sockets(), &part.diagram.drawing)
                    .ok_or_else(|| Cause::TooManySymmetries { diagram: part.name.clone() })?;
                // Each term is read once more for each symmetry of the piece.
                budget.spend(listing.tried as u128 + terms * (listing.count() as u128 - 1))?;
                let likeness = (shape, couplings.clone(), piece.coefficient.imaginary);
                first_alike.push(*shapes.entry(likeness).or_insert(pieces.len()));
                pieces.push(piece);
                listings.push(listing);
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
        self.outcomes.iter().all(Outcome::holds)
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
                let so_far = outcome.left_over.remove(&key).unwrap_or_else(Rational::zero);
                match so_far.checked_add(&number) {
                    Some(sum) if sum.is_zero() => {}
                    Some(sum) => drop(outcome.left_over.insert(key, sum)),
                    None => exact = false,
                }
            });
        }
        if exact { Ok(outcome) } else { Err(Cause::TooManyDenominators.into()) }
    }

    /// The pieces that give the terms written with the momenta of `piece`.
    pub fn sources(&self, piece: usize) -> impl Iterator<Item = usize> {
        (0..self.pieces.len()).filter(move |&source| self.first_alike[source] == piece)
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
        Some((other, coupling)) => {
            let both = [(first.clone(), charge.clone()), (other.clone(), coupling.clone())];
            Err(Cause::ChargesDiffer(both).into())
        }
    }
}
