//! The proof of a Ward identity, written out: as plain text (`report`) and as HTML (`page`).

mod cancellation;
mod names;
mod page;
mod printer;
mod report;
mod row;
mod steps;
mod wording;

pub use page::html;
pub use report::{Verdict, Verdicts, check};
