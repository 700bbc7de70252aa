//! A numerator's polynomial as a function of numbers.

use crate::model::theory::{Constant, Name};
use crate::numeric::Analytic;
use crate::physics::numerator::{Evaluator, Polynomial, Variable, Vector};
use std::f64::consts::PI;

/// The values of the variables that are the same at all momenta.
#[derive(Debug, Clone, Default)]
pub struct Constants {
    pub symbols: Vec<(Name, f64)>,
    /// p/E and m/E of the first leg on its mass shell.
    pub velocity: f64,
    pub rest_fraction: f64,
}

/// The spatial momenta of a diagram.
#[derive(Debug, Clone, Copy, Default)]
pub struct Momenta<'a> {
    pub lines: &'a [[f64; 3]],
    /// Incoming.
    pub legs: &'a [[f64; 3]],
    /// p̂.
    pub direction: [f64; 3],
}

/// The energies that a polynomial may hold.
pub struct Energies<'a, N> {
    /// k₀ or E of each line: a polynomial has only the one kind or the other.
    pub lines: &'a [N],
    pub legs: &'a [N],
}

#[derive(Debug, Clone)]
pub struct Factor {
    evaluator: Evaluator,
    /// For each variable, its value if it is a constant.
    constants: Vec<f64>,
}

impl Constants {
    /// For a first leg with this momentum and this mass. A massless particle at rest is the limit
    /// of one that moves.
    pub fn put_on_shell(&mut self, momentum: f64, mass: f64) {
        let energy = momentum.hypot(mass);
        self.velocity = if energy > 0.0 { momentum / energy } else { 1.0 };
        self.rest_fraction = if energy > 0.0 { mass / energy } else { 0.0 };
    }

    /// NaN for a variable that is no constant, and for a symbol that has no value.
    pub fn value(&self, variable: &Variable) -> f64 {
        let symbol = |name: &Name| {
            let usual = if name.constant() == Some(Constant::Pi) { PI } else { f64::NAN };
            self.symbols.iter().find(|(known, _)| known == name).map_or(usual, |&(_, value)| value)
        };
        match variable {
            Variable::Symbol(name) => symbol(name),
            Variable::Inverse(name) => symbol(name).recip(),
            Variable::Velocity => self.velocity,
            Variable::RestFraction => self.rest_fraction,
            _ => f64::NAN,
        }
    }
}

impl Momenta<'_> {
    fn of(&self, vector: Vector) -> [f64; 3] {
        match vector {
            Vector::Line(line) => self.lines[line],
            Vector::Leg(leg) => self.legs[leg],
            Vector::Named(_) => [f64::NAN; 3],
        }
    }
}

pub fn dot(first: [f64; 3], second: [f64; 3]) -> f64 {
    first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
}

impl Factor {
    pub fn new(polynomial: &Polynomial, constants: &Constants) -> Self {
        let mut factor = Self { evaluator: Evaluator::new(polynomial), constants: Vec::new() };
        factor.set(constants);
        factor
    }

    pub fn set(&mut self, constants: &Constants) {
        self.constants =
            self.variables().iter().map(|variable| constants.value(variable)).collect();
    }

    pub fn variables(&self) -> &[Variable] {
        self.evaluator.variables()
    }

    /// For real energies. `values` is room to work in.
    pub fn real(&self, energies: &Energies<f64>, momenta: &Momenta, values: &mut Vec<f64>) -> f64 {
        self.fill(energies, momenta, |value| value, values);
        self.evaluator.at(values)
    }

    pub fn at<N: Analytic>(
        &self,
        energies: &Energies<N>,
        momenta: &Momenta,
        values: &mut Vec<N>,
    ) -> N {
        self.fill(energies, momenta, |value| N::given(value.into()), values);
        self.evaluator.at_number(values)
    }

    fn fill<N: Clone>(
        &self,
        energies: &Energies<N>,
        momenta: &Momenta,
        number: impl Fn(f64) -> N,
        values: &mut Vec<N>,
    ) {
        let value = |(variable, &constant): (&Variable, &f64)| match *variable {
            Variable::Energy(Vector::Line(line)) | Variable::OnShell(line) => {
                energies.lines[line].clone()
            }
            Variable::Energy(Vector::Leg(leg)) => energies.legs[leg].clone(),
            Variable::Spatial(first, second) => number(dot(momenta.of(first), momenta.of(second))),
            Variable::Along(vector) => number(dot(momenta.of(vector), momenta.direction)),
            _ => number(constant),
        };
        values.clear();
        values.extend(self.variables().iter().zip(&self.constants).map(value));
    }
}
