//! Reads a vertex's numerator, such as `P1.P2 + m^2` or `w1 (p2.p3 - p1^2/2)`.
//!
//! ```text
//! sum     = [+|-] product {(+|-) product}
//! product = power {[*] power | / constant}
//! power   = (number | name | wN | PN.PM | pN.pM | "(" sum ")") [^ exponent]
//! ```

use super::coupling::Coupling;
use super::error::TheoryError;
use super::name::Name;
use super::polynomial::{Invariant, Monomial, Polynomial};
use super::scanner::Scanner;

/// These keep a numerator quick to expand and to read.
const MOST_TERMS: usize = 64;
const HIGHEST_DEGREE: usize = 8;
const DEEPEST_NESTING: usize = 16;

const EXPECTED: TheoryError = TheoryError::Syntax(
    "write a polynomial in P1.P2, p1.p2, w1 and names, with fractions for numbers, such as \
     P1.P2 + m^2/2",
);
const LONE_VECTOR: TheoryError = TheoryError::Syntax(
    "a momentum stands in a product with one of its kind, as in P1.P2, p1.p2 or p1^2",
);

impl Polynomial {
    /// Reads the numerator of an interaction with this many fields.
    pub fn parse(text: &str, fields: usize) -> Result<Self, TheoryError> {
        let mut parser = Parser { scanner: Scanner::new(text), fields, nesting: 0 };
        let polynomial = parser.sum()?;
        if parser.scanner.peek().is_none() { Ok(polynomial) } else { Err(EXPECTED) }
    }
}

struct Parser {
    scanner: Scanner,
    fields: usize,
    nesting: usize,
}

impl Parser {
    fn sum(&mut self) -> Result<Polynomial, TheoryError> {
        let mut sum = Polynomial::default();
        loop {
            let is_negative = !self.scanner.eat('+') && self.scanner.eat('-');
            let product = self.product()?;
            sum = checked(sum.plus(&if is_negative { product.negated() } else { product }))?;
            if !matches!(self.scanner.peek(), Some('+' | '-')) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Polynomial, TheoryError> {
        let mut product = self.power()?;
        let mut has_divided = false;
        while !matches!(self.scanner.peek(), None | Some('+' | '-' | ')')) {
            let divides = self.scanner.eat('/');
            let is_adjacent = !divides && !self.scanner.eat('*');
            // `1/2 m` is plain enough, but `p1^2/2m` is read both ways.
            if has_divided && is_adjacent && !is_number(&product) {
                return Err(Coupling::AMBIGUOUS_DIVISION);
            }
            let factor = self.power()?;
            product = checked(product.times(&if divides { inverse(&factor)? } else { factor }))?;
            has_divided = divides;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Polynomial, TheoryError> {
        let base = if self.scanner.eat('(') {
            self.bracket()?
        } else if self.scanner.is_at_name() {
            let name = self.scanner.name()?;
            match (name.stem.as_str(), self.field(&name)?) {
                ("w" | "ω", Some(field)) => Invariant::Energy(field).into(),
                (_, Some(field)) => return self.scalar_product(&name, field),
                (_, None) => Coupling::from(name).into(),
            }
        } else {
            match self.scanner.whole_number().ok_or(EXPECTED)? {
                0 => Polynomial::default(),
                number => Coupling::number(i128::from(number).into()).into(),
            }
        };
        raised(&base, self.scanner.exponent().ok_or(EXPECTED)?)
    }

    fn bracket(&mut self) -> Result<Polynomial, TheoryError> {
        if self.nesting == DEEPEST_NESTING {
            return Err(too_large(DEEPEST_NESTING, "brackets inside one another"));
        }
        self.nesting += 1;
        let inside = self.sum()?;
        self.nesting -= 1;
        if self.scanner.eat(')') { Ok(inside) } else { Err(EXPECTED) }
    }

    /// What follows the momentum `first`: `.P2` with its power, or an even power.
    fn scalar_product(&mut self, first: &Name, field: usize) -> Result<Polynomial, TheoryError> {
        let product = if first.stem == "P" { Invariant::Minkowski } else { Invariant::Spatial };
        // A raised dot has become a star by now.
        if self.scanner.eat('.') || self.scanner.eat('*') {
            let second = self.scanner.name().map_err(|_| LONE_VECTOR)?;
            let other = self.field(&second)?.filter(|_| second.stem == first.stem);
            let other = other.ok_or(LONE_VECTOR)?;
            let base = product(field.min(other), field.max(other)).into();
            return raised(&base, self.scanner.exponent().ok_or(EXPECTED)?);
        }
        match self.scanner.exponent().ok_or(EXPECTED)? {
            even if even % 2 == 0 => raised(&product(field, field).into(), even / 2),
            _ => Err(LONE_VECTOR),
        }
    }

    /// The place of the field whose momentum or energy `name` is, if it is one.
    fn field(&self, name: &Name) -> Result<Option<usize>, TheoryError> {
        if !matches!(name.stem.as_str(), "P" | "p" | "w" | "ω") {
            return Ok(None);
        }
        match name.subscript.parse::<usize>() {
            Ok(number) if (1..=self.fields).contains(&number) && name.primes == 0 => {
                Ok(Some(number - 1))
            }
            _ if name.subscript.is_empty() => Err(TheoryError::Syntax(
                "a momentum or an energy needs the number of its field, as in p1.p2 or w1",
            )),
            Ok(_) => {
                let number = name.subscript.clone() + &"'".repeat(name.primes);
                Err(TheoryError::NoSuchField { number, fields: self.fields })
            }
            Err(_) => Ok(None),
        }
    }
}

fn is_number(polynomial: &Polynomial) -> bool {
    let is_plain = |monomial: &Monomial| {
        monomial.invariants.is_empty() && monomial.coefficient.powers.is_empty()
    };
    polynomial.monomials().iter().all(is_plain)
}

fn inverse(polynomial: &Polynomial) -> Result<Polynomial, TheoryError> {
    match polynomial.monomials() {
        [Monomial { invariants, coefficient }] if invariants.is_empty() => {
            Ok(coefficient.inverse().into())
        }
        _ => Err(TheoryError::Syntax("only a name or a number other than 0 can divide")),
    }
}

fn raised(base: &Polynomial, exponent: i32) -> Result<Polynomial, TheoryError> {
    if exponent.unsigned_abs() as usize > 2 * HIGHEST_DEGREE {
        return Err(TheoryError::Overflow);
    }
    let factor = if exponent < 0 { inverse(base)? } else { base.clone() };
    (0..exponent.abs()).try_fold(Polynomial::one(), |power, _| checked(power.times(&factor)))
}

fn checked(polynomial: Option<Polynomial>) -> Result<Polynomial, TheoryError> {
    let polynomial = polynomial.ok_or(TheoryError::Overflow)?;
    let monomials = polynomial.monomials();
    if monomials.len() > MOST_TERMS {
        return Err(too_large(MOST_TERMS, "terms"));
    }
    if monomials.iter().any(|monomial| monomial.invariants.len() > HIGHEST_DEGREE) {
        return Err(too_large(HIGHEST_DEGREE, "energies and scalar products in a term"));
    }
    Ok(polynomial)
}

fn too_large(limit: usize, unit: &'static str) -> TheoryError {
    TheoryError::TooLarge { what: "a numerator", limit, unit }
}
