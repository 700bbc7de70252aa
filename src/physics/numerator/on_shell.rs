//! A numerator with lines on their mass shells: at the poles of a closed form, and on a cut.

use super::exact::Exact;
use super::part::Part;
use super::polynomial::Polynomial;
use super::reduction::{line_of, reduce_with_twins};
use super::refusal::Refusal;
use super::routing::Routing;
use super::slot::Argument;
use super::tensor::{Structure, Tensor};
use super::variable::{Variable, Vector};
use super::whole::{Numerator, Summand};
use super::work::Work;
use crate::model::diagram::{Diagram, LineSet};
use crate::model::theory::Particle;
use crate::physics::integrate::Twins;
use num_traits::Inv;
use std::collections::BTreeMap;

impl Numerator {
    /// The numerator of each graph that the diagram reduces to, by its contacts.
    ///
    /// It must be in the lines' own momenta. In the result a line's energy and its four-momentum
    /// are those at its pole, and spatial products are in the names of the diagram's momenta.
    pub fn at_poles(
        &self,
        diagram: &Diagram,
        twins: &[Twins],
    ) -> Result<Vec<(LineSet, Self)>, Refusal> {
        let routing = Routing::new(&diagram.momenta)?;
        let work = &mut Work::default();
        let mut graphs = BTreeMap::<(usize, LineSet), Vec<Summand>>::new();
        for summand in &self.summands {
            for (contacts, reduced) in reduced(&summand.tensor, diagram, twins, work)? {
                let mut tensor = Tensor::default();
                for (structure, polynomial) in reduced.terms {
                    let routed = |variable: &Variable| routing.spatial_variable(variable);
                    let polynomial = polynomial.try_mapped(&routed, &mut |n| work.spend(n))?;
                    tensor.add(structure, polynomial.checked()?);
                }
                if !tensor.is_zero() {
                    let summands = graphs.entry((contacts.len(), contacts)).or_default();
                    summands.push(summand.with_tensor(tensor));
                }
            }
        }
        let numerator = |summands| {
            let mut numerator = self.with(summands);
            numerator.names.clone_from(&routing.names);
            numerator
        };
        Ok(graphs.into_iter().map(|((_, contacts), all)| (contacts, numerator(all))).collect())
    }

    /// The routed numerator with `lines` on shell, and K² − m² of each other line. Each condition
    /// removes one scalar product.
    ///
    /// A fermion's Σ₊ becomes ū Σ u, with the external particle on shell too.
    pub fn on_cut(
        &self,
        diagram: &Diagram,
        lines: LineSet,
    ) -> Result<(Self, Vec<Polynomial>), Refusal> {
        let routing = Routing::new(&diagram.momenta)?;
        let off_shell = |vector: Vector, particle: &Particle| {
            &routing.product(vector, vector, Variable::dot) - &mass_squared(particle)
        };
        let of_line =
            |line: usize| off_shell(Vector::Line(line), &diagram.drawing.lines[line].field);
        let mut conditions: Vec<Polynomial> = lines.iter().map(of_line).collect();
        let uncut = LineSet::below(diagram.graph.lines.len()) - lines;
        let mut denominators: Vec<Polynomial> = uncut.iter().map(of_line).collect();
        let mut summands = self.summands.clone();
        let mut change = |change: &dyn Fn(&Polynomial) -> Polynomial| {
            summands.iter_mut().for_each(|summand| summand.tensor = summand.tensor.mapped(change));
        };
        if matches!(self.form.part, Some(Part::Particle | Part::Left | Part::Right)) {
            let external = &diagram.drawing.legs[0].field;
            change(&|polynomial| times_twice_the_energy(polynomial, external, &routing));
            conditions.push(off_shell(Vector::Leg(0), external));
        }
        while let Some(condition) = conditions.pop() {
            let terms = condition.terms();
            let Some(&([product @ Variable::Dot(..)], factor)) = terms.first() else { continue };
            let value = &Polynomial::variable(product.clone()) - &condition.scaled(factor.inv());
            let eliminated = |polynomial: &Polynomial| {
                polynomial.substituted(|variable| (variable == product).then(|| value.clone()))
            };
            conditions = conditions.iter().map(eliminated).collect();
            denominators = denominators.iter().map(eliminated).collect();
            change(&eliminated);
        }
        summands.retain(|summand| !summand.tensor.is_zero());
        let polynomials = summands.iter().flat_map(|summand| summand.tensor.terms.values());
        for polynomial in polynomials.chain(&denominators) {
            polynomial.clone().checked()?;
        }
        Ok((self.with(summands), denominators))
    }

    /// Zero, in the same form.
    pub fn zero(&self) -> Self {
        self.with(Vec::new())
    }

    /// The lines whose four-momentum has an open index, or is slashed.
    pub fn lines_with_vector(&self) -> LineSet {
        let structures = self.summands.iter().flat_map(|summand| summand.tensor.terms.keys());
        let line = |argument| match argument {
            Argument::Vector(Vector::Line(line)) => Some(line),
            _ => None,
        };
        structures.flat_map(Structure::arguments).filter_map(line).collect()
    }

