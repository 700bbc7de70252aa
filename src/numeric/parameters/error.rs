//! What can be wrong with a parameter.

use crate::numeric::expression::Mistake;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ParameterError {
    #[error("{0} is not of the form NAME=VALUE{1}")]
    NotAnAssignment(String, &'static str),
    #[error("at most {0} values can be given")]
    TooMany(usize),
    #[error("{0} is given twice")]
    Twice(String),
    #[error("in the value of {name}, {quoted}: {mistake}")]
    Unreadable { name: String, quoted: String, mistake: Mistake },
    #[error("these are defined by each other in a circle: {}", .0.join(" → "))]
    Circle(Vec<String>),
    #[error("the value of {0} is not a finite number")]
    NotFinite(String),
    #[error("{0} must be real")]
    NotReal(String),
    #[error("nothing here is named \"{name}\"; the names are {}", .known.join(", "))]
    Unknown { name: String, known: Vec<String> },
    #[error("the value of {name} holds {missing}, which has no value; give it one")]
    Undefined { name: String, missing: String },
    #[error("the value of {name} cannot hold {held}, which {because}")]
    Misplaced { name: String, held: String, because: &'static str },
    #[error("{name} stands for two things, {first} and {second}; rename the one in the theory")]
    Clash { name: String, first: String, second: String },
    #[error("{cause}")]
    OutOfRange { name: String, cause: String },
}

impl ParameterError {
    pub fn out_of_range(name: impl ToString, cause: impl Into<String>) -> Self {
        Self::OutOfRange { name: name.to_string(), cause: cause.into() }
    }

    /// The parameter to point at.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::NotAnAssignment(..) | Self::TooMany(_) => None,
            Self::Circle(names) => names.first().map(String::as_str),
            Self::Twice(name)
            | Self::NotFinite(name)
            | Self::NotReal(name)
            | Self::Unreadable { name, .. }
            | Self::Unknown { name, .. }
            | Self::Undefined { name, .. }
            | Self::Misplaced { name, .. }
            | Self::Clash { name, .. }
            | Self::OutOfRange { name, .. } => Some(name),
        }
    }
}

impl From<ParameterError> for String {
    fn from(error: ParameterError) -> Self {
        error.to_string()
    }
}
