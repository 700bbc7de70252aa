//! Why a formula cannot be read.

use super::builtin::Builtin;
use std::fmt;

/// In characters.
pub(super) const LONGEST: usize = 400;
/// Of brackets, powers and functions within each other.
pub(super) const DEEPEST: usize = 24;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mistake {
    /// The number of characters before it.
    pub position: usize,
    pub cause: Cause,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("a formula has at most {LONGEST} characters")]
    TooLong,
    #[error("brackets, powers and functions lie at most {DEEPEST} deep")]
    TooDeep,
    #[error("{0:?} has no meaning in a formula")]
    Character(char),
    #[error("a comma has no meaning here: write decimals with a point, and thousands with no mark")]
    Comma,
    #[error("this is not a finite number")]
    Number,
    #[error("{0}")]
    Name(String),
    #[error("a number or a name is missing")]
    MissingValue,
    #[error("this bracket is not closed")]
    Unclosed,
    #[error("this bracket closes nothing")]
    Unopened,
    #[error("a number follows with no sign between; write * for a product")]
    MissingOperator,
    #[error("this may belong under the fraction bar or not; use brackets, or *")]
    AfterDivisor,
    #[error("this may belong to the function's argument or not; use brackets")]
    AfterArgument,
    #[error("e is a parameter here, as the charge is; write exp(…) for the exponential")]
    PowerOfE,
    #[error(
        "there is no function {0}; write * for a product. The functions are {list}",
        list = Builtin::listed()
    )]
    UnknownFunction(String),
}

impl Cause {
    pub(super) fn at(self, position: usize) -> Mistake {
        Mistake { position, cause: self }
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "at character {}, {}", self.position + 1, self.cause)
    }
}

impl std::error::Error for Mistake {}
