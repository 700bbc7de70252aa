//! The free particles in numbers: the space they move in, their bands and their occupations.

mod band;
mod conditions;
mod cut_line;
mod poles;

pub use band::Band;
pub use conditions::{Medium, shell};
pub use cut_line::CutLine;
pub use poles::{Analytic, LineState, occupation};
