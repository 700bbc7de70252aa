//! The diagrams of a self-energy, checked and ready.

use super::method::Method;
use super::total::Total;
use crate::model::diagram::{Diagram, End};
use crate::model::document::Arrow;
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, Integral, Mark, NoValue, Question};
use crate::numeric::medium::Band;
use crate::numeric::refusal::Refusal;
use std::sync::Arc;

/// One diagram of a sum, with two legs.
#[derive(Debug, Clone)]
pub struct Summand<'a> {
    pub name: &'a str,
    pub diagram: &'a Diagram,
    /// Couplings, weight and symmetry factor. The diagram's sign is added here.
    pub factor: f64,
    /// One for each line.
    pub bands: Vec<Band>,
}

/// A summand with its method.
pub struct PlannedSummand {
    pub name: String,
    pub account: Account,
    pub(super) factor: f64,
    pub(super) method: Method,
}

/// That of the particle, whichever leg it enters by. A clone shares its terms.
#[derive(Clone)]
pub struct SelfEnergy {
    terms: Arc<[PlannedSummand]>,
}

impl SelfEnergy {
    /// Checks everything, and computes nothing yet.
    pub fn new(summands: &[Summand], question: &Question) -> Result<Self, Refusal> {
        let term = |summand: &Summand| {
            PlannedSummand::new(summand, question).map_err(|cause| match summands {
                [_] => cause,
                _ => Refusal::InSum { name: summand.name.into(), cause: Box::new(cause) },
            })
        };
        Ok(Self { terms: summands.iter().map(term).collect::<Result<_, _>>()? })
    }

    /// One for each summand, in their order.
    pub fn terms(&self) -> &[PlannedSummand] {
        &self.terms
    }

    pub fn is_sampled(&self) -> bool {
        self.terms.iter().any(|term| matches!(term.method, Method::Sampled(_)))
    }

    /// Whether one point takes milliseconds or more.
    pub fn is_slow(&self) -> bool {
        self.terms.iter().any(|term| term.account.is_slow)
    }

    /// The value at once. A sampled self-energy has none without a [`Run`](super::Run).
    pub fn at(&self, omega: f64) -> Result<Total, NoValue> {
        let mut total = Total::ZERO;
        for term in self.terms() {
            let Method::Direct(integrator) = &term.method else { return Err(NoValue::Pending) };
            let value = integrator.at(omega)?;
            total.add(term.factor, &value);
            total.error += term.factor.abs() * value.error;
        }
        Ok(total)
    }

    /// The limit of masses, ω and p far below T, if every diagram has one.
    pub fn hard_thermal_loop(&self, omega: f64) -> Option<Complex> {
        let limit = |term: &PlannedSummand| match &term.method {
            Method::Direct(integrator) => Some(integrator.hard_thermal_loop(omega)? * term.factor),
            Method::Sampled(_) => None,
        };
        self.terms.iter().map(limit).sum()
    }

    /// The width, if any diagram is taken at ω + iη.
    pub fn eta(&self) -> Option<f64> {
        self.terms.iter().find_map(|term| term.account.eta)
    }

    /// The cutoff, if any diagram has one.
    pub fn cutoff(&self) -> Option<f64> {
        self.terms.iter().find_map(|term| term.account.cutoff)
    }

    /// Thresholds and light cones, each frequency once.
    pub fn marks(&self) -> Vec<Mark> {
        let mut marks: Vec<Mark> = Vec::new();
        for &mark in self.terms.iter().flat_map(|term| &term.account.marks) {
            if marks.iter().all(|known| known.omega() != mark.omega()) {
                marks.push(mark);
            }
        }
        marks
    }

    /// What is computed. A statement that is not true of every diagram names those that it is of.
    pub fn statements(&self) -> Vec<String> {
        let mut statements = Vec::new();
        for statement in self.terms.iter().flat_map(|term| &term.account.statements) {
            let names: Vec<&str> = (self.terms.iter())
                .filter(|term| term.account.statements.contains(statement))
                .map(|term| term.name.as_str())
                .collect();
            let statement = if names.len() == self.terms.len() {
                statement.clone()
            } else {
                format!("Diagram {}: {statement}", names.join(", "))
            };
            if !statements.contains(&statement) {
                statements.push(statement);
            }
        }
        statements
    }
}

impl PlannedSummand {
    fn new(summand: &Summand, question: &Question) -> Result<Self, Refusal> {
        let turned = turned(summand.diagram);
        let diagram = turned.as_ref().unwrap_or(summand.diagram);
        let mut question = question.clone();
        if turned.is_some() {
            question.legs.reverse();
        }
        let method =
            Method::choose(&Integral { diagram, bands: &summand.bands, question: &question })?;
        Ok(Self {
            name: summand.name.into(),
            account: method.account(),
            factor: summand.factor * f64::from(diagram.sign()),
            method,
        })
    }
}

/// `diagram` with its legs exchanged, if its particle enters by the second.
fn turned(diagram: &Diagram) -> Option<Diagram> {
    let arrows = [0, 1].map(|leg| End::Leg(leg).arrow(&diagram.drawing));
    if arrows != [Some(Arrow::Out), Some(Arrow::In)] {
        return None;
    }
    let mut drawing = diagram.drawing.clone();
    drawing.legs.reverse();
    Diagram::new(&drawing, &diagram.theory).ok()?.classical_if(diagram.is_classical).ok()
}
