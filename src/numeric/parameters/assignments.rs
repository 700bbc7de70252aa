//! One point of a closed form, such as `T=0.7, E1=1/2, w1=0.9+0.2i`.

use super::definitions::{Definitions, spelling};
use super::error::ParameterError;
use crate::model::theory::{Coupling, Name};
use crate::numeric::Complex;
use crate::numeric::expression::{Formula, Operation};

/// As physicists, Python and Mathematica write it.
const IMAGINARY_UNITS: [&str; 3] = ["i", "j", "I"];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Assignments {
    values: Vec<(String, Complex)>,
    /// The names that stand in other values.
    mentioned: Vec<String>,
}

impl Assignments {
    pub fn parse(text: &str) -> Result<Self, ParameterError> {
        let definitions = Definitions::parse(text)?;
        let mut all = Self::default();
        for definition in definitions.in_order(&|_, _| false)? {
            let name = &definition.name;
            let formula = definition.formula.as_ref().map_err(Clone::clone)?;
            let value = all.value_of(formula, name)?;
            if !value.is_finite() {
                return Err(ParameterError::NotFinite(name.clone()));
            }
            all.values.push((name.clone(), value));
            all.mentioned.extend(definition.names());
        }
        Ok(all)
    }

    /// `defined` is the name that a mistake is laid at.
    fn value_of(&self, formula: &Formula, defined: &str) -> Result<Complex, ParameterError> {
        let part = |formula| self.value_of(formula, defined);
        Ok(match formula {
            Formula::Number(value) => value.into(),
            Formula::Pi => std::f64::consts::PI.into(),
            Formula::Name(name) => {
                let name = name.to_string();
                let unit = IMAGINARY_UNITS.contains(&name.as_str()).then_some(Complex::I);
                let missing =
                    ParameterError::Undefined { name: defined.into(), missing: name.clone() };
                self.complex(&name).or(unit).ok_or(missing)?
            }
            Formula::Negated(inner) => Complex::ZERO - part(inner)?,
            Formula::Binary(left, operation, right) => {
                combined(part(left)?, *operation, part(right)?)
            }
            Formula::Call(function, argument) => match part(argument)? {
                Complex { re, im: 0.0 } => function.at(re).into(),
                _ => {
                    let place = format!("in {defined}, the argument of {}", function.name());
                    return Err(ParameterError::NotReal(place));
                }
            },
        })
    }

    pub fn complex(&self, name: &str) -> Option<Complex> {
        let name = spelling(name);
        self.values.iter().find(|(given, _)| *given == name).map(|(_, value)| *value)
    }

    pub fn real(&self, name: &str) -> Result<Option<f64>, ParameterError> {
        match self.complex(name) {
            Some(value) if value.im != 0.0 => Err(ParameterError::NotReal(name.into())),
            value => Ok(value.map(|value| value.re)),
        }
    }

    /// A name that is not given counts as 1.
    pub fn coupling(&self, coupling: &Coupling) -> Result<Complex, ParameterError> {
        let power = |(name, power): &(Name, i32)| {
            Ok(self.real(&name.to_string())?.unwrap_or(1.0).powi(*power))
        };
        let symbols = coupling.symbols().map(power).product::<Result<f64, ParameterError>>()?;
        Ok(coupling.constant_factor() * symbols)
    }

    /// Fails on a name that nothing uses, so that a typing slip cannot pass for a default.
    pub fn check_names(&self, known: &[String]) -> Result<(), ParameterError> {
        let is_used = |name: &String| {
            self.mentioned.contains(name) || known.iter().any(|known| spelling(known) == *name)
        };
        match self.values.iter().find(|(name, _)| !is_used(name)) {
            Some((name, _)) => {
                Err(ParameterError::Unknown { name: name.clone(), known: known.to_vec() })
            }
            None => Ok(()),
        }
    }
}

fn combined(left: Complex, operation: Operation, right: Complex) -> Complex {
    match operation {
        _ if left.im == 0.0 && right.im == 0.0 => operation.of(left.re, right.re).into(),
        Operation::Add => left + right,
        Operation::Subtract => left - right,
        Operation::Multiply => left * right,
        Operation::Divide => left / right,
        Operation::Raise => left.powc(right),
    }
}
