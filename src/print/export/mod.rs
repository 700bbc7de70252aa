//! A result as a file. Whatever the result, it becomes a `File`, which each format writes.

mod algebra;
mod factors;
mod file;
mod format;
mod json;
mod latex;
mod numpy;
mod preface;
mod results;
mod stream;
mod text;
mod traces;

pub use format::Format;
pub use results::{write, write_closed_form, write_cuts, write_sum};
