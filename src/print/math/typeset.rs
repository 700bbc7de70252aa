//! From meaning to looks, in the chosen notation.

use super::names::{self, label, momentum_with};
use super::tree::{Accent, Math};
use crate::model::diagram::{Diagram, Momentum};
use crate::physics::formula::{Atom, Expr, Function, Labels, Measure, Propagator, Scope};

use crate::model::theory::{Name, Notation, Particle, Rational, Spelling, Symbol};
use crate::physics::keldysh::component_label;
use num_traits::One;

#[derive(Clone)]
pub struct Typesetter {
    spelling: &'static Spelling,
    scope: Scope,
    pub(super) repertoire: Repertoire,
    /// The line of a closed form whose number is written j, in the definition of a family.
    pub(super) generic_line: Option<usize>,
}

/// How atoms and measures are set. The contraction's own terms hold hardly any, so the page's
/// first download is spared the code for the others.
#[derive(Clone, Copy)]
pub(super) struct Repertoire {
    pub atom: fn(&Typesetter, &Atom) -> Math,
    pub measure: fn(&Typesetter, &Measure) -> Vec<Math>,
}

impl Repertoire {
    const CONTRACTION: Self = Self {
        atom: |typesetter, atom| match atom {
            Atom::SpatialProduct(pair) => typesetter.spatial_product(pair),
            Atom::Pi => Math::letters("π"),
            Atom::RootTwo => Math::number(2).root(),
            Atom::Numerator(name) => Typesetter::numerator(name),
            _ => Math::Text("?".into()),
        },
        measure: |_, measure| match measure {
            Measure::Loops(loops) => Typesetter::measure(loops),
            _ => vec![Math::Text("?".into())],
        },
    };
}

impl Typesetter {
    /// For the contraction's terms of these diagrams. `connected` says that their legs are lines.
    pub fn new(diagrams: &[&Diagram], notation: Notation, connected: bool) -> Self {
        Self::for_contraction(Scope::of(diagrams, connected), notation)
    }

    pub fn for_contraction(scope: Scope, notation: Notation) -> Self {
        Self {
            spelling: notation.spelling(),
            scope,
            repertoire: Repertoire::CONTRACTION,
            generic_line: None,
        }
    }

    pub fn name(name: &Name) -> Math {
        names::name(name)
    }

    /// A particle's symbol.
    pub fn symbol(symbol: &Symbol) -> Math {
        names::symbol(symbol)
    }

    /// A momentum as the user typed it.
    pub fn momentum(momentum: &Momentum) -> Math {
        momentum_with(momentum, &names::name)
    }

    /// The same, in brackets unless it is a single name.
    pub fn momentum_as_factor(momentum: &Momentum) -> Math {
        names::as_factor(Self::momentum(momentum), momentum)
    }

    /// `dR`, or `d⁴(2q)`.
    pub fn differential(momentum: &Momentum, dimension: Option<u8>) -> Math {
        let d = dimension.map(Math::number).into_iter().fold(Math::letters("d"), Math::superscript);
        Math::Row(vec![d, Self::momentum_as_factor(momentum)])
    }

