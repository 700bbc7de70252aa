//! The Ward check, and sums of diagrams.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod identities;
mod page;
mod refusals;
mod rule;
#[path = "../seeded/mod.rs"]
mod seeded;
mod sums;
mod support;
