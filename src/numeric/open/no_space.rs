//! The integrator of an open system's self-energy with no space.

use super::levels::{Levels, Outcome, scale};
use super::problem::Problem;
use crate::model::diagram::Diagram;
use crate::numeric::integrator::{Account, Integral, Integrator, NoValue, Question, Value};
use crate::numeric::refusal::Refusal;
use std::sync::OnceLock;

/// Thermal weights are expanded anew for each further range of frequencies, which reaches this
/// many times as far as the one before.
const GROWTH: f64 = 8.0;
const RANGES: usize = 12;
/// A value whose rounding error passes both this part of it and [`NEGLIGIBLE`] is not given.
const TOLERANCE: f64 = 1e-5;
const NEGLIGIBLE: f64 = 1e-10;
/// Multiplications that take about a millisecond.
const QUICK: usize = 200_000;

pub struct NoSpace {
    diagram: Diagram,
    question: Question,
    problem: Problem,
    /// The greatest |ω| of the first range.
    reach: f64,
    first: Levels,
    further: [OnceLock<Option<Levels>>; RANGES],
}

impl NoSpace {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let problem = Problem::new(integral)?;
        let are_rational = problem.lines.iter().all(|(baths, _)| baths.are_rational());
        let reach = 2.0 * scale(&problem.lines);
        Ok(Self {
            first: levels(integral.diagram, integral.question, &problem, reach)?,
            reach: if are_rational { f64::INFINITY } else { reach },
            further: Default::default(),
            diagram: integral.diagram.clone(),
            question: integral.question.clone(),
            problem,
        })
    }

    fn levels_for(&self, omega: f64) -> Option<&Levels> {
        if omega.abs() <= self.reach {
            return Some(&self.first);
        }
        let range = (omega.abs() / self.reach).log(GROWTH) as usize;
        let reach = self.reach * GROWTH.powi(range as i32 + 1);
        let levels = || levels(&self.diagram, &self.question, &self.problem, reach).ok();
        self.further.get(range)?.get_or_init(levels).as_ref()
    }
}

fn levels(
    diagram: &Diagram,
    question: &Question,
    problem: &Problem,
    reach: f64,
) -> Result<Levels, Refusal> {
    let temperature = question.medium.temperature;
    let symbols = |name: &_| question.symbol(name);
    Levels::new(diagram, &problem.components, &problem.lines, temperature, reach, &symbols)
}

impl Integrator for NoSpace {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        let reading = self.problem.reading;
        let levels = self.levels_for(omega).ok_or(NoValue::Unsettled)?;
        let outcomes = levels.values(&|legs| reading.inflow(omega, legs));
        let size: f64 = outcomes.iter().map(|outcome| outcome.value.norm()).sum();
        let rounding: f64 = outcomes.iter().map(|outcome| outcome.rounding).sum();
        let with_error = |outcome: &Outcome| (outcome.value, outcome.rounding + outcome.misfit);
        let value = reading.value(&outcomes.iter().map(with_error).collect::<Vec<_>>());
        let is_settled = rounding <= (TOLERANCE * size).max(NEGLIGIBLE);
        if size.is_finite() && is_settled { Ok(value) } else { Err(NoValue::Unsettled) }
    }

    fn account(&self) -> Account {
        let method = "With no space, the frequency integrals are done over the lines' poles.";
        Account {
            is_slow: self.first.work() > QUICK,
            ..self.problem.account(&self.diagram, method)
        }
    }
}
