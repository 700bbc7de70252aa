//! Atoms, quotients and ordered products in computer algebra.

use super::{Algebra, Atom, Dialect, Expr, Math, Sheet};
use std::rc::Rc;

impl Algebra {
    /// Gives the sheet's atoms their identifiers first, so that it is a user's name that makes way.
    pub fn for_sheet(dialect: Dialect, sheet: &Sheet) -> Self {
        let mut algebra = Self::new(dialect);
        for part in &sheet.parts {
            algebra.reserve(&Expr::Atom(part.name.clone()));
            algebra.reserve(&part.value);
        }
        for integral in &sheet.integrals {
            algebra.reserve(&integral.prefactor);
            integral
                .measures
                .iter()
                .flat_map(|own| own.variables())
                .for_each(|own| algebra.reserve(&own));
            integral.summands.iter().for_each(|summand| algebra.reserve(&summand.expr));
        }
        algebra
    }

    /// Hands out the identifiers of the atoms in `expr`.
    pub fn reserve(&mut self, expr: &Expr) {
        if let Expr::Atom(atom) = expr {
            self.identifier(atom);
        }
        expr.children().for_each(|child| self.reserve(child));
    }

    /// The atom's own where that is free, and else with `sym` in front.
    pub fn identifier(&mut self, atom: &Rc<Atom>) -> String {
        if let Some(&position) = self.atom_positions.get(&atom.identifier) {
            return self.atoms[position].0.clone();
        }
        let mut identifier = atom.identifier.clone();
        match atom.name_in(self.dialect) {
            Some(name) => identifier = name.into(),
            None => {
                while self.is_reserved(&identifier) || self.is_taken(&identifier) {
                    identifier.insert_str(0, "sym");
                }
            }
        }
        self.atom_positions.insert(atom.identifier.clone(), self.atoms.len());
        self.atoms.push((identifier.clone(), atom.clone()));
        identifier
    }

    pub(super) fn is_taken(&self, identifier: &str) -> bool {
        self.symbols.iter().any(|known| known.identifier == identifier)
            || self.atoms.iter().any(|(known, _)| known == identifier)
    }

    pub(super) fn atom(&mut self, atom: &Rc<Atom>) -> String {
        let identifier = self.identifier(atom);
        let arguments: Vec<String> = atom.arguments.iter().map(|own| self.argument(own)).collect();
        match self.dialect {
            _ if arguments.is_empty() => identifier,
            Dialect::Mathematica => format!("{identifier}[{}]", arguments.join(",")),
            Dialect::Form | Dialect::Sympy => format!("{identifier}({})", arguments.join(",")),
        }
    }

    /// `expr` where it needs no brackets.
    pub fn argument(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Momentum(momentum) => self.momentum(momentum),
            Expr::Cut { inner, .. } => self.argument(inner),
            Expr::Sum(terms) => terms
                .iter()
                .map(|term| self.term(term))
                .collect::<String>()
                .trim_start_matches('+')
                .into(),
            other => self.factor(other),
        }
    }

    /// A term of a sum, with its sign.
    pub fn term(&mut self, term: &Expr) -> String {
        let (negative, magnitude) = term.split_sign();
        format!("{}{}", if negative { '-' } else { '+' }, self.factor(&magnitude))
    }

    /// FORM can do little with a sum below the line, so there each factor below it is the function `den`.
    pub(super) fn quotient(&mut self, above: &Expr, below: &Expr) -> String {
        match self.dialect {
            Dialect::Form => {
                let inverse = |factor| {
                    Expr::from(
                        Atom::function("den", Math::letters("den"), vec![factor])
                            .meaning("den(x) is 1/x."),
                    )
                };
                let inverses = below.clone().into_factors().into_iter().map(inverse);
                format!(
                    "({})",
                    self.factor(&Expr::product([above.clone()].into_iter().chain(inverses)))
                )
            }
            // Python would divide two integers into a float.
            Dialect::Sympy if matches!(below, Expr::Number(_)) => {
                format!("({}/Rational({}))", self.factor(above), self.argument(below))
            }
            Dialect::Mathematica | Dialect::Sympy => {
                format!("({}/({}))", self.factor(above), self.argument(below))
            }
        }
    }

    /// Mathematica's `*` commutes whatever it joins, so there the factors are joined by `Dot`.
    pub(super) fn chain(&mut self, factors: &[Expr], traced: bool) -> String {
        let (scalars, matrices): (Vec<&Expr>, Vec<&Expr>) =
            factors.iter().partition(|own| own.commutes());
        let mut printed: Vec<String> = scalars.into_iter().map(|own| self.factor(own)).collect();
        let matrices: Vec<String> = matrices.into_iter().map(|own| self.factor(own)).collect();
        let product = match self.dialect {
            _ if matrices.is_empty() => "1".into(),
            Dialect::Mathematica => format!("Dot[{}]", matrices.join(",")),
            Dialect::Form | Dialect::Sympy => matrices.join("*"),
        };
        printed.push(match self.dialect {
            _ if !traced => product,
            Dialect::Mathematica => format!("Tr[{product}]"),
            // FORM takes a trace by a statement, on the matrices of one numbered line.
            Dialect::Form => product,
            Dialect::Sympy => {
                let trace = Atom::function("Tr", Math::letters("Tr"), vec![Expr::integer(1)]);
                format!(
                    "{}({product})",
                    self.identifier(&Rc::new(trace.meaning("Tr is the trace.")))
                )
            }
        });
        format!("({})", printed.join("*"))
    }
}
