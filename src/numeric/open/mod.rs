//! Open systems in numbers: vertices that are tables, and lines with baths.
//!
//! `baths` turns each line into `modes`, a thermal one with the help of `matsubara`. The `program`
//! sums over time orders, which makes the `integrand` of the momentum integrals.

mod baths;
mod integrand;
mod matsubara;
mod modes;
mod no_space;
mod parts;
mod point;
mod program;
mod self_energy;

pub use baths::Baths;
pub use point::{NoPointValue, OpenValues};
pub use self_energy::NoSpace;
