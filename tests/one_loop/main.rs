//! Self-energies at one loop, against closed forms, published numbers and each other.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod limits;
mod numerators;
mod properties;
#[path = "../seeded/mod.rs"]
mod seeded;
mod support;
mod typed;
