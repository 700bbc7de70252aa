//! A diagram or a sum with its frequency integrals done. `docs/integrals.md` states the rule.

mod contacts;
mod cuts;
mod damped;
mod damped_lines;
mod error;
mod form;
mod lines;
mod matrix_element;
mod member;
mod notes;
mod parts;
mod writer;

pub use cuts::{Cut, ProcessFormula};
pub use error::NoClosedForm;
pub use form::{ClosedForm, Rates, Retarded};
