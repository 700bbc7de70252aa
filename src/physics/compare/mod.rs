//! Telling when legs, graphs and terms of different diagrams are the same, whatever they are
//! called.

mod canonical;
mod legs;

pub use canonical::{Listings, Shape, Socket, canonical};
pub use legs::{Legs, Mismatch, lined_up};
