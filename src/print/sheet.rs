//! A sheet for a reader: its equation, and beneath it what its symbols stand for.

use super::amplitude::{loop_measure, result_symbol, with_arguments};
use super::math::{Math, Piece, Typesetter};
use crate::model::theory::{Dispersion, Word};
use crate::physics::formula::{Atom, Entry, Expr, FreeLine, Function, Labels, Occupant};
use crate::physics::sheet::{LeftSide, Quantity, SharedPart, Sheet};

pub struct SheetPrinter<'a> {
    pub sheet: &'a Sheet,
    pub typesetter: Typesetter,
}

impl<'a> SheetPrinter<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        Self { sheet, typesetter: Typesetter::for_any(sheet.scope.clone(), sheet.notation) }
    }

    pub fn left_side(&self) -> Vec<Math> {
        match &self.sheet.left {
            LeftSide::AtMomenta(name) => with_arguments(&self.typesetter, name),
            LeftSide::AtPoints(name, points) => {
                vec![Typesetter::at_points(result_symbol(&self.typesetter, name), points)]
            }
            LeftSide::Integrated(function, quantity) => self.integrated(function, *quantity),
        }
    }

    fn integrated(&self, function: &Function, quantity: Quantity) -> Vec<Math> {
        let with_a_legs = |legs: &[usize]| {
            let word: Word = (0..function.legs.len()).map(|leg| legs.contains(&leg)).collect();
            self.typesetter.vertex(function, Labels::Keldysh(word))
        };
        let signed = |sign| Math::letters(function.letter()).superscript(Math::Mark(sign));
        let symbol = match quantity {
            Quantity::Retarded(latest) => with_a_legs(&[latest]),
            Quantity::Greater => signed(">"),
            Quantity::Lesser => signed("<"),
            Quantity::Symmetric => with_a_legs(&[0, 1]),
            Quantity::Imaginary => {
                Math::Row(vec![Math::Text("Im".into()), Math::Space, with_a_legs(&[0])])
            }
            Quantity::DampingRate => return vec![Math::letters("γ")],
            Quantity::CollisionTerm => {
                let derivative = Math::Mark("∂").subscript(Math::letters("t"));
                return vec![Math::Row(vec![derivative, Math::letters("n")])];
            }
        };
        Typesetter::applied(symbol, function)
    }

    /// `None` if its terms stream, and are too many to hold.
    pub fn equation(&self) -> Option<Vec<Piece>> {
        Some(self.typesetter.equation(self.left_side(), &self.sheet.arranged()?))
    }

    /// `left = prefactor ∫…` of the first integral, to be followed by its terms.
    pub fn opening(&self) -> Vec<Math> {
        let front = self.sheet.integrals.iter().take(1).flat_map(|integral| {
            self.typesetter
                .equals(&integral.prefactor, self.typesetter.measures(&integral.measures))
        });
        self.left_side().into_iter().chain(front).collect()
    }

    /// `name = value` for each shared part, in the order in which a reader meets them.
    pub fn definitions(&self) -> impl Iterator<Item = Vec<Math>> {
        self.sheet.parts.iter().rev().map(|SharedPart { name, value }| {
            self.typesetter.equality(&Expr::Atom(name.clone()), value)
        })
    }

    pub fn glossary(&self) -> Vec<Vec<Math>> {
        self.sheet.glossary.iter().map(|entry| self.entry(entry)).collect()
    }

    pub fn entry(&self, entry: &Entry) -> Vec<Math> {
        let typesetter = &self.typesetter;
        let defining = |name: Atom, value: Math| {
            [typesetter.expr(&name.into()), vec![Math::Operator("="), value]].concat()
        };
        match entry {
            Entry::Arguments(function) => Typesetter::definition(function),
            Entry::LoopMeasure(momentum) => loop_measure(momentum),
            Entry::Kms(left, right) => typesetter.equality(left, right),
            Entry::Energy(line) => defining(Atom::Energy(line.clone()), self.energy(line)),
            Entry::Occupation(line) => defining(
                Atom::Occupation(line.number, Occupant::Particle),
                self.function_of("n", line),
            ),
            Entry::OnShell { line, energy } => {
                let mut components = typesetter.expr(energy);
                components.extend([Math::Mark(","), typesetter.spatial(&line.momentum)]);
                let name = Typesetter::on_shell_momentum(line.number);
                vec![name, Math::Operator("="), Math::Row(components).bracketed()]
            }
        }
    }

    /// √(k² + m²), or the band's ε(k).
    fn energy(&self, line: &FreeLine) -> Math {
        let model = line.particle.line();
        let spatial = self.typesetter.spatial(&line.momentum);
        let length = Math::Row(vec![Math::Mark("∣"), spatial, Math::Mark("∣")]);
        let squared = |math: Math| math.superscript(Math::number(2));
        match model.mass.as_ref().map(Typesetter::name) {
            _ if model.dispersion == Dispersion::NonRelativistic => self.function_of("ε", line),
            None => length,
            Some(mass) if line.momentum.is_zero() => mass,
            Some(mass) => {
                Math::Row(vec![squared(length), Math::Operator("+"), squared(mass)]).root()
            }
        }
    }

    /// n_φ(k), with the line's particle and its spatial momentum.
    fn function_of(&self, letter: &str, line: &FreeLine) -> Math {
        let symbol = Math::letters(letter).subscript(Typesetter::symbol(line.particle.symbol()));
        symbol.of([self.typesetter.spatial(&line.momentum)])
    }
}
