//! One component of one diagram, as the terms of its contraction.

mod choices;
mod component;
mod factors;
mod listing;
mod name;
mod notes;
mod numerator;
mod open;
mod options;

pub use choices::{Choice, choice, choices};
pub use component::{Amplitude, Unfit};
pub use factors::Part;
pub use listing::MOST_COLLECTED;
pub use name::ResultName;
pub use numerator::{has_declared_structure, has_structure};
pub use options::Options;
