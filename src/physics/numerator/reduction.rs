//! Lowers the powers of the lines' energies, so that the merging rule applies.
//!
//! ```text
//! two poles:  k₀² r = E² r + 1      k₀² f = E² f
//! one pole:   k₀ r  = E r + 1       k₀ f  = E f
//! ```
//!
//! The 1 is a contact term, in which the line has shrunk to a point. What is left of its energy is
//! rewritten by conservation at one of its ends. If both its ends are at one time already, the term
//! has no scale, and is dropped as in dimensional regularisation.

use super::polynomial::Polynomial;
use super::refusal::Refusal;
use super::tensor::split;
use super::variable::{Variable, Vector};
use super::work::Work;
use crate::model::diagram::{Diagram, LineSet, Partition};
use crate::physics::integrate::Twins;
use std::collections::BTreeMap;

/// A graph and its numerator, in which each line's energy may be taken at the line's poles.
#[derive(Debug, Clone, PartialEq)]
pub struct Reduced {
    /// The lines that have shrunk to a point, where each is the factor 1.
    pub contacts: LineSet,
    /// At most linear in the energy of each line with two poles, and free of the others'.
    pub polynomial: Polynomial,
}

impl Reduced {
    /// The factor of each product of lines' energies.
    pub fn by_energies(&self) -> Vec<(LineSet, Polynomial)> {
        let groups = self.polynomial.collected(|variable| line_of(variable).is_some());
        (groups.into_iter())
            .map(|(energies, factor)| (energies.iter().filter_map(line_of).collect(), factor))
            .collect()
    }
}

/// The graphs whose sum is the diagram with the numerator `polynomial`, in the order of their
/// contacts' number. One whose numerator vanishes is left out.
pub fn reduce(diagram: &Diagram, polynomial: &Polynomial) -> Result<Vec<Reduced>, Refusal> {
    reduce_with_twins(diagram, polynomial, &[], &mut Work::default())
}

/// The same for the graph in which only one line of each group of `twins` is kept, and stands under
/// a derivative by its E. Their other lines are not counted among the contacts.
pub fn reduce_with_twins(
    diagram: &Diagram,
    polynomial: &Polynomial,
    twins: &[Twins],
    work: &mut Work,
) -> Result<Vec<Reduced>, Refusal> {
    let mut reduction = Reduction { diagram, merged: LineSet::EMPTY, work };
    let mut polynomial = split(polynomial, reduction.work)?;
    for group in twins {
        for &(line, is_against) in &group.others {
            let kept = energy(Vector::Line(group.kept)).scaled(if is_against { -1 } else { 1 });
            polynomial = reduction.replaced(&polynomial, line, &kept)?;
            reduction.merged.insert(line);
        }
    }
    for line in (0..diagram.graph.lines.len()).filter(|&line| diagram.binds(line)) {
        if let Some(conserved) = reduction.conserved_energy(line, LineSet::EMPTY) {
            polynomial = reduction.replaced(&polynomial, line, &conserved)?;
        }
        reduction.merged.insert(line);
    }

    let mut waiting = BTreeMap::from([((0, LineSet::EMPTY), polynomial)]);
    let mut graphs = Vec::new();
    while let Some(((count, contacts), mut polynomial)) = waiting.pop_first() {
        for line in (LineSet::below(diagram.graph.lines.len()) - reduction.merged - contacts).iter()
        {
            let (at_poles, contact) = reduction.lowered(&polynomial, line)?;
            polynomial = at_poles;
            if !contact.is_zero()
                && let Some(conserved) = reduction.conserved_energy(line, contacts)
            {
                let contact = reduction.replaced(&contact, line, &conserved)?;
                *waiting.entry((count + 1, contacts.with(line))).or_default() += &contact;
            }
        }
        let polynomial = surviving_derivatives(polynomial, contacts, twins, diagram).checked()?;
        if !polynomial.is_zero() {
            graphs.push(Reduced { contacts, polynomial });
        }
    }
    Ok(graphs)
}

struct Reduction<'a> {
    diagram: &'a Diagram,
    /// The lines whose ends are at one time in every graph: potentials, and twins.
    merged: LineSet,
    work: &'a mut Work,
}

