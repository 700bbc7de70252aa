//! The frequency integrals of a diagram with bare vertices. `docs/integrals.md` states the rule.
//!
//! A [`Network`] is the diagram as the rule sees it. [`Merging`] integrates over one vertex's time
//! after another, and shares the graphs that different branches reach. `closed_form` writes that as
//! a formula, and a [`Program`] evaluates it.

mod bundle;
mod compiler;
mod merging;
mod network;
mod number;
mod process;
mod program;
mod refusal;
mod twins;

pub use bundle::Bundle;
pub use merging::{Branch, Merging, Node};
pub use network::Network;
pub use number::Number;
pub use process::{Process, Verdict};
pub use program::{Pole, Program, Workspace};
pub use refusal::Refusal;
pub use twins::{Twins, generic_momenta, twins};
