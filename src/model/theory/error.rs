//! Why a part of a theory cannot be read. The caller adds the place.

use super::spelling::quoted;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum TheoryError {
    #[error("cannot read the {what}: {cause}")]
    Unreadable { what: &'static str, cause: Box<Self> },
    /// Text that doesn't follow the grammar. The message says how to write it.
    #[error("{0}")]
    Syntax(&'static str),
    /// Properties that cannot go together. The message says why.
    #[error("{0}")]
    Contradiction(&'static str),
    #[error("{what} has at most {limit} {unit}")]
    TooLarge { what: &'static str, limit: usize, unit: &'static str },
    #[error("its number or a power is too large")]
    Overflow,
    #[error("the subscript of {0} should be letters or digits, as in {0}_1")]
    Subscript(String),
    #[error("it cannot hold \"{}\"; write one such as \\pi^+", .0.escape_debug())]
    Character(char),
    #[error("\\{0} is not a Greek letter, \\uparrow, \\downarrow or \\pm")]
    Command(String),
    #[error("it needs a letter, and has at most {0} in each place")]
    SymbolLength(usize),
    #[error(
        "a particle's name starts with a letter, and has at most {0} letters, digits, _, + or -"
    )]
    ParticleName(usize),
    #[error("there is already a particle named \"{0}\"")]
    SameName(String),
    #[error("\"{0}\" and \"{1}\" would have one name in computer algebra; rename one")]
    SameIdentifier(String, String),
    #[error("{}", super::spelling::unknown("particle", .typed, .known))]
    UnknownParticle { typed: String, known: Vec<String> },
    #[error("there is no field number {number}: the interaction has {fields}, counted from 1")]
    NoSuchField { number: String, fields: usize },
    #[error("the labels {} should be one r or a for each of the {fields} fields", quoted(.typed))]
    Labels { typed: String, fields: usize },
}

impl TheoryError {
    /// Says what was being read.
    pub fn reading(self, what: &'static str) -> Self {
        Self::Unreadable { what, cause: Box::new(self) }
    }
}

impl From<TheoryError> for crate::Error {
    fn from(error: TheoryError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<TheoryError> for String {
    fn from(error: TheoryError) -> Self {
        error.to_string()
    }
}
