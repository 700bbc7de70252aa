//! How each atom and each measure looks.

use super::names::as_factor;
use super::tree::{Accent, Math};
use super::typeset::{Repertoire, Typesetter};
use crate::model::diagram::Momentum;
use crate::model::theory::{Component, Notation, Word};
use crate::physics::formula::{
    Arguments, Atom, Expr, Factor, Function, Index, Measure, Naming, Occupant, Point, Propagator,
    Scope,
};

/// Further indices take these again, with a subscript.
const INDEX_LETTERS: [&str; 10] = ["μ", "ν", "ρ", "σ", "α", "β", "κ", "τ", "ξ", "η"];

impl Typesetter {
    /// A typesetter for any expression.
    pub fn for_any(scope: Scope, notation: Notation) -> Self {
        let mut typesetter = Self::for_contraction(scope, notation);
        typesetter.repertoire = Repertoire { atom: Self::atom, measure: Self::any_measure };
        typesetter
    }

    /// The same, but it writes j for the number of `line`.
    pub fn with_generic_line(&self, line: usize) -> Self {
        let mut typesetter = self.clone();
        typesetter.generic_line = Some(line);
        typesetter
    }

    /// `symbol` with the number of `line` below it.
    pub fn of_line(&self, symbol: Math, line: usize) -> Math {
        let is_generic = self.generic_line == Some(line);
        symbol.subscript(if is_generic { Math::letters("j") } else { Math::number(line) })
    }

    /// The letter of a Lorentz index, and how many indices before it have that letter.
    pub fn index_letter(Index(position): Index) -> (&'static str, usize) {
        (INDEX_LETTERS[position % INDEX_LETTERS.len()], position / INDEX_LETTERS.len())
    }

    /// `symbol(x₁, x₂)`.
    pub fn at_points(symbol: Math, points: &[Point]) -> Math {
        symbol.of(points.iter().map(|&Point(number)| numbered("x", number)))
    }

    /// ℓ₁, the four-momentum of a line at its pole.
    pub fn on_shell_momentum(line: usize) -> Math {
        numbered("ℓ", line)
    }

    fn atom(&self, atom: &Atom) -> Math {
        let row = |expr: &Expr| Math::Row(self.expr(expr));
        let of_line = |letter, line| self.of_line(Math::letters(letter), line);
        match atom {
            Atom::Pi => Math::letters("π"),
            Atom::RootTwo => Math::number(2).root(),
            Atom::Reciprocal(below) => Math::number(1).over(row(below)),
            Atom::Root(square) => row(square).root(),
            Atom::SpatialProduct(pair) => self.spatial_product(pair),
            Atom::UnknownNumerator(number) => numbered("N", *number),
            Atom::Numerator(name) => Self::numerator(name),
            Atom::Structure(symbol) => self.structure(symbol),
            Atom::MeasureOf(number) => Math::Integral.subscript(Math::number(number)),

            Atom::Line(propagator, factor) => self.rewritten_line(propagator, factor),
            Atom::Vertex(function, factor) => self.rewritten_vertex(function, factor),
            Atom::Potential(particle, points) => {
                Self::at_points(Self::symbol(particle.symbol()), points)
            }
            Atom::Point(Point(number)) => numbered("x", *number),
            Atom::Coincidence([Point(first), Point(second)]) => {
                let difference =
                    vec![numbered("x", *first), Math::Operator("−"), numbered("x", *second)];
                Math::letters("δ").superscript(Math::number(4)).of([Math::Row(difference)])
            }
            Atom::Step { later, earlier } => {
                let difference =
                    vec![numbered("t", later.0), Math::Mark("−"), numbered("t", earlier.0)];
                Math::letters("θ").of([Math::Row(difference)])
            }

            Atom::Index(position) => index(*position),
            Atom::Gamma { index, .. } => Math::letters("γ").superscript(indices(&[*index])),
            Atom::Metric(pair) => Math::letters("g").subscript(indices(pair)),
            Atom::Tensor { indices: above, momenta, .. } => {
                let symbol = Math::letters("W").superscript(indices(above));
                match momenta[..] {
                    [] => symbol,
                    _ => symbol.of(momenta.iter().map(Self::momentum)),
                }
            }
            Atom::Slash { line, .. } => {
                let momentum = Self::on_shell_momentum(line.number);
                Math::Row(vec![Math::letters("γ"), Math::Mark("·"), momentum])
            }

            Atom::Energy(line) => of_line("E", line.number),
            Atom::DampedFrequency(line) => of_line("Ω", *line),
            Atom::PoleSign(line) => of_line("σ", *line),
            Atom::Occupation(line, Occupant::Particle) => of_line("n", *line),
            Atom::Occupation(line, Occupant::Antiparticle) => {
                self.of_line(Math::letters("n").accented(Accent::Bar), *line)
            }
            Atom::Occupation(line, Occupant::Pole) => {
                Math::letters("n").subscript(of_line("σ", *line))
            }
            Atom::ExternalOccupation => Math::letters("n"),
            Atom::LegEnergy { is_only: true, .. } => Math::letters("ω"),
            Atom::LegEnergy { leg, .. } => numbered("ω", leg + 1),
            Atom::Temperature => Math::letters("T"),
            Atom::Exponential(energy) => {
                let mut exponent = self.product(&energy.clone().into_factors());
                exponent.extend([Math::Mark("/"), Math::letters("T")]);
                Math::letters("e").superscript(Math::Row(exponent))
            }
            Atom::Infinitesimal => Math::Row(vec![Math::letters("i"), Math::number(0)]),
            Atom::Delta(argument) => Math::letters("δ").of([row(argument)]),
            Atom::Part(number) => numbered("I", *number),
        }
    }

