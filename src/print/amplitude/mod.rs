//! An amplitude for a reader: its name, its equation, its coefficient and its definitions.

mod coefficient;
mod definitions;
mod name;
mod printer;

pub use name::{result_symbol, with_arguments};
pub use printer::{AmplitudePrinter, loop_measure};
