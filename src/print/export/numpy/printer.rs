//! Expressions and functions in Python.

use crate::model::diagram::Momentum;
use crate::model::theory::Name;
use crate::physics::formula::{Atom, Expr, StructureSymbol};
use crate::physics::numerator::colours;
use crate::physics::sheet::Sheet;
use crate::print::algebra::{Algebra, Dialect};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Why a result cannot be code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum NoCode {
    #[error(
        "NumPy code is for closed forms, and for terms in position space; do the frequency \
         integrals, or switch on position space (--position)"
    )]
    MomentumSpace,
    #[error(
        "NumPy code is for numbers, and this has open Dirac, Lorentz or colour indices; switch on \
         numerators and choose a part (--numerators --part)"
    )]
    OpenIndices,
    #[error("NumPy code takes each line to be a number; switch off ordered fermion lines")]
    OrderedLines,
    #[error("NumPy's einsum takes at most {0} points")]
    TooManyPoints(usize),
}

/// Prints expressions, and collects the parameters of the function that they go into.
pub struct Python {
    /// Only for its identifiers, which are those of the SymPy file.
    algebra: Algebra,
    /// Each with its default, unless it must be given.
    keywords: BTreeMap<String, Option<&'static str>>,
}

impl Python {
    pub fn for_sheet(sheet: &Sheet) -> Self {
        let mut algebra = Algebra::for_sheet(Dialect::Sympy, sheet);
        // These can occur in code where the formula has none, so no name of the user's may be one.
        for atom in [Atom::Temperature, Atom::Pi, Atom::ExternalOccupation] {
            algebra.factor(&atom.into());
        }
        algebra.keep_free("np");
        Self { algebra, keywords: BTreeMap::new() }
    }

    /// A line for each of the user's names that has another identifier here.
    pub fn renamed(&self) -> Vec<String> {
        let names = self.algebra.user_names();
        let renamed = names.filter(|(identifier, name)| *identifier != name.to_string());
        renamed.map(|(identifier, name)| format!("{identifier} is {name}.")).collect()
    }

    /// Makes `name` a parameter of the function, and returns it.
    pub fn keyword(&mut self, name: impl Into<String>, default: Option<&'static str>) -> String {
        let name = name.into();
        self.keywords.entry(name.clone()).or_insert(default);
        name
    }

    /// A coupling or a mass.
    pub fn parameter(&mut self, name: &Name, default: &'static str) -> String {
        let identifier = self.algebra.factor(&Expr::Coupling(name.clone()));
        self.keyword(identifier, Some(default))
    }

    /// The atom's name, without any arguments.
    pub fn identifier(&mut self, atom: &Rc<Atom>) -> String {
        self.algebra.identifier(atom)
    }

    pub fn momentum(&mut self, momentum: &Momentum) -> String {
        match momentum.is_zero() {
            true => "np.zeros(1)".into(),
            false => self.algebra.momentum(momentum),
        }
    }

    /// The function `name`, with all the parameters that have been met since the last one.
    pub fn function(
        &mut self,
        name: &str,
        positional: &[String],
        documentation: &[String],
        body: &[String],
    ) -> String {
        let keywords = std::mem::take(&mut self.keywords);
        let mut parameters = positional.to_vec();
        parameters.extend((!keywords.is_empty()).then(|| "*".into()));
        parameters.extend(keywords.into_iter().map(|(keyword, default)| match default {
            Some(default) => format!("{keyword}={default}"),
            None => keyword,
        }));
        // Comments, because the user's names could end a docstring.
        let comments = documentation.iter().map(|line| Dialect::Sympy.comment(line));
        let lines: Vec<String> = comments.chain(body.iter().cloned()).map(indented).collect();
        format!("\n\ndef {name}({}):\n{}\n", parameters.join(", "), lines.join("\n"))
    }

