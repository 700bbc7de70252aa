//! Why a command did not finish.

use std::io;

pub enum Failure {
    /// One message for each mistake.
    Input(Vec<String>),
    Output(io::Error),
}

impl Failure {
    pub fn of(cause: impl ToString) -> Self {
        Self::Input(vec![cause.to_string()])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            // The format does not fit the result.
            io::ErrorKind::InvalidInput => Self::of(error),
            _ => Self::Output(error),
        }
    }
}
