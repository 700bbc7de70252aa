//! The saved form: what a file, a link and a draft hold.

pub mod limits;
mod model;
mod view;

pub use model::{Arrow, Document, Drawing, Field, Item, Leg, Line, Position, Vertex, VertexKind};
pub use view::{Basis, Mode, Notation, View};
