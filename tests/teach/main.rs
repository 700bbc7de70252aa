//! Overlays, explanations, derivations, practice, and the examples and lessons.

mod examples;
