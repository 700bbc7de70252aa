//! Adaptive quasi-Monte Carlo over the unit cube. It knows no physics.
//!
//! An integral is a sum of [`Integrand`]s. Each is a stratum with an adaptive grid, and a
//! [`Tally`] gives the next round of work to the one whose error is cheapest to lower.

mod cube;
mod grid;
mod lattice_rule;
mod profile;
mod search;
mod stratum;
mod tally;

pub use cube::{Function, Integrand, Outcome, Parts};
pub use profile::Profile;
pub use search::{best_of, climb};
pub use tally::Tally;