    fn rewritten_line(&self, propagator: &Propagator, factor: &Factor) -> Math {
        let letter = |letter: &str| Self::line_letter(&propagator.field, letter);
        let symbol = match factor.naming {
            Naming::Labelled(labels) => self.line_symbol(propagator, labels),
            Naming::Rotated { fields, word } => {
                self.marked(propagator, letter("G").subscript(rotated_labels(fields, word)))
            }
            Naming::TwoPoint(component) => {
                self.marked(propagator, two_point_symbol(component, "G", true, letter))
            }
        };
        let symbol = with_indices(symbol, &factor.indices, Math::subscript);
        let has_subscript = matches!(symbol, Math::Scripts { below: Some(_), .. });
        match &factor.arguments {
            Arguments::Points(points) => Self::at_points(symbol, points),
            Arguments::Momenta(momenta) => match &momenta[..] {
                [momentum] if !has_subscript => self.of_momentum(symbol, momentum),
                _ => symbol.of(momenta.iter().map(Self::momentum)),
            },
        }
    }

    /// Its momenta are not shown: the glossary has them.
    fn rewritten_vertex(&self, function: &Function, factor: &Factor) -> Math {
        let letter = function.letter();
        let symbol = match factor.naming {
            Naming::Labelled(labels) => self.vertex(function, labels),
            Naming::Rotated { fields, word } => {
                let symbol = Math::letters(letter).subscript(rotated_labels(fields, word));
                Self::tagged(symbol, function)
            }
            Naming::TwoPoint(component) => {
                Self::tagged(two_point_symbol(component, letter, false, Math::letters), function)
            }
        };
        let symbol = with_indices(symbol, &factor.indices, Math::superscript);
        match &factor.arguments {
            Arguments::Points(points) => Self::at_points(symbol, points),
            Arguments::Momenta(_) => symbol,
        }
    }

    fn any_measure(&self, measure: &Measure) -> Vec<Math> {
        match measure {
            Measure::Loops(loops) => Self::measure(loops),
            Measure::SpatialLoops(loops) => {
                Math::integral(loops.iter().map(|momentum| self.spatial_differential(momentum)))
            }
            Measure::Points(points) => Math::integral(points.iter().map(|&Point(number)| {
                let d = Math::letters("d").superscript(Math::number(4));
                Math::Row(vec![d, numbered("x", number)])
            })),
            Measure::Signs(lines) => sum_over_signs(lines).into_iter().collect(),
            Measure::Derivative { line, order, of_square } => {
                let energy = Expr::from(Atom::Energy(line.clone()));
                let variable = self.expr(&energy.to_the(if *of_square { 2 } else { 1 }));
                vec![derivative(variable, *order)]
            }
        }
    }

