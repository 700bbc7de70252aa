//! A numerator as an expression.

use super::polynomial::{PowerProduct, factored, take_common_factor};
use crate::model::diagram::{Diagram, End, Momentum};
use crate::model::theory::{Coupling, Name, Rational, Representation};
use crate::physics::formula::{Atom, Expr, Family, FreeLine, Index, Slot, StructureSymbol};
use crate::physics::integrate::Twins;
use crate::physics::numerator::{
    self, Adjoint, Argument, Casimir, ColourVertex, GroupFactor, Invariant, Numerator, Polynomial,
    Structure, Summand, Tensor, Variable, Vector,
};
use std::rc::Rc;

/// The lines of a closed form, whose energies are taken at their poles.
#[derive(Clone, Copy)]
pub struct AtPoles<'a> {
    pub lines: &'a [Rc<FreeLine>],
    pub twins: &'a [Twins],
}

/// Writes the parts of one diagram's numerator. The legs' indices get the first letters.
pub struct StructureWriter<'a> {
    diagram: &'a Diagram,
    /// What `Vector::Named` counts.
    names: &'a [Name],
    poles: Option<AtPoles<'a>>,
    lorentz_indices: Vec<numerator::Index>,
    /// Each index of a group, as the leg, line or vertex that has it.
    group_indices: Vec<(Family, Adjoint)>,
}

impl From<StructureSymbol> for Expr {
    fn from(symbol: StructureSymbol) -> Self {
        Atom::Structure(symbol).into()
    }
}

impl<'a> StructureWriter<'a> {
    pub fn new(diagram: &'a Diagram, names: &'a [Name], poles: Option<AtPoles<'a>>) -> Self {
        let legs = || diagram.drawing.legs.iter().map(|leg| &leg.field).enumerate();
        let gauge_legs = legs().filter(|(_, particle)| particle.is_gauge());
        let lorentz_indices = gauge_legs.map(|(leg, _)| numerator::Index::Leg(leg)).collect();
        let mut group_indices = Vec::new();
        for (leg, particle) in legs() {
            let colour = match diagram.representation(particle) {
                Representation::Singlet => None,
                Representation::Fundamental => Some(Family::Fundamental),
                Representation::Adjoint => Some(Family::Adjoint),
            };
            let families =
                colour.into_iter().chain(particle.components().map(|_| Family::Component));
            group_indices.extend(families.map(|family| (family, Adjoint::Leg(leg))));
        }
        Self { diagram, names, poles, lorentz_indices, group_indices }
    }

    /// A δ that is the legs' only colour or O(N) tensor is left out.
    pub fn numerator(&mut self, numerator: &Numerator) -> Expr {
        let summands = numerator.summands.iter().map(|summand| {
            let colour = self.colour(summand);
            Expr::product([colour, self.tensor(&summand.tensor, 1)])
        });
        let sum = Expr::sum(summands.collect());
        if numerator.summands.is_empty() {
            return sum;
        }
        let phase = numerator.is_imaginary().then_some(Expr::ImaginaryUnit);
        let components = self.group(&numerator.components, None, Some(Family::Component));
        Expr::product(phase.into_iter().chain([components, sum]))
    }

    pub fn colour(&mut self, summand: &Summand) -> Expr {
        self.group(&summand.colour, summand.casimirs.as_ref(), None)
    }

    /// `family` is that of its δs, if it is not the colour of their legs.
    pub fn group(
        &mut self,
        factor: &GroupFactor,
        casimirs: Option<&Polynomial>,
        family: Option<Family>,
    ) -> Expr {
        let is_scalar = factor.as_scalar().is_some();
        let terms = factor.terms.iter().map(|term| {
            let number = match casimirs {
                Some(casimirs) => in_casimirs(casimirs),
                None => self.polynomial(&term.factor),
            };
            let invariants = term.invariants.iter().filter(|_| !is_scalar);
            let tensors: Vec<Expr> = invariants.map(|one| self.invariant(one, family)).collect();
            Expr::product([number].into_iter().chain(tensors))
        });
        Expr::sum(terms.collect())
    }

