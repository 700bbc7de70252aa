//! A formula as it was written.

use super::builtin::Builtin;
use crate::model::theory::Name;
use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Formula {
    Number(f64),
    Pi,
    Name(Name),
    Negated(Box<Formula>),
    Binary(Box<Formula>, Operation, Box<Formula>),
    Call(Builtin, Box<Formula>),
}

impl Operation {
    #[inline]
    pub fn of(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Raise => left.powf(right),
        }
    }
}

impl Formula {
    pub(super) fn binary(left: Self, operation: Operation, right: Self) -> Self {
        Self::Binary(Box::new(left), operation, Box::new(right))
    }

    /// Its value, if it is written as a plain number with or without a sign.
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Negated(inner) => inner.as_number().map(|value| -value),
            _ => None,
        }
    }

    /// The names in it, in order and with repetitions.
    pub fn names(&self) -> Vec<&Name> {
        match self {
            Self::Number(_) | Self::Pi => Vec::new(),
            Self::Name(name) => vec![name],
            Self::Negated(inner) | Self::Call(_, inner) => inner.names(),
            Self::Binary(left, _, right) => [left.names(), right.names()].concat(),
        }
    }

    /// How tightly it holds together, from 0 for a sum to 3 for what never needs brackets.
    pub fn cohesion(&self) -> u8 {
        match self {
            Self::Negated(_) | Self::Binary(_, Operation::Add | Operation::Subtract, _) => 0,
            Self::Binary(_, Operation::Multiply | Operation::Divide, _) => 1,
            Self::Binary(_, Operation::Raise, _) => 2,
            _ => 3,
        }
    }

    fn write_operand(&self, out: &mut fmt::Formatter, cohesion: u8) -> fmt::Result {
        if self.cohesion() < cohesion { write!(out, "({self})") } else { write!(out, "{self}") }
    }
}

/// With every operator written, so that it can be read in one way only.
impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(value) if *value == 0.0 || (1e-4..1e9).contains(value) => value.fmt(out),
            Self::Number(value) => write!(out, "{value:e}"),
            Self::Pi => out.write_str("π"),
            Self::Name(name) => name.fmt(out),
            Self::Negated(inner) => {
                out.write_str("-")?;
                inner.write_operand(out, 1)
            }
            Self::Call(function, argument) => write!(out, "{}({argument})", function.name()),
            Self::Binary(left, operation, right) => {
                let (left_needs, sign, right_needs) = match operation {
                    Operation::Add => (0, " + ", 1),
                    Operation::Subtract => (0, " - ", 1),
                    Operation::Multiply => (1, "*", 2),
                    Operation::Divide => (1, "/", 2),
                    Operation::Raise => (3, "^", 3),
                };
                left.write_operand(out, left_needs)?;
                out.write_str(sign)?;
                right.write_operand(out, right_needs)
            }
        }
    }
}
