//! The weighted sum of the diagrams that have the same external legs.

mod collection;
mod error;
mod member;
mod membership;
mod sheet;
mod total;

pub use error::{Excess, SumError};
pub use member::Member;
pub use membership::{Chosen, Membership};
pub use total::{SharedTerm, Sum};
