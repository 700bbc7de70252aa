//! Momenta as exact integer combinations of names.

use crate::model::document::limits;
use crate::model::theory::{Name, plain_form};
use std::fmt;
use std::ops::{Add, Neg, Sub};

/// Sorted by name, with no zero factor, so that equal momenta are equal values. The default is
/// zero.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Momentum(Vec<(Name, i64)>);

/// Why a text is no momentum. Characters are counted from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum MomentumError {
    #[error("a momentum has at most {} characters", limits::MOMENTUM_LENGTH)]
    TooLong,
    #[error("brackets nest at most {} deep", limits::MOMENTUM_NESTING)]
    TooDeep,
    #[error("a factor is at most {}", limits::FACTOR)]
    FactorTooLarge,
    #[error("factors are whole numbers (character {character})")]
    Fraction { character: usize },
    #[error("expected {wanted} at character {character}, not \"{}\"", found.escape_debug())]
    Unexpected { wanted: &'static str, character: usize, found: char },
    #[error("expected {wanted} at the end")]
    CutShort { wanted: &'static str },
    #[error("{0}")]
    BadName(String),
}

impl Momentum {
    /// Reads sums such as `-(P+K)`, `p1 + 2q` or `k_1 − q'`.
    pub fn parse(text: &str) -> Result<Self, MomentumError> {
        let text: Vec<char> = text.chars().map(plain_form).collect();
        if text.len() > limits::MOMENTUM_LENGTH {
            return Err(MomentumError::TooLong);
        }
        let mut reader = Reader { text: &text, at: 0 };
        let momentum = reader.sum(0)?;
        match reader.peek() {
            None => Ok(momentum),
            Some(_) => Err(reader.expected("+ or -")),
        }
    }

    /// A typed momentum as seen from the other end. Text that is no momentum stays.
    pub fn negated_text(typed: &str) -> String {
        let momentum = Self::parse(typed).ok().filter(|_| !typed.trim().is_empty());
        momentum.map_or_else(|| typed.into(), |momentum| (-&momentum).to_string())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.0.iter().map(|(name, _)| name)
    }

    pub fn factor(&self, name: &Name) -> i64 {
        self.0.iter().find(|(present, _)| present == name).map_or(0, |(_, factor)| *factor)
    }

    /// The parts in the order they are written: `R-P` rather than `-P+R`.
    pub fn parts(&self) -> Vec<(&Name, i64)> {
        let mut parts: Vec<_> = self.0.iter().map(|(name, factor)| (name, *factor)).collect();
        if let Some(first_positive) = parts.iter().position(|(_, factor)| *factor > 0) {
            parts[..=first_positive].rotate_right(1);
        }
        parts
    }

    /// Whether this, rather than its negative, is the form to prefer where either would do.
    pub fn is_forward(&self) -> bool {
        self.0.first().is_none_or(|(_, factor)| *factor > 0)
    }

    /// `self + factor × other`.
    pub fn plus(&self, factor: i64, other: &Self) -> Self {
        let mut sum = self.0.clone();
        for (name, multiple) in &other.0 {
            match sum.binary_search_by(|(present, _)| present.cmp(name)) {
                Ok(at) => sum[at].1 += factor * multiple,
                Err(at) => sum.insert(at, (name.clone(), factor * multiple)),
            }
        }
        sum.retain(|(_, factor)| *factor != 0);
        Self(sum)
    }
}

impl From<Name> for Momentum {
    fn from(name: Name) -> Self {
        Self(vec![(name, 1)])
    }
}

impl Add for &Momentum {
    type Output = Momentum;
    fn add(self, other: Self) -> Momentum {
        self.plus(1, other)
    }
}

impl Sub for &Momentum {
    type Output = Momentum;
    fn sub(self, other: Self) -> Momentum {
        self.plus(-1, other)
    }
}

impl Neg for &Momentum {
    type Output = Momentum;
    fn neg(self) -> Momentum {
        Momentum::default().plus(-1, self)
    }
}

impl fmt::Display for Momentum {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_zero() {
            return out.write_str("0");
        }
        for (position, (name, factor)) in self.parts().into_iter().enumerate() {
            if factor < 0 || position > 0 {
                out.write_str(if factor < 0 { "-" } else { "+" })?;
            }
            if factor.abs() != 1 {
                write!(out, "{}", factor.abs())?;
            }
            write!(out, "{name}")?;
        }
        Ok(())
    }
}

/// Reads the grammar `sum = ± product ± …` and `product = [integer [*]] (name | (sum))`.
struct Reader<'a> {
    text: &'a [char],
    at: usize,
}

impl Reader<'_> {
    /// The next character that is no space.
    fn peek(&mut self) -> Option<char> {
        self.at += self.text[self.at..].iter().take_while(|c| c.is_whitespace()).count();
        self.text.get(self.at).copied()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn expected(&mut self, wanted: &'static str) -> MomentumError {
        let next = self.peek();
        let character = self.at + 1;
        match next {
            Some('.' | '/') => MomentumError::Fraction { character },
            Some(found) => MomentumError::Unexpected { wanted, character, found },
            None => MomentumError::CutShort { wanted },
        }
    }

    fn sum(&mut self, depth: usize) -> Result<Momentum, MomentumError> {
        if depth > limits::MOMENTUM_NESTING {
            return Err(MomentumError::TooDeep);
        }
        let mut sum = Momentum::default();
        loop {
            self.eat('+');
            let sign = if self.eat('-') { -1 } else { 1 };
            sum = sum.plus(sign, &self.product(depth)?);
            if sum.0.iter().any(|(_, factor)| factor.abs() > limits::FACTOR) {
                return Err(MomentumError::FactorTooLarge);
            }
            if !matches!(self.peek(), Some('+' | '-')) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self, depth: usize) -> Result<Momentum, MomentumError> {
        self.peek();
        let digits: String =
            self.text[self.at..].iter().take_while(|c| c.is_ascii_digit()).collect();
        self.at += digits.len();
        let factor = match digits.parse::<i64>() {
            _ if digits.is_empty() => 1,
            Ok(factor) if factor <= limits::FACTOR => factor,
            _ => return Err(MomentumError::FactorTooLarge),
        };
        let starred = !digits.is_empty() && self.eat('*');
        let operand = match self.peek() {
            Some('(') => {
                self.at += 1;
                let inner = self.sum(depth + 1)?;
                if !self.eat(')') {
                    return Err(self.expected("a closing bracket"));
                }
                inner
            }
            Some(c) if Name::starts_with(c) => {
                let (name, length) = Name::read(&self.text[self.at..])
                    .map_err(|cause| MomentumError::BadName(format!("{cause}")))?;
                self.at += length;
                name.into()
            }
            _ if factor == 0 && !starred => Momentum::default(),
            _ => return Err(self.expected("a name such as P or k1")),
        };
        Ok(Momentum::default().plus(factor, &operand))
    }
}
