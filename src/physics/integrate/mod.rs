//! The frequency integrals of a diagram with bare vertices. `docs/integrals.md` states the rule.
//!
//! A [`Network`] is the diagram as the rule sees it. [`Merging`] integrates over one vertex's time after
//! another, and shares the graphs that different branches reach. `closed_form` writes that as a formula,
//! and a [`Program`] evaluates it.

mod merging;
mod network;
mod process;
mod program;

pub use merging::{Branch, Bundle, Merging, Node};
pub use network::{Network, Twins, generic_momenta, twins};
pub use process::{Process, Verdict};
pub use program::{Number, Pole, Program, Workspace};
