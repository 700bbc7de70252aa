//! The engine for symmetries, the generator, its layouts, and the imports.

mod engine;
#[path = "../seeded/mod.rs"]
mod seeded;
