//! Open systems in numbers: vertices that are tables, and lines with baths.
//!
//! | step | where |
//! | --- | --- |
//! | a line as a sum of exponentials in time | `baths`, `modes`, `matsubara` |
//! | the sum over time orders, at given momenta | `program`, `integrand` |
//! | its value with no space | `levels`; `point` for a closed form, and `no_space` for a plot |
//! | its momentum integrals | `in_space`, then `one_loop` or `sampled` |
//! | what a plot asks, and the method for it | `problem`, `choose` |

mod baths;
mod choose;
mod in_space;
mod integrand;
mod levels;
mod matsubara;
mod modes;
mod no_space;
mod one_loop;
mod point;
mod problem;
mod program;
mod sampled;

pub use baths::Baths;
pub use choose::{OpenMethod, method};
pub use point::{NoPointValue, OpenValues};
