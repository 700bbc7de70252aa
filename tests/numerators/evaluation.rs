//! A random point, and the library's numerator at it.

use crate::dense::{Complex, Dense, contract};
use crate::matrices::{FourVector, Group, Matrix, dot, gamma5, slashed};
use crate::seeded::Random;
use keldraw::internal::model::diagram::{Diagram, End, Momentum};
use keldraw::internal::model::theory::Name;
use keldraw::internal::physics::numerator::{
    Argument, Evaluator, GroupFactor, Index, Invariant, Numerator, Polynomial, Structure, Variable,
    Vector, colours,
};
use std::collections::BTreeMap;

/// The number of components that an O(N) field has in these tests.
pub const COMPONENTS: usize = 3;

/// What closes the indices of one leg.
#[derive(Clone)]
pub struct Source {
    pub polarisation: FourVector,
    /// A row on the first leg of a fermion line, and a column on its last.
    pub spinor: Vec<Complex>,
    pub colour: Vec<Complex>,
    pub component: Vec<Complex>,
}

#[derive(Clone)]
pub struct Point<'a> {
    pub diagram: &'a Diagram,
    pub group: &'a Group,
    pub momenta: BTreeMap<Name, FourVector>,
    pub sources: Vec<Source>,
}

pub fn uniform(random: &mut Random) -> f64 {
    random.below(2001) as f64 / 1000.0 - 1.0
}

impl<'a> Point<'a> {
    pub fn new(diagram: &'a Diagram, group: &'a Group, random: &mut Random) -> Self {
        let all = diagram.momenta.lines.iter().chain(&diagram.momenta.legs);
        let names = all.flat_map(Momentum::names).cloned();
        let momenta = names.map(|name| (name, [(); 4].map(|()| uniform(random)))).collect();
        let mut source = |leg: usize| {
            let is_adjoint = diagram.drawing.legs[leg].field.has_colour();
            let colours = if is_adjoint { group.generators.len() } else { group.colours };
            let polarisation = [(); 4].map(|()| uniform(random));
            let mut list = |size: usize| -> Vec<Complex> {
                (0..size).map(|_| Complex::new(uniform(random), uniform(random))).collect()
            };
            Source {
                polarisation,
                spinor: list(4),
                colour: list(colours),
                component: list(COMPONENTS),
            }
        };
        let sources = (0..diagram.drawing.legs.len()).map(&mut source).collect();
        Self { diagram, group, momenta, sources }
    }

    pub fn momentum(&self, momentum: &Momentum) -> FourVector {
        let parts = momentum.parts();
        [0, 1, 2, 3]
            .map(|mu| parts.iter().map(|&(name, n)| n as f64 * self.momenta[name][mu]).sum())
    }

    pub fn incoming(&self, end: End) -> FourVector {
        self.momentum(&self.diagram.momenta.incoming(end))
    }

    /// Each mass and coupling has some value of its own.
    pub fn symbol(&self, name: &Name) -> f64 {
        match name.to_string().as_str() {
            _ if *name == colours() => self.group.colours as f64,
            "N" => COMPONENTS as f64,
            text => 0.3 + f64::from(text.bytes().map(u32::from).sum::<u32>() % 13) / 10.0,
        }
    }

    pub fn mass(&self, end: End) -> f64 {
        end.field(&self.diagram.drawing).mass().map_or(0.0, |mass| self.symbol(mass))
    }

    /// p, and (0, p̂), of the first leg.
    pub fn direction(&self) -> (f64, FourVector) {
        let [_, x, y, z] = self.incoming(End::Leg(0));
        let length = (x * x + y * y + z * z).sqrt();
        (length, [0.0, x / length, y / length, z / length])
    }

    pub fn vector(&self, vector: Vector, names: &[Name]) -> FourVector {
        match vector {
            Vector::Line(line) => self.incoming(End::To(line)),
            Vector::Leg(leg) => self.incoming(End::Leg(leg)),
            Vector::Named(name) => self.momenta[&names[name]],
        }
    }

