//! Numbers: the closed form at given energies, and the tools for momentum integrals.

mod digits;
pub mod expression;
pub mod integrator;
pub mod medium;
pub mod one_loop;
pub mod open;
pub mod parameters;
pub mod plot;
pub mod point;
pub mod refusal;
pub mod sampling;
pub mod self_energy;
pub mod thresholds;
pub mod tools;

pub use digits::{significant, to_float};
pub use medium::{Analytic, LineState, occupation};
pub use parameters::Assignments;
pub use point::Values;
pub use tools::Random;

pub type Complex = num_complex::Complex64;
