//! The diagrams of a theory.
//!
//! A `request` is first held against the theory's `conservation` laws. Then `rules` turns the
//! theory into `slots`, from which `growth` makes each connected graph once, while `bridges` and
//! `insertions` drop those that were not asked for. `pairings` leads fermion lines through the
//! vertices that have several, and `search` counts the graphs or turns them into drawings.

mod bridges;
mod conservation;
mod description;
mod documents;
mod error;
mod growing;
mod growth;
mod insertions;
mod pairings;
mod request;
mod rules;
mod scope;
mod search;
mod slots;

pub use conservation::Obstacle;
pub use documents::qed_vertex;
pub use error::GenerateError;
pub use request::Request;
pub use scope::{MOST_INSERTIONS, MOST_LOOPS, Scope, Selection};
pub use search::{Census, Progress};
