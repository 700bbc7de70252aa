//! Numerators, checked against explicit matrices and tensors, FORM, Matsubara sums and the
//! literature.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

// Tools.
mod dense;
mod diagrams;
mod evaluation;
#[path = "../../benches/form_numerators/mod.rs"]
mod form_numerators;
mod matrices;
#[path = "../seeded/mod.rs"]
mod seeded;
mod textbook;

// Tests.
mod explicit;
mod form;
mod groups;
mod limits;
mod thermal_masses;
