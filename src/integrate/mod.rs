//! Frequency integrals in closed form, and cuts.
