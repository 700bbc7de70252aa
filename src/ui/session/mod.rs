//! Keeping the user's work: in the address, in drafts and in files.

mod address;
pub mod drafts;
mod keeper;

pub use keeper::{Session, Undo, blank};
