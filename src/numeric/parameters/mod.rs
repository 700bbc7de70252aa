//! From text such as `T=0.7, m=0.6T, V=4 pi/q^2` to numbers and functions.
//!
//! [`Definitions`] are that text, entry by entry. [`Assignments`] are their values at one point of
//! a closed form, and [`Parameters`] are their values in a plot, where each name has a default.

mod assignments;
mod catalogue;
mod definitions;
mod error;
mod key;
mod values;

pub use assignments::Assignments;
pub use catalogue::{Catalogue, Meaning, Parameter};
pub use definitions::{Definition, Definitions, spelling};
pub use error::ParameterError;
pub use key::Key;
pub use values::{Parameters, Setting};
