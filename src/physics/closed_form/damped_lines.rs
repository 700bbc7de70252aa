//! The modes of one diagram's lines as expressions, for the rule of `physics::open`.
//!
//! | line | ζ, if its start (end) is later | Z | ρ/Z | κ/Z |
//! | --- | --- | --- | --- | --- |
//! | one pole | ±E − iΓ/2 | 1 | ±1 | ½ + ζn |
//! | two poles, free | ±σE | σ/2E | ±1 | ½ + ζn_σ |
//! | two poles, classical | ±σΩ − iΓ/2 | σ/2Ω | ±1 | T/(σΩ ∓ iΓ/2) |
//! | overdamped, classical | −iE²/Γ | 1 | −i/Γ | T/E² |

use super::lines::{Lines, Signs};
use crate::model::diagram::LineSet;
use crate::model::theory::{Bath, Coupling, Dispersion, Name, Noise, Rational};
use crate::physics::formula::{Atom, Entry, Expr, Occupant};
use crate::physics::open::Crossing;
use crate::physics::sheet::SharedPart;
use std::rc::Rc;

/// A coupling times other factors. Couplings are kept apart so that like terms can be added.
#[derive(Clone)]
pub struct Amount {
    pub coupling: Coupling,
    pub factors: Vec<Expr>,
}

impl Amount {
    fn number(numerator: i128, denominator: i128) -> Self {
        Self {
            coupling: Coupling::number(Rational::new(numerator, denominator)),
            factors: Vec::new(),
        }
    }

    /// A name goes into the coupling, to the power 1 or −1.
    fn times(mut self, factor: Expr, power: i32) -> Self {
        match factor {
            Expr::Coupling(name) => self.coupling.powers.push((name, power)),
            other => self.factors.push(other.to_the(power)),
        }
        self
    }
}

pub struct DampedLines<'a> {
    pub free: Lines<'a>,
}

