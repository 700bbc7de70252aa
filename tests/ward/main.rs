//! The Ward check, and sums of diagrams.

mod identities;
mod page;
mod refusals;
mod rule;
#[path = "../seeded/mod.rs"]
mod seeded;
mod sums;
mod support;
