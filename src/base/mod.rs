//! What every wing needs: the error type, and text that stays text.

pub mod error;
pub mod markup;
pub mod sorting;