    fn invariant(&mut self, invariant: &Invariant, family: Option<Family>) -> Expr {
        let is_adjoint = |leg: usize| self.diagram.drawing.legs[leg].field.has_colour();
        let of_deltas = match invariant {
            Invariant::Delta([leg, _]) if !is_adjoint(*leg) => Family::Fundamental,
            _ => Family::Adjoint,
        };
        let family = family.unwrap_or(of_deltas);
        let mut number = |family, leg: usize| self.group_index(family, Adjoint::Leg(leg));
        let mut adjoint = |legs: &[usize]| -> Vec<usize> {
            legs.iter().map(|&leg| number(Family::Adjoint, leg)).collect()
        };
        let numbered = match invariant {
            Invariant::Trace(legs) => Invariant::Trace(adjoint(legs)),
            Invariant::Generators { enters, gluons, leaves } => Invariant::Generators {
                gluons: adjoint(gluons),
                enters: number(Family::Fundamental, *enters),
                leaves: number(Family::Fundamental, *leaves),
            },
            Invariant::Delta(legs) => Invariant::Delta(legs.map(|leg| number(family, leg))),
            Invariant::Antisymmetric(legs) => {
                Invariant::Antisymmetric(legs.map(|leg| number(family, leg)))
            }
            Invariant::Symmetric(legs) => Invariant::Symmetric(legs.map(|leg| number(family, leg))),
        };
        StructureSymbol::Group(numbered, family).into()
    }

    /// The colour of one vertex, with the indices of its lines.
    pub fn colour_vertex(&mut self, vertex: &ColourVertex) -> Expr {
        let mut family = Family::Adjoint;
        let invariant = match vertex {
            ColourVertex::Antisymmetric(indices) => {
                Invariant::Antisymmetric(indices.map(|index| self.group_index(family, index)))
            }
            ColourVertex::Delta(indices) => {
                Invariant::Delta(indices.map(|index| self.group_index(family, index)))
            }
            ColourVertex::Passage { enters, gluons, leaves } => {
                let gluons: Vec<usize> =
                    gluons.iter().map(|&at| self.group_index(family, at)).collect();
                family = Family::Fundamental;
                let [enters, leaves] =
                    [*enters, *leaves].map(|end: End| self.group_index(family, end.into()));
                match gluons.is_empty() {
                    true => Invariant::Delta([enters, leaves]),
                    false => Invariant::Generators { enters, gluons, leaves },
                }
            }
        };
        StructureSymbol::Group(invariant, family).into()
    }

    fn group_index(&mut self, family: Family, holder: Adjoint) -> usize {
        let position = position_in(&mut self.group_indices, (family, holder));
        self.group_indices[..position].iter().filter(|(earlier, _)| *earlier == family).count()
    }

    /// Its open fermion lines are numbered from `first_line`.
    pub fn tensor(&mut self, tensor: &Tensor, first_line: usize) -> Expr {
        // The unit matrix and the metric come last, as in γ·K + m.
        let mut ordered: Vec<(&Structure, &Polynomial)> = tensor.terms.iter().collect();
        ordered.sort_by_key(|(structure, _)| {
            std::cmp::Reverse(structure.lines.iter().map(|line| line.factors.len()).sum::<usize>())
        });
        let mut factors: Vec<Vec<PowerProduct>> =
            ordered.iter().map(|(_, polynomial)| self.terms(polynomial)).collect();
        let common = take_common_factor(&mut factors.iter_mut().flatten().collect::<Vec<_>>());
        let terms = ordered.iter().zip(factors).map(|((structure, _), factor)| {
            Expr::product(
                [factored(factor)].into_iter().chain(self.structure(structure, first_line)),
            )
        });
        Expr::product([common.expr(), Expr::sum(terms.collect())])
    }

    fn structure(&mut self, structure: &Structure, first_line: usize) -> Vec<Expr> {
        let mut pairs = structure.pairs.clone();
        pairs.sort_by_key(|&[_, index]| index);
        let mut factors: Vec<Expr> = (pairs.into_iter())
            .map(|pair| StructureSymbol::Pair(pair.map(|argument| self.slot(argument))).into())
            .collect();
        for (number, line) in (first_line..).zip(&structure.lines) {
            let gamma5 = line.has_gamma5.then_some(StructureSymbol::Gamma5(number));
            let slashed =
                line.factors.iter().map(|&at| StructureSymbol::Slashed(number, self.slot(at)));
            let matrices: Vec<Expr> = gamma5.into_iter().chain(slashed).map(Expr::from).collect();
            match structure.lines.len() == 1 {
                true => factors.extend(matrices),
                false => factors.push(Expr::Chain { factors: matrices, traced: false }),
            }
        }
        factors
    }

    fn slot(&mut self, argument: Argument) -> Slot {
        match (argument, self.poles) {
            (Argument::Vector(Vector::Line(line)), Some(poles)) => poles.slot(line),
            (Argument::Vector(vector), _) => Slot::Momentum(self.momentum(vector)),
            (Argument::SpatialPart(vector), _) => Slot::SpatialPart(self.momentum(vector)),
            // A part closes every index, so the direction of the first leg is never left in one.
            (Argument::Time | Argument::Direction, _) => Slot::Time,
            (Argument::Index(index), _) => {
                Slot::Index(Index(position_in(&mut self.lorentz_indices, index)))
            }
        }
    }

