//! The saved form: what a file, a link and a draft hold.

mod drawing;
mod encoding;
mod json;
pub mod limits;
mod link;
mod model;
mod particles;
mod plot;
mod reader;
mod saved;
mod theory;
mod value;
mod version;
mod view;

pub use drawing::{Arrow, Drawing, Item, Leg, Line, Position, Vertex, VertexKind, index_name};

pub use crate::model::theory::{Basis, Notation};
pub use link::{crc32, is_link};
pub use model::Document;
pub use plot::{PlotComponent, PlotSettings, Plotted};
pub use view::{Mode, View};
