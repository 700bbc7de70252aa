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
pub const DIAGRAMS: usize = 1024;
/// Particles that a document declares.
pub const PARTICLES: usize = 128;
/// Baths on one particle.
pub const BATHS: usize = 8;
/// Interactions that a document declares.
pub const INTERACTIONS: usize = 256;
/// The size of an integer factor in a momentum.
pub const FACTOR: i64 = 1000;
/// Brackets inside brackets in a momentum.
pub const MOMENTUM_NESTING: usize = 16;
/// Characters in a momentum.
pub const MOMENTUM_LENGTH: usize = 1000;
/// The size of a weight's numerator and denominator.
pub const WEIGHT: i64 = 1_000_000;
/// The size of a coordinate or a bend.
pub const COORDINATE: i32 = 1_000_000;
/// Characters in a title, a name, an index or any other one-line text.
pub const TEXT_LENGTH: usize = 1000;
/// Characters in the notes.
pub const NOTES_LENGTH: usize = 50_000;
/// Lists and objects inside one another in a file.
pub const JSON_NESTING: usize = 32;
/// Bytes in a document as compact JSON, which is what a link unpacks to.
pub const UNPACKED_BYTES: usize = 4_000_000;
/// Bytes in a file or a link: room for the largest document, indented and in UTF-16.
pub const FILE_BYTES: usize = 16_000_000;
/// Lists, quotes and emphasis inside one another in the notes, and groups inside groups in a
/// formula.
pub const NOTES_NESTING: usize = 32;
/// Characters in one formula of the notes.
pub const FORMULA_LENGTH: usize = 2000;
/// Commands such as `\frac` in one formula of the notes.
pub const FORMULA_COMMANDS: usize = 128;
