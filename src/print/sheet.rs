//! A sheet for a reader: its equation, and beneath it what its symbols stand for.

use super::amplitude::{loop_measure, result_symbol, with_arguments};
use super::families::Families;
use super::math::{Accent, Math, Piece, Typesetter};
use crate::model::theory::{Dispersion, Word};
use crate::physics::formula::{Atom, Entry, Expr, FreeLine, Function, Labels};
use crate::physics::sheet::{LeftSide, Quantity, SharedPart, Sheet};

/// For fewer lines it is shorter to write each energy with its momentum.
const FEWEST_NAMED_MOMENTA: usize = 3;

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
        let occupations =
            self.occupations().into_iter().map(|(_, part)| definition(&self.typesetter, part));
        self.named_parts().chain(occupations)
    }

    /// The same without the occupations.
    pub fn named_parts(&self) -> impl Iterator<Item = Vec<Math>> {
        let mut parts: Vec<&SharedPart> = self.sheet.parts.iter().rev().collect();
        parts.retain(|part| !matches!(*part.name, Atom::Occupation(..)));
        parts.sort_by_key(|part| if let Atom::Part(number) = *part.name { number } else { 0 });
        parts.into_iter().map(|part| definition(&self.typesetter, part))
    }

    /// The definitions of occupations, each with the number of its line.
    fn occupations(&self) -> Vec<(usize, &SharedPart)> {
        let mut all = Vec::new();
        for part in self.sheet.parts.iter().rev() {
            if let Atom::Occupation(line, _) = *part.name {
                all.push((line, part));
            }
        }
        all.sort_by_key(|(line, _)| *line);
        all
    }

    /// The occupations and the glossary, with one definition for each family of symbols.
    pub fn symbols(&self) -> Vec<Vec<Math>> {
        let mut families = Families::default();
        for (line, part) in self.occupations() {
            let generic = definition(&self.typesetter.with_generic_line(line), part);
            families.add(line, generic, definition(&self.typesetter, part));
        }
        let mut formulas = families.formulas();
        let glossary = &self.sheet.glossary;
        let lines: Vec<&FreeLine> = glossary
            .iter()
            .filter_map(|entry| if let Entry::Energy(line) = entry { Some(&**line) } else { None })
            .collect();
        // With a name for each line's momentum, its energy and its occupation have families too.
        let Some(letter) = free_letter(&lines).filter(|_| lines.len() >= FEWEST_NAMED_MOMENTA)
        else {
            formulas.extend(glossary.iter().map(|entry| self.entry(entry)));
            return formulas;
        };
        let momentum = |typesetter: &Typesetter, line: &FreeLine| {
            typesetter.of_line(Math::letters(letter).accented(Accent::Vector), line.number)
        };
        let mut families = Families::default();
        let mut others = Vec::new();
        for entry in glossary {
            let (Entry::Energy(line) | Entry::Occupation(line)) = entry else {
                others.push(self.entry(entry));
                continue;
            };
            let set = |typesetter: &Typesetter| {
                of_line(typesetter, entry, line, momentum(typesetter, line))
            };
            families.add(
                line.number,
                set(&self.typesetter.with_generic_line(line.number)),
                set(&self.typesetter),
            );
        }
        formulas.extend(families.formulas());
        formulas.extend(lines.iter().map(|line| {
            vec![
                momentum(&self.typesetter, line),
                Math::Operator("="),
                self.typesetter.spatial(&line.momentum),
            ]
        }));
        formulas.extend(others);
        formulas
    }

    pub fn entry(&self, entry: &Entry) -> Vec<Math> {
        let typesetter = &self.typesetter;

        match entry {
            Entry::Arguments(function) => Typesetter::definition(function),
            Entry::LoopMeasure(momentum) => loop_measure(momentum),
            Entry::Kms(left, right) => typesetter.equality(left, right),
            Entry::Energy(line) | Entry::Occupation(line) => {
                of_line(typesetter, entry, line, typesetter.spatial(&line.momentum))
            }
            Entry::OnShell { line, energy } => {
                let mut components = typesetter.expr(energy);
                components.extend([Math::Mark(","), typesetter.spatial(&line.momentum)]);
                let name = Typesetter::on_shell_momentum(line.number);
                vec![name, Math::Operator("="), Math::Row(components).bracketed()]
            }
        }
    }
}

fn definition(typesetter: &Typesetter, part: &SharedPart) -> Vec<Math> {
    typesetter.equality(&Expr::Atom(part.name.clone()), &part.value)
}

/// E = √(k² + m²), E = ε_c(k) or n = n_φ(k), where `spatial` stands for k.
fn of_line(typesetter: &Typesetter, entry: &Entry, line: &FreeLine, spatial: Math) -> Vec<Math> {
    let model = line.particle.line();
    let function = |letter| {
        Math::letters(letter)
            .subscript(Typesetter::symbol(line.particle.symbol()))
            .of([spatial.clone()])
    };
    let length = Math::Row(vec![Math::Mark("∣"), spatial.clone(), Math::Mark("∣")]);
    let squared = |math: Math| math.superscript(Math::number(2));
    let (letter, value) = match model.mass.as_ref().map(Typesetter::name) {
        _ if matches!(entry, Entry::Occupation(_)) => ("n", function("n")),
        _ if model.dispersion == Dispersion::NonRelativistic => ("E", function("ε")),
        None => ("E", length),
        Some(mass) if line.momentum.is_zero() => ("E", mass),
        Some(mass) => {
            ("E", Math::Row(vec![squared(length), Math::Operator("+"), squared(mass)]).root())
        }
    };
    vec![typesetter.of_line(Math::letters(letter), line.number), Math::Operator("="), value]
}

/// A letter for momenta that none of `lines` has already.
fn free_letter(lines: &[&FreeLine]) -> Option<&'static str> {
    let is_taken = |letter: &str| {
        lines
            .iter()
            .flat_map(|line| line.momentum.names())
            .any(|name| name.stem.eq_ignore_ascii_case(letter))
    };
    ["k", "q", "l", "u", "v"].into_iter().find(|letter| !is_taken(letter))
}
