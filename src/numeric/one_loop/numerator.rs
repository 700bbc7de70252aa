//! A diagram's numerator, as a polynomial in the momentum of its one loop.

use super::polynomial::{ACROSS, ALONG, ENERGY, LoopPolynomial, OMEGA, PowerTerm};
use crate::model::diagram::Diagram;
use crate::model::theory::{Particle, Structure, Tensor};
use crate::numeric::integrator::Integral;
use crate::numeric::point::Constants;
use crate::numeric::refusal::Refusal;
use crate::numeric::to_float;
use crate::physics::numerator::{Numerator, Part, Polynomial, Variable, Vector};

/// A momentum aK + bP, where K is the loop's and P comes in through the first leg.
#[derive(Debug, Clone, Copy, Default)]
pub struct Route {
    pub of_loop: f64,
    pub of_leg: f64,
}

/// The functions that a self-energy can be plotted by. The first is the usual one.
pub fn parts_of(diagram: &Diagram, has_numerators: bool) -> Vec<Part> {
    let has_trace = diagram.drawing.particles().any(Particle::is_dirac);
    let mut parts = Part::offered(diagram);
    parts.retain(|&part| match part {
        Part::Scalar => has_trace,
        Part::Trace | Part::Left | Part::Right => has_numerators,
        _ => has_numerators || has_trace,
    });
    parts
}

/// `routes` has one for each line, along its arrow, unless it is none of the loop's business.
/// `None` leaves the diagram to the other methods, which may refuse it.
pub fn numerator(
    integral: &Integral,
    routes: &[Option<Route>],
) -> Result<Option<LoopPolynomial>, Refusal> {
    let Integral { diagram, question, .. } = *integral;
    let medium = &question.medium;
    let has_indices = diagram.drawing.particles().any(Particle::has_numerator);
    let is_in_spacetime = medium.dimensions == 3 && !medium.is_lattice;
    if !has_indices && has_plain_vertices(diagram) {
        return Ok(Some(LoopPolynomial::constant(1.0)));
    }
    let is_always_traced = is_plain_dirac_loop(diagram) && is_in_spacetime;
    if !question.numerators && !is_always_traced {
        return Ok(None);
    }
    if has_indices && !is_in_spacetime {
        return Err(Refusal::NotCovered {
            what: "Dirac and Lorentz indices belong to three dimensions of continuous space",
            instead: "set d = 3, without a lattice",
        });
    }
    let whole = Numerator::new(diagram, question.part).map_err(Refusal::outside_the_rule)?;
    if whole.is_imaginary() {
        return Err(Refusal::NotCovered {
            what: "the diagram has an odd number of pseudoscalar vertices, so it is imaginary",
            instead: "export its terms",
        });
    }
    let scalar =
        if question.numerators { whole.scalar().map(Some) } else { whole.scalar_without_colour() };
    let Some(scalar) = scalar.map_err(Refusal::outside_the_rule)? else { return Ok(None) };
    let has_momenta = scalar.variables().iter().any(|variable| {
        matches!(variable, Variable::Energy(_) | Variable::Spatial(..) | Variable::Along(_))
    });
    if has_momenta && (medium.is_lattice || medium.cutoff.is_some()) {
        return Err(Refusal::NotCovered {
            what: "a numerator with momenta in it is neither periodic nor indifferent to where a \
                   cutoff is put",
            instead: "plot it in continuous space with the cutoff unset",
        });
    }
    Ok(in_numbers(&scalar, integral, routes))
}

fn has_plain_vertices(diagram: &Diagram) -> bool {
    diagram.drawing.particles().all(|particle| particle.components().is_none())
        && diagram.vertex_rules().iter().flatten().all(|rule| rule.polynomial.is_one())
}

/// Whether it is a bubble of QED or Yukawa theory. Its traces are taken even with the numerators
/// off, but not its colour.
fn is_plain_dirac_loop(diagram: &Diagram) -> bool {
    let drawing = &diagram.drawing;
    let ([first, second], [one, other]) = (&drawing.legs[..], &drawing.lines[..]) else {
        return false;
    };
    let is_dirac = |particle: &Particle| particle.is_dirac() && particle.is_charged();
    let is_boson = |particle: &Particle| {
        particle.is_gauge()
            || !particle.has_numerator()
                && !particle.is_nonrelativistic()
                && !particle.anticommutes()
    };
    let fields = [&first.field, &one.field, &other.field];
    let is_usual = |tensor: &Tensor| match tensor {
        Tensor::Dirac { structure, .. } => {
            matches!(structure, Structure::Scalar | Structure::Vector)
        }
        _ => false,
    };
    first.field == second.field
        && fields.iter().filter(|field| is_dirac(field)).count() == 2
        && fields.iter().any(|field| is_boson(field))
        && diagram.graph.legs[0] != diagram.graph.legs[1]
        && diagram.paths.clash(drawing).is_none()
        && has_plain_vertices(diagram)
        && diagram.vertex_rules().iter().flatten().all(|rule| is_usual(&rule.tensor))
}

/// `None` if a variable has no value here.
fn in_numbers(
    scalar: &Polynomial,
    integral: &Integral,
    routes: &[Option<Route>],
) -> Option<LoopPolynomial> {
    let question = integral.question;
    let p = question.medium.momentum;

    let route = |vector: Vector| match vector {
        Vector::Line(line) => routes[line],
        Vector::Leg(0) => Some(Route { of_loop: 0.0, of_leg: 1.0 }),
        _ => None,
    };
    let number = LoopPolynomial::constant;
    let times = |factor: f64, variable: usize| number(factor) * LoopPolynomial::variable(variable);
    let along = |route: Route| times(route.of_loop, ALONG) + number(route.of_leg * p);
    let mut constants = Constants { symbols: question.symbols.clone(), ..Constants::default() };
    constants.put_on_shell(p, question.legs[0].bottom);
    let value = |variable: &Variable| {
        Some(match variable {
            Variable::Energy(vector) => {
                let route = route(*vector)?;
                times(route.of_loop, ENERGY) + times(route.of_leg, OMEGA)
            }
            Variable::Along(vector) => along(route(*vector)?),
            Variable::Spatial(first, second) => {
                let [first, second] = [route(*first)?, route(*second)?];
                along(first) * along(second) + times(first.of_loop * second.of_loop, ACROSS)
            }
            _ => number(Some(constants.value(variable)).filter(|value| value.is_finite())?),
        })
    };
    let mut terms: Vec<PowerTerm> = Vec::new();
    for (monomial, coefficient) in scalar.terms() {
        let times_next = |product: LoopPolynomial, variable| Some(product * value(variable)?);
        terms.extend(monomial.iter().try_fold(number(to_float(coefficient)), times_next)?.terms);
    }
    Some(terms.into_iter().collect())
}
