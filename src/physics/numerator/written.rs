//! Polynomials in names alone, on one line: colour factors and thermal masses.

use super::polynomial::Polynomial;
use super::variable::Variable;
use crate::model::theory::{Name, Rational};
use num_traits::{One, Signed};

/// How powers and products are written.
struct Style {
    power: fn(&Name, usize) -> String,
    times: &'static str,
}

const SYMPY: Style = Style { power: |name, power| format!("{name}**{power}"), times: "*" };
const TEXT: Style = Style {
    power: |name, power| match power {
        2 => format!("{name}²"),
        _ => format!("{name}^{power}"),
    },
    times: " ",
};

/// `N_c/2 - 1/(2*N_c)`.
pub fn in_sympy(polynomial: &Polynomial) -> String {
    sum(&polynomial.terms(), &SYMPY)
}

/// `g² T² (N_c/3 + N_f/6)`, with the names that all terms share in front.
pub fn in_text(polynomial: &Polynomial) -> String {
    let terms = polynomial.terms();
    let [(first, _), _, ..] = terms[..] else { return sum(&terms, &TEXT) };
    let mut rests: Vec<Vec<Variable>> =
        terms.iter().map(|(monomial, _)| monomial.to_vec()).collect();
    let mut common = Vec::new();
    for variable in first {
        let place = |rest: &Vec<Variable>| rest.iter().position(|other| other == variable);
        if let Some(places) = rests.iter().map(place).collect::<Option<Vec<usize>>>() {
            rests.iter_mut().zip(places).for_each(|(rest, place)| drop(rest.remove(place)));
            common.push(variable.clone());
        }
    }
    let rests: Vec<(&[Variable], Rational)> =
        rests.iter().zip(&terms).map(|(rest, (_, number))| (rest.as_slice(), *number)).collect();
    match common[..] {
        [] => sum(&rests, &TEXT),
        _ => format!("{} ({})", product(&common, Rational::one(), &TEXT), sum(&rests, &TEXT)),
    }
}

fn sum(terms: &[(&[Variable], Rational)], style: &Style) -> String {
    let mut text = String::new();
    for (monomial, number) in terms {
        text += match (text.is_empty(), number.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &product(monomial, number.abs(), style);
    }
    if text.is_empty() { "0".into() } else { text }
}

fn product(monomial: &[Variable], number: Rational, style: &Style) -> String {
    let mut above: Vec<String> = Vec::new();
    let mut below: Vec<String> = Vec::new();
    above.extend((!number.numer().is_one()).then(|| number.numer().to_string()));
    below.extend((!number.denom().is_one()).then(|| number.denom().to_string()));
    // Couplings, which are small letters, come before T and N.
    let mut powers: Vec<&[Variable]> = monomial.chunk_by(|a, b| a == b).collect();
    powers.sort_by_key(|power| {
        !matches!(&power[0], Variable::Symbol(name) if name.stem.starts_with(char::is_lowercase))
    });
    for power in powers {
        let (side, name) = match &power[0] {
            Variable::Symbol(name) => (&mut above, name),
            Variable::Inverse(name) => (&mut below, name),
            _ => continue,
        };
        side.push(if power.len() == 1 {
            name.to_string()
        } else {
            (style.power)(name, power.len())
        });
    }
    let above = if above.is_empty() { "1".into() } else { above.join(style.times) };
    match &below[..] {
        [] => above,
        [only] => format!("{above}/{only}"),
        several => format!("{above}/({})", several.join(style.times)),
    }
}
