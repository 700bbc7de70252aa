//! The saved form: what a file, a link and a draft hold.

mod drawing;
mod encoding;
mod fields;
mod json;
pub mod limits;
mod link;
mod model;
mod reader;
mod saved;
mod view;

pub use drawing::{Arrow, Drawing, Field, Item, Leg, Line, Position, Vertex, VertexKind};
pub use link::is_link;
pub use model::Document;
pub use view::{Basis, Mode, Notation, View};
