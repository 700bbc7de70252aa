//! Numerical tools that know no physics.

pub mod parallel;
pub mod quadrature;
mod random;
pub mod roots;

pub use random::Random;
