//! From meaning to looks, in the chosen notation.

use super::names::{label, momentum_with};
use super::{Accent, Expr, Function, Labels, Math, Propagator};
use crate::diagram::{Diagram, Momentum, Name, Rational};
use crate::document::{Field, Notation};
use crate::keldysh::component_label;
use num_traits::One;

#[derive(Clone)]
pub struct Typesetter {
    notation: Notation,
    /// The paper writes r_p for the momentum P. That is only safe if no two names differ by case alone.
    lowercase: bool,
    /// Whether lines of several bosons appear, which then need a mark to tell them apart.
    mark_fields: bool,
    /// Whether N needs its B or F.
    mark_statistics: bool,
}

impl Typesetter {
    /// A typesetter for formulas about these diagrams. `connected` says that their legs are lines too.
    pub fn new(diagrams: &[&Diagram], notation: Notation, connected: bool) -> Self {
        let (mut names, mut fields) = (Vec::<&Name>::new(), Vec::new());
        let mut mark_statistics = false;
        for Diagram { drawing, momenta, .. } in diagrams {
            for name in momenta.legs.iter().chain(&momenta.lines).flat_map(Momentum::names) {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
            let legs = drawing.legs.iter().map(|leg| leg.field);
            fields.extend(
                drawing.lines.iter().map(|line| line.field).chain(legs.clone().filter(|_| connected)),
            );
            mark_statistics |= fields.iter().copied().chain(legs).any(|field| field == Field::Fermion);
        }
        fields.retain(|&field| field != Field::Fermion);
        let collides = |name: &&Name| name.lowercase() != **name && names.contains(&&name.lowercase());
        let mark_fields = fields.iter().any(|&field| field != fields[0]);
        Self { notation, lowercase: !names.iter().any(collides), mark_fields, mark_statistics }
    }

    pub fn expr(&self, expr: &Expr) -> Vec<Math> {
        match expr {
            Expr::Sum(terms) => {
                terms.iter().enumerate().flat_map(|(n, term)| self.term(term, n == 0)).collect()
            }
            other => self.term(other, true),
        }
    }

    /// A term of a sum with its sign, which the first term leaves out if it is plus.
    pub fn term(&self, term: &Expr, first: bool) -> Vec<Math> {
        let (negative, magnitude) = term.split_sign();
        let sign = match (first, negative) {
            (true, false) => None,
            (true, true) => Some(Math::Mark("−")),
            (false, _) => Some(Math::Operator(if negative { "−" } else { "+" })),
        };
        wrapped(sign, self.product(&magnitude.into_factors()), None)
    }

    /// Factors side by side, with no sign.
    pub fn product(&self, factors: &[Expr]) -> Vec<Math> {
        let (fraction, rest) = match factors {
            [Expr::Number(number), Expr::ImaginaryUnit, rest @ ..] => (Some(fraction(*number, true)), rest),
            rest => (None, rest),
        };
        let parts = fraction
            .map(|fraction| vec![fraction])
            .into_iter()
            .chain(rest.iter().map(|factor| self.factor(factor)));
        parts.enumerate().flat_map(|(n, part)| wrapped((n > 0).then_some(Math::Space), part, None)).collect()
    }

    fn factor(&self, factor: &Expr) -> Vec<Math> {
        vec![match factor {
            Expr::Number(number) => fraction(*number, false),
            Expr::ImaginaryUnit => Math::letters("i"),
            Expr::Coupling(name) => Self::name(name),
            Expr::Line { propagator, labels, momentum } => self.line(*propagator, *labels, momentum),
            Expr::Thermal { fermi, momentum } => self.thermal(*fermi, momentum),
            Expr::Vertex { function, labels } => self.vertex(function, *labels),
            Expr::Conjugate(inner) => return self.raised(inner, Math::Mark("∗")),
            Expr::Power(base, power) => {
                let sign = (*power < 0).then_some(Math::Mark("−"));
                return self
                    .raised(base, Math::Row(sign.into_iter().chain([Math::number(power.abs())]).collect()));
            }
            Expr::Sum(_) | Expr::Product(_) => return self.in_brackets(factor, None),
        }]
    }

    fn in_brackets(&self, expr: &Expr, script: Option<Math>) -> Vec<Math> {
        let [open, close] = if holds_brackets(expr) { ["[", "]"] } else { ["(", ")"] }.map(Math::Mark);
        wrapped(Some(open), self.expr(expr), Some(script.into_iter().fold(close, Math::superscript)))
    }

    fn raised(&self, base: &Expr, script: Math) -> Vec<Math> {
        if matches!(base, Expr::Sum(_) | Expr::Product(_)) {
            return self.in_brackets(base, Some(script));
        }
        let mut parts = self.factor(base);
        let is_star = script == Math::Mark("∗");
        let last = parts.pop().map(|last| match last {
            Math::Scripts { above: Some(_), .. } if !is_star => last.bracketed().superscript(script),
            Math::Row(_) if matches!(base, Expr::Line { .. } | Expr::Thermal { .. }) => {
                last.bracketed().superscript(script)
            }
            last => last.superscript(script),
        });
        parts.extend(last);
        parts
    }

    /// `symbol` as a function of `momentum`: r_{p+k} or G^R(P+K).
    pub fn of_momentum(&self, symbol: Math, momentum: &Momentum) -> Math {
        match self.notation {
            Notation::Paper if self.lowercase => {
                symbol.subscript(momentum_with(momentum, &|name| Self::name(&name.lowercase())))
            }
            Notation::Paper => symbol.subscript(Self::momentum(momentum)),
            Notation::Rak => Math::Row(vec![symbol, Self::momentum(momentum).bracketed()]),
        }
    }

    fn line(&self, propagator: Propagator, labels: Labels, momentum: &Momentum) -> Math {
        let letter = |letter: &str| match propagator.field {
            Field::Fermion => Math::Accented(Accent::Tilde, Box::new(Math::letters(letter))),
            _ => Math::letters(letter),
        };
        let mark = self.mark(propagator);
        let above = |symbol: Math| mark.clone().into_iter().fold(symbol, Math::superscript);
        match (labels.line_type(), self.notation) {
            (Some(kind), Notation::Paper) => {
                self.of_momentum(above(letter(["r", "a", "f"][kind as usize])), momentum)
            }
            (Some(kind), Notation::Rak) => {
                let symbol = letter("G").superscript(Math::letters(["R", "A", "K"][kind as usize]));
                self.of_momentum(mark.into_iter().fold(symbol, Math::subscript), momentum)
            }
            (None, _) => {
                let symbol =
                    above(letter(self.propagator_letter()).subscript(Math::Number(labels.spelled())));
                Math::Row(vec![symbol, Self::momentum(momentum).bracketed()])
            }
        }
    }

    /// What tells a line from other kinds: its field, and whether it is instantaneous.
    fn mark(&self, Propagator { field, instantaneous }: Propagator) -> Option<Math> {
        let field =
            [None, None, Some("γ"), Some("g"), Some("c")][field as usize].filter(|_| self.mark_fields);
        match (field.map(Math::letters), instantaneous.then(|| Math::Text("inst".into()))) {
            (Some(field), Some(instant)) => Some(Math::Row(vec![field, Math::Mark(","), instant])),
            (field, instant) => field.or(instant),
        }
    }

    pub fn propagator_letter(&self) -> &'static str {
        if self.notation == Notation::Paper { "D" } else { "G" }
    }

