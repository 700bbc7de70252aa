//! An open system's diagram as a formula, by the rule of `physics::open`:
//!
//! ```text
//! couplings × signs × ∫ Π d³k/(2π)³ × Σ_poles Π Z × ½ Σ_orders Π W / Π gaps
//! ```

use super::damped_lines::{Amount, DampedLines};
use super::error::NoClosedForm;
use super::lines::Lines;
use super::member::Member;
use crate::model::diagram::{LegSet, LineSet};
use crate::model::document::Item;
use crate::model::theory::{Bath, Coupling, Polynomial, Rational};
use crate::physics::formula::{Atom, Expr, Measure};
use crate::physics::open::{Placement, Refusal, Stage, TimeOrders, components};
use crate::physics::sheet::{Integral, Origin, Quantity, SharedPart, Sheet, Summand, Terms};
use std::rc::Rc;

pub struct DampedWriter<'a> {
    member: &'a Member,
    lines: DampedLines<'a>,
    /// Whether denominators say which lines they cut.
    marks_cuts: bool,
}

/// A vertex's W: for each product of the lines' other factors, its polynomial.
type Weight = Vec<(Vec<Expr>, Polynomial)>;

impl<'a> DampedWriter<'a> {
    pub fn new(member: &'a Member, marks_cuts: bool) -> Self {
        Self { member, lines: DampedLines { free: Lines { member } }, marks_cuts }
    }

    pub fn add_to(&self, sheet: &mut Sheet, quantity: Quantity) -> Result<(), NoClosedForm> {
        let diagram = self.member.diagram();
        let is_thermal = |bath: &Bath| !bath.is_rational();
        let mut models = diagram.drawing.lines.iter().map(|line| line.field.line());
        if let Some(line) = models.position(|model| model.baths.iter().any(is_thermal)) {
            return Err(Refusal::NotRational(diagram.drawing.describe(Item::Line(line))).into());
        }
        let all = LineSet::below(self.member.lines.len());
        let potentials: LineSet = all.iter().filter(|&line| diagram.binds(line)).collect();
        let tadpoles: LineSet =
            (all - potentials).iter().filter(|&line| diagram.is_tadpole(line)).collect();
        let propagating = all - potentials - tadpoles;

        let mut shared = vec![self.lines.residues(propagating)];
        shared.extend(tadpoles.iter().map(|line| over(self.lines.tadpole(line), Expr::integer(1))));
        shared.extend(potentials.iter().map(|line| {
            let line = &self.member.lines[line];
            Expr::potential(&line.particle, &line.momentum)
        }));
        for (vertex, rule) in diagram.vertex_rules().iter().enumerate() {
            let numerator =
                rule.as_ref().map(|rule| &rule.polynomial).filter(|numerator| !numerator.is_one());
            shared
                .extend(numerator.map(|numerator| diagram_factor(self.member, vertex, numerator)));
        }
        for line in (all - potentials).iter().collect::<Vec<_>>().into_iter().rev() {
            sheet.parts.extend(self.lines.definitions(line, tadpoles.contains(line)));
        }

        let mut summands = Vec::new();
        for term in self.sum_of(quantity, &mut sheet.parts)? {
            let product = Expr::product(shared.iter().cloned().chain([term]));
            let summand = Summand::new(product, Origin::default());
            summands.extend((summand.monomial.number != 0.into()).then_some(summand));
        }
        let two_poles = propagating
            .iter()
            .filter(|&line| self.lines.free.model(line).dispersion.has_two_poles());
        let mut integral = Integral {
            prefactor: Expr::with_couplings(self.member.retarded_factor().into(), diagram),
            measures: vec![
                Measure::SpatialLoops(diagram.momenta.loops.clone()),
                Measure::Signs(two_poles.map(|line| self.lines.free.number(line)).collect()),
            ],
            terms: Terms::Listed(summands),
        };
        integral.merge_like_terms();
        take_out_i(&mut integral);
        sheet.integrals.push(integral);
        sheet.glossary.extend((all - potentials).iter().flat_map(|line| self.lines.glossary(line)));
        Ok(())
    }