    /// The lines whose energy it holds, alone or in their four-momentum.
    pub fn lines_with_energy(&self) -> LineSet {
        let polynomials = self.summands.iter().flat_map(|summand| summand.tensor.terms.values());
        let variables = polynomials.flat_map(Polynomial::variables);
        self.lines_with_vector() | variables.filter_map(|variable| line_of(&variable)).collect()
    }
}

/// 2E × `polynomial`, for E = p₀. Each term has at most one of p/E and m/E, and
/// p (**k**·p̂) = p₀k₀ − P·K.
fn times_twice_the_energy(
    polynomial: &Polynomial,
    external: &Particle,
    routing: &Routing,
) -> Polynomial {
    let of_leg = |kind: fn(Vector) -> Variable| -> Polynomial {
        let parts = routing.of(Vector::Leg(0)).into_iter();
        parts.map(|(factor, name)| Polynomial::monomial(vec![kind(name)], factor)).sum()
    };
    let mass = external.mass().map(|mass| Polynomial::variable(Variable::Symbol(mass.clone())));
    let term = |(monomial, coefficient): (&[Variable], Exact)| {
        let mut rest = monomial.to_vec();
        let mut take = |is_wanted: &dyn Fn(&Variable) -> bool| {
            rest.iter().position(is_wanted).map(|place| rest.remove(place))
        };
        let factor =
            match take(&|found| matches!(found, Variable::Velocity | Variable::RestFraction)) {
                None => of_leg(Variable::Energy),
                Some(Variable::RestFraction) => mass.clone().unwrap_or_default(),
                Some(_) => match take(&|found| matches!(found, Variable::Along(_))) {
                    Some(Variable::Along(vector)) => {
                        let energies = &of_leg(Variable::Energy)
                            * &Polynomial::variable(Variable::Energy(vector));
                        &energies - &routing.product(Vector::Leg(0), vector, Variable::dot)
                    }
                    _ => of_leg(Variable::Along),
                },
            };
        &factor * &Polynomial::monomial(rest, coefficient * Exact::whole(2))
    };
    polynomial.unordered().map(term).sum()
}

fn mass_squared(particle: &Particle) -> Polynomial {
    let squared = |mass| Polynomial::monomial(Variable::power(mass, 2), 1);
    particle.mass().map(squared).unwrap_or_default()
}

fn reduced(
    tensor: &Tensor,
    diagram: &Diagram,
    twins: &[Twins],
    work: &mut Work,
) -> Result<BTreeMap<LineSet, Tensor>, Refusal> {
    // At its pole a line has K² = m². A derivative by E must still see the E² in that.
    let is_twin = |line: usize| {
        twins.iter().any(|group| group.kept == line || group.others.iter().any(|at| at.0 == line))
    };
    let on_shell = |variable: &Variable| match *variable {
        Variable::Dot(Vector::Line(line), Vector::Line(other)) if line == other => {
            let has_shell = diagram.drawing.lines[line].field.line().dispersion.has_two_poles();
            (has_shell && !is_twin(line)).then(|| mass_squared(&diagram.drawing.lines[line].field))
        }
        _ => None,
    };
    let mut graphs = BTreeMap::<LineSet, Tensor>::new();
    for (structure, polynomial) in &tensor.terms {
        let at_poles = reduce_with_twins(diagram, &polynomial.substituted(on_shell), twins, work)?;
        for graph in at_poles.into_iter().filter(|graph| graph.contacts.is_empty()) {
            graphs.entry(graph.contacts).or_default().add(structure.clone(), graph.polynomial);
        }
        for (structure, energies) in with_energies_outside(structure, work)? {
            let all = reduce_with_twins(diagram, &(polynomial * &energies), twins, work)?;
            for graph in all.into_iter().filter(|graph| !graph.contacts.is_empty()) {
                graphs.entry(graph.contacts).or_default().add(structure.clone(), graph.polynomial);
            }
        }
    }
    Ok(graphs)
}

/// With k₀ u + (0, **k**) for the momentum of each line, and with γ·u γ·u = 1.
fn with_energies_outside(
    structure: &Structure,
    work: &mut Work,
) -> Result<Vec<(Structure, Polynomial)>, Refusal> {
    let mut terms = vec![(structure.clone(), Polynomial::one())];
    for (place, argument) in structure.arguments().enumerate() {
        let Argument::Vector(vector @ Vector::Line(_)) = argument else { continue };
        work.spend(2 * terms.len())?;
        let energy = Polynomial::variable(Variable::Energy(vector));
        let both = |(structure, factor): &(Structure, Polynomial)| {
            [
                (structure.with_argument(place, Argument::Time), factor * &energy),
                (structure.with_argument(place, Argument::SpatialPart(vector)), factor.clone()),
            ]
        };
        terms = terms.iter().flat_map(both).collect();
    }
    for (structure, _) in &mut terms {
        structure.pairs.sort();
        for factors in structure.lines.iter_mut().map(|line| &mut line.factors) {
            while let Some(at) = factors.windows(2).position(|pair| pair == [Argument::Time; 2]) {
                factors.drain(at..at + 2);
            }
        }
    }
    Ok(terms)
}
