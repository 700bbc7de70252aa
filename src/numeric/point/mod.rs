//! The closed form at given energies, with no momentum integral.

mod circle;
mod no_space;
mod precise;
mod tracked;
mod values;

pub use circle::Evaluator;
pub use no_space::NoSpace;
pub use tracked::Tracked;
pub use values::Values;
