//! The dialog that generates a theory's diagrams, and finds those that a drawn set lacks.

mod dialog;
mod form;
mod gallery;
mod missing;
mod question;

pub use dialog::{act, show};
