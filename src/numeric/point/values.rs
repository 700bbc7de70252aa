//! The closed form at one point, to ten digits or not at all.

use super::compiled::{Arguments, Compiled, Memory};
use super::error::PointError;
use super::given::Given;
use super::given_momenta::GivenMomenta;
use super::limit::limit;
use super::numerator::Constants;
use super::tracked::Tracked;
use crate::model::diagram::Diagram;
use crate::model::document::Item;
use crate::numeric::refusal::Refusal;
use crate::numeric::{Assignments, Complex};
use crate::physics::integrate::{Twins, twins};
use crate::physics::numerator::{Numerator, Variable};

/// The relative error of each part that leaves ten digits.
const TOLERANCE: f64 = 2e-11;

/// A diagram's closed form, ready for any number of points.
pub struct Values {
    diagram: Diagram,
    compiled: Compiled,
    twins: Vec<Twins>,
    /// Those of its numerator.
    variables: Vec<Variable>,
    /// All that may be given.
    names: Vec<String>,
    /// What the compiled value is multiplied by, besides couplings and potentials.
    factor: Complex,
}

impl Values {
    /// The retarded function whose latest leg is `root`.
    pub fn new(
        diagram: &Diagram,
        root: usize,
        factor: Complex,
        numerator: Option<&Numerator>,
    ) -> Result<Self, PointError> {
        let polynomial = numerator.map(Numerator::scalar).transpose();
        let polynomial = polynomial.map_err(Refusal::outside_the_rule)?.filter(|n| !n.is_one());
        let compiled = Compiled::new(diagram, root, polynomial.as_ref(), &Constants::default())?;
        let dirac_line = diagram.drawing.lines.iter().position(|line| line.field.is_dirac());
        if let Some(line) = dirac_line.filter(|_| numerator.is_none()) {
            return Err(PointError::DiracLine(diagram.drawing.describe(Item::Line(line))));
        }
        let mut variables: Vec<Variable> = compiled.variables().cloned().collect();
        variables.sort();
        variables.dedup();
        let mut names = Given::names(diagram);
        for name in numerator.map(|_| GivenMomenta::names(diagram, &variables)).unwrap_or_default()
        {
            names.extend((!names.contains(&name)).then_some(name));
        }
        let phase =
            if numerator.is_some_and(Numerator::is_imaginary) { Complex::I } else { Complex::ONE };
        Ok(Self {
            diagram: diagram.clone(),
            compiled,
            twins: twins(diagram),
            variables,
            names,
            factor: factor * phase,
        })
    }

    pub fn at(&self, values: &Assignments) -> Result<Complex, PointError> {
        let given = Given { values, diagram: &self.diagram, twins: &self.twins };
        given.refuse_pinch()?;
        values.check_names(&self.names)?;
        let factor = self.factor * given.factor()?;
        let temperature = given.temperature()?;
        let lines =
            (0..self.diagram.graph.lines.len()).map(|line| given.line(line, temperature.is_some()));
        let spatial = match self.variables[..] {
            [] => GivenMomenta::default(),
            _ => GivenMomenta::new(values, &self.diagram, &self.variables)?,
        };
        let arguments = Arguments {
            lines: &lines.collect::<Result<Vec<_>, _>>()?,
            temperature: temperature.unwrap_or(0.0),
            legs: &given.legs(self.compiled.depends_on_legs())?,
            momenta: spatial.momenta(),
        };
        let value = factor * trusted(&self.compiled.with(&spatial.constants), &arguments)?;
        if value.is_finite() { Ok(value) } else { Err(PointError::Overflow) }
    }
}

/// Floating point if its error allows, and else the limit with many digits.
fn trusted(compiled: &Compiled, arguments: &Arguments) -> Result<Complex, PointError> {
    let Tracked { value, error } =
        compiled.evaluate(arguments, |_| Complex::ZERO, &mut Memory::default());
    if value.is_finite() && error <= TOLERANCE * value.re.abs() {
        let is_real = arguments.legs.iter().all(|leg| leg.im == 0.0) || !compiled.depends_on_legs();
        if is_real || error <= TOLERANCE * value.im.abs() {
            return Ok(value);
        }
        // On the imaginary axis, where Matsubara sums are compared, a neutral diagram is real.
        if arguments.legs.iter().all(|leg| leg.re == 0.0) && value.im.abs() <= error {
            return Ok(value.re.into());
        }
    }
    let is_thermal = arguments.lines.iter().all(|line| line.occupations == [None; 2]);
    limit(compiled, arguments).ok_or(match is_thermal {
        true => PointError::OnAPole,
        false => PointError::PoleOutOfEquilibrium,
    })
}
