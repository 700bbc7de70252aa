//! Generating, importing and laying out diagrams, and the engine for their symmetries.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod command_line;
mod dialogs;
mod engine;
mod everything;
mod grassmann;
mod guesses;
mod layouts;
mod nickel;
#[path = "../library/panel_user.rs"]
#[allow(dead_code, reason = "these dialogs have only some kinds of control")]
mod panel_user;
mod requests;
mod round_trip;
#[path = "../seeded/mod.rs"]
mod seeded;
mod styles;
mod support;
mod zero_dimensions;
