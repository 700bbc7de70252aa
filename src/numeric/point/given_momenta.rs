//! What a numerator needs of a point besides its energies: spatial momenta, and its symbols.
//!
//! `kx1`, `ky1` and `kz1` are the components of line 1, from its start to its end, and `px1`, `py1`
//! and `pz1` those that come in through leg 1. Conservation gives those that are left out.

use super::error::PointError;
use super::given::numbered;
use super::numerator::{Constants, Momenta, dot};
use crate::model::diagram::{Diagram, End};
use crate::numeric::Assignments;
use crate::physics::numerator::{Variable, Vector, colours};

/// Momenta that add up to less than this part of their sizes are conserved.
const ROUNDING: f64 = 1e-9;

#[derive(Default)]
pub struct GivenMomenta {
    /// Those of the lines, and then of the legs. One that is not needed may be NaN.
    vectors: Vec<[f64; 3]>,
    lines: usize,
    direction: [f64; 3],
    pub constants: Constants,
}

fn component_names(diagram: &Diagram) -> impl Iterator<Item = [String; 3]> {
    let lines = (0..diagram.graph.lines.len()).map(|line| (["kx", "ky", "kz"], line));
    let legs = (0..diagram.graph.legs.len()).map(|leg| (["px", "py", "pz"], leg));
    lines.chain(legs).map(|(stems, position)| stems.map(|stem| numbered(stem, position)))
}

impl GivenMomenta {
    pub fn names(diagram: &Diagram, variables: &[Variable]) -> Vec<String> {
        let symbol = |variable: &Variable| match variable {
            Variable::Symbol(name) | Variable::Inverse(name) => Some(name.to_string()),
            _ => None,
        };
        variables.iter().filter_map(symbol).chain(component_names(diagram).flatten()).collect()
    }

    /// `variables` are those of the numerator.
    pub fn new(
        values: &Assignments,
        diagram: &Diagram,
        variables: &[Variable],
    ) -> Result<Self, PointError> {
        let lines = diagram.graph.lines.len();
        let vectors = conserved(values, diagram)?;
        let needed = |vector: Vector| {
            let (index, stem, position) = match vector {
                Vector::Line(line) => (line, 'k', line),
                Vector::Leg(leg) | Vector::Named(leg) => (lines + leg, 'p', leg),
            };
            vectors[index].ok_or(PointError::NoMomentum { stem, number: position + 1 })
        };
        let mut constants = Constants::default();
        let mut external = [0.0; 3];
        for variable in variables {
            match variable {
                Variable::Spatial(first, second) => _ = (needed(*first)?, needed(*second)?),
                Variable::Along(vector) => {
                    (_, external) = (needed(*vector)?, needed(Vector::Leg(0))?)
                }
                Variable::Symbol(name) | Variable::Inverse(name) if name.constant().is_none() => {
                    let is_mass =
                        diagram.drawing.particles().any(|particle| particle.mass() == Some(name));
                    let usual = (!is_mass).then(|| if *name == colours() { 3.0 } else { 1.0 });
                    let value = values.real(&name.to_string())?.or(usual);
                    let value = value.ok_or_else(|| PointError::NoMass(name.to_string()))?;
                    constants.symbols.push((name.clone(), value));
                }
                Variable::Velocity | Variable::RestFraction => {
                    let name = diagram.drawing.legs[0].field.mass().map(ToString::to_string);
                    let mass = match name {
                        Some(name) => values.real(&name)?.ok_or(PointError::NoMass(name))?,
                        None => 0.0,
                    };
                    let p = needed(Vector::Leg(0))?;
                    constants.put_on_shell(dot(p, p).sqrt(), mass);
                }
                _ => {}
            }
        }
        let length = dot(external, external).sqrt();
        Ok(Self {
            vectors: vectors.into_iter().map(|vector| vector.unwrap_or([f64::NAN; 3])).collect(),
            lines,
            direction: if length > 0.0 {
                external.map(|part| part / length)
            } else {
                [0.0, 0.0, 1.0]
            },
            constants,
        })
    }

    pub fn momenta(&self) -> Momenta<'_> {
        let (lines, legs) = self.vectors.split_at(self.lines);
        Momenta { lines, legs, direction: self.direction }
    }
}

/// The momenta that are given, and those that follow from them.
fn conserved(values: &Assignments, diagram: &Diagram) -> Result<Vec<Option<[f64; 3]>>, PointError> {
    let mut vectors = Vec::new();
    for [x, y, z] in component_names(diagram) {
        let components = [values.real(&x)?, values.real(&y)?, values.real(&z)?];
        vectors.push((components != [None; 3]).then(|| components.map(|part| part.unwrap_or(0.0))));
    }
    let lines = diagram.graph.lines.len();
    // Each with the sign with which it flows in. The legs together are one more vertex.
    let inflow = |end: &End| match *end {
        End::Leg(leg) => (lines + leg, 1.0),
        End::From(line) => (line, -1.0),
        End::To(line) => (line, 1.0),
    };
    let is_closed = |line: usize| diagram.graph.lines[line].0 == diagram.graph.lines[line].1;
    let legs: Vec<End> = (0..diagram.graph.legs.len()).map(End::Leg).collect();
    for _ in 0..vectors.len() {
        for ends in diagram.graph.ends.iter().chain([&legs]) {
            let flows = ends.iter().filter(|end| !end.line().is_some_and(is_closed)).map(inflow);
            let unknown: Vec<_> =
                flows.clone().filter(|&(index, _)| vectors[index].is_none()).collect();
            let known =
                flows.filter_map(|(index, sign)| Some(vectors[index]?.map(|part| sign * part)));
            let sum: [f64; 3] = std::array::from_fn(|axis| known.clone().map(|k| k[axis]).sum());
            let size: f64 = known.flatten().map(f64::abs).sum();
            match unknown[..] {
                [] if dot(sum, sum).sqrt() > ROUNDING * size => {
                    return Err(PointError::NotConserved);
                }
                [(index, sign)] => vectors[index] = Some(sum.map(|part| -sign * part)),
                _ => {}
            }
        }
    }
    Ok(vectors)
}
