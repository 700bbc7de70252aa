//! Like terms collected, and common factors taken out.

use super::expr::{Atom, Expr};
use super::symbols::{Labels, Propagator};
use crate::base::sorting::sorted;
use crate::model::theory::Rational;
use num_traits::{CheckedAdd, One, Signed, Zero};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A number times some factors.
#[derive(Debug, Clone, PartialEq)]
pub struct Monomial {
    pub number: Rational,
    pub factors: Vec<Expr>,
}

impl Monomial {
    pub fn new(factors: impl IntoIterator<Item = Expr>) -> Self {
        let mut monomial = Self { number: Rational::one(), factors: Vec::new() };
        for factor in factors.into_iter().flat_map(Expr::into_factors) {
            match factor {
                Expr::Number(number) => monomial.number *= number,
                other => monomial.factors.push(other),
            }
        }
        monomial
    }

    pub fn expr(&self) -> Expr {
        Expr::product([Expr::Number(self.number)].into_iter().chain(self.factors.iter().cloned()))
    }
}

/// Makes keys that are equal for equal functions: a neutral boson line in either direction, and a
/// corrected vertex under any name with its legs in any order.
#[derive(Default)]
struct Identities {
    /// An atom's key is its position here.
    atoms: Vec<Rc<Atom>>,
}

impl Identities {
    /// Equal for monomials that differ only in their number.
    fn of_monomial(&mut self, monomial: &Monomial) -> String {
        let mut scalars = Vec::new();
        let mut matrices = Vec::new();
        for factor in &monomial.factors {
            let list = if factor.commutes() { &mut scalars } else { &mut matrices };
            list.push(self.of(factor));
        }
        [sorted(&scalars), matrices].concat().join(" ")
    }

    fn of(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Number(number) => number.to_string(),
            Expr::ImaginaryUnit => "i".into(),
            Expr::Coupling(name) => format!("coupling({name})"),
            Expr::Line { propagator: Propagator { field, instantaneous }, labels, momentum } => {
                let oriented = |labels: Labels, momentum| {
                    format!("{}({instantaneous},{},{momentum})", field.name(), labels.spelled())
                };
                let drawn = oriented(*labels, momentum.clone());
                match field.is_reversible() {
                    true => drawn.min(oriented(labels.reversed(), -momentum)),
                    false => drawn,
                }
            }
            Expr::Potential { particle, momentum } => {
                format!("potential({},{momentum})", particle.name())
            }
            Expr::Thermal { fermi, momentum, mu } => format!("thermal({fermi},{momentum},{mu})"),
            Expr::Vertex { function, labels } => {
                let mut legs = Vec::new();
                for (leg, label) in function.legs.iter().zip(labels.spelled().chars()) {
                    let arrow = leg.arrow.map_or(0, |arrow| 1 + arrow as u8);
                    legs.push(format!("{label}{}:{arrow}:{}", leg.field.name(), leg.momentum));
                }
                format!("vertex({})", sorted(&legs).join(","))
            }
            Expr::Atom(atom) => format!("atom({})", self.position_of(atom)),
            Expr::Momentum(momentum) => format!("momentum({momentum})"),
            Expr::Quotient(above, below) => format!("({}/{})", self.of(above), self.of(below)),
            Expr::Chain { factors, traced } => {
                format!("chain({traced},{})", self.of_all(factors, " "))
            }
            Expr::Cut { inner, .. } => self.of(inner),
            Expr::Conjugate(inner) => self.of(inner) + "*",
            Expr::Power(base, power) => format!("{}^{power}", self.of(base)),
            Expr::Sum(terms) => self.of_all(terms, "+"),
            Expr::Product(factors) => self.of_all(factors, " "),
        }
    }

    fn of_all(&mut self, list: &[Expr], separator: &str) -> String {
        let keys: Vec<String> = list.iter().map(|expr| self.of(expr)).collect();
        format!("({})", keys.join(separator))
    }

    fn position_of(&mut self, atom: &Rc<Atom>) -> usize {
        let known = self.atoms.iter().position(|known| known.is_same_quantity(atom));
        known.unwrap_or_else(|| {
            self.atoms.push(atom.clone());
            self.atoms.len() - 1
        })
    }
}

