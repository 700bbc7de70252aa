//! Couplings such as `g`, `-2 e^2` or `4 pi i alpha`.

use super::error::TheoryError;
use super::field::Field;
use super::name::{Constant, Name};
use super::particle::Particle;
use super::scanner::Scanner;
use crate::base::sorting::sorted;
use num_complex::Complex64;
use num_traits::{CheckedMul, One, Signed};
use serde::{Serialize, Serializer};
use std::fmt;

pub type Rational = num_rational::Ratio<i128>;

/// The largest numerator and denominator, also of all a diagram's couplings together. It leaves
/// room for the rest of the coefficient in an `i128`.
const LARGEST_NUMBER: i128 = 1 << 24;
const LARGEST_POWER: i32 = 10_000;

/// A rational number times powers of names. Two names are numbers: see [`Name::constant`].
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coupling {
    /// Never zero.
    pub number: Rational,
    /// In order of first appearance. No power is zero, and that of i is 1.
    pub powers: Vec<(Name, i32)>,
}

impl Coupling {
    pub(super) const AMBIGUOUS_DIVISION: TheoryError =
        TheoryError::Syntax("write a / before each factor that divides, as in g/2/m");

    pub fn one() -> Self {
        Self::number(Rational::one())
    }

    pub fn number(number: Rational) -> Self {
        Self { number, powers: Vec::new() }
    }

    /// i times `number`.
    pub fn imaginary(number: Rational) -> Self {
        Self { number, ..Name::new("i", "").into() }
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

    /// Reads products such as `g^2`, `-2 e^2`, `lambda/6` or `g_1*g_2`.
    pub fn parse(text: &str) -> Result<Self, TheoryError> {
        let mut scanner = Scanner::new(text);
        let mut product = Self::number(if scanner.eat('-') { -1 } else { 1 }.into());
        let mut divides = false;
        loop {
            let factor = factor(&mut scanner)?;
            let factor = if divides { factor.inverse() } else { factor };
            product = product.times(&factor).ok_or(TheoryError::Overflow)?;
            if scanner.peek().is_none() {
                return Ok(product);
            }
            let has_divided = divides;
            divides = scanner.eat('/');
            let is_adjacent = !divides && !scanner.eat('*');
            // `1/2 g` is plain enough, but `g/2m` is read both ways.
            if has_divided && is_adjacent && !product.powers.is_empty() {
                return Err(Self::AMBIGUOUS_DIVISION);
            }
        }
    }

    /// A note if `text` holds something like `2e3`, which is read as 2 e₃ and not as 2000.
    pub fn note_on_exponent(text: &str) -> Option<String> {
        let is_exponent = |run: &[u8]| {
            run[0].is_ascii_digit() && matches!(run[1], b'e' | b'E') && run[2].is_ascii_digit()
        };
        let letter = char::from(text.as_bytes().windows(3).find(|run| is_exponent(run))?[1]);
        Some(format!(
            "In the coupling \"{}\", {letter} with its digits is a name, as in {letter}₃, and not \
             a power of ten. Write such a number out in full.",
            text.trim()
        ))
    }

    /// `None` if the product is too large.
    pub fn times(mut self, other: &Self) -> Option<Self> {
        self.number = self.number.checked_mul(&other.number)?;
        for (name, power) in &other.powers {
            match self.powers.iter_mut().find(|(known, _)| known == name) {
                Some((_, total)) => *total += power,
                None => self.powers.push((name.clone(), *power)),
            }
        }
        Some(self.reduced()).filter(Self::is_within_limits)
    }

    pub fn inverse(&self) -> Self {
        let powers = self.powers.iter().map(|(name, power)| (name.clone(), -power)).collect();
        Self { number: self.number.recip(), powers }.reduced()
    }

    /// With i² = −1, and without powers that are zero.
    fn reduced(mut self) -> Self {
        for (name, power) in &mut self.powers {
            if name.constant() == Some(Constant::ImaginaryUnit) {
                if power.rem_euclid(4) >= 2 {
                    self.number = -self.number;
                }
                *power = power.rem_euclid(2);
            }
        }
        self.powers.retain(|(_, power)| *power != 0);
        self
    }

    pub(super) fn is_within_limits(&self) -> bool {
        self.number.numer().abs().max(*self.number.denom()) <= LARGEST_NUMBER
            && self.powers.iter().all(|(_, power)| power.abs() <= LARGEST_POWER)
    }

    pub fn is_imaginary(&self) -> bool {
        self.powers.iter().any(|(name, _)| name.constant() == Some(Constant::ImaginaryUnit))
    }

    /// The complex conjugate. Every symbol is real.
    pub fn conjugate(&self) -> Self {
        let number = if self.is_imaginary() { -self.number } else { self.number };
        Self { number, powers: self.powers.clone() }
    }

    /// The names that need a value, with their powers: all but i and π.
    pub fn symbols(&self) -> impl Iterator<Item = &(Name, i32)> {
        self.powers.iter().filter(|(name, _)| name.constant().is_none())
    }

    /// The value of all but the [`Self::symbols`].
    pub fn constant_factor(&self) -> Complex64 {
        let number = *self.number.numer() as f64 / *self.number.denom() as f64;
        let factor = |(name, power): &(Name, i32)| match name.constant() {
            Some(Constant::ImaginaryUnit) => Complex64::I,
            Some(Constant::Pi) => std::f64::consts::PI.powi(*power).into(),
            None => Complex64::ONE,
        };
        self.powers.iter().map(factor).product::<Complex64>() * number
    }

    /// The names with their powers, in an order that is the same for equal products.
    pub fn sorted_powers(&self) -> Vec<(Name, i32)> {
        sorted(&self.powers)
    }
}

/// A whole number other than 0, or a name with its power.
fn factor(scanner: &mut Scanner) -> Result<Coupling, TheoryError> {
    const EXPECTED: TheoryError = TheoryError::Syntax(
        "write a product of a fraction and names with whole powers, such as g, g^2 or -2/3 e^2",
    );
    if !scanner.is_at_name() {
        let number = scanner.whole_number().filter(|&number| number != 0).ok_or(EXPECTED)?;
        return Ok(Coupling::number(i128::from(number).into()));
    }
    let name = scanner.name()?;
    let power = scanner.exponent().filter(|power| power.abs() <= LARGEST_POWER).ok_or(EXPECTED)?;
    Ok(Coupling { powers: vec![(name, power)], ..Coupling::one() })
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
