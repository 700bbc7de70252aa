//! The poles of one diagram's lines as expressions: energies, signs, residues and occupations.
//!
//! Each pole has an emission factor X and an absorption factor Y = X − 1. The theory's model of
//! the line says what they are.

use super::member::Member;
use crate::model::diagram::LineSet;
use crate::model::theory::{LineModel, Pole, Rational, Residue};
use crate::physics::formula::{Atom, Entry, Expr, Occupant};
use crate::physics::integrate::Bundle;
use crate::physics::sheet::SharedPart;
use std::rc::Rc;

/// Which pole each line has. The lines in neither set have the one at +E.
#[derive(Debug, Clone, Copy, Default)]
pub struct Signs {
    /// The lines whose pole is at −E.
    pub negative: LineSet,
    /// The lines whose pole is at σE, under a sum over σ.
    pub summed: LineSet,
}

/// `constant + slope × occupation`.
struct Linear {
    constant: i128,
    slope: i128,
    occupation: Expr,
}

impl Linear {
    fn expr(self) -> Expr {
        sum_of(self.constant, vec![(self.slope, self.occupation)])
    }
}

pub struct Lines<'a> {
    pub member: &'a Member,
}

impl Lines<'_> {
    pub fn model(&self, line: usize) -> &LineModel {
        self.member.lines[line].particle.line()
    }

    /// Its number in formulas.
    pub fn number(&self, line: usize) -> usize {
        self.member.lines[line].number
    }

    fn is_thermal(&self) -> bool {
        self.member.amplitude.options.equilibrium
    }

    pub fn energy(&self, line: usize) -> Expr {
        self.member.symbols[line].energy.clone()
    }

    pub fn sigma(&self, line: usize) -> Expr {
        self.member.symbols[line].sigma.clone()
    }

    /// +1, −1 or σ.
    pub fn sign(&self, line: usize, signs: Signs) -> Expr {
        match signs.summed.contains(line) {
            true => self.sigma(line),
            false => Expr::integer(pole(line, signs).sign().into()),
        }
    }

    /// The energies that `bundle` carries, each with its sign.
    pub fn flow(&self, bundle: Bundle, signs: Signs) -> impl Iterator<Item = Expr> {
        bundle.lines().iter().map(move |line| {
            let direction = Expr::integer(direction(bundle, line));
            Expr::product([direction, self.sign(line, signs), self.energy(line)])
        })
    }

    /// The product of the residues Z of `lines`.
    pub fn residues(&self, lines: LineSet, signs: Signs) -> Expr {
        let mut above = Vec::new();
        let mut below = Vec::new();
        for line in lines.iter() {
            match self.model(line).dispersion.residue() {
                Residue::One => {}
                Residue::SignOverTwiceEnergy => {
                    above.push(self.sign(line, signs));
                    below.extend([Expr::integer(2), self.energy(line)]);
                }
            }
        }
        Expr::product(above).over(Expr::product(below))
    }

    /// A neutral particle is its own antiparticle.
    fn occupation(&self, line: usize, occupant: Occupant) -> Atom {
        let occupant = match occupant {
            Occupant::Antiparticle if !self.model(line).is_charged => Occupant::Particle,
            other => other,
        };
        Atom::Occupation(self.number(line), occupant)
    }

    /// ζ = +1 for a boson, and −1 for a fermion.
    fn statistics(&self, line: usize) -> i128 {
        self.model(line).distribution.sign().into()
    }

    /// Y of one line.
    fn absorption(&self, line: usize, signs: Signs) -> Linear {
        // The occupation that is continued to σE stands in Y as the particle's does.
        let (pole, occupant) = match pole(line, signs) {
            _ if signs.summed.contains(line) => (Pole::Particle, Occupant::Pole),
            Pole::Particle => (Pole::Particle, Occupant::Particle),
            Pole::Antiparticle => (Pole::Antiparticle, Occupant::Antiparticle),
        };
        let weight = self.model(line).distribution.absorption(pole);
        Linear {
            constant: weight.constant.into(),
            slope: weight.slope.into(),
            occupation: match occupant {
                Occupant::Pole => self.member.symbols[line].occupation_at_pole.clone(),
                _ => self.occupation(line, occupant).into(),
            },
        }
    }

    /// X of a bundle: the product of X over the lines along it, and of Y over those against it.
    /// Its Y is X of the reversed bundle.
    pub fn emission(&self, bundle: Bundle, signs: Signs) -> Expr {
        Expr::product(bundle.lines().iter().map(|line| {
            let mut factor = self.absorption(line, signs);
            factor.constant += i128::from(bundle.along.contains(line));
            factor.expr()
        }))
    }

    /// X − Y of a bundle. For one or two lines it is linear in the occupations, and is written so.
    pub fn net_emission(&self, bundle: Bundle, signs: Signs) -> Expr {
        match bundle.lines().iter().collect::<Vec<_>>()[..] {
            [only] => Expr::integer(direction(bundle, only)),
            [first, second] => {
                // (d₁ + d₂)/2 + d₂ Y₁ + d₁ Y₂, where d = ±1 is a line's direction.
                let mut constant = (direction(bundle, first) + direction(bundle, second)) / 2;
                let mut terms = Vec::new();
                for (line, other) in [(first, second), (second, first)] {
                    let absorption = self.absorption(line, signs);
                    constant += direction(bundle, other) * absorption.constant;
                    terms
                        .push((direction(bundle, other) * absorption.slope, absorption.occupation));
                }
                sum_of(constant, terms)
            }
            _ => {
                let absorption = self.emission(bundle.reversed(), signs);
                combined(self.emission(bundle, signs), absorption.negated())
            }
        }
    }

    /// A line with both ends at one time, without its residue: Y if it is normal-ordered, and else
    /// N/2 = Y + ½. Unless σ is summed over, the two poles are added here: 1 + ζ(n + n̄).
    pub fn tadpole(&self, line: usize, signs: Signs) -> Expr {
        let absorption = self.absorption(line, signs).expr();
        if self.member.network.normal_ordered.contains(line) {
            return absorption;
        }
        if signs.summed.contains(line) || !self.member.network.two_poles.contains(line) {
            return Expr::Sum(vec![Expr::Number(Rational::new(1, 2)), absorption]);
        }
        let statistics = self.statistics(line);
        let [particle, antiparticle] = [Occupant::Particle, Occupant::Antiparticle]
            .map(|occupant| Expr::from(self.occupation(line, occupant)));
        match self.model(line).is_charged {
            true => sum_of(1, vec![(statistics, particle), (statistics, antiparticle)]),
            false => sum_of(1, vec![(2 * statistics, particle)]),
        }
    }

    /// The definitions of the occupations that `line` has in the formula.
    pub fn definitions(&self, line: usize, is_summed: bool) -> Vec<SharedPart> {
        let occupants: &[Occupant] = match (is_summed, self.is_thermal()) {
            (true, _) => &[Occupant::Pole],
            (false, false) => &[],
            (false, true) if self.model(line).has_distinct_antiparticle() => {
                &[Occupant::Antiparticle, Occupant::Particle]
            }
            (false, true) => &[Occupant::Particle],
        };
        let definition = |&occupant: &Occupant| SharedPart {
            name: Rc::new(self.occupation(line, occupant)),
            value: match self.is_thermal() {
                true => self.thermal(line, occupant),
                false => self.continued(line),
            },
        };
        occupants.iter().map(definition).collect()
    }

    /// n = 1/(e^((E − μ)/T) − ζ), with +μ for the antiparticle and σE for a pole.
    fn thermal(&self, line: usize, occupant: Occupant) -> Expr {
        let energy = match occupant {
            Occupant::Pole => Expr::product([self.sigma(line), self.energy(line)]),
            Occupant::Particle | Occupant::Antiparticle => self.energy(line),
        };
        let mu = self.model(line).mu.clone().map(Expr::Coupling);
        let shift = if occupant == Occupant::Antiparticle { mu } else { mu.map(Expr::negated) };
        let exponential = Atom::Exponential(Expr::sum([energy].into_iter().chain(shift).collect()));
        let below = Expr::Sum(vec![exponential.into(), Expr::integer(-self.statistics(line))]);
        Expr::integer(1).over(below)
    }

    /// n_σ = ½(1 + σ) n − ½(1 − σ)(ζ + n̄).
    fn continued(&self, line: usize) -> Expr {
        let projector = |sign: i128| {
            let signed = Expr::product([Expr::integer(sign), self.sigma(line)]);
            Expr::Sum(vec![Expr::integer(1), signed]).over(Expr::integer(2))
        };
        let at_positive = self.occupation(line, Occupant::Particle).into();
        let antiparticle = self.occupation(line, Occupant::Antiparticle).into();
        let at_negative = sum_of(-self.statistics(line), vec![(-1, antiparticle)]);
        Expr::Sum(vec![
            Expr::product([projector(1), at_positive]),
            Expr::product([projector(-1), at_negative]),
        ])
    }

    /// The line's energy, and the argument of an occupation that is not thermal.
    pub fn glossary(&self, line: usize) -> impl Iterator<Item = Entry> {
        let line = &self.member.lines[line];
        let occupation = (!self.is_thermal()).then(|| Entry::Occupation(line.clone()));
        [Entry::Energy(line.clone())].into_iter().chain(occupation)
    }
}

