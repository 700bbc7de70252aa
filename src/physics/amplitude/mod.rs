//! One component of one diagram, as the terms of its contraction.

mod choices;
mod component;
mod factors;
mod listing;
mod name;
mod notes;
mod open;
mod options;

pub use choices::{Choice, choice, choices};
pub use component::{Amplitude, Unfit};
pub use factors::Part;
pub use listing::MOST_COLLECTED;
pub use name::ResultName;
pub use options::Options;