impl DampedLines<'_> {
    fn baths(&self, line: usize) -> &[Bath] {
        &self.free.model(line).baths
    }

    fn dispersion(&self, line: usize) -> Dispersion {
        self.free.model(line).dispersion
    }

    fn is_oscillator(&self, line: usize) -> bool {
        self.dispersion(line) == Dispersion::Relativistic && !self.baths(line).is_empty()
    }

    /// Every line with two poles is under a sum over σ.
    fn signs(&self, line: usize) -> Signs {
        let summed = if self.dispersion(line).has_two_poles() {
            LineSet::single(line)
        } else {
            LineSet::EMPTY
        };
        Signs { summed, negative: LineSet::EMPTY }
    }

    /// Γ.
    fn width(&self, line: usize) -> Expr {
        Expr::sum(self.baths(line).iter().map(|bath| Expr::Coupling(bath.width.clone())).collect())
    }

    /// The baths' n or T, each weighted by its width. `None` if it is 0.
    fn mean(&self, line: usize) -> Option<Expr> {
        let level = |bath: &Bath| -> Option<Name> {
            match &bath.noise {
                Noise::Flat { occupation } => occupation.clone(),
                Noise::Classical { temperature } | Noise::Thermal { temperature, .. } => {
                    Some(temperature.clone())
                }
            }
        };
        let baths = self.baths(line);
        if baths.iter().all(|bath| level(bath) == level(&baths[0])) {
            return level(&baths[0]).map(Expr::Coupling);
        }
        let weighted = |bath: &Bath| {
            Some(Expr::product([bath.width.clone(), level(bath)?].map(Expr::Coupling)))
        };
        Some(Expr::sum(baths.iter().filter_map(weighted).collect()).over(self.width(line)))
    }

    /// n of a line with one pole, or n_σ of a free one with two. `None` if it is 0.
    fn occupation(&self, line: usize) -> Option<Expr> {
        let occupant =
            if self.dispersion(line).has_two_poles() { Occupant::Pole } else { Occupant::Particle };
        let symbol = Atom::Occupation(self.free.number(line), occupant).into();
        if self.baths(line).is_empty() {
            return Some(symbol);
        }
        self.mean(line).map(|mean| if matches!(mean, Expr::Coupling(_)) { mean } else { symbol })
    }

    /// E, or Ω for a damped oscillator.
    fn frequency(&self, line: usize) -> Expr {
        match self.is_oscillator(line) {
            true => Atom::DampedFrequency(self.free.number(line)).into(),
            false => self.free.energy(line),
        }
    }

    /// The real part of ζ where the line's start is later.
    fn pole(&self, line: usize) -> Expr {
        Expr::product([self.free.sign(line, self.signs(line)), self.frequency(line)])
    }

    /// The terms of −Σ ζ, with the lines' damping gathered at the end.
    pub fn gap(&self, crossings: &[Crossing]) -> Vec<Expr> {
        let mut terms = Vec::new();
        let mut widths: Vec<(&Name, i128)> = Vec::new();
        let mut rates: Vec<(Expr, Vec<Expr>)> = Vec::new();
        for &Crossing { line, is_forward } in crossings {
            if self.dispersion(line) == Dispersion::Overdamped {
                let square = self.free.energy(line).to_the(2);
                match rates.iter_mut().find(|(friction, _)| *friction == self.width(line)) {
                    Some((_, squares)) => squares.push(square),
                    None => rates.push((self.width(line), vec![square])),
                }
                continue;
            }
            terms.push(if is_forward { self.pole(line).negated() } else { self.pole(line) });
            for bath in self.baths(line) {
                match widths.iter_mut().find(|(name, _)| **name == bath.width) {
                    Some((_, count)) => *count += 1,
                    None => widths.push((&bath.width, 1)),
                }
            }
        }
        if widths.is_empty() && rates.is_empty() {
            terms.push(Atom::Infinitesimal.into());
        }
        terms.extend(widths.into_iter().map(|(name, count)| {
            let half = Expr::Number(Rational::new(count, 2));
            Expr::product([half, Expr::ImaginaryUnit, Expr::Coupling(name.clone())])
        }));
        terms.extend(rates.into_iter().map(|(friction, squares)| {
            Expr::product([Expr::ImaginaryUnit, Expr::sum(squares).over(friction)])
        }));
        terms
    }

    /// Π Z.
    pub fn residues(&self, lines: LineSet) -> Expr {
        let with_two_poles = || lines.iter().filter(|&line| self.dispersion(line).has_two_poles());
        let below = with_two_poles().flat_map(|line| [Expr::integer(2), self.frequency(line)]);
        Expr::product(with_two_poles().map(|line| self.free.sigma(line))).over(Expr::product(below))
    }

    /// ρ/2Z.
    pub fn half_response(&self, Crossing { line, is_forward }: Crossing) -> Amount {
        if self.dispersion(line) != Dispersion::Overdamped {
            return Amount::number(if is_forward { 1 } else { -1 }, 2);
        }
        let coupling = Coupling::imaginary(Rational::new(-1, 2));
        Amount { coupling, factors: Vec::new() }.times(self.width(line), -1)
    }

    /// The terms of κ/Z.
    pub fn correlation(&self, Crossing { line, is_forward }: Crossing) -> Vec<Amount> {
        if self.dispersion(line) == Dispersion::Overdamped {
            return Vec::from_iter(self.equipartition(line));
        }
        if self.is_oscillator(line) {
            let half = Expr::Number(Rational::new(if is_forward { -1 } else { 1 }, 2));
            let damping = Expr::product([half, Expr::ImaginaryUnit, self.width(line)]);
            let pole = Expr::Sum(vec![self.pole(line), damping]);
            let weight = |temperature| Amount::number(1, 1).times(temperature, 1).times(pole, -1);
            return Vec::from_iter(self.mean(line).map(weight));
        }
        [Amount::number(1, 2)].into_iter().chain(self.signed_occupation(line)).collect()
    }

    /// ζn.
    fn signed_occupation(&self, line: usize) -> Option<Amount> {
        let statistics = self.free.model(line).distribution.sign().into();
        Some(Amount::number(statistics, 1).times(self.occupation(line)?, 1))
    }

    /// T/E².
    fn equipartition(&self, line: usize) -> Option<Amount> {
        Some(Amount::number(1, 1).times(self.mean(line)?, 1).times(self.free.energy(line), -2))
    }

    /// A line with both ends at one time.
    pub fn tadpole(&self, line: usize) -> Expr {
        let amount = match self.dispersion(line) {
            _ if self.baths(line).is_empty() => {
                let residue = self.free.residues(LineSet::single(line), Signs::default());
                return Expr::product([residue, self.free.tadpole(line, Signs::default())]);
            }
            Dispersion::NonRelativistic => self.signed_occupation(line),
            _ => self.equipartition(line),
        };
        amount.map_or(Expr::integer(0), |Amount { coupling, factors }| {
            Expr::product([Expr::from(&coupling)].into_iter().chain(factors))
        })
    }

    /// The definitions of the symbols that `line` has in the formula.
    pub fn definitions(&self, line: usize, is_tadpole: bool) -> Vec<SharedPart> {
        if self.baths(line).is_empty() {
            return self
                .free
                .definitions(line, !is_tadpole && self.dispersion(line).has_two_poles());
        }
        let definition = match (self.dispersion(line), self.occupation(line)) {
            (Dispersion::NonRelativistic, Some(Expr::Atom(name))) => {
                self.mean(line).map(|value| SharedPart { name, value })
            }
            (Dispersion::Relativistic, _) if !is_tadpole => {
                let quarter = Expr::Number(Rational::new(-1, 4));
                let shift = Expr::product([quarter, self.width(line).to_the(2)]);
                let square = Expr::Sum(vec![self.free.energy(line).to_the(2), shift]);
                let name = Rc::new(Atom::DampedFrequency(self.free.number(line)));
                Some(SharedPart { name, value: Atom::Root(square).into() })
            }
            _ => None,
        };
        Vec::from_iter(definition)
    }

    pub fn glossary(&self, line: usize) -> impl Iterator<Item = Entry> {
        let is_free = self.baths(line).is_empty();
        self.free.glossary(line).filter(move |entry| is_free || matches!(entry, Entry::Energy(_)))
    }
}
