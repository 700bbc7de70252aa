//! One term of a theory's action, as a file lists it.

use super::coupling::{Coupling, Rational};
use super::error::TheoryError::{self, Contradiction};
use super::field::{Field, conjugates, occurrences};
use super::label::Word;
use super::line::Dispersion;
use super::name::Name;
use super::polynomial::{Invariant, Polynomial};
use super::tensor::Structure;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// A numerator is averaged over as many as fields! orders.
const MOST_FIELDS_WITH_A_NUMERATOR: usize = 6;

/// A bare vertex that joins these fields is −i times the coupling.
#[derive(Debug, Clone, PartialEq)]
pub struct Interaction {
    /// All that come into the vertex. For a jump L, those of L† and then those of L.
    pub fields: Vec<Field>,
    pub coupling: Coupling,
    pub words: Words,
    /// `None` for the usual one.
    pub structure: Option<Structure>,
    pub numerator: Option<TypedNumerator>,
}

/// The r/a words to which an interaction contributes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Words {
    /// Each word with an odd number of `a`: a term of the Hamiltonian.
    Ordinary,
    /// This word, and those that exchanging equal fields gives.
    Only(Word),
    /// Those of a Lindblad operator, whose rate is the coupling.
    Jump,
}

#[derive(Debug, Clone, PartialEq)]
pub struct TypedNumerator {
    pub text: String,
    /// Averaged over the exchanges of equal fields with equal labels, as the action does to it.
    pub polynomial: Polynomial,
}

/// An interaction as a file gives it. Empty text and `None` stand for keys that were left out.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct InteractionDefinition {
    /// For a jump, its annihilators.
    pub fields: Vec<Field>,
    pub coupling: Option<Coupling>,
    pub structure: Option<Structure>,
    pub numerator: String,
    pub labels: String,
    pub jump: bool,
}

impl Interaction {
    pub(super) const MOST_FIELDS_IN_A_TABLE: usize = 8;

    /// An ordinary one. Without a coupling it takes the usual one.
    pub fn new(fields: Vec<Field>, coupling: Option<Coupling>) -> Result<Self, TheoryError> {
        InteractionDefinition { fields, coupling, ..Default::default() }.checked()
    }

    /// Whether it has these fields, in any order.
    pub fn joins(&self, fields: &[Field]) -> bool {
        self.fields.len() == fields.len()
            && fields
                .iter()
                .all(|field| occurrences(fields, field) == occurrences(&self.fields, field))
    }

    /// The fields that a file lists: for a jump, its annihilators.
    pub fn listed_fields(&self) -> &[Field] {
        if self.words == Words::Jump { &self.fields[..self.fields.len() / 2] } else { &self.fields }
    }

    pub fn definition(&self) -> InteractionDefinition {
        InteractionDefinition {
            fields: self.listed_fields().to_vec(),
            coupling: Some(self.coupling.clone()),
            structure: self.structure,
            numerator: self.numerator.as_ref().map(|typed| typed.text.clone()).unwrap_or_default(),
            labels: if let Words::Only(word) = self.words {
                word.to_string()
            } else {
                String::new()
            },
            jump: self.words == Words::Jump,
        }
    }

    pub(super) fn has_energy(&self) -> bool {
        self.polynomial().invariants().any(Invariant::has_energy)
    }

    /// Its numerator, or 1.
    pub fn polynomial(&self) -> Polynomial {
        self.numerator.as_ref().map_or_else(Polynomial::one, |typed| typed.polynomial.clone())
    }
}

impl InteractionDefinition {
    pub fn checked(self) -> Result<Interaction, TheoryError> {
        let words = self.words()?;
        let fields = match words {
            Words::Jump => [self.fields.clone(), conjugates(&self.fields)].concat(),
            _ => self.fields.clone(),
        };
        if let Some(cause) = self.contradiction(&fields, words) {
            return Err(Contradiction(cause));
        }
        if words != Words::Ordinary && fields.len() > Interaction::MOST_FIELDS_IN_A_TABLE {
            let what = "a vertex with labels or a jump";
            return Err(TheoryError::TooLarge {
                what,
                limit: Interaction::MOST_FIELDS_IN_A_TABLE,
                unit: "legs",
            });
        }
        let numerator = match self.numerator.trim() {
            "" => None,
            text => {
                Some(numerator(text, &fields, words).map_err(|cause| cause.reading("numerator"))?)
            }
        };
        let coupling = self.coupling.unwrap_or_else(|| match words {
            Words::Jump => Name::new("γ", "").into(),
            _ => Coupling::usual(&fields),
        });
        Ok(Interaction { fields, coupling, words, structure: self.structure, numerator })
    }

