//! Which diagrams belong to a sum.

use super::error::SumError;
use crate::base::markup::plural;
use crate::model::diagram::{Diagram, Problem};
use crate::model::document::Document;
use crate::model::theory::Rational;
use crate::physics::amplitude::Options;
use crate::physics::compare::{Legs, Mismatch, lined_up};
use crate::physics::formula::{Function, FunctionLeg};
use crate::physics::keldysh::symmetry_factor;
use crate::physics::note::Note;
use num_traits::{CheckedMul, One, Zero};

/// The diagrams that have the legs of a reference diagram.
pub struct Membership {
    /// In the document's order. The reference is always one of them.
    pub chosen: Vec<Chosen>,
    /// The position of the reference in the document.
    pub reference: usize,
    /// A sentence on each diagram that is left out, or changed to fit.
    pub remarks: Vec<Note>,
}

pub struct Chosen {
    /// In the document.
    pub position: usize,
    pub name: String,
    /// With the legs and the external momenta of the reference.
    pub diagram: Diagram,
    /// `None` if it is too small to keep a coefficient exact.
    pub symmetry_factor: Option<Rational>,
}

impl Chosen {
    /// The weight, times the symmetry factor if the options include it.
    pub fn share(&self, options: impl Into<Options>) -> Result<Rational, SumError> {
        let factor = match options.into().symmetry_factor {
            true => self.symmetry_factor,
            false => Some(Rational::one()),
        };
        let share = factor.and_then(|factor| factor.checked_mul(&self.diagram.weight));
        share.ok_or_else(|| SumError::TinySymmetryFactor { name: self.name.clone() })
    }
}

impl Membership {
    /// With the document's current diagram as the reference.
    pub fn of(document: &Document) -> Result<Self, SumError> {
        let reference = document.current();
        let reference_name = document.diagram_name(reference);
        let model = Diagram::new(document.drawing(), &document.theory).map_err(|problems| {
            SumError::Mistake { name: reference_name.clone(), mistake: first(&problems) }
        })?;
        let mut legs =
            SharedLegs { legs: Function::of_diagram(&model).legs, known: vec![Legs::of(&model)] };
        let mut chosen = Vec::new();
        let mut left_out: Vec<Note> = Vec::new();
        let mut changed: Vec<Note> = Vec::new();
        for (position, drawing) in document.diagrams.iter().enumerate() {
            let name = document.diagram_name(position);
            let fitted = match Diagram::new(drawing, &document.theory) {
                Ok(diagram) if position == reference => Ok((diagram, None)),
                Ok(diagram) => legs.fit(&diagram),
                Err(problems) => Err(Misfit::Mistake(first(&problems))),
            };
            let fitted = fitted.and_then(|(diagram, change)| {
                let limit = diagram.classical_if(document.view.classical);
                Ok((limit.map_err(|problem| Misfit::Mistake(problem.to_string()))?, change))
            });
            match fitted {
                Err(misfit) if position == reference => {
                    return Err(SumError::Mistake { name, mistake: misfit.to_string() });
                }
                Ok((diagram, change)) => {
                    let remark =
                        |change| format!("Diagram {name} {change} diagram {reference_name}.");
                    changed.extend(change.map(remark).map(Note::from));
                    let symmetry_factor = symmetry_factor(&diagram);
                    chosen.push(Chosen { position, name, diagram, symmetry_factor });
                }
                Err(misfit) => left_out
                    .push(format!("Diagram {name} is left out of the sum: {misfit}.").into()),
            }
        }
        Ok(Self { chosen, reference, remarks: [left_out, changed].concat() })
    }

    /// Says which diagram of a sum has no integral or plot, and how to go on without it.
    pub fn blame(options: impl Into<Options>, name: &str, cause: impl ToString) -> String {
        let cause = cause.to_string();
        match options.into().summed {
            true => format!(
                "the sum fails on its diagram {name}: {cause}. With the sum switched off, each \
                 diagram is taken alone"
            ),
            false => cause,
        }
    }

    /// The symmetry factors that are not 1, with a warning if the options leave them out.
    pub fn symmetry_note(&self, options: impl Into<Options>) -> Option<Note> {
        let counting = self.chosen.iter().filter(|chosen| !chosen.diagram.weight.is_zero());
        let listed = |Chosen { name, symmetry_factor, .. }: &Chosen| match symmetry_factor {
            Some(factor) if factor.is_one() => None,
            Some(factor) => Some(format!("{factor} for diagram {name}")),
            None => Some(format!("too small to compute for diagram {name}")),
        };
        let factors = counting.filter_map(listed).collect::<Vec<_>>().join(", ");
        let note = match options.into().symmetry_factor {
            true => format!("Symmetry factors are included: {factors}."),
            false => format!(
                "Symmetry factors are not included: {factors}. Without them the diagrams have the \
                 wrong weights in this sum, so switch them on unless you have put them into the \
                 weights yourself."
            ),
        };
        (!factors.is_empty()).then(|| note.into())
    }
}

/// Why a diagram is left out.
#[derive(Debug, thiserror::Error)]
enum Misfit {
    #[error("{0}")]
    Mistake(String),
    #[error("it has {}, not {wanted}", plural(*.found, "external leg"))]
    NumberOfLegs { found: usize, wanted: usize },
    #[error("its legs have other fields or arrows")]
    Fields,
    #[error("its {0} legs carry other momenta")]
    UnclearPairing(String),
    #[error("its legs carry other momenta ({})", .0.join(", "))]
    Momenta(Vec<String>),
}

/// The legs that all members have.
struct SharedLegs {
    legs: Vec<FunctionLeg>,
    /// As each member so far states them.
    known: Vec<Legs>,
}

impl SharedLegs {
    /// `diagram` with these legs, and the middle of a sentence on what that has changed.
    fn fit(&mut self, diagram: &Diagram) -> Result<(Diagram, Option<String>), Misfit> {
        let momenta = &diagram.momenta.legs;
        let stated = Legs::of(diagram);
        let order = stated.order_like(&self.known).map_err(|mismatch| match mismatch {
            Mismatch::Kinds if momenta.len() != self.legs.len() => {
                Misfit::NumberOfLegs { found: momenta.len(), wanted: self.legs.len() }
            }
            Mismatch::Kinds => Misfit::Fields,
            Mismatch::Unclear(field) => Misfit::UnclearPairing(field.name().into()),
        })?;
        let stated = stated.select(&order);
        // Π(P) − Π(P+K) must not come out as zero.
        if self.known.iter().any(|known| known.disagrees_with(&stated)) {
            return Err(Misfit::Momenta(momenta.iter().map(ToString::to_string).collect()));
        }
        let fitted = lined_up(diagram, &order, &self.legs)
            .map_err(|problems| Misfit::Mistake(first(&problems)))?;
        self.known.push(stated);
        let change = if !order.is_sorted() {
            let listed: Vec<String> = order.iter().map(|leg| (leg + 1).to_string()).collect();
            let listed = listed.join(", ");
            Some(format!("has its legs taken in the order {listed}, with the momenta of"))
        } else if fitted.momenta.legs != *momenta {
            Some("is written with the external momenta of".into())
        } else {
            None
        };
        Ok((fitted, change))
    }
}

fn first(problems: &[Problem]) -> String {
    Problem::first_of(problems).to_string()
}
