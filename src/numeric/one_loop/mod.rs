//! Self-energies at one loop, by quadrature on the real axis.

pub mod bubble;
pub mod lattice;
pub mod traces;
