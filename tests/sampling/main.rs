//! Self-energies beyond one loop: known values, refusals, and what must hold for any parameters.

mod known_values;
mod numerators;
mod properties;
mod refusals;
#[path = "../seeded/mod.rs"]
mod seeded;
mod support;
mod typed;
