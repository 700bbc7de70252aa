//! The Ward identity of a sum of diagrams, proved term by term. `docs/ward.md` states the rule.
//!
//! `sides` sorts the diagrams and lines up their legs. `rule` merges the photon into a fermion leg,
//! which turns each diagram into two `piece`s. `canonical` numbers the lines of a piece without
//! looking at any name or momentum, so that `proof` can add up like terms. The rest prints.

mod canonical;
mod html;
mod legs;
mod piece;
mod printer;
mod proof;
mod refusal;
mod report;
mod rule;
mod sides;
mod steps;

pub use html::html;
pub use report::{Verdict, Verdicts, check};
pub use rule::vertex_identity;