    /// `∫dR dS`; nothing for a tree.
    pub fn measure(loops: &[Momentum]) -> Vec<Math> {
        Math::integral(loops.iter().map(|momentum| Self::differential(momentum, None)))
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
            [Expr::Number(number), Expr::ImaginaryUnit, rest @ ..] => {
                (Some(fraction(*number, true)), rest)
            }
            rest => (None, rest),
        };
        let parts = fraction
            .map(|fraction| vec![fraction])
            .into_iter()
            .chain(rest.iter().map(|factor| self.factor(factor)));
        parts
            .enumerate()
            .flat_map(|(n, part)| wrapped((n > 0).then_some(Math::Space), part, None))
            .collect()
    }

    fn factor(&self, factor: &Expr) -> Vec<Math> {
        vec![match factor {
            Expr::Number(number) => fraction(*number, false),
            Expr::ImaginaryUnit => Math::letters("i"),
            Expr::Coupling(name) => Self::name(name),
            Expr::Line { propagator, labels, momentum } => self.line(propagator, *labels, momentum),
            Expr::Potential { particle, momentum } => {
                self.of_momentum(Self::symbol(particle.symbol()), momentum)
            }
            Expr::Thermal { fermi, momentum, mu } => self.thermal(*fermi, momentum, mu),
            Expr::Vertex { function, labels } => self.vertex(function, *labels),
            Expr::Atom(atom) => (self.repertoire.atom)(self, atom),
            Expr::Momentum(momentum) => Self::momentum(momentum),
            Expr::Cut { lines, inner } => {
                Math::Cut(lines.clone(), Box::new(Math::Row(self.expr(inner))))
            }
            Expr::Quotient(above, below) => {
                Math::Row(self.expr(above)).over(Math::Row(self.expr(below)))
            }
            Expr::Chain { factors, traced } => {
                let open =
                    traced.then(|| Math::Text("Tr".into())).into_iter().chain([Math::Mark("[")]);
                let factors =
                    if factors.is_empty() { vec![Math::number(1)] } else { self.product(factors) };
                return wrapped(Some(Math::Row(open.collect())), factors, Some(Math::Mark("]")));
            }
            Expr::Conjugate(inner) => return self.raised(inner, Math::Mark("∗")),
            Expr::Power(base, power) => {
                let sign = (*power < 0).then_some(Math::Mark("−"));
                return self.raised(
                    base,
                    Math::Row(sign.into_iter().chain([Math::number(power.abs())]).collect()),
                );
            }
            Expr::Sum(_) | Expr::Product(_) => return self.in_brackets(factor, None),
        }]
    }

    fn in_brackets(&self, expr: &Expr, script: Option<Math>) -> Vec<Math> {
        let brackets = if holds_brackets(expr) { ["[", "]"] } else { ["(", ")"] };
        let [open, close] = brackets.map(if holds_quotient(expr) { Math::Big } else { Math::Mark });
        wrapped(
            Some(open),
            self.expr(expr),
            Some(script.into_iter().fold(close, Math::superscript)),
        )
    }

    fn raised(&self, base: &Expr, script: Math) -> Vec<Math> {
        if matches!(base, Expr::Sum(_) | Expr::Product(_) | Expr::Quotient(..)) {
            return self.in_brackets(base, Some(script));
        }
        let mut parts = self.factor(base);
        let is_star = script == Math::Mark("∗");
        let last = parts.pop().map(|last| match last {
            Math::Scripts { above: Some(_), .. } if !is_star => {
                last.bracketed().superscript(script)
            }
            Math::Row(_)
                if matches!(
                    base,
                    Expr::Line { .. } | Expr::Potential { .. } | Expr::Thermal { .. }
                ) =>
            {
                last.bracketed().superscript(script)
            }
            last => last.superscript(script),
        });
        parts.extend(last);
        parts
    }

    /// `symbol` as a function of `momentum`: r_{p+k} or G^R(P+K).
    pub fn of_momentum(&self, symbol: Math, momentum: &Momentum) -> Math {
        self.with_argument(symbol, self.argument(momentum))
    }

    fn argument(&self, momentum: &Momentum) -> Math {
        // The paper writes r_p for the momentum P.
        match self.spelling.has_subscripts && !self.scope.case_matters {
            true => momentum_with(momentum, &|name| Self::name(&name.lowercase())),
            false => Self::momentum(momentum),
        }
    }

    /// k for K, unless that name is taken.
    pub(super) fn as_component(&self, name: &Name) -> Name {
        if self.scope.case_matters { name.clone() } else { name.lowercase() }
    }

    /// The spatial part of `momentum`.
    pub fn spatial(&self, momentum: &Momentum) -> Math {
        momentum_with(momentum, &|name| {
            let name = self.as_component(name);
            names::name_on(
                Math::Accented(Accent::Vector, Box::new(Math::letters(&name.stem))),
                &name,
            )
        })
    }

    /// **p**·**q**, or **p**².
    pub(super) fn spatial_product(&self, [first, second]: &[Momentum; 2]) -> Math {
        let vector = |momentum| names::as_factor(self.spatial(momentum), momentum);
        match first == second {
            true => vector(first).superscript(Math::number(2)),
            false => Math::Row(vec![vector(first), Math::Mark("·"), vector(second)]).bracketed(),
        }
    }

    fn with_argument(&self, symbol: Math, argument: Math) -> Math {
        match self.spelling.has_subscripts {
            true => symbol.subscript(argument),
            false => Math::Row(vec![symbol, argument.bracketed()]),
        }
    }

    fn line(&self, propagator: &Propagator, labels: Labels, momentum: &Momentum) -> Math {
        let symbol = self.line_symbol(propagator, labels);
        match labels.line_type() {
            Some(_) => self.of_momentum(symbol, momentum),
            None => Math::Row(vec![symbol, Self::momentum(momentum).bracketed()]),
        }
    }

    /// A line's function, without its argument.
    pub fn line_symbol(&self, propagator: &Propagator, labels: Labels) -> Math {
        let letter = |letter| Self::line_letter(&propagator.field, letter);
        self.marked(
            propagator,
            match labels.line_type().map(|kind| self.spelling.lines[kind as usize]) {
                Some((base, "")) => letter(base),
                Some((base, script)) => letter(base).superscript(Math::letters(script)),
                None => letter(self.propagator_letter()).subscript(Math::Number(labels.spelled())),
            },
        )
    }

    /// A fermion's letter has a tilde.
    pub fn line_letter(particle: &Particle, letter: &str) -> Math {
        let letter = Math::letters(letter);
        if particle.is_fermion() { Math::Accented(Accent::Tilde, Box::new(letter)) } else { letter }
    }

    /// `symbol` with the line's mark above it, or below it if that place is taken.
    pub fn marked(&self, propagator: &Propagator, symbol: Math) -> Math {
        let is_taken = matches!(symbol, Math::Scripts { above: Some(_), .. });
        self.mark(propagator)
            .into_iter()
            .fold(symbol, if is_taken { Math::subscript } else { Math::superscript })
    }

    /// What tells a line from other kinds: its field, and whether it is instantaneous.
    pub fn mark(&self, Propagator { field, instantaneous }: &Propagator) -> Option<Math> {
        let is_plain = *field == Particle::scalar() || *field == Particle::fermion();
        let has_twin = self
            .scope
            .rivals
            .iter()
            .any(|other| other != field && other.symbol() == field.symbol());
        let field = (self.scope.rivals.contains(field) && !is_plain).then(|| match has_twin {
            true => Math::Text(field.name().into()),
            false => Self::symbol(field.symbol()),
        });
        match (field, instantaneous.then(|| Math::Text("inst".into()))) {
            (Some(field), Some(instant)) => Some(Math::Row(vec![field, Math::Mark(","), instant])),
            (field, instant) => field.or(instant),
        }
    }

    pub fn has_subscripts(&self) -> bool {
        self.spelling.has_subscripts
    }

    /// Whether components go by the paper's names, as Γ_Ri does.
    pub fn names_components(&self) -> bool {
        self.spelling.names_components
    }

    pub fn propagator_letter(&self) -> &'static str {
        self.spelling.propagator
    }

    fn thermal(&self, fermi: bool, momentum: &Momentum, mu: &Momentum) -> Math {
        let statistics =
            self.scope.has_fermions.then(|| Math::letters(if fermi { "F" } else { "B" }));
        let argument = match mu.is_zero() {
            true => self.argument(momentum),
            false => Math::Row(vec![self.argument(momentum), Math::Mark("−"), Self::momentum(mu)]),
        };
        self.with_argument(
            statistics.into_iter().fold(Math::letters("N"), Math::superscript),
            argument,
        )
    }

    /// The subscript that names a component.
    pub fn component(&self, labels: Labels) -> Math {
        match labels {
            Labels::Keldysh(word) if self.spelling.names_components => {
                label(&component_label(word))
            }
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
        Self::tagged(
            if labels.word().is_empty() {
                letter
            } else {
                letter.subscript(self.component(labels))
            },
            function,
        )
    }

    /// `symbol` with the superscript that tells `function` from others.
    pub fn tagged(symbol: Math, function: &Function) -> Math {
        let tag = match function.tag.strip_suffix('-') {
            _ if function.tag.is_empty() => return symbol,
            Some(stem) => Math::Row(vec![Math::Text(stem.into()), Math::Mark("−")]),
            None => Math::Text(function.tag.clone()),
        };
        symbol.superscript(tag.bracketed())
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
            Some(Math::Row(vec![Self::tagged(letter(), function), Math::Operator("≡"), letter()])),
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

fn holds_quotient(expr: &Expr) -> bool {
    matches!(expr, Expr::Quotient(..)) || expr.children().any(holds_quotient)
}

/// A number that is not negative, with i in its numerator if `imaginary`.
fn fraction(number: Rational, imaginary: bool) -> Math {
    let digits = (!imaginary || !number.numer().is_one()).then(|| Math::number(number.numer()));
    let above =
        Math::Row(digits.into_iter().chain(imaginary.then(|| Math::letters("i"))).collect());
    if number.is_integer() { above } else { above.over(Math::number(number.denom())) }
}