    /// `expr` where it needs no brackets.
    pub fn expr(&mut self, expr: &Expr) -> Result<String, NoCode> {
        let terms = match expr {
            Expr::Sum(terms) => terms,
            Expr::Cut { inner, .. } => return self.expr(inner),
            term => std::slice::from_ref(term),
        };
        let mut text = String::new();
        for term in terms {
            let (is_negative, magnitude) = term.split_sign();
            text += match (text.is_empty(), is_negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &self.product(magnitude)?;
        }
        Ok(text)
    }

    /// Python works from left to right, so a quotient among the factors needs no brackets.
    fn product(&mut self, product: Expr) -> Result<String, NoCode> {
        let mut factors = Vec::new();
        for factor in product.into_factors() {
            factors.push(match factor {
                Expr::Number(number) if *number.numer() >= 0 => number.to_string(),
                Expr::Quotient(above, below) => {
                    format!("{} / {}", self.product(*above)?, self.factor(&below)?)
                }
                other => self.factor(&other)?,
            });
        }
        Ok(factors.join(" * "))
    }

    /// `expr` in a form that is safe beside any operator.
    pub fn factor(&mut self, expr: &Expr) -> Result<String, NoCode> {
        Ok(match expr {
            Expr::Number(number) if number.is_integer() && *number.numer() >= 0 => {
                number.to_string()
            }
            Expr::ImaginaryUnit => "1j".into(),
            Expr::Coupling(name) => {
                self.parameter(name, if *name == colours() { "3.0" } else { "1.0" })
            }
            Expr::Potential { particle, momentum } => {
                let potential =
                    self.keyword(format!("V_{}", particle.identifier()), Some("contact"));
                format!("{potential}({})", self.momentum(momentum))
            }
            Expr::Atom(atom) => self.atom(atom)?,
            Expr::Power(base, power) => format!("{}**{power}", self.factor(base)?),
            Expr::Number(_)
            | Expr::Quotient(..)
            | Expr::Cut { .. }
            | Expr::Sum(_)
            | Expr::Product(_) => format!("({})", self.expr(expr)?),
            Expr::Chain { .. } => return Err(NoCode::OpenIndices),
            Expr::Line { .. }
            | Expr::Thermal { .. }
            | Expr::Vertex { .. }
            | Expr::Momentum(_)
            | Expr::Conjugate(_) => return Err(NoCode::MomentumSpace),
        })
    }

    fn atom(&mut self, atom: &Rc<Atom>) -> Result<String, NoCode> {
        Ok(match &**atom {
            Atom::Pi => "np.pi".into(),
            Atom::RootTwo => "np.sqrt(2)".into(),
            Atom::Root(radicand) => format!("np.sqrt({} + 0j)", self.expr(radicand)?),
            Atom::SpatialProduct([first, second]) => {
                format!("dot({}, {})", self.momentum(first), self.momentum(second))
            }
            Atom::Structure(StructureSymbol::Length(momentum)) => {
                format!("length({})", self.momentum(momentum))
            }
            Atom::Structure(StructureSymbol::Along([momentum, axis])) => {
                format!("along({}, {})", self.momentum(momentum), self.momentum(axis))
            }
            Atom::Temperature => self.keyword("T", Some("1.0")),
            Atom::Infinitesimal => self.keyword("i0", Some("0")),
            Atom::Exponential(energy) => {
                let temperature = self.keyword("T", Some("1.0"));
                format!("boltzmann({}, {temperature})", self.expr(energy)?)
            }
            Atom::Delta(balance) => {
                let delta = self.keyword("dirac_delta", None);
                format!("{delta}({})", self.expr(balance)?)
            }
            Atom::Energy(_)
            | Atom::DampedFrequency(_)
            | Atom::Numerator(_)
            | Atom::Structure(StructureSymbol::ExternalEnergy | StructureSymbol::Casimir(_))
            | Atom::PoleSign(_)
            | Atom::Occupation(..)
            | Atom::ExternalOccupation
            | Atom::LegEnergy { .. }
            | Atom::Part(_) => self.identifier(atom),
            _ => return Err(NoCode::OpenIndices),
        })
    }
}

pub fn indented(line: String) -> String {
    format!("    {line}")
}
