//! Self-energies at one loop, by quadrature.
//!
//! `choose` recognises a `bubble` or a `tadpole`. Either is a `pair` of lines, whose `landmarks`
//! say where the integrand changes, and `ultraviolet` which of its terms converge.
//!
//! An isotropic bubble is one `radial` integral. Any other, and one in which that would cancel,
//! goes to the `general` method, which is `nested` quadrature on a `chart` of momentum space.

mod axis;
mod bubble;
mod chart;
mod choose;
mod general;
mod hard_thermal;
mod integrand;
mod landmarks;
mod nested;
mod numerator;
mod pair;
mod parts;
mod polynomial;
mod radial;
mod rising;
mod tadpole;

mod ultraviolet;

pub use choose::integrator;
pub use numerator::parts_of;
