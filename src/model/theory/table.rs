//! A bare vertex as a table: the factor −i c_w for each word w of its legs' labels.
//!
//! An ordinary vertex has its coupling for each word with an odd number of `a`, and 0 for the rest.
//! It needs no table, and gets none.

use super::coupling::{Coupling, Rational};
use super::declared::Theory;
use super::error::TheoryError;
use super::field::{Field, conjugates, occurrences, places};
use super::interaction::{Interaction, Words};
use super::label::Word;
use super::name::Name;
use super::polynomial::{Monomial, Polynomial};
use num_traits::{Signed, Zero};
use std::fmt;

/// c_w for each word, in the order of the words' bits.
#[derive(Debug, Clone, PartialEq)]
pub struct Table(Vec<Polynomial>);

/// The rule of a vertex whose interactions are not just one ordinary one.
#[derive(Debug, Clone, PartialEq)]
pub struct Tabulated {
    /// What all its interactions share, if their couplings differ only by numbers.
    pub coupling: Option<Coupling>,
    /// Without that coupling.
    pub table: Table,
}

/// Something that no open system's action has.
#[derive(Debug, Clone, PartialEq)]
pub enum Flaw {
    /// The word with no `a` has a coupling.
    Acausal,
    /// The action changes when the branches are exchanged and it is conjugated, first at this word.
    NotReal(Word),
}

impl Table {
    /// It has 2^legs words.
    pub const MOST_LEGS: usize = Interaction::MOST_FIELDS_IN_A_TABLE;

    pub fn ordinary(legs: usize) -> Self {
        let entry = |word: Word| {
            if word.marked_count() % 2 == 1 { Polynomial::one() } else { Polynomial::default() }
        };
        Self(Word::all(legs).map(entry).collect())
    }

    pub fn legs(&self) -> usize {
        self.0.len().ilog2() as usize
    }

    /// c_w. Its momenta are numbered like the word's labels.
    pub fn at(&self, word: Word) -> &Polynomial {
        &self.0[word.bits() as usize]
    }

    /// The words whose entry is not zero.
    pub fn words(&self) -> impl Iterator<Item = Word> {
        Word::all(self.legs()).filter(|&word| !self.at(word).is_zero())
    }

    /// With each leg on a branch, 2 if it is marked: c_jk… = 2^(1−n) Σ_w (w₁)_j (w₂)_k … c_w.
    pub fn on_branches(&self, branches: Word) -> Polynomial {
        let share = Rational::new(2, 1 << self.legs());
        let mut monomials: Vec<Monomial> = Vec::new();
        for word in self.words() {
            // The column a = (1, −1) gives −1 for each `a` leg on branch 2.
            let is_negative = (word.bits() & branches.bits()).count_ones() % 2 == 1;
            for mut monomial in self.at(word).monomials().iter().cloned() {
                monomial.coefficient.number *= if is_negative { -share } else { share };
                monomials.push(monomial);
            }
        }
        // `has_room` has made sure that the numbers fit.
        Polynomial::sum(monomials).unwrap_or_default()
    }

    /// The classical limit: only the words with one `a`.
    pub fn classical(&self) -> Self {
        let entry = |word: Word| {
            if word.marked_count() == 1 { self.at(word).clone() } else { Polynomial::default() }
        };
        Self(Word::all(self.legs()).map(entry).collect())
    }

    pub fn has_momenta(&self) -> bool {
        self.0.iter().any(|entry| entry.invariants().next().is_some())
    }

    /// The names in its entries that need a value, some of them several times.
    pub fn symbols(&self) -> impl Iterator<Item = &Name> {
        self.0.iter().flat_map(Polynomial::symbols)
    }

    /// The most binary digits that an entry's number adds to a term's, above or below the line.
    pub fn digits(&self) -> u32 {
        let size = |number: Rational| number.numer().abs().max(*number.denom());
        self.numbers().map(|number| (2 * size(number) - 1).ilog2()).max().unwrap_or(0)
    }

    fn numbers(&self) -> impl Iterator<Item = Rational> {
        self.0.iter().flat_map(Polynomial::monomials).map(|monomial| monomial.coefficient.number)
    }

    /// Whether every signed sum of the entries, over their common denominator, is a coupling.
    fn has_room(&self) -> bool {
        let mut denominator = 1;
        let mut largest = Rational::from(1);
        self.numbers().all(|number| {
            denominator *= (number * denominator).denom();
            largest = largest.max(number.abs());
            Coupling::number(largest * denominator * self.0.len() as i128).is_within_limits()
        })
    }
}

impl Theory {
    /// The table of a vertex with these incoming fields, in their order. `None` for an ordinary
    /// one.
    pub fn tabulated(&self, fields: &[Field]) -> Result<Option<Tabulated>, TheoryError> {
        let Some(first) = self.interaction(fields) else { return Ok(None) };
        let terms: Vec<&Interaction> = self.terms_of(&first.fields).collect();
        if terms.iter().all(|term| term.words == Words::Ordinary) {
            return Ok(None);
        }
        let is_multiple = |term: &&Interaction| {
            let ratio = term.coupling.clone().times(&first.coupling.inverse());
            ratio.is_some_and(|ratio| ratio.symbols().next().is_none())
        };
        let shared = terms.iter().all(is_multiple).then(|| first.coupling.clone());
        let is_conjugate = !first.joins(fields);
        let listed = if is_conjugate { conjugates(fields) } else { fields.to_vec() };
        let divisor =
            Polynomial::from(shared.as_ref().map_or_else(Coupling::one, Coupling::inverse));
        let entry = |word: Word| {
            let entry = sum_of(&terms, &listed, word)?.times(&divisor)?;
            Some(if is_conjugate { conjugate_entry(&entry, word) } else { entry })
        };
        let table = Word::all(fields.len()).map(entry).collect::<Option<_>>().map(Table);
        let table = table.filter(Table::has_room).ok_or(TheoryError::Overflow)?;
        let coupling = shared.map(|shared| if is_conjugate { shared.conjugate() } else { shared });
        Ok(Some(Tabulated { coupling, table }))
    }

