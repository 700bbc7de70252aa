//! Generating, importing and laying out diagrams, and the engine for their symmetries.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod engine;
mod everything;
mod grassmann;
mod guesses;
mod layouts;
mod nickel;
mod requests;
mod round_trip;
#[path = "../seeded/mod.rs"]
mod seeded;
mod styles;
mod support;
mod zero_dimensions;