    /// d³k/(2π)³.
    fn spatial_differential(&self, momentum: &Momentum) -> Math {
        let cubed = |math: Math| math.superscript(Math::number(3));
        let spatial = as_factor(self.spatial(momentum), momentum);
        let two_pi = Math::Row(vec![Math::number(2), Math::letters("π")]);
        Math::Row(vec![cubed(Math::letters("d")), spatial]).over(cubed(two_pi.bracketed()))
    }
}

fn numbered(letter: &str, number: usize) -> Math {
    Math::letters(letter).subscript(Math::number(number))
}

pub(super) fn index(position: Index) -> Math {
    match Typesetter::index_letter(position) {
        (letter, 0) => Math::letters(letter),
        (letter, round) => numbered(letter, round),
    }
}

fn indices(list: &[Index]) -> Math {
    Math::Row(list.iter().copied().map(index).collect())
}

/// `symbol` with its Lorentz indices, which stand apart from its own scripts.
fn with_indices(symbol: Math, list: &[Index], place: fn(Math, Math) -> Math) -> Math {
    match symbol {
        _ if list.is_empty() => symbol,
        Math::Scripts { .. } => place(symbol.bracketed(), indices(list)),
        _ => place(symbol, indices(list)),
    }
}

fn sum_over_signs(lines: &[usize]) -> Option<Math> {
    let sigma = |line: &usize| numbered("σ", *line);
    let mut range = match lines {
        [] => return None,
        [first, _, _, .., last] => vec![sigma(first), Math::Mark("…"), sigma(last)],
        few => few.iter().map(sigma).collect(),
    };
    range.extend([Math::Mark("="), Math::Mark("±")]);
    Some(Math::Row(vec![Math::Space, Math::Mark("∑").subscript(Math::Row(range))]))
}

/// (∂/∂x)^k / k!.
fn derivative(variable: Vec<Math>, order: usize) -> Math {
    let operator = Math::Mark("∂").over(Math::Row([vec![Math::Mark("∂")], variable].concat()));
    if order == 1 {
        return Math::Row(vec![Math::Space, operator]);
    }
    let factorial = Math::number(1).over(Math::Row(vec![Math::number(order), Math::Mark("!")]));
    let power = Math::Big(")").superscript(Math::number(order));
    Math::Row(vec![Math::Space, factorial, Math::Big("("), operator, power])
}

/// `ara`, or `cl,q,q`. `fields` stand for r and a.
pub fn rotated_labels(fields: [&str; 2], word: Word) -> Math {
    let labels: Vec<&str> = word.marks().map(|marked| fields[usize::from(marked)]).collect();
    match fields[0].len() {
        1 => Math::letters(&labels.concat()),
        _ => Math::Text(labels.join(",")),
    }
}

/// G^< or F for a line, and Π^< or Σ_F for a self-energy. `set` writes the main letter.
pub fn two_point_symbol(
    component: Component,
    letter: &str,
    is_line: bool,
    set: impl Fn(&str) -> Math,
) -> Math {
    let named = |name| if is_line { set(name) } else { set("Σ").subscript(Math::letters(name)) };
    match component {
        Component::Statistical => named("F"),
        Component::Spectral => named("ρ"),
        Component::Retarded => set(letter).superscript(Math::letters("R")),
        Component::Advanced => set(letter).superscript(Math::letters("A")),
        Component::Lesser => set(letter).superscript(Math::Mark("<")),
        Component::Greater => set(letter).superscript(Math::Mark(">")),
        Component::Labelled(word) => set(letter).subscript(Math::letters(&word.to_string())),
    }
}
