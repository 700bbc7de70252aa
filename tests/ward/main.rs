//! The Ward check, and sums of diagrams.

mod identities;
mod page;
mod refusals;
mod rule;
mod sums;
mod support;
