//! Frequency integrals.
