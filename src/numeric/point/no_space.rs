//! A self-energy with no space, which is its closed form at ω + iη.

use super::circle::Circle;
use super::compiled::{Arguments, Compiled, Memory};
use super::limit::{AGREEMENT, limit};
use super::numerator::Momenta;
use super::structure::Structure;
use super::tracked::Tracked;
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, Integral, Integrator, NoValue, Value, Wanted};
use crate::numeric::medium::{LineState, Medium, Wavevector};
use crate::numeric::refusal::Refusal;

const TOLERANCE: f64 = 1e-11;
/// A value with a greater relative error is taken again with hundreds of digits.
const ACCEPTABLE: f64 = 1e-8;

pub struct NoSpace {
    compiled: Compiled,
    lines: Vec<LineState>,
    /// The product of the typed potentials.
    potentials: f64,
    temperature: f64,
    eta: f64,
    /// The imaginary parts are wanted on the real axis, where a local diagram has none.
    is_on_axis: bool,
}

impl NoSpace {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, bands, question } = *integral;
        let compiled = Structure::of(integral)?.compiled(diagram)?;
        let is_on_axis = question.wanted != Wanted::Retarded;
        if is_on_axis && compiled.has_poles() {
            return Err(Refusal::NotCovered {
                what: "with no space the imaginary part on the real axis is a sum of δ functions, \
                       so there is no rate",
                instead: "plot the self-energy at ω + iη, or give the particles a space or a bath",
            });
        }
        let rest = Wavevector::default();
        Ok(Self {
            compiled,
            lines: bands.iter().map(|band| band.state_at(&rest)).collect(),
            potentials: bands.iter().map(|band| band.potential_at(&rest)).product(),
            temperature: question.medium.temperature,
            eta: if is_on_axis { 0.0 } else { question.medium.eta.unwrap_or(question.usual_eta) },
            is_on_axis,
        })
    }
}

impl Integrator for NoSpace {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        let at_rest = vec![[0.0; 3]; self.lines.len().max(1)];
        let arguments = Arguments {
            lines: &self.lines,
            temperature: self.temperature,
            legs: &[Complex::new(omega, self.eta)],
            momenta: Momenta { lines: &at_rest, legs: &at_rest, direction: Medium::FIRST_AXIS },
        };
        let is_thermal = self.lines.iter().all(|line| line.occupations == [None; 2]);
        // Out of equilibrium a vanishing denominator is a true pole, which a circle would hide.
        let mut found = if is_thermal {
            Circle::new(&self.compiled, TOLERANCE, false).value(&arguments)
        } else {
            self.compiled.evaluate(&arguments, |_| Complex::ZERO, &mut Memory::default())
        };
        if !found.value.is_finite() || found.error > ACCEPTABLE * found.size() {
            let value = limit(&self.compiled, &arguments).ok_or(NoValue::OnAPole)?;
            found = Tracked { value, error: AGREEMENT * value.norm() };
        }
        let value = found.value * self.potentials;
        let zero = self.is_on_axis.then_some(0.0);
        if !value.is_finite() {
            return Err(NoValue::OnAPole);
        }
        Ok(Value {
            re: Some(value.re),
            im: zero.or(Some(value.im)),
            lesser: zero,
            greater: zero,
            error: found.error * self.potentials.abs(),
            ..Value::default()
        })
    }

    fn account(&self) -> Account {
        Account {
            statements: vec!["With no space, this is the closed form itself at ω + iη.".into()],
            eta: (!self.is_on_axis).then_some(self.eta),
            ..Account::default()
        }
    }
}
