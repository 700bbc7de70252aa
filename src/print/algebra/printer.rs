//! An expression in a program's syntax.

use super::dialect::Dialect;
use super::names::{Names, Sort};
use super::{atoms, functions};
use crate::model::diagram::Momentum;
use crate::model::theory::{Name, Table};
use crate::physics::formula::{Atom, Expr, Function, Labels, Measure, Naming};
use crate::physics::sheet::Sheet;
use std::rc::Rc;

/// Prints expressions, and keeps the identifiers it has handed out so that they can be declared.
pub struct Algebra {
    pub(super) names: Names,
}

impl Algebra {
    pub fn new(dialect: Dialect) -> Self {
        Self { names: Names::new(dialect) }
    }

    /// Gives the sheet's atoms their identifiers first, so that it is a user's name that makes way.
    pub fn for_sheet(dialect: Dialect, sheet: &Sheet) -> Self {
        let mut algebra = Self::new(dialect);
        for part in &sheet.parts {
            algebra.reserve(&Expr::Atom(part.name.clone()));
            algebra.reserve(&part.value);
        }
        for integral in &sheet.integrals {
            algebra.reserve(&integral.prefactor);
            for variable in integral.measures.iter().flat_map(Measure::variables) {
                algebra.reserve(&variable);
            }
            let monomials = integral.terms.listed().iter().map(|summand| &summand.monomial);
            for factor in monomials.flat_map(|monomial| &monomial.factors) {
                algebra.reserve(factor);
            }
        }
        let tables = sheet.streamed().into_iter().flat_map(|amplitude| &amplitude.diagram.tables);
        for name in tables.flatten().flat_map(Table::symbols) {
            algebra.names.of_user(name, false);
        }
        // Terms that stream bring no new momenta, so those can be declared once and for all.
        if let Some(momenta) = sheet.streamed().map(|amplitude| &amplitude.diagram.momenta) {
            for momentum in momenta.legs.iter().chain(&momenta.lines) {
                algebra.momentum(momentum);
            }
        }
        algebra
    }

