//! QGRAF's output, in any style that lists each vertex with its fields and their indices.
//!
//! Each user has a style of their own, so no word of the file is known beforehand. `tree` finds its
//! brackets, `fields` the groups in them that look like vertices, and `listing` the diagrams, each
//! of which ends where all its indices are paired. `factors` picks the sign and symmetry factor
//! from the numbers between diagrams. `species` pairs particles with antiparticles, `fermions`
//! finds those that give the file's signs, and `assembly` makes the document. `review` works out
//! all that rests on those guesses, and does so again when one is corrected.

mod assembly;
mod correction;
mod factors;
mod fermions;
mod fields;
mod listing;
mod names;
mod numerals;
mod rejoin;
mod review;
mod species;
mod tree;

pub(super) use assembly::read;
pub(super) use correction::Correction;
pub use rejoin::{join_particles, split_particle, unsettled_particles};
pub use review::{is_imported, revise};
