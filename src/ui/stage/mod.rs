//! Where the diagram is: the canvas with its tools, or a picture, beside the strip of diagrams.

mod canvas;
mod label;
mod marks;
mod picture;
mod strip;
mod tools;
mod view;

pub use view::stage;
