//! Other programs' diagrams.
