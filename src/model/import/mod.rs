//! Opening any file: Keldraw's own, QGRAF's output, or a Nickel index.

mod error;
mod nickel;
mod open;
mod qgraf;
mod recognise;

pub use qgraf::{is_imported, join_particles, revise, split_particle, unsettled_particles};
pub use recognise::is_foreign;
