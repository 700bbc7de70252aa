//! Users' formulas, such as `4 pi e^2/q^2`: read into a [`Formula`], and compiled to a
//! [`Function`].
//!
//! The parser is ours because physicists multiply by juxtaposition, and write Greek letters and
//! `cos kx`. What could be read in two ways is refused.

mod builtin;
mod formula;
mod function;
mod mistake;
mod parser;
mod tokens;

pub use builtin::Builtin;
pub use formula::{Formula, Operation};
pub use function::{Binding, Function};
pub use mistake::{Cause, Mistake};
pub use parser::parse;