/// Like terms as one.
#[derive(Debug, Clone, PartialEq)]
pub struct Collected {
    /// Its number is zero if they cancel.
    pub monomial: Monomial,
    /// Their positions in the list that was collected.
    pub sources: Vec<usize>,
}

/// Adds up like terms, in order of first appearance.
pub fn collect(monomials: Vec<Monomial>) -> Vec<Collected> {
    let mut positions: BTreeMap<String, usize> = BTreeMap::new();
    let mut collected: Vec<Collected> = Vec::new();
    let mut identities = Identities::default();
    for (source, monomial) in monomials.into_iter().enumerate() {
        let position =
            *positions.entry(identities.of_monomial(&monomial)).or_insert(collected.len());
        // Numbers too large to add stay apart, which is still right.
        match collected
            .get_mut(position)
            .and_then(|like| Some((like.monomial.number.checked_add(&monomial.number)?, like)))
        {
            Some((sum, like)) => {
                like.monomial.number = sum;
                like.sources.push(source);
            }
            None => collected.push(Collected { monomial, sources: vec![source] }),
        }
    }
    collected
}

/// Divides the terms by the number that they share, and returns it: the smallest in size if all
/// others are its multiples, and negative if they all are.
pub fn take_common_number(terms: &mut [Collected]) -> Rational {
    let numbers =
        || terms.iter().map(|term| term.monomial.number).filter(|number| !number.is_zero());
    let smallest = numbers().map(|number| number.abs()).min();
    let divides = |size: &Rational| numbers().all(|number| (number / size).is_integer());
    let size = smallest.filter(divides).unwrap_or(Rational::one());
    let common = if numbers().all(|number| number.is_negative()) { -size } else { size };
    terms.iter_mut().for_each(|term| term.monomial.number /= common);
    common
}

/// Terms that share a corrected vertex, as in M_R3 [ … + … ].
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    pub factor: Option<Expr>,
    pub terms: Vec<Collected>,
}

/// `common` times the sum of the groups.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Factored {
    pub common: Vec<Expr>,
    pub groups: Vec<Group>,
}

/// Takes out what all terms share, then groups them by corrected vertex as the paper does.
/// Terms that cancelled are left out.
pub fn factored(mut terms: Vec<Collected>) -> Factored {
    terms.retain(|term| !term.monomial.number.is_zero());
    let mut result = Factored::default();
    let holders = |terms: &[Collected], factor: &Expr| {
        terms.iter().filter(|term| term.monomial.factors.contains(factor)).count()
    };
    if let [first, _, ..] = &terms[..] {
        for factor in first.monomial.factors.clone() {
            if factor.commutes() && holders(&terms, &factor) == terms.len() {
                terms = take_out(&mut terms, &factor);
                result.common.push(factor);
            }
        }
    }
    let mut vertices: Vec<Expr> = Vec::new();
    for factor in terms.iter().flat_map(|term| &term.monomial.factors) {
        if matches!(factor, Expr::Vertex { .. }) && !vertices.contains(factor) {
            vertices.push(factor.clone());
        }
    }
    while let Some((2.., factor)) = vertices
        .iter()
        .rev()
        .map(|factor| (holders(&terms, factor), factor))
        .max_by_key(|(count, _)| *count)
    {
        result
            .groups
            .push(Group { factor: Some(factor.clone()), terms: take_out(&mut terms, factor) });
    }
    result.groups.extend((!terms.is_empty()).then_some(Group { factor: None, terms }));
    result
}

/// Removes the terms that hold `factor`, and returns them without it.
fn take_out(terms: &mut Vec<Collected>, factor: &Expr) -> Vec<Collected> {
    let holds = |term: &mut Collected| {
        let factors = &mut term.monomial.factors;
        factors.iter().position(|other| other == factor).map(|at| factors.remove(at)).is_some()
    };
    terms.extract_if(.., holds).collect()
}
