//! Plots from their parameters to their files. The integrators have tests of their own.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod axes;
mod dyson;
mod files;
mod flags;
mod formulas;
mod kinetics;
mod panel;
#[path = "../library/panel_user.rs"]
#[allow(dead_code, reason = "the other panels use the rest")]
mod panel_user;
mod parameters;
#[path = "../seeded/mod.rs"]
mod seeded;
mod support;
