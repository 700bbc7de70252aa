//! The closed form at given energies, with no momentum integral.
//!
//! A [`Compiled`] form computes with any kind of number. [`Tracked`] floating point is tried first.
//! Where that has lost its digits, a [`Circle`] or a limit with hundreds of digits takes over.

mod circle;
mod compiled;
mod error;
mod given;
mod given_momenta;
mod limit;
mod no_space;
mod numerator;
mod precise;
mod structure;
mod tracked;
mod values;

pub use circle::Circle;
pub use compiled::{Arguments, Compiled, Memory, direction};
pub use no_space::NoSpace;
pub use numerator::{Constants, Energies, Factor, Momenta, dot};
pub use structure::Structure;
pub use tracked::Tracked;
pub use values::Values;
