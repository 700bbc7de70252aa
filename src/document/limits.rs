//! The largest input that is accepted. `docs/format.md` lists the same figures.

/// Lines in a diagram.
pub const LINES: usize = 64;
/// External legs in a diagram.
pub const LEGS: usize = 16;
/// Vertices in a diagram: a set of them is one `u128`.
pub const VERTICES: usize = 128;
/// Legs on one corrected vertex: its word is one `u64`.
pub const CORRECTED_LEGS: usize = 64;
/// Diagrams in a document.
pub const DIAGRAMS: usize = 256;
/// The size of an integer factor in a momentum.
pub const FACTOR: i64 = 1000;
/// Brackets inside brackets in a momentum.
pub const MOMENTUM_NESTING: usize = 16;
/// Characters in a momentum.
pub const MOMENTUM_LENGTH: usize = 1000;
/// The size of a weight's numerator and denominator.
pub const WEIGHT: i64 = 1_000_000;
