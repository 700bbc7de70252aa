//! What follows from a diagram, as typed expressions.

pub mod amplitude;
pub mod closed_form;
pub mod compare;
pub mod forms;
pub mod formula;
pub mod integrate;
pub mod keldysh;
pub mod note;
pub mod numerator;
pub mod open;
pub mod sheet;
pub mod sum;
pub mod ward;