    pub fn polynomial(&self, polynomial: &Polynomial, names: &[Name]) -> f64 {
        let vector = |vector| self.vector(vector, names);
        let spatial = |a: FourVector, b: FourVector| a[0] * b[0] - dot(a, b);
        let on_shell = || self.direction().0.hypot(self.mass(End::Leg(0)));
        let value = |variable: &Variable| match *variable {
            Variable::Dot(a, b) => dot(vector(a), vector(b)),
            Variable::Energy(a) => vector(a)[0],
            Variable::Spatial(a, b) => spatial(vector(a), vector(b)),
            Variable::Along(a) => spatial(vector(a), self.direction().1),
            Variable::Symbol(ref name) => self.symbol(name),
            Variable::Inverse(ref name) => 1.0 / self.symbol(name),
            Variable::Velocity => self.direction().0 / on_shell(),
            Variable::RestFraction => self.mass(End::Leg(0)) / on_shell(),
            Variable::OnShell(_) => panic!("only a reduced numerator is on shell"),
        };
        let evaluator = Evaluator::new(polynomial);
        evaluator.at(&evaluator.variables().iter().map(value).collect::<Vec<_>>())
    }

    /// With the legs closed by their sources, and with the diagram's sign.
    pub fn numerator(&self, numerator: &Numerator) -> Complex {
        let mut sum = Complex::ZERO;
        for summand in &numerator.summands {
            let terms = summand.tensor.terms.iter().map(|(structure, polynomial)| {
                self.structure(structure, &numerator.names)
                    * self.polynomial(polynomial, &numerator.names)
            });
            sum += terms.sum::<Complex>() * self.group_factor(&summand.colour, |at| &at.colour);
        }
        let phase = if numerator.is_imaginary() { Complex::I } else { Complex::ONE };
        let components = self.group_factor(&numerator.components, |source| &source.component);
        sum * phase * components * f64::from(self.diagram.sign())
    }

    fn structure(&self, structure: &Structure, names: &[Name]) -> Complex {
        let vector = |argument: Argument| match argument {
            Argument::Vector(vector) => self.vector(vector, names),
            Argument::Time => [1.0, 0.0, 0.0, 0.0],
            Argument::Index(Index::Leg(leg)) => self.sources[leg].polarisation,
            _ => panic!("{argument:?} is left open"),
        };
        let pairs: f64 = structure.pairs.iter().map(|&[a, b]| dot(vector(a), vector(b))).product();
        let [line] = &structure.lines[..] else { return pairs.into() };
        let start = if line.has_gamma5 { gamma5() } else { Matrix::unit(4) };
        let matrix =
            line.factors.iter().fold(start, |left, &factor| left * slashed(vector(factor)));
        let [first, last] = self.open_line().unwrap();
        matrix.between(&self.sources[first].spinor, &self.sources[last].spinor) * pairs
    }

    /// The legs on which the one open fermion or ghost line starts and ends.
    pub fn open_line(&self) -> Option<[usize; 2]> {
        let path = self.diagram.paths.lines.iter().find(|path| !path.is_closed)?;
        Some([path.passes[0].enters, path.passes.last()?.leaves].map(|end| match end {
            End::Leg(leg) => leg,
            _ => panic!("an open line ends on legs"),
        }))
    }

    pub fn group_factor(
        &self,
        factor: &GroupFactor,
        list: fn(&Source) -> &Vec<Complex>,
    ) -> Complex {
        let source = |leg: usize| list(&self.sources[leg]);
        let product = |gluons: &[usize]| {
            gluons.iter().fold(Matrix::unit(self.group.colours), |left, &leg| {
                let terms = self.group.generators.iter().zip(source(leg));
                left * terms.map(|(t, &weight)| t.scaled(weight)).reduce(|a, b| a + b).unwrap()
            })
        };
        let of_three = |legs: &[usize; 3], tensor: &dyn Fn(&[usize]) -> Complex| {
            let axes = legs.map(|leg| (leg, source(leg).len()));
            let sources = axes.map(|axis| Dense::new(&[axis], |at| source(axis.0)[at[0]]));
            contract(sources.into_iter().chain([Dense::new(&axes, tensor)]).collect())
        };
        let invariant = |invariant: &Invariant| match invariant {
            Invariant::Delta([a, b]) => source(*a).iter().zip(source(*b)).map(|(x, y)| x * y).sum(),
            Invariant::Generators { enters, gluons, leaves } => {
                product(gluons).between(source(*enters), source(*leaves))
            }
            Invariant::Antisymmetric(legs) => {
                of_three(legs, &|at| Complex::I * self.group.f(at[0], at[1], at[2]))
            }
            Invariant::Symmetric(legs) => {
                of_three(legs, &|at| self.group.d(at[0], at[1], at[2]).into())
            }
            Invariant::Trace(gluons) => product(gluons).trace(),
        };
        let terms = factor.terms.iter().map(|term| {
            let invariants: Complex = term.invariants.iter().map(invariant).product();
            invariants * self.polynomial(&term.factor, &[])
        });
        terms.sum()
    }
}
