//! The Ward identity of a sum of diagrams, proved term by term. `docs/ward.md` states the rule.
//!
//! `sides` sorts the diagrams and lines up their legs. `rule` merges the photon into a fermion leg,
//! which turns each diagram into two `piece`s. `proof` compares pieces as graphs, without looking
//! at any name or momentum, and adds up like terms. `print::ward` writes the proof out.

mod drawn;
mod fermion_line;
mod part;
mod piece;
mod proof;
mod refusal;
mod rule;
mod sides;

pub use drawn::Drawn;
pub use part::{Part, Role};
pub use piece::{NodeKind, Piece};
pub use proof::{Key, Outcome, Proof};
pub use refusal::{Photon, Refusal};
pub use rule::{Merge, vertex_identity};
pub use sides::Sides;
