//! A symbol or function that carries its own spellings.

use super::{Dialect, Expr, Math};
use std::rc::Rc;

/// What computer algebra must be told about an atom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// It commutes with everything.
    Scalar,
    /// It keeps its place in a product, and is never merged into a power.
    Matrix,
    Vector,
    /// A Lorentz index, which FORM sums over where it is repeated.
    Index,
}

/// The numerator of a free line in Feynman gauge.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FreeLine {
    /// γ·P + m, with this mass.
    Dirac(Expr),
    /// g_μν.
    Metric,
}

/// Two atoms with the same identifier and arguments are the same quantity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Atom {
    /// ASCII letters and digits, starting with a letter. It is never a user's unchecked text.
    pub identifier: String,
    pub math: Math,
    pub arguments: Vec<Expr>,
    /// Whether the arguments follow `math` in brackets. Computer algebra always has them.
    pub shows_arguments: bool,
    pub sort: Sort,
    /// A sentence for the end of a computer algebra file; may be empty, or shared by a family of atoms.
    pub legend: String,
    /// What FORM may put in for it, to take the traces.
    pub free: Option<FreeLine>,
    /// Its names in the programs that know it already.
    pub built_in: Vec<(Dialect, &'static str)>,
}

impl Atom {
    pub fn symbol(identifier: impl Into<String>, math: Math) -> Self {
        Self::function(identifier, math, Vec::new())
    }

    pub fn function(identifier: impl Into<String>, math: Math, arguments: Vec<Expr>) -> Self {
        let (identifier, legend, built_in) = (identifier.into(), String::new(), Vec::new());
        Self {
            identifier,
            math,
            arguments,
            shows_arguments: true,
            sort: Sort::Scalar,
            legend,
            free: None,
            built_in,
        }
    }

    pub fn pi() -> Self {
        Self::symbol("pi", Math::letters("π"))
            .known_to(Dialect::Mathematica, "Pi")
            .known_to(Dialect::Form, "pi_")
            .known_to(Dialect::Sympy, "pi")
    }

    pub fn root_two() -> Self {
        Self::function(
            "sqrt",
            Math::Row(vec![Math::Mark("√"), Math::number(2)]),
            vec![Expr::integer(2)],
        )
        .hiding_arguments()
        .known_to(Dialect::Mathematica, "Sqrt")
        .known_to(Dialect::Form, "sqrt_")
        .known_to(Dialect::Sympy, "sqrt")
    }

    /// For a function whose looks hold its arguments already, as γ^μ does.
    pub fn hiding_arguments(self) -> Self {
        Self { shows_arguments: false, ..self }
    }

    pub fn of_sort(self, sort: Sort) -> Self {
        Self { sort, ..self }
    }

    pub fn meaning(self, legend: impl Into<String>) -> Self {
        Self { legend: legend.into(), ..self }
    }

    /// `dialect` has it as `name`, which is imported or used without a declaration.
    pub fn known_to(mut self, dialect: Dialect, name: &'static str) -> Self {
        self.built_in.push((dialect, name));
        self
    }

    pub fn name_in(&self, dialect: Dialect) -> Option<&'static str> {
        self.built_in.iter().find(|(own, _)| *own == dialect).map(|(_, name)| *name)
    }
}

impl From<Atom> for Expr {
    fn from(atom: Atom) -> Self {
        Self::Atom(Rc::new(atom))
    }
}