    /// One for each vertex that can be the latest. A stage with several ways in or on gets a name
    /// in `parts`.
    fn terms(
        &self,
        orders: &TimeOrders,
        parts: &mut Vec<SharedPart>,
    ) -> Result<Vec<Expr>, Refusal> {
        let stages = &orders.stages;
        let mut ways_in = vec![0; stages.len()];
        for placement in stages.iter().flat_map(|stage| &stage.placements) {
            ways_in[placement.next] += 1;
        }
        let is_named = |position: usize| {
            let ways_on = stages[position].placements.len();
            position > 0 && (ways_on > 1 || ways_on == 1 && ways_in[position] > 1)
        };
        let earlier = parts.iter().filter(|part| matches!(*part.name, Atom::Part(_))).count();
        let mut number = earlier + (0..stages.len()).filter(|&position| is_named(position)).count();
        let mut values = vec![Expr::integer(1); stages.len()];
        let mut terms = Vec::new();
        for (position, stage) in stages.iter().enumerate().rev() {
            terms.clear();
            for placement in &stage.placements {
                let fraction = over(self.weight(placement)?, self.gap(stage));
                terms.push(Expr::product([fraction, values[placement.next].clone()]));
            }
            if is_named(position) {
                let name = Rc::new(Atom::Part(number));
                number -= 1;
                parts.push(SharedPart { name: name.clone(), value: Expr::sum(terms.clone()) });
                values[position] = Expr::Atom(name);
            } else if let [only] = &terms[..] {
                values[position] = only.clone();
            }
        }
        Ok(terms)
    }

    /// ω_L − Σ ζ, or 1 before the latest vertex. The last leg's energy is minus that of the others.
    fn gap(&self, stage: &Stage) -> Expr {
        if stage.crossings.is_empty() {
            return Expr::integer(1);
        }
        let legs = self.member.diagram().graph.legs.len();
        let omega = |leg| Expr::from(Atom::LegEnergy { leg, is_only: legs == 2 });
        let mut terms: Vec<Expr> = match legs > 0 && stage.legs.contains(legs - 1) {
            true => {
                (LegSet::below(legs) - stage.legs).iter().map(|leg| omega(leg).negated()).collect()
            }
            false => stage.legs.iter().map(omega).collect(),
        };
        terms.extend(self.lines.gap(&stage.crossings));
        let lines = stage.crossings.iter().map(|crossing| crossing.line).collect();
        match self.marks_cuts {
            true => Expr::Cut { lines, inner: Box::new(Expr::sum(terms)) },
            false => Expr::sum(terms),
        }
    }

    /// W = 2 Σ_S c_w Π_S ρ/2 Π_rest κ, multiplied out.
    fn weight(&self, placement: &Placement) -> Result<Expr, Refusal> {
        let two = Polynomial::from(Coupling::number(Rational::from(2)));
        let mut weight = Weight::new();
        for answer in &placement.answers {
            let entry = answer.entry(self.member.diagram(), placement.vertex).times(&two);
            let mut products = vec![(Vec::new(), entry.ok_or(Refusal::TooLarge)?)];
            for (place, &crossing) in placement.to_later.iter().enumerate() {
                let amounts = match answer.responding >> place & 1 {
                    1 => vec![self.lines.half_response(crossing)],
                    _ => self.lines.correlation(crossing),
                };
                products = multiplied(&products, &amounts)?;
            }
            for (factors, polynomial) in products {
                add(&mut weight, factors, polynomial)?;
            }
        }
        weight.retain(|(_, polynomial)| !polynomial.is_zero());
        self.written(placement.vertex, weight)
    }

    /// `weight`, with the coupling that its terms share in front.
    fn written(&self, vertex: usize, weight: Weight) -> Result<Expr, Refusal> {
        let polynomials = weight.iter().map(|(_, polynomial)| polynomial);
        let monomials: Vec<_> = polynomials.flat_map(Polynomial::monomials).cloned().collect();
        let Some(common) = Polynomial::common_factor(&monomials) else {
            return Ok(Expr::integer(0));
        };
        let is_alone = weight.len() == 1;
        let mut terms = Vec::new();
        for (factors, polynomial) in weight {
            let rest = polynomial.times(&common.inverse().into()).ok_or(Refusal::TooLarge)?;
            let coefficient = self.member.amplitude.polynomial_at(vertex, &rest);
            let term = Expr::product([coefficient].into_iter().chain(factors));
            terms.push(if is_alone { term } else { over(term, Expr::integer(1)) });
        }
        Ok(Expr::product([Expr::from(&common), Expr::sum(terms)]))
    }

