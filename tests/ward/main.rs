//! The Ward check, and sums of diagrams.

mod identities;
mod support;
