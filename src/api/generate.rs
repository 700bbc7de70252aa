//! The diagrams of a theory.
