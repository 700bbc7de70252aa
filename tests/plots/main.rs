//! Plots from their parameters to their files. The integrators have tests of their own.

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
