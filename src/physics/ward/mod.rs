//! The Ward identity of a sum of diagrams, proved term by term. `docs/ward.md` states the rule.
//!
//! `sides` sorts the diagrams and lines up their legs. `rule` merges the photon into a fermion leg,
//! which turns each diagram into two `piece`s. `proof` compares pieces as graphs, without
//! looking at any name or momentum, and adds up like terms. The rest prints.

mod cancellation;
mod drawn;
mod fermion_line;
mod html;
mod names;
mod part;
mod piece;
mod printer;
mod proof;
mod refusal;
mod row;
mod rule;
mod sides;
mod steps;
mod verdicts;

pub use html::html;
pub use rule::vertex_identity;
pub use verdicts::{Verdict, Verdicts, check};
