//! The saved form: what a file, a link and a draft hold.

mod drawing;
mod encoding;
pub mod import;
mod json;
pub mod limits;
mod link;
mod model;
mod plot;
mod reader;
mod saved;
mod theory;
mod value;
mod version;
mod view;

pub use drawing::{Arrow, Drawing, Item, Leg, Line, Position, Vertex, VertexKind};
pub use link::is_link;
pub use model::Document;
pub use plot::*;
pub use view::{Basis, Mode, Notation, View};
