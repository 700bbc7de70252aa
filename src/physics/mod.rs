//! What follows from a diagram, as typed expressions.

pub mod amplitude;
pub mod closed_form;
pub mod compare;
pub mod formula;
pub mod integrate;
pub mod keldysh;
pub mod ward;