    fn momentum(&self, vector: Vector) -> Momentum {
        match vector {
            Vector::Line(line) => self.diagram.momenta.lines[line].clone(),
            Vector::Leg(leg) => self.diagram.momenta.legs[leg].clone(),
            Vector::Named(name) => self.names[name].clone().into(),
        }
    }

    pub fn polynomial(&self, polynomial: &Polynomial) -> Expr {
        factored(self.terms(polynomial))
    }

    fn terms(&self, polynomial: &Polynomial) -> Vec<PowerProduct> {
        let term = |(monomial, number): (&[Variable], Rational)| {
            let mut term = PowerProduct::new(number);
            monomial.iter().for_each(|variable| self.multiply(&mut term, variable));
            term
        };
        let mut terms = polynomial.terms();
        // Higher powers of a symbol such as N come first.
        let is_symbol = |variable: &Variable| matches!(variable, Variable::Symbol(_));
        if terms.iter().all(|(monomial, _)| monomial.iter().all(is_symbol)) {
            terms.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial.len()));
        }
        terms.into_iter().map(term).collect()
    }

    fn multiply(&self, term: &mut PowerProduct, variable: &Variable) {
        use StructureSymbol::{Along, Energy, ExternalEnergy, Length, Pair};
        let first_leg = || self.momentum(Vector::Leg(0));
        let mut times = |base: Expr, exponent: i32| term.multiply(base, exponent);
        match (variable, self.poles) {
            (&Variable::Energy(Vector::Line(line)), Some(poles)) => {
                times(Atom::PoleSign(poles.lines[line].number).into(), 1);
                times(Atom::Energy(poles.lines[line].clone()).into(), 1);
            }
            (&Variable::Energy(Vector::Leg(leg)), Some(_)) => {
                let is_only = self.diagram.graph.legs.len() == 2;
                times(Atom::LegEnergy { leg, is_only }.into(), 1);
            }
            (&Variable::OnShell(line), poles) => {
                let line = poles.map(|poles| Atom::Energy(poles.lines[line].clone()));
                line.into_iter().for_each(|energy| times(energy.into(), 1));
            }
            (&Variable::Energy(vector), _) => times(Energy(self.momentum(vector)).into(), 1),
            (&Variable::Dot(first, second), _) => {
                times(Pair([first, second].map(|at| Slot::Momentum(self.momentum(at)))).into(), 1);
            }
            (&Variable::Spatial(first, second), _) => {
                let [first, second] = [first, second].map(|vector| self.momentum(vector));
                match first == second {
                    true => times(Length(first).into(), 2),
                    false => times(Atom::SpatialProduct([first, second]).into(), 1),
                }
            }
            (&Variable::Along(vector), _) => match self.momentum(vector) {
                momentum if momentum == first_leg() => times(Length(momentum).into(), 1),
                momentum => times(Along([momentum, first_leg()]).into(), 1),
            },
            (Variable::Symbol(name), _) => times(symbol(name), 1),
            (Variable::Inverse(name), _) => times(symbol(name), -1),
            (Variable::Velocity, _) => {
                times(Length(first_leg()).into(), 1);
                times(ExternalEnergy.into(), -1);
            }
            (Variable::RestFraction, _) => {
                let mass = self.diagram.drawing.legs[0].field.mass();
                mass.into_iter().for_each(|mass| times(symbol(mass), 1));
                times(ExternalEnergy.into(), -1);
            }
        }
    }
}

impl AtPoles<'_> {
    /// A twin has the pole of the line that was kept.
    pub fn slot(self, line: usize) -> Slot {
        let as_twin = |twins: &Twins| {
            let &(_, is_against) = twins.others.iter().find(|(other, _)| *other == line)?;
            Some((twins.kept, is_against))
        };
        let (kept, is_reversed) = self.twins.iter().find_map(as_twin).unwrap_or((line, false));
        Slot::OnShell {
            line: self.lines[line].clone(),
            pole: self.lines[kept].clone(),
            is_reversed,
        }
    }
}

pub fn symbol(name: &Name) -> Expr {
    Expr::from(&Coupling::from(name.clone()))
}

/// C_F comes first, as in C_F − C_A/2.
fn in_casimirs(polynomial: &Polynomial) -> Expr {
    let term = |(monomial, number): (&[Variable], Rational)| {
        let mut term = PowerProduct::new(number);
        for variable in monomial {
            let Variable::Symbol(name) = variable else { continue };
            let casimir = Casimir::ALL.into_iter().find(|casimir| casimir.name() == *name);
            let casimir = casimir.map(|casimir| StructureSymbol::Casimir(casimir).into());
            term.multiply(casimir.unwrap_or_else(|| symbol(name)), 1);
        }
        term
    };
    factored(polynomial.terms().into_iter().rev().map(term).collect())
}

/// Adds `item` if it is new.
fn position_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
