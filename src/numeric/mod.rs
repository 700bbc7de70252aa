//! Values and momentum integrals.