impl Reduction<'_> {
    /// Divides by k₀² − E², or by k₀ − E. Gives the remainder, and the quotient, which is the
    /// contact term.
    fn lowered(
        &mut self,
        polynomial: &Polynomial,
        line: usize,
    ) -> Result<(Polynomial, Polynomial), Refusal> {
        let poles = pole_count(self.diagram, line);
        let energy = Variable::Energy(Vector::Line(line));
        let mut remainder = Polynomial::zero();
        let mut quotient = Polynomial::zero();
        for (monomial, coefficient) in polynomial.unordered() {
            let mut power = monomial.iter().filter(|variable| **variable == energy).count();
            self.work.spend(1 + power)?;
            let mut rest: Vec<Variable> =
                monomial.iter().filter(|variable| **variable != energy).cloned().collect();
            while power >= poles {
                power -= poles;
                let mut term = [rest.clone(), vec![energy.clone(); power]].concat();
                quotient.add_term(&mut term, coefficient);
                rest.extend(vec![Variable::OnShell(line); poles]);
            }
            rest.extend(vec![energy.clone(); power]);
            remainder.add_term(&mut rest, coefficient);
        }
        Ok((remainder, quotient))
    }

    /// The energy of `line`, in those of the other lines and legs at the end that has fewer lines.
    /// `None` if its ends are at one time.
    fn conserved_energy(&self, line: usize, contacts: LineSet) -> Option<Polynomial> {
        let graph = &self.diagram.graph;
        let mut times = Partition::new(graph.ends.len());
        for shrunk in (self.merged | contacts).iter() {
            times.join(graph.lines[shrunk].0, graph.lines[shrunk].1);
        }
        let [start, end] = <[usize; 2]>::from(graph.lines[line]).map(|vertex| times.root(vertex));
        let inflow = |time: usize| -> Polynomial {
            let is_here = |vertex: usize| i64::from(times.root(vertex) == time);
            let others = graph.lines.iter().enumerate().filter(|&(other, _)| other != line);
            let lines = others.map(|(other, &(from, to))| {
                energy(Vector::Line(other)).scaled(is_here(to) - is_here(from))
            });
            // The last leg brings in minus the sum of the others.
            let legs = graph.legs.split_last().into_iter().flat_map(|(&last, others)| {
                others.iter().enumerate().map(move |(leg, &vertex)| {
                    energy(Vector::Leg(leg)).scaled(is_here(vertex) - is_here(last))
                })
            });
            lines.chain(legs).sum()
        };
        let line_count = |sum: &Polynomial| sum.variables().iter().filter_map(line_of).count();
        [inflow(start), -&inflow(end)].into_iter().filter(|_| start != end).min_by_key(line_count)
    }

    fn replaced(
        &mut self,
        polynomial: &Polynomial,
        line: usize,
        value: &Polynomial,
    ) -> Result<Polynomial, Refusal> {
        let value = |variable: &Variable| match line_of(variable) == Some(line) {
            true => value.clone(),
            false => Polynomial::variable(variable.clone()),
        };
        polynomial.try_mapped(&value, &mut |terms| self.work.spend(terms))
    }
}

/// Where the kept line of some twins has shrunk, its E is left only in the numerator, and the
/// derivative removes the terms with too low a power of it.
fn surviving_derivatives(
    polynomial: Polynomial,
    contacts: LineSet,
    twins: &[Twins],
    diagram: &Diagram,
) -> Polynomial {
    let shrunk: Vec<&Twins> = twins.iter().filter(|group| contacts.contains(group.kept)).collect();
    if shrunk.is_empty() {
        return polynomial;
    }
    let survives = |monomial: &[Variable]| {
        shrunk.iter().all(|group| {
            let on_shell = Variable::OnShell(group.kept);
            let power = monomial.iter().filter(|variable| **variable == on_shell).count();
            power >= pole_count(diagram, group.kept) * group.others.len()
        })
    };
    let terms = polynomial.unordered().filter(|(monomial, _)| survives(monomial));
    terms.map(|(monomial, coefficient)| Polynomial::monomial(monomial.to_vec(), coefficient)).sum()
}

fn pole_count(diagram: &Diagram, line: usize) -> usize {
    if diagram.drawing.lines[line].field.line().dispersion.has_two_poles() { 2 } else { 1 }
}

fn energy(vector: Vector) -> Polynomial {
    Polynomial::variable(Variable::Energy(vector))
}

/// The line whose energy `variable` is.
pub(super) fn line_of(variable: &Variable) -> Option<usize> {
    match variable {
        Variable::Energy(Vector::Line(line)) => Some(*line),
        _ => None,
    }
}
