//! The engine for symmetries, and the layout of generated diagrams.

mod engine;
mod layouts;
#[path = "../seeded/mod.rs"]
mod seeded;
