//! Self-energies at one loop, against closed forms, published numbers and each other.

mod limits;
mod numerators;
mod properties;
#[path = "../seeded/mod.rs"]
mod seeded;
mod support;
mod typed;
