//! Plots from their parameters to their files. The integrators have tests of their own.

mod formulas;
#[path = "../seeded/mod.rs"]
mod seeded;