    /// The terms of a sum of components. With only one vertex in time they are added up.
    fn sum_of(
        &self,
        quantity: Quantity,
        parts: &mut Vec<SharedPart>,
    ) -> Result<Vec<Expr>, Refusal> {
        let diagram = self.member.diagram();
        let mut terms = Vec::new();
        let mut local = Polynomial::default();
        for (share, word) in components(diagram, quantity)? {
            let orders = TimeOrders::new(diagram, word, self.member.amplitude.options.numerators)?;
            if let [first, _] = &orders.stages[..] {
                let Placement { vertex, answers, .. } = &first.placements[0];
                let entry =
                    answers[0].entry(diagram, *vertex).times(&Coupling::number(share).into());
                local = entry.and_then(|entry| local.plus(&entry)).ok_or(Refusal::TooLarge)?;
                continue;
            }
            let halved = |term| Expr::product([Expr::Number(share / 2), term]);
            terms.extend(self.terms(&orders, parts)?.into_iter().map(halved));
        }
        terms.push(self.member.amplitude.polynomial_at(diagram.instants[0], &local));
        Ok(terms)
    }
}

/// An ordinary vertex's numerator, whose momenta are numbered by all its ends.
fn diagram_factor(member: &Member, vertex: usize, numerator: &Polynomial) -> Expr {
    member.amplitude.polynomial_on(&member.diagram().graph.ends[vertex], numerator)
}

fn multiplied(weight: &Weight, amounts: &[Amount]) -> Result<Weight, Refusal> {
    let mut product = Weight::new();
    for (factors, polynomial) in weight {
        for amount in amounts {
            let polynomial = polynomial.times(&amount.coupling.clone().into());
            let factors = [&factors[..], &amount.factors].concat();
            add(&mut product, factors, polynomial.ok_or(Refusal::TooLarge)?)?;
        }
    }
    Ok(product)
}

fn add(weight: &mut Weight, factors: Vec<Expr>, polynomial: Polynomial) -> Result<(), Refusal> {
    match weight.iter_mut().find(|(known, _)| *known == factors) {
        Some((_, sum)) => *sum = sum.plus(&polynomial).ok_or(Refusal::TooLarge)?,
        None => weight.push((factors, polynomial)),
    }
    Ok(())
}

/// The quotient, with the number, i and negative powers of `above` in a fraction in front. A gap
/// stands alone below its line, since it is set without brackets.
fn over(above: Expr, below: Expr) -> Expr {
    let mut front = Vec::new();
    let mut upper = Vec::new();
    let mut lower = Vec::new();
    let mut sums = Vec::new();
    for factor in above.into_factors() {
        match factor {
            Expr::Number(_) | Expr::ImaginaryUnit => front.push(factor),
            Expr::Power(base, power) if power < 0 => lower.push(base.to_the(-power)),
            Expr::Sum(_) => sums.push(factor),
            _ => upper.push(factor),
        }
    }
    let fractions =
        [Expr::product(upper).over(Expr::product(lower)), Expr::product(sums).over(below)];
    Expr::product(front.into_iter().chain(fractions))
}

/// Moves an i that all the terms have to the prefactor.
fn take_out_i(integral: &mut Integral) {
    let summands = integral.terms.listed_mut();
    let has_i = |summand: &Summand| summand.monomial.factors.first() == Some(&Expr::ImaginaryUnit);
    if !summands.is_empty() && summands.iter().all(has_i) {
        for summand in summands {
            summand.monomial.factors.remove(0);
        }
        integral.prefactor = Expr::product([Expr::ImaginaryUnit, integral.prefactor.clone()]);
    }
}
