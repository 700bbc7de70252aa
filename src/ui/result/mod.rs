//! The region named "Result".

mod aside;
mod bar;
mod counts;
mod options;
mod pager;
mod pointing;
mod practice;
mod problems;
mod region;
mod reports;
mod tally;
mod terms;
mod welcome;

pub use pointing::{Way, step_to_term, term_count, turn_page};
pub use region::result;