    /// c_w of the vertex with these incoming fields, with its coupling and its numerator.
    pub fn entry(&self, fields: &[Field], word: Word) -> Option<Polynomial> {
        let first = self.interaction(fields)?;
        let terms: Vec<&Interaction> = self.terms_of(&first.fields).collect();
        if first.joins(fields) {
            return sum_of(&terms, fields, word);
        }
        Some(conjugate_entry(&sum_of(&terms, &conjugates(fields), word)?, word))
    }

    /// What is wrong with the vertex that has these incoming fields.
    pub fn flaws(&self, fields: &[Field]) -> Vec<Flaw> {
        let is_plain = |term: &Interaction| {
            term.words == Words::Jump && !term.coupling.is_imaginary()
                || term.words == Words::Ordinary
                    && term.numerator.is_none()
                    && !term.coupling.is_imaginary()
        };
        let mirrored = conjugates(fields);
        let is_usual = self.terms_of(fields).chain(self.terms_of(&mirrored)).all(is_plain);
        if is_usual || fields.len() > Table::MOST_LEGS {
            return Vec::new();
        }
        let all_r = self.entry(fields, Word::new(fields.len(), 0));
        let acausal = all_r.is_some_and(|entry| !entry.is_zero()).then_some(Flaw::Acausal);
        let is_unreal = |&word: &Word| {
            let expected = self.entry(&mirrored, word).map(|entry| conjugate_entry(&entry, word));
            word.marked_count() > 0 && self.entry(fields, word) != expected
        };
        acausal
            .into_iter()
            .chain(Word::all(fields.len()).find(is_unreal).map(Flaw::NotReal))
            .collect()
    }
}

/// The entry of the vertex with the conjugate fields. The action is real in the sense that
/// S[φ₁, φ₂]* = −S[φ₂, φ₁], so it is (−1)^(m+1) c_w* for a word with m labels `a`.
fn conjugate_entry(entry: &Polynomial, word: Word) -> Polynomial {
    if word.marked_count() % 2 == 1 { entry.conjugate() } else { entry.conjugate().negated() }
}

/// `None` if a number is too large.
fn sum_of(terms: &[&Interaction], fields: &[Field], word: Word) -> Option<Polynomial> {
    terms.iter().try_fold(Polynomial::default(), |sum, term| sum.plus(&term.entry(fields, word)?))
}

impl Interaction {
    /// What it adds to c_w at a vertex that has its fields in this order. `None` if a number is
    /// too large.
    pub fn entry(&self, fields: &[Field], word: Word) -> Option<Polynomial> {
        let factor = match self.words {
            Words::Ordinary if word.marked_count().is_multiple_of(2) => None,
            Words::Ordinary => places(&self.fields, fields).map(|at| self.polynomial().moved(&at)),
            Words::Only(listed) => {
                let listed: Vec<(&Field, bool)> = self.fields.iter().zip(listed.marks()).collect();
                let placed: Vec<(&Field, bool)> = fields.iter().zip(word.marks()).collect();
                places(&listed, &placed).map(|at| self.polynomial().moved(&at))
            }
            Words::Jump => jump_entry(fields, word).map(Polynomial::from),
        };
        factor.unwrap_or_default().times(&self.coupling.clone().into())
    }
}

/// c_w/γ of the jump L = √γ × annihilators, unless it is zero.
///
/// The jump adds γ (L₂* L₁ − ½ L₁* L₁ − ½ L₂* L₂) to iS. With p labels `a` on L* and q on L, that
/// is
///
/// c_w = (i/2) γ M [(−1)^p − ½ − ½ (−1)^(p+q)],
///
/// where M counts the ways to attach lines to equal fields.
fn jump_entry(fields: &[Field], word: Word) -> Option<Coupling> {
    let sign = |labels: usize| if labels.is_multiple_of(2) { 1 } else { -1 };
    // The fields that come in without a star are the creators.
    let on_creators = word.marked_legs().filter(|&leg| !fields[leg].anti).count();
    let bracket = Rational::new(2 * sign(on_creators) - 1 - sign(word.marked_count()), 2);
    let ways: usize =
        (0..fields.len()).map(|leg| occurrences(&fields[..=leg], &fields[leg])).product();
    (!bracket.is_zero()).then(|| Coupling::imaginary(bracket * ways as i128 / 2))
}

/// A clause that follows the vertex's name.
impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Acausal => out.write_str(
                "breaks causality: its word with no a has a coupling, so the action is not zero \
                 when both branches agree, and probability is not conserved",
            ),
            Self::NotReal(word) => {
                let relation = if word.marked_count() % 2 == 1 { "the" } else { "minus the" };
                write!(
                    out,
                    "breaks the reality of the action: the coupling of its word {word} should be \
                     {relation} complex conjugate of that with the fields conjugated"
                )
            }
        }
    }
}
