//! The public interface, what the worker answers, and the short cuts that the search takes on large
//! diagrams.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod api;
mod layers;
mod notes;
mod panel_user;
mod panels;
mod reports;
mod search;
#[path = "../seeded/mod.rs"]
mod seeded;

fn case(name: &str) -> keldraw::Document {
    keldraw::Document::read(&std::fs::read(format!("tests/cases/{name}.json")).unwrap()).unwrap()
}
