//! The Dirac, Lorentz and colour structure of a diagram with bare vertices, in Feynman gauge.
//!
//! Each line is then its numerator times a scalar r, a or f, and each vertex's tensor is the same
//! on both branches. So a diagram is one [`Numerator`] times its scalar terms.
//!
//! `factors`, `fermion_lines` and `projectors` write the Feynman rules as the pairs of `slot`.
//! `contraction` multiplies them, with the traces of `dirac`. `colour` and `components` do the
//! internal symmetries. For the frequency integrals, [`reduce`] lowers the powers of the lines'
//! energies, and an [`Evaluator`] gives numbers.

mod casimirs;
mod colour;
mod components;
mod contraction;
mod derivation;
mod dirac;
mod epsilon;
mod evaluator;
mod exact;
mod factors;
mod fermion_lines;
mod group;
mod on_shell;
mod open_lines;
mod part;
mod polynomial;
mod projectors;
mod reduction;
mod refusal;
mod routing;
mod slot;
mod tensor;
mod thermal_mass;
mod variable;
mod whole;
mod work;
mod written;

pub use casimirs::Casimir;
pub use colour::{Adjoint, ColourVertex};
pub use derivation::{Derivation, FermionLine, VertexFactor};
pub use evaluator::Evaluator;
pub use exact::Exact;
pub use group::{GroupFactor, GroupTerm, Invariant};
pub use part::Part;
pub use polynomial::Polynomial;
pub use reduction::{Reduced, reduce};
pub use refusal::Refusal;
pub use slot::{Argument, Index};
pub use tensor::{Matrices, Structure, Tensor};
pub use thermal_mass::ThermalMass;
pub use variable::{Variable, Vector, colours};
pub use whole::{Form, Numerator, Summand, colour_alone};
pub use written::in_sympy;