    fn words(&self) -> Result<Words, TheoryError> {
        let fields = self.fields.len();
        match (self.labels.trim(), self.jump) {
            ("", false) => Ok(Words::Ordinary),
            ("", true) => Ok(Words::Jump),
            (_, true) => Err(Contradiction("a jump fixes its own labels; give one or the other")),
            (typed, false) => Word::parse(typed)
                .filter(|word| word.len() == fields)
                .map(Words::Only)
                .ok_or_else(|| TheoryError::Labels { typed: typed.into(), fields }),
        }
    }

    /// Why a vertex with these fields and words cannot be.
    fn contradiction(&self, fields: &[Field], words: Words) -> Option<&'static str> {
        let fermions = || fields.iter().filter(|field| field.particle.anticommutes());
        let has_numerator = !self.numerator.trim().is_empty();
        let is_annihilator = |field: &Field| {
            !field.anti && field.particle.line().dispersion == Dispersion::NonRelativistic
        };
        let has_free_index = |field: &Field| {
            field.particle.components().is_some() && occurrences(fields, field) % 2 == 1
        };
        Some(match words {
            _ if fields.is_empty() => "an interaction needs at least one field",
            _ if fermions().count() % 2 == 1 => {
                "an interaction needs an even number of fermions and ghosts"
            }
            _ if fields.iter().any(has_free_index) => {
                "a field with several components meets a vertex in pairs"
            }
            _ if self
                .structure
                .is_some_and(|given| !Structure::choices(fields).contains(&given)) =>
            {
                "a structure is for two Dirac or Majorana fermions: scalar, pseudoscalar, left or \
                 right, and with a gauge field vector, axial, left or right"
            }
            Words::Jump if !self.fields.iter().all(is_annihilator) => {
                "a jump is a product of annihilators of non-relativistic particles, written \
                 without stars; for gain, give the particle a bath with an occupation"
            }
            Words::Jump if has_numerator => "a jump is local, so it has no numerator",
            Words::Ordinary if !has_numerator => return None,
            _ if fermions().any(|field| occurrences(fields, field) > 1) => {
                "labels, a jump or a numerator cannot tell two equal fermions apart; declare a \
                 particle for each spin or flavour"
            }
            Words::Only(_) if fields.iter().any(|field| field.particle.is_potential()) => {
                "a potential has no labels, so its vertex cannot have any"
            }
            _ => return None,
        })
    }
}

fn numerator(text: &str, fields: &[Field], words: Words) -> Result<TypedNumerator, TheoryError> {
    if fields.len() > MOST_FIELDS_WITH_A_NUMERATOR {
        let what = "a vertex with a numerator";
        return Err(TheoryError::TooLarge {
            what,
            limit: MOST_FIELDS_WITH_A_NUMERATOR,
            unit: "legs",
        });
    }
    let typed = Polynomial::parse(text, fields.len())?;
    let word = if let Words::Only(word) = words { word } else { Word::new(fields.len(), 0) };
    let labelled: Vec<(&Field, bool)> = fields.iter().zip(word.marks()).collect();
    let orders = exchanges(&labelled);
    let share = Coupling::number(Rational::new(1, orders.len() as i128));
    let moved = orders.iter().flat_map(|order| typed.moved(order).monomials().to_vec());
    let polynomial = Polynomial::sum(moved).and_then(|sum| sum.times(&share.into()));
    match polynomial.ok_or(TheoryError::Overflow)? {
        zero if zero.is_zero() => Err(Contradiction("it is zero, once equal fields are exchanged")),
        polynomial => Ok(TypedNumerator { text: text.into(), polynomial }),
    }
}

/// Every permutation that takes each item to the place of an equal one.
fn exchanges<T: PartialEq>(items: &[T]) -> Vec<Vec<usize>> {
    let mut orders = vec![Vec::new()];
    for item in items {
        let mut longer = Vec::new();
        for order in &orders {
            let is_free = |place: &usize| items[*place] == *item && !order.contains(place);
            let free = (0..items.len()).filter(is_free);
            longer.extend(free.map(|place| [&order[..], &[place]].concat()));
        }
        orders = longer;
    }
    orders
}

impl Serialize for Interaction {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut keys = out.serialize_map(None)?;
        keys.serialize_entry("fields", self.listed_fields())?;
        keys.serialize_entry("coupling", &self.coupling)?;
        match self.words {
            Words::Ordinary => {}
            Words::Only(word) => keys.serialize_entry("labels", &word.to_string())?,
            Words::Jump => keys.serialize_entry("jump", &true)?,
        }
        if let Some(structure) = self.structure {
            keys.serialize_entry("structure", structure.keyword())?;
        }
        if let Some(numerator) = &self.numerator {
            keys.serialize_entry("numerator", &numerator.text)?;
        }
        keys.end()
    }
}
