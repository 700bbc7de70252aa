//! How a stroke's pieces join what is already drawn. There is one rule:
//!
//! - An end or a corner that comes near a line or a vertex joins it, whichever was drawn first, and
//!   lines that touch are joined where they do (`lay`, `stop`).
//! - Lines that cross are joined if the picture would otherwise hold a loose piece, or a leg that
//!   runs through its own diagram (`crossing`).
//!
//! A later stroke can take the reason for a vertex away. So the vertices that nobody asked for are
//! remembered as `doubt`s and judged again after each stroke, and the order of the strokes doesn't
//! matter.

mod bends;
mod crossing;
mod dead_end;
mod doubt;
mod joint;
mod lay;
mod stop;

pub use crossing::{Crossroads, make_vertex_at};
pub use doubt::Doubts;
pub use lay::lay;
pub use stop::Reach;
