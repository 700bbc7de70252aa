//! Numbers: the closed form at given energies, and the tools for momentum integrals.

mod assignments;
mod circle;
pub mod expression;
pub mod integrator;
pub mod medium;
pub mod one_loop;
pub mod plot;
mod point;
mod precise;
pub mod tools;
mod tracked;

pub use assignments::{Assignments, significant, to_float};
pub use circle::Evaluator;
pub use medium::{Analytic, LineState, occupation};
pub use point::Values;
pub use tools::Random;
pub use tracked::Tracked;

pub type Complex = num_complex::Complex64;