    fn reserve(&mut self, expr: &Expr) {
        if let Expr::Atom(atom) = expr {
            self.names.of_atom(atom);
            atoms::arguments(atom).iter().for_each(|argument| self.reserve(argument));
        } else {
            expr.children().for_each(|child| self.reserve(child));
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.names.dialect
    }

    /// One atom for each identifier that atoms have been given so far.
    pub fn atoms(&self) -> impl Iterator<Item = (&str, &Atom)> {
        let chosen = self.names.chosen.iter();
        chosen.filter_map(|name| Some((name.identifier.as_str(), name.atom.as_deref()?)))
    }

    /// The user's names that have been printed so far, each after its identifier.
    pub fn user_names(&self) -> impl Iterator<Item = (&str, &Name)> {
        self.names.users.iter().map(|user| (user.identifier.as_str(), &user.name))
    }

    /// The atom's name, without any arguments.
    pub fn identifier(&mut self, atom: &Rc<Atom>) -> String {
        self.names.of_atom(atom)
    }

    /// Makes the user's names give way to `identifier`.
    pub fn keep_free(&mut self, identifier: &str) {
        self.names.of_helper(identifier, Sort::Symbol, None);
    }

    /// `expr` in a form that is safe as a factor of a product.
    pub fn factor(&mut self, expr: &Expr) -> String {
        let dialect = self.dialect();
        match expr {
            Expr::Number(number) if number.is_integer() && *number.numer() >= 0 => {
                number.to_string()
            }
            Expr::Number(number) if dialect == Dialect::Sympy && !number.is_integer() => {
                format!("Rational({}, {})", number.numer(), number.denom())
            }
            Expr::Number(number) => format!("({number})"),
            Expr::ImaginaryUnit => if dialect == Dialect::Form { "i_" } else { "I" }.into(),
            Expr::Coupling(name) => self.names.of_user(name, false),
            Expr::Line { propagator, labels, momentum } => {
                let argument = self.momentum(momentum);
                self.call(functions::line(propagator, Naming::Labelled(*labels)), &argument)
            }
            Expr::Potential { particle, momentum } => {
                let argument = self.momentum(momentum);
                self.call(functions::stem(particle), &argument)
            }
            Expr::Thermal { fermi, momentum, mu } => {
                let function = if *fermi { "NF" } else { "NB" };
                let argument = self.momentum(momentum);
                // FORM cannot add a number to a vector, so μ is a second argument.
                match mu.names().next().map(|name| self.names.of_user(name, false)) {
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
                match dialect {
                    Dialect::Mathematica => format!("Conjugate[{inner}]"),
                    Dialect::Sympy => format!("conjugate({inner})"),
                    Dialect::Form => self.call("conj".into(), &inner),
                }
            }
            Expr::Power(base, power) => {
                let sign = if dialect == Dialect::Sympy { "**" } else { "^" };
                let base = self.factor(base);
                format!("{base}{sign}{}", self.factor(&Expr::integer((*power).into())))
            }
            Expr::Sum(_) | Expr::Momentum(_) => format!("({})", self.argument(expr)),
            Expr::Product(factors)
                if dialect == Dialect::Mathematica && has_several_matrices(factors) =>
            {
                self.chain(factors, false)
            }
            Expr::Product(factors) => {
                factors.iter().map(|factor| self.factor(factor)).collect::<Vec<_>>().join("*")
            }
        }
    }

    /// `expr` where it needs no brackets.
    pub fn argument(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Momentum(momentum) => self.momentum(momentum),
            Expr::Cut { inner, .. } => self.argument(inner),
            Expr::Sum(terms) => {
                let signed: String = terms.iter().map(|term| self.term(term)).collect();
                signed.trim_start_matches('+').into()
            }
            other => self.factor(other),
        }
    }

    /// A term of a sum, with its sign.
    pub fn term(&mut self, term: &Expr) -> String {
        let (is_negative, magnitude) = term.split_sign();
        format!("{}{}", if is_negative { '-' } else { '+' }, self.factor(&magnitude))
    }

    pub fn momentum(&mut self, momentum: &Momentum) -> String {
        let mut text = String::new();
        for (name, factor) in momentum.parts() {
            text.push(if factor < 0 { '-' } else { '+' });
            if factor.abs() != 1 {
                text += &format!("{}*", factor.abs());
            }
            text += &self.names.of_user(name, true);
        }
        if momentum.is_zero() { "0".into() } else { text.trim_start_matches('+').into() }
    }

    /// What `measure` leaves to the file's user; `None` if it has no variable.
    pub fn instruction(&mut self, measure: &Measure) -> Option<String> {
        let action = match measure {
            Measure::Loops(_) => "Integrate it with d^4/(2 pi)^4",
            Measure::SpatialLoops(_) => "Integrate it with d^3/(2 pi)^3",
            Measure::Points(_) => "Integrate it with d^4, through all of space and time,",
            Measure::Signs(_) => "Sum it, with the values +1 and -1,",
            Measure::Derivative { order, of_square, .. } => {
                let variable = if *of_square { "E^2" } else { "E" };
                &format!("Apply (d/d({variable}))^{order}/{order}! to it, before any integral,")
            }
        };
        let variables = self.arguments(&measure.variables());
        (!variables.is_empty()).then(|| format!("{action} over: {}.", variables.join(", ")))
    }

    fn arguments(&mut self, list: &[Expr]) -> Vec<String> {
        list.iter().map(|expr| self.argument(expr)).collect()
    }

    fn call(&mut self, function: String, arguments: &str) -> String {
        let call = self.dialect().call(&function, arguments);
        self.names.add_function(function);
        call
    }

    /// A vertex that the user has named ends in N and a number.
    fn vertex(&mut self, function: &Function, labels: Labels) -> String {
        let mut identifier = functions::vertex(function, Naming::Labelled(labels));
        if !function.name.is_empty() {
            identifier += &format!("N{}", self.names.number_of_vertex(&function.name));
        }
        let arguments: Vec<String> =
            function.legs.iter().map(|leg| self.momentum(&leg.momentum)).collect();
        self.call(identifier, &arguments.join(","))
    }

    fn atom(&mut self, atom: &Rc<Atom>) -> String {
        let identifier = self.names.of_atom(atom);
        match &self.arguments(&atoms::arguments(atom))[..] {
            [] => identifier,
            arguments => self.dialect().call(&identifier, &arguments.join(",")),
        }
    }

    fn quotient(&mut self, above: &Expr, below: &Expr) -> String {
        match self.dialect() {
            // FORM can do little with a sum below the line, so each factor there is a function.
            Dialect::Form => {
                let factors = below.clone().into_factors().into_iter();
                let inverses = factors.map(|factor| Atom::Reciprocal(factor).into());
                let product = Expr::product([above.clone()].into_iter().chain(inverses));
                format!("({})", self.factor(&product))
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
    fn chain(&mut self, factors: &[Expr], traced: bool) -> String {
        let (scalars, matrices): (Vec<&Expr>, Vec<&Expr>) =
            factors.iter().partition(|factor| factor.commutes());
        let mut printed: Vec<String> = scalars.iter().map(|scalar| self.factor(scalar)).collect();
        let matrices: Vec<String> = matrices.iter().map(|matrix| self.factor(matrix)).collect();
        let product = match self.dialect() {
            _ if matrices.is_empty() => "1".into(),
            Dialect::Mathematica => format!("Dot[{}]", matrices.join(",")),
            Dialect::Form | Dialect::Sympy => matrices.join("*"),
        };
        printed.push(match self.dialect() {
            _ if !traced => product,
            Dialect::Mathematica => format!("Tr[{product}]"),
            // FORM takes a trace by a statement, on the matrices of one numbered line.
            // The unit matrix gives a term of masses alone its factor of 4.
            Dialect::Form => match factors.iter().find_map(slashed_line) {
                Some(line) => format!("gi_({line})*{product}"),
                None => product,
            },
            Dialect::Sympy => {
                let trace = self.names.of_helper("Tr", Sort::Function, Some("Tr is the trace."));
                format!("{trace}({product})")
            }
        });
        format!("({})", printed.join("*"))
    }
}

/// The number of the fermion line of a slashed momentum in `expr`.
fn slashed_line(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::Atom(atom) if let Atom::Slash { fermion_line, .. } = **atom => Some(fermion_line),
        _ => expr.children().find_map(slashed_line),
    }
}

fn has_several_matrices(factors: &[Expr]) -> bool {
    factors.iter().filter(|factor| !factor.commutes()).count() > 1
}
