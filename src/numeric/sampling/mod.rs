//! Diagrams beyond one loop, by seeded sampling. `docs/methods.md` describes the methods.
//!
//! A [`Sampler`] takes the imaginary parts on the real axis from the `cuts`, or both parts at
//! ω + iη from the `loops`. `counting` and `poles` first look for what would diverge. Each method
//! maps the unit cube to where its integrand is, and the `engine` does the rest.

mod bonds;
mod counting;
mod cuts;
pub mod engine;
mod fermi_edge;
mod line_density;
mod loops;
mod poles;
pub mod routing;
mod sampler;
mod scales;
mod setup;
mod space;
mod spot_checks;

pub use sampler::{Sampler, Sampling};