    fn thermal(&self, fermi: bool, momentum: &Momentum) -> Math {
        let statistics = self.mark_statistics.then(|| Math::letters(if fermi { "F" } else { "B" }));
        self.of_momentum(statistics.into_iter().fold(Math::letters("N"), Math::superscript), momentum)
    }

    /// The subscript that names a component.
    pub fn component(&self, labels: Labels) -> Math {
        match labels {
            Labels::Keldysh(word) if self.notation == Notation::Paper => label(&component_label(word)),
            _ => label(&labels.spelled()),
        }
    }

    pub fn vertex(&self, function: &Function, labels: Labels) -> Math {
        let letter = Math::letters(function.letter());
        let letter = if matches!(labels, Labels::Hatted(_)) {
            Math::Accented(Accent::Hat, Box::new(letter))
        } else {
            letter
        };
        tagged(
            if labels.word().is_empty() { letter } else { letter.subscript(self.component(labels)) },
            function,
        )
    }

    /// `(P, K, -P-K)`, or `(P)` for two legs.
    pub fn arguments(function: &Function) -> Vec<Math> {
        let shown = if function.legs.len() == 2 { 1 } else { function.legs.len() };
        let argument = |(n, momentum): (usize, Math)| {
            Math::Row(vec![momentum, Math::Mark(if n + 1 < shown { "," } else { ")" })])
        };
        let momenta = function.legs[..shown].iter().map(|leg| Self::momentum(&leg.momentum));
        wrapped(Some(Math::Mark("(")), momenta.enumerate().map(argument).collect(), None)
    }

    /// `symbol` with the arguments of `function`: `Γ_R(P, K, -P-K)`.
    pub fn applied(symbol: Math, function: &Function) -> Vec<Math> {
        if function.legs.is_empty() {
            vec![symbol]
        } else {
            wrapped(Some(symbol), Self::arguments(function), None)
        }
    }

    /// `Γ^(A) ≡ Γ(P, R, -P-R)`.
    pub fn definition(function: &Function) -> Vec<Math> {
        let letter = || Math::letters(function.letter());
        wrapped(
            Some(Math::Row(vec![tagged(letter(), function), Math::Operator("≡"), letter()])),
            Self::arguments(function),
            None,
        )
    }
}

/// Attaches `before` to the first part and `after` to the last, so that no line breaks there.
fn wrapped(before: Option<Math>, mut parts: Vec<Math>, after: Option<Math>) -> Vec<Math> {
    if let (Some(before), Some(first)) = (before, parts.first_mut()) {
        *first = Math::Row(vec![before, first.clone()]);
    }
    if let (Some(after), Some(last)) = (after, parts.last_mut()) {
        *last = Math::Row(vec![last.clone(), after]);
    }
    parts
}

fn holds_brackets(expr: &Expr) -> bool {
    let (Expr::Sum(parts) | Expr::Product(parts)) = expr else { return false };
    parts.iter().any(|part| matches!(part, Expr::Sum(_)) || holds_brackets(part))
}

fn tagged(symbol: Math, function: &Function) -> Math {
    let tag = match function.tag.strip_suffix('-') {
        _ if function.tag.is_empty() => return symbol,
        Some(stem) => Math::Row(vec![Math::Text(stem.into()), Math::Mark("−")]),
        None => Math::Text(function.tag.clone()),
    };
    symbol.superscript(tag.bracketed())
}

/// A number that is not negative, with i in its numerator if `imaginary`.
fn fraction(number: Rational, imaginary: bool) -> Math {
    let digits = (!imaginary || !number.numer().is_one()).then(|| Math::number(number.numer()));
    let above = Math::Row(digits.into_iter().chain(imaginary.then(|| Math::letters("i"))).collect());
    if number.is_integer() { above } else { above.over(Math::number(number.denom())) }
}
