//! The Dirac, Lorentz and colour structure of an integral, where it is wanted.

use super::compiled::Compiled;
use super::numerator::Constants;
use crate::model::diagram::Diagram;
use crate::numeric::integrator::Integral;
use crate::numeric::refusal::Refusal;
use crate::physics::numerator::{Numerator, Polynomial, Variable};

#[derive(Debug, Clone)]
pub struct Structure {
    /// `None` is 1.
    pub polynomial: Option<Polynomial>,
    pub constants: Constants,
}

impl Structure {
    /// With the numerators switched off, a diagram that has one is refused.
    pub fn of(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, question, .. } = *integral;
        let mut constants = Constants { symbols: question.symbols.clone(), ..Constants::default() };
        constants.put_on_shell(question.medium.momentum, question.legs[0].bottom);
        if !question.numerators {
            return match has_structure(diagram) {
                true => Err(Refusal::NumeratorsOff),
                false => Ok(Self { polynomial: None, constants }),
            };
        }
        let numerator = Numerator::new(diagram, question.part);
        let numerator = numerator.map_err(Refusal::outside_the_rule)?;
        let polynomial = numerator.scalar().map_err(Refusal::outside_the_rule)?;
        if numerator.is_imaginary() && !polynomial.is_zero() {
            return Err(Refusal::NotCovered {
                what: "the numerator is imaginary, as with an odd number of pseudoscalar vertices",
                instead: "take its values with `integrate --at`",
            });
        }
        let variables = polynomial.variables();
        let has_momenta = variables
            .iter()
            .any(|variable| matches!(variable, Variable::Spatial(..) | Variable::Along(_)));
        let has_indices =
            diagram.drawing.particles().any(|particle| particle.is_dirac() || particle.is_gauge());
        if has_momenta && question.medium.is_lattice
            || has_indices && question.medium.dimensions != 3
        {
            return Err(Refusal::NotCovered {
                what: "this numerator is that of continuous space, in three dimensions if it has \
                       Dirac or Lorentz indices",
                instead: "set d = 3, with no lattice",
            });
        }
        Ok(Self { polynomial: (!polynomial.is_one()).then_some(polynomial), constants })
    }

    pub fn compiled(&self, diagram: &Diagram) -> Result<Compiled, Refusal> {
        Compiled::new(diagram, 0, self.polynomial.as_ref(), &self.constants)
    }
}

fn has_structure(diagram: &Diagram) -> bool {
    let mut particles = diagram.drawing.particles();
    particles.any(|particle| particle.has_numerator() || particle.components().is_some())
        || diagram.vertex_rules().iter().flatten().any(|rule| !rule.polynomial.is_one())
}
