//! The engine for symmetries, and the layout of generated diagrams.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod engine;
mod layouts;
#[path = "../seeded/mod.rs"]
mod seeded;
