//! The free particles in numbers: the space they move in, their bands and their occupations.

mod band;
mod conditions;
mod cut_line;
mod poles;
mod typed;

pub use band::{Band, Hopping};
pub use conditions::{Medium, Wavevector, shell};
pub use cut_line::CutLine;
pub use poles::{Analytic, LineState, occupation};
pub use typed::{Typed, Unfit, directions, lengths, uses_components};
