//! The LaTeX of the symbols in a rule.

use crate::model::theory::{Constant, Coupling, Invariant, Monomial, Name, Polynomial, Rational};
use crate::print::math::{Typesetter, latex};
use num_traits::Signed;

pub fn name(name: &Name) -> String {
    format!("{{{}}}", latex(&[Typesetter::name(name)]))
}

/// A coupling with its sign, times `factors`, which may be empty.
pub fn product(coupling: &Coupling, factors: &str) -> String {
    let power = |(symbol, power): &(Name, i32)| match power {
        1 => name(symbol),
        _ => format!("{}^{{{power}}}", name(symbol)),
    };
    let (unit, others): (Vec<_>, Vec<_>) = (coupling.sorted_powers().into_iter())
        .partition(|(symbol, _)| symbol.constant() == Some(Constant::ImaginaryUnit));
    let symbols: String = unit.iter().chain(&others).map(power).collect();
    let rest = symbols + factors;
    let size = coupling.number.abs();
    let number = match size.is_integer() {
        true if size == Rational::from(1) && !rest.is_empty() => String::new(),
        true => size.to_string(),
        false => format!("\\frac{{{}}}{{{}}}", size.numer(), size.denom()),
    };
    format!("{}{number}{rest}", if coupling.number.is_negative() { "-" } else { "" })
}

/// A user's numerator in brackets, a term to a piece. It has no pieces if it is 1.
pub fn polynomial(polynomial: &Polynomial) -> Vec<String> {
    if polynomial.is_one() {
        return Vec::new();
    }
    let term = |(n, Monomial { invariants, coefficient }): (usize, &Monomial)| {
        let factors: String = invariants.iter().copied().map(invariant).collect();
        let written = product(coefficient, &factors);
        let before = match n {
            0 => "\\bigl[",
            _ if written.starts_with('-') => "{}",
            _ => "{}+",
        };
        let after = if n + 1 == polynomial.monomials().len() { "\\bigr]" } else { "" };
        [before, &written, after].concat()
    };
    polynomial.monomials().iter().enumerate().map(term).collect()
}

fn invariant(invariant: Invariant) -> String {
    match invariant {
        Invariant::Energy(leg) => format!("\\omega_{{{}}}", leg + 1),
        Invariant::Minkowski(first, second) => {
            format!("(P_{{{}}}\\cdot P_{{{}}})", first + 1, second + 1)
        }
        Invariant::Spatial(first, second) => {
            format!("(\\vec p_{{{}}}\\cdot \\vec p_{{{}}})", first + 1, second + 1)
        }
    }
}
