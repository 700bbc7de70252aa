//! The Ward check, and sums of diagrams.

mod identities;
mod sums;
mod support;
