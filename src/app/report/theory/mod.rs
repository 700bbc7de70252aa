//! The Theory dialog: a sheet of Feynman rules, on which particles and interactions are edited.

mod action;
mod fields;
mod guesses;
mod sheet;

pub use action::act;
pub use sheet::show;
