//! The contraction of Keldysh indices.

mod label;

pub use label::{LineType, Word};
