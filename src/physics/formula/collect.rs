//! Like terms collected, and common factors taken out.

use super::{Expr, Labels, Propagator};
use crate::base::sorting::sorted;
use crate::model::diagram::Rational;
use num_traits::{CheckedAdd, One, Signed, Zero};
use std::collections::BTreeMap;
use std::fmt::Write;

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

    /// Equal for monomials that differ only in their number.
    fn identity(&self) -> String {
        let (scalars, matrices): (Vec<&Expr>, Vec<&Expr>) =
            self.factors.iter().partition(|own| own.commutes());
        let mut factors = sorted(&scalars.into_iter().map(identity).collect::<Vec<_>>());
        factors.extend(matrices.into_iter().map(identity));
        factors.join(" ")
    }
}

/// A text that is the same for equal functions: a neutral boson line in either direction, and a corrected
/// vertex under any name with its legs in any order.
fn identity(expr: &Expr) -> String {
    let joined = |parts: &[Expr], sign: &str| {
        format!("({})", parts.iter().map(identity).collect::<Vec<_>>().join(sign))
    };
    match expr {
        Expr::Number(number) => number.to_string(),
        Expr::ImaginaryUnit => "i".into(),
        Expr::Coupling(name) => format!("coupling({name})"),
        Expr::Line { propagator: Propagator { field, instantaneous }, labels, momentum } => {
            let oriented = |labels: Labels, momentum| {
                format!("{}({instantaneous},{},{momentum})", field.name(), labels.spelled())
            };
            let drawn = oriented(*labels, momentum.clone());
            if !field.is_reversible() {
                drawn
            } else {
                drawn.min(oriented(labels.reversed(), -momentum))
            }
        }
        Expr::Potential { particle, momentum } => {
            format!("potential({},{momentum})", particle.name())
        }
        Expr::Thermal { fermi, momentum, mu } => format!("thermal({fermi},{momentum},{mu})"),
        Expr::Vertex { function, labels } => {
            let legs: Vec<String> = (function.legs.iter().zip(labels.spelled().chars()))
                .map(|(leg, label)| {
                    format!(
                        "{label}{}:{}:{}",
                        leg.field.name(),
                        leg.arrow.map_or(2, |arrow| arrow as u8),
                        leg.momentum
                    )
                })
                .collect();
            format!("vertex({})", sorted(&legs).join(","))
        }
        Expr::Atom(atom) => format!("atom({}{})", atom.identifier, joined(&atom.arguments, ",")),
        Expr::Momentum(momentum) => format!("momentum({momentum})"),
        Expr::Quotient(above, below) => format!("({}/{})", identity(above), identity(below)),
        Expr::Chain { factors, traced } => format!("chain({traced},{})", joined(factors, " ")),
        Expr::Cut { inner, .. } => identity(inner),
        Expr::Conjugate(inner) => identity(inner) + "*",
        Expr::Power(base, power) => {
            let mut text = identity(base);
            let _ = write!(text, "^{power}");
            text
        }
        Expr::Sum(terms) => joined(terms, "+"),
        Expr::Product(factors) => joined(factors, " "),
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
    for (source, monomial) in monomials.into_iter().enumerate() {
        let position = *positions.entry(monomial.identity()).or_insert(collected.len());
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

/// Divides the terms by the number that they share, and returns it: the smallest in size if all others
/// are its multiples, and negative if they all are.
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
        factors.iter().position(|own| own == factor).map(|at| factors.remove(at)).is_some()
    };
    terms.extract_if(.., holds).collect()
}
