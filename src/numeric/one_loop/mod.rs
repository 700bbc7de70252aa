//! Self-energies at one loop, by quadrature on the real axis.

pub mod bubble;
mod choose;
pub mod lattice;
pub mod traces;

pub use choose::{integrator, parts_of};
