//! Diagrams beyond one loop, by seeded sampling.

mod loops;
mod sampler;
mod sunset;

pub use sampler::{Sampler, Tally};
