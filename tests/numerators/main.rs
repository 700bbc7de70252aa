//! Numerators, checked against explicit matrices and tensors, FORM, Matsubara sums and the
//! literature.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

// Tools.
mod dense;
mod diagrams;
mod evaluation;
mod matrices;
#[path = "../seeded/mod.rs"]
mod seeded;
mod textbook;

// Tests.
mod explicit;
mod groups;
