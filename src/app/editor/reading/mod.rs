//! What shape a hand's stroke has, whatever else is on the canvas. All lengths are in pixels.
//!
//! `texture` takes the wiggles or coils off a stroke. `outline` finds where the rest closes and
//! where it turns a corner, and fits a straight `piece` or an arc to each run between.

mod outline;
mod piece;
mod texture;
mod trail;

pub use outline::{Reading, read};
pub use piece::{Piece, is_flat};
