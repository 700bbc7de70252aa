//! Automorphisms and the canonical form of a coloured multigraph.
//!
//! Symmetry factors, like terms and the generation of diagrams all ask their questions here. The
//! method is individualisation and refinement (McKay and Piperno, arXiv:1301.1493): rank the
//! vertices by their surroundings, break each tie that remains in every way, and keep the numbering
//! that gives the least graph. Two numberings that give the same graph differ by an automorphism.

mod coloured;
mod search;
mod wiring;

pub use coloured::{Colour, ColouredGraph, Edge, Port, colours_of};
pub use search::Canonical;
pub use wiring::{Plug, Wiring};
