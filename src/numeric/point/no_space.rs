//! A self-energy with no space, which is its closed form at ω + iη.

use super::circle::Evaluator;
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, Integral, Integrator, NoValue, Value};
use crate::numeric::medium::LineState;
use crate::numeric::refusal::Refusal;
use crate::physics::integrate::{Network, Program};

pub struct NoSpace {
    program: Program,
    lines: Vec<LineState>,
    temperature: f64,
    eta: f64,
}

impl NoSpace {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, bands, question } = *integral;
        let network = Network::new(diagram, crate::model::diagram::LineSet::EMPTY)
            .map_err(Refusal::outside_the_rule)?;
        Ok(Self {
            program: Program::new(&network, 0).map_err(Refusal::outside_the_rule)?,
            lines: bands.iter().map(|band| band.state(0.0)).collect(),
            temperature: question.medium.temperature,
            eta: question.medium.eta.unwrap_or(question.usual_eta),
        })
    }
}

impl Integrator for NoSpace {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        let mut sum = [Complex::ZERO];
        let omegas = [Complex::new(omega, self.eta)];
        let mut evaluator = Evaluator::new(&self.program, 1e-11);
        let error = evaluator.add(&self.lines, self.temperature, &omegas, 1.0, &mut sum);
        let [value] = sum;
        if !value.is_finite() || error > 1e-4 {
            return Err(NoValue::Unsettled);
        }
        let error = error * value.norm();
        Ok(Value { re: Some(value.re), im: Some(value.im), error, ..Value::default() })
    }

    fn account(&self) -> Account {
        Account {
            statements: vec!["With no space, this is the closed form itself at ω + iη.".into()],
            eta: Some(self.eta),
            ..Account::default()
        }
    }
}
