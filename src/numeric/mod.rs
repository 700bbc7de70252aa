//! Numbers: the closed form at given energies, and the tools for momentum integrals.

mod assignments;
mod circle;
pub mod expression;
mod occupation;
pub mod plot;
mod point;
mod precise;
pub mod quadrature;
mod random;
pub mod roots;
mod tracked;

pub use assignments::{Assignments, significant, to_float};
pub use circle::Evaluator;
pub use occupation::{Analytic, LineState, occupation};
pub use point::Values;
pub use random::Random;
pub use tracked::Tracked;

pub type Complex = num_complex::Complex64;
