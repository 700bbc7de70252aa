//! A printed formula as a function of the energies.

use crate::energy::{Linear, Point};
use crate::model::{Leg, Model, distribution};
use crate::tensor;
use keldraw::internal::model::document::Arrow;
use keldraw::internal::model::theory::Particle;
use num_complex::Complex64 as Complex;

pub type Arguments = Vec<(Particle, Option<Arrow>, Linear)>;

#[derive(Debug, PartialEq)]
pub enum Symbol {
    Coupling(String),
    /// 0, 1 or 2 for retarded, advanced or symmetric.
    Line(Particle, usize, Linear),
    BranchLine(Particle, [usize; 2], Linear),
    Distribution {
        fermi: bool,
        energy: Linear,
    },
    Vertex {
        legs: Arguments,
        word: String,
        hatted: bool,
    },
}

pub enum Node {
    Number(Complex),
    /// A position in the formula's symbols.
    Symbol(usize),
    Sum(Vec<Node>),
    Product(Vec<Node>),
    Power(Box<Node>, i32),
    Conjugate(Box<Node>),
}

pub struct Formula {
    pub root: Node,
    pub symbols: Vec<Symbol>,
    /// The names after the integral sign.
    pub measure: Vec<String>,
}

impl Formula {
    /// The integrand.
    pub fn at(&self, model: &Model, point: &Point) -> Complex {
        self.root.value(
            &self.symbols.iter().map(|symbol| symbol.value(model, point)).collect::<Vec<_>>(),
        )
    }
}

impl Node {
    fn value(&self, symbols: &[Complex]) -> Complex {
        match self {
            Self::Number(number) => *number,
            Self::Symbol(at) => symbols[*at],
            Self::Sum(terms) => terms.iter().map(|term| term.value(symbols)).sum(),
            Self::Product(factors) => factors.iter().map(|factor| factor.value(symbols)).product(),
            Self::Power(base, power) => base.value(symbols).powi(*power),
            Self::Conjugate(inner) => inner.value(symbols).conj(),
        }
    }
}

impl Symbol {
    fn value(&self, model: &Model, point: &Point) -> Complex {
        match self {
            Self::Coupling(name) => model.coupling(name).into(),
            Self::Line(field, kind, energy) => model.line(field, energy.at(point))[*kind],
            Self::BranchLine(field, [from, to], energy) => {
                model.branches(field, energy.at(point))[*from][*to]
            }
            Self::Distribution { fermi, energy } => distribution(*fermi, energy.at(point)).into(),
            Self::Vertex { legs, word, hatted } => {
                let leg = |(field, arrow, energy): &(Particle, _, Linear)| Leg {
                    field: field.clone(),
                    arrow: *arrow,
                    energy: energy.at(point),
                };
                let legs: Vec<Leg> = legs.iter().map(leg).collect();
                let mut components = (model.vertex)(&legs);
                if *hatted {
                    components = tensor::hatted(
                        &components,
                        &legs.iter().map(Leg::distribution).collect::<Vec<_>>(),
                    );
                } else if word.contains(['1', '2']) {
                    components = tensor::branches(&components);
                }
                components[tensor::position(word)]
            }
        }
    }
}
