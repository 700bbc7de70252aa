//! Couplings such as `g`, `g^2` or `-2 e^2`.

use super::{Field, Name, Particle, Rational, plain_form};
use crate::base::sorting::sorted;
use num_traits::{CheckedMul, One, Signed};
use serde::{Serialize, Serializer};
use std::fmt;

/// The largest numerator and denominator, also of all a diagram's couplings together. It leaves
/// room for the rest of the coefficient in an `i128`.
const LARGEST_NUMBER: i128 = 1 << 24;
const LARGEST_POWER: i32 = 10_000;

/// A rational number times powers of names.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coupling {
    /// Never zero.
    pub number: Rational,
    /// In order of first appearance. No power is zero.
    pub powers: Vec<(Name, i32)>,
}

impl Coupling {
    pub fn one() -> Self {
        Self { number: Rational::one(), powers: Vec::new() }
    }

    /// For a vertex that nothing else gives one. A potential holds its own strength.
    pub fn usual(fields: &[Field]) -> Self {
        let count =
            |is: fn(&Particle) -> bool| fields.iter().filter(|field| is(&field.particle)).count();
        match fields.len() {
            _ if count(Particle::is_potential) > 0 => Self::one(),
            3 if count(Particle::is_fermion) == 2 && count(Particle::is_photon) == 1 => {
                Name::new("e", "").into()
            }
            3 => Name::new("g", "").into(),
            4 => Name::new("λ", "").into(),
            legs => Name::new("g", &legs.to_string()).into(),
        }
    }

    /// Reads products such as `g^2`, `-2 e^2`, `lambda/6` or `g_1*g_2`. The error gives the cause.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.replace('²', "^2").replace('³', "^3").replace('⁴', "^4").replace("**", "^");
        let text: Vec<char> = text.chars().map(plain_form).collect();
        let mut rest = text.as_slice();
        let sign = if eat(&mut rest, '-') { -1 } else { 1 };
        let mut product = Self { number: sign.into(), ..Self::one() };
        let mut divides = false;
        loop {
            product = product
                .times(&factor(&mut rest, divides)?)
                .ok_or("its number or a power is too large")?;
            let (starred, was_divided) = (eat(&mut rest, '*'), divides);
            divides = !starred && eat(&mut rest, '/');
            match rest {
                [] if !starred && !divides => return Ok(product),
                // `1/2 g` is plain enough, but `g/2m` is read both ways.
                _ if was_divided && !starred && !divides && !product.powers.is_empty() => {
                    return Err("write a / before each factor that divides, as in g/2/m".into());
                }
                _ => {}
            }
        }
    }

    /// `None` if the product is too large.
    pub fn times(mut self, other: &Self) -> Option<Self> {
        self.number = self.number.checked_mul(&other.number)?;
        for (name, power) in &other.powers {
            match self.powers.iter_mut().find(|(own, _)| own == name) {
                Some((_, own)) => *own += power,
                None => self.powers.push((name.clone(), *power)),
            }
        }
        self.powers.retain(|(_, power)| *power != 0);
        let fits = self.number.numer().abs().max(*self.number.denom()) <= LARGEST_NUMBER
            && self.powers.iter().all(|(_, power)| power.abs() <= LARGEST_POWER);
        fits.then_some(self)
    }

    /// The names with their powers, in an order that is the same for equal products.
    pub fn sorted_powers(&self) -> Vec<(Name, i32)> {
        sorted(&self.powers)
    }
}

fn eat(text: &mut &[char], wanted: char) -> bool {
    while let [first, rest @ ..] = text
        && first.is_whitespace()
    {
        *text = rest;
    }
    text.split_first()
        .filter(|(first, _)| **first == wanted)
        .map(|(_, rest)| *text = rest)
        .is_some()
}

fn whole_number(text: &mut &[char]) -> Option<i32> {
    let digits: String = text.iter().take_while(|c| c.is_ascii_digit()).collect();
    *text = &text[digits.len()..];
    digits.parse().ok()
}

fn factor(text: &mut &[char], divides: bool) -> Result<Coupling, String> {
    const EXPECTED: &str =
        "write a product of a fraction and names with whole powers, such as g, g^2 or -2/3 e^2";
    eat(text, ' ');
    if !text.first().is_some_and(|&c| Name::starts_with(c)) {
        let number =
            Rational::from(i128::from(whole_number(text).filter(|&n| n != 0).ok_or(EXPECTED)?));
        return Ok(Coupling {
            number: if divides { number.recip() } else { number },
            ..Coupling::one()
        });
    }
    let (name, length) = Name::read(text)?;
    *text = &text[length..];
    let mut power = 1;
    if eat(text, '^') {
        let closing = [('{', '}'), ('(', ')')].into_iter().find(|(opening, _)| eat(text, *opening));
        let sign = if eat(text, '-') { -1 } else { 1 };
        power = sign * whole_number(text).filter(|&n| n <= LARGEST_POWER).ok_or(EXPECTED)?;
        if closing.is_some_and(|(_, closing)| !eat(text, closing)) {
            return Err(EXPECTED.into());
        }
    }
    Ok(Coupling { powers: vec![(name, if divides { -power } else { power })], ..Coupling::one() })
}

impl From<Name> for Coupling {
    fn from(name: Name) -> Self {
        Self { powers: vec![(name, 1)], ..Self::one() }
    }
}

/// As [`Coupling::parse`] reads it: `-2/3*e^2`.
impl fmt::Display for Coupling {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let size = self.number.abs();
        let number = (!size.is_one() || self.powers.is_empty()).then(|| size.to_string());
        let powers = self.powers.iter().map(|(name, power)| match power {
            1 => name.to_string(),
            _ => format!("{name}^{power}"),
        });
        let sign = if self.number.is_negative() { "-" } else { "" };
        write!(out, "{sign}{}", number.into_iter().chain(powers).collect::<Vec<_>>().join("*"))
    }
}

impl Serialize for Coupling {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(&self.to_string())
    }
}
