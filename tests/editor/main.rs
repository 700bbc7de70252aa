//! Gestures, keys and forms, driven without a browser.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod any_order;
mod crossings;
mod diagrams;
mod drawing;
mod forms;
mod hand;
mod keyboard;
mod pictures;
mod random;
mod reshaping;
#[path = "../seeded/mod.rs"]
mod seeded;
mod shapes;
mod textbook;
mod touch;
mod user;
