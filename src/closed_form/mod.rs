//! Closed forms as formulas.
