//! Why a formula of the notes cannot be typeset.

use crate::model::document::limits::{FORMULA_COMMANDS, FORMULA_LENGTH, NOTES_NESTING};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum MathError {
    /// In the words of the parser, or of the writer of MathML.
    #[error("{0}")]
    Typesetter(String),
    #[error("the formula is too long; the limit is {FORMULA_LENGTH} characters")]
    TooLong,
    #[error("the formula has {0} commands with arguments; the limit is {FORMULA_COMMANDS}")]
    TooManyCommands(usize),
    #[error("the formula is nested too deeply; the limit is {NOTES_NESTING}")]
    TooDeep,
    #[error("the formula is incomplete")]
    Incomplete,
    #[error("{0} is missing before the paragraph ends")]
    Unclosed(String),
    #[error("\\{name} {cause}")]
    RefusedMacro { name: String, cause: String },
    #[error("{0} cannot stand in a formula")]
    Verbatim(String),
    #[error(r"write \# for a hash sign")]
    HashSign,
    #[error(r"write \% for a percent sign")]
    PercentSign,
    #[error("the formula ends on a backslash")]
    TrailingBackslash,
    #[error("\\{0} is not available in notes")]
    UnavailableCommand(String),
    #[error("\\{0} is not known; \\newcommand can define it")]
    UnknownCommand(String),
    #[error("the environment {0} is not known")]
    UnknownEnvironment(String),
    #[error("{0} needs its number of column pairs, from 1 to 255")]
    ColumnCount(String),
    #[error(r"an argument is missing beside \\ or &; write {{}} for an empty one")]
    MissingArgument,
    #[error("an operator's name cannot hold <, > or &")]
    OperatorName,
}
