//! Expressions for Mathematica, FORM and SymPy.

use super::{Atom, Expr, Function, FunctionLeg, Labels, Propagator};
use crate::model::diagram::{Momentum, Name, spelled_out};
use crate::model::document::Arrow;
use crate::model::theory::{Kind, Particle};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Mathematica,
    Form,
    Sympy,
}

/// An identifier, and the user's name that it stands for.
#[derive(Debug, Clone, PartialEq)]
pub struct Symbol {
    pub identifier: String,
    pub name: Name,
    pub is_momentum: bool,
}

/// Prints expressions, and keeps the identifiers it has handed out so that they can be declared.
pub struct Algebra {
    pub dialect: Dialect,
    /// One atom for each identifier, with the name that it has in this file.
    pub atoms: Vec<(String, Rc<Atom>)>,
    pub(super) atom_positions: BTreeMap<String, usize>,
    pub symbols: Vec<Symbol>,
    pub functions: Vec<String>,
    /// The names of corrected vertices; one's position here goes into its identifier.
    pub vertex_names: Vec<String>,
}

impl Algebra {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            atoms: Vec::new(),
            atom_positions: BTreeMap::new(),
            symbols: Vec::new(),
            functions: Vec::new(),
            vertex_names: Vec::new(),
        }
    }

    /// `expr` in a form that is safe as a factor of a product.
    pub fn factor(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Number(number) if number.is_integer() && *number.numer() >= 0 => {
                number.to_string()
            }
            Expr::Number(number) if self.dialect == Dialect::Sympy && !number.is_integer() => {
                format!("Rational({}, {})", number.numer(), number.denom())
            }
            Expr::Number(number) => format!("({number})"),
            Expr::ImaginaryUnit => if self.dialect == Dialect::Form { "i_" } else { "I" }.into(),
            Expr::Coupling(name) => self.symbol(name, false),
            Expr::Line { propagator, labels, momentum } => {
                let argument = self.momentum(momentum);
                self.call(Self::line_stem(propagator) + &Self::line_ending(*labels), &argument)
            }
            Expr::Potential { particle, momentum } => {
                let argument = self.momentum(momentum);
                self.call(Self::stem(particle), &argument)
            }
            Expr::Thermal { fermi, momentum, mu } => {
                let (function, argument) =
                    (if *fermi { "NF" } else { "NB" }, self.momentum(momentum));
                // FORM cannot add a number to a vector, so μ is a second argument.
                match mu.names().next().map(|name| self.symbol(name, false)) {
                    Some(mu) => self.call(format!("{function}mu"), &format!("{argument},{mu}")),
                    None => self.call(function.into(), &argument),
                }
            }
            Expr::Vertex { function, labels } => self.vertex(function, *labels),
            Expr::Atom(atom) => self.atom(atom),
            Expr::Quotient(above, below) => self.quotient(above, below),
            Expr::Chain { factors, traced } => self.chain(factors, *traced),
            Expr::Cut { inner, .. } => self.factor(inner),
            Expr::Conjugate(inner) => {
                let inner = self.factor(inner);
                match self.dialect {
                    Dialect::Mathematica => format!("Conjugate[{inner}]"),
                    Dialect::Sympy => format!("conjugate({inner})"),
                    Dialect::Form => self.call("conj".into(), &inner),
                }
            }
            Expr::Power(base, power) => {
                let sign = if self.dialect == Dialect::Sympy { "**" } else { "^" };
                format!(
                    "{}{sign}{}",
                    self.factor(base),
                    self.factor(&Expr::integer((*power).into()))
                )
            }
            Expr::Sum(_) | Expr::Momentum(_) => format!("({})", self.argument(expr)),
            Expr::Product(factors) => {
                factors.iter().map(|factor| self.factor(factor)).collect::<Vec<_>>().join("*")
            }
        }
    }

    /// How the names of a particle's functions start.
    pub fn stem(particle: &Particle) -> String {
        match (particle.is_built_in(), particle.kind()) {
            (_, Kind::Potential) => format!("Pot{}", particle.identifier()),
            (false, _) => format!("G{}", particle.identifier()),
            (true, Kind::Scalar) => "D".into(),
            (true, Kind::Fermion) => "S".into(),
            (true, Kind::Photon) => "Dph".into(),
            (true, Kind::Gluon) => "Dgl".into(),
            (true, Kind::Ghost) => "Dgh".into(),
        }
    }

    pub fn line_stem(propagator: &Propagator) -> String {
        Self::stem(&propagator.field) + if propagator.instantaneous { "Inst" } else { "" }
    }

    pub fn line_ending(labels: Labels) -> String {
        labels.line_type().map_or_else(|| labels.spelled(), |kind| kind.letter().into())
    }

    /// X and a code for each leg; nothing if all are the built-in scalar.
    pub fn leg_codes(function: &Function) -> String {
        let is_plain = function.legs.iter().all(|leg| leg.field == Particle::scalar());
        if is_plain {
            String::new()
        } else {
            "X".to_owned() + &function.legs.iter().map(leg_code).collect::<String>()
        }
    }

    pub fn vertex_ending(labels: Labels) -> String {
        format!(
            "{}{}",
            if matches!(labels, Labels::Hatted(_)) { "hat" } else { "" },
            labels.spelled()
        )
    }

    pub fn momentum(&mut self, momentum: &Momentum) -> String {
        let parts = momentum.parts().into_iter().map(|(name, factor)| {
            let times =
                if factor.abs() == 1 { String::new() } else { format!("{}*", factor.abs()) };
            format!("{}{times}{}", if factor < 0 { "-" } else { "+" }, self.symbol(name, true))
        });
        if momentum.is_zero() {
            "0".into()
        } else {
            parts.collect::<String>().trim_start_matches('+').into()
        }
    }

    /// V, the labels, the fields unless all are scalar, and the number of the vertex's name if it has one.
    fn vertex(&mut self, function: &Function, labels: Labels) -> String {
        let mut identifier =
            format!("V{}{}", Self::vertex_ending(labels), Self::leg_codes(function));
        if !function.name.is_empty() {
            if !self.vertex_names.contains(&function.name) {
                self.vertex_names.push(function.name.clone());
            }
            let position =
                self.vertex_names.iter().take_while(|name| **name != function.name).count();
            identifier.push_str(&format!("N{}", position + 1));
        }
        let arguments: Vec<String> =
            function.legs.iter().map(|leg| self.momentum(&leg.momentum)).collect();
        self.call(identifier, &arguments.join(","))
    }

    fn call(&mut self, function: String, arguments: &str) -> String {
        let (open, close) =
            if self.dialect == Dialect::Mathematica { ('[', ']') } else { ('(', ')') };
        let call = format!("{function}{open}{arguments}{close}");
        if let Err(at) = self.functions.binary_search(&function) {
            self.functions.insert(at, function);
        }
        call
    }

    /// The name itself where the program cannot mistake it; else with `mom` or `cpl` in front.
    fn symbol(&mut self, name: &Name, is_momentum: bool) -> String {
        if let Some(known) = self
            .symbols
            .iter()
            .find(|known| known.name == *name && known.is_momentum == is_momentum)
        {
            return known.identifier.clone();
        }
        let stem: String = match (name.stem.as_str(), self.dialect) {
            // `lambda` is a keyword in Python, and the usual coupling deserves better than a prefix.
            ("λ", Dialect::Sympy) => "lamda".into(),
            ("λ", Dialect::Mathematica) => "lam".into(),
            (stem, _) => spelled_out(stem),
        };
        let mut identifier = format!("{stem}{}{}", name.subscript, "p".repeat(name.primes));
        let mut safe = self.is_safe(name, &identifier);
        while !safe || self.is_taken(&identifier) {
            identifier.insert_str(0, if is_momentum { "mom" } else { "cpl" });
            safe = true;
        }
        self.symbols.push(Symbol {
            identifier: identifier.clone(),
            name: name.clone(),
            is_momentum,
        });
        identifier
    }

    /// Only single letters, perhaps with digits, are known to miss every keyword and built-in name.
    fn is_safe(&self, name: &Name, identifier: &str) -> bool {
        let plain =
            name.stem.chars().count() == 1 && name.subscript.bytes().all(|c| c.is_ascii_digit());
        let is_ours = identifier.len() > 1
            && identifier.starts_with(['D', 'S', 'V'])
            && name.stem.len() == 1
            && {
                identifier[1..].bytes().all(|c| c == b'1' || c == b'2')
                    && (identifier.len() > 2 || name.stem == "V")
            };
        let is_greek_capital = !name.stem.is_ascii() && identifier.starts_with(char::is_uppercase);
        let is_theirs = self.is_reserved(identifier)
            || self.dialect == Dialect::Mathematica && is_greek_capital;
        plain && !is_ours && !is_theirs
    }

    /// Whether the program has its own meaning for a short name.
    pub(super) fn is_reserved(&self, identifier: &str) -> bool {
        match self.dialect {
            Dialect::Mathematica => {
                matches!(identifier, "C" | "D" | "E" | "I" | "K" | "N" | "O")
                    // SymPy's reader of Mathematica syntax takes these for its own.
                    || matches!(identifier, "Q" | "S" | "E1" | "beta" | "gamma" | "zeta" | "pi")
            }
            Dialect::Sympy => identifier == "I",
            Dialect::Form => false,
        }
    }
}

/// A letter for a built-in particle, in upper case if its arrow leaves. A declared one has its name,
/// then `In` or `Out`.
fn leg_code(leg: &FunctionLeg) -> String {
    let leaves = leg.arrow == Some(Arrow::Out);
    let letter = match (leg.field.is_built_in(), leg.field.kind()) {
        (false, _) | (_, Kind::Potential) => {
            return leg.field.identifier() + if leaves { "Out" } else { "In" };
        }
        (true, Kind::Scalar) => 's',
        (true, Kind::Fermion) => 'f',
        (true, Kind::Photon) => 'p',
        (true, Kind::Gluon) => 'g',
        (true, Kind::Ghost) => 'c',
    };
    if leaves { letter.to_ascii_uppercase() } else { letter }.into()
}
