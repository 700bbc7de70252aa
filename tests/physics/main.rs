//! Every sign and factor, checked against the paper and against calculations that share no code
//! with the library. Values are taken from the displayed LaTeX, after collecting and factoring.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

// Tools.
mod cases;
mod energy;
mod formula;
mod model;
mod naive;
mod random;
mod reader;
#[path = "../seeded/mod.rs"]
mod seeded;
mod shown;
mod tensor;

// Tests.
mod bases;
mod coefficient;
mod connected;
mod definitions;
mod invariance;
mod oscillator;
mod printing;
mod pruning;
mod published;
mod symmetry;