fn pole(line: usize, signs: Signs) -> Pole {
    if signs.negative.contains(line) { Pole::Antiparticle } else { Pole::Particle }
}

/// +1 if `line` runs along `bundle`, and −1 if against it.
fn direction(bundle: Bundle, line: usize) -> i128 {
    if bundle.along.contains(line) { 1 } else { -1 }
}

/// `constant + Σ slope × occupation`, with a minus taken out if it would open with one.
fn sum_of(constant: i128, terms: Vec<(i128, Expr)>) -> Expr {
    let lead = match terms.first() {
        Some((slope, _)) if constant == 0 => slope.signum(),
        _ => constant.signum(),
    };
    let constant = (constant != 0).then(|| Expr::integer(lead * constant));
    let scaled = |(slope, occupation)| Expr::product([Expr::integer(lead * slope), occupation]);
    let sum = Expr::sum(constant.into_iter().chain(terms.into_iter().map(scaled)).collect());
    Expr::product([Expr::integer(lead), sum])
}

/// A sum of two products that does not open with a minus.
pub fn combined(first: Expr, second: Expr) -> Expr {
    match first.split_sign() {
        (true, positive) => Expr::Sum(vec![positive, second.negated()]).negated(),
        (false, _) => Expr::Sum(vec![first, second]),
    }
}
