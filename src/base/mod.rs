//! What every wing needs: the error type, and text that stays text.

pub mod error;
pub mod greek;
pub mod markup;
pub mod sorting;
