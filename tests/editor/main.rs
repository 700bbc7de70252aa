//! Gestures, keys and forms, driven without a browser.

mod diagrams;
mod drawing;
mod forms;
mod keyboard;
mod random;
mod reshaping;
mod textbook;
mod touch;
mod user;
