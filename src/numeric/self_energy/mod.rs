//! A self-energy in numbers: each diagram with the method that suits it, and their sum.
//!
//! A [`SelfEnergy`] checks everything and computes nothing. A [`Run`] then works through some
//! frequencies, a little at a time.

mod checks;
mod method;
mod run;
mod sum;
mod total;

pub use run::Run;
pub use sum::{PlannedSummand, SelfEnergy, Summand};
pub use total::Total;
