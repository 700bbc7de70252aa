//! The picture of a drawing: one geometry, printed as SVG and as TikZ.
//!
//! A drawing is resolved into a [`Skeleton`] of curves, which is dressed in shapes and labels.

mod annotate;
mod caption;
mod curve;
mod cut;
mod dress;
mod fan;
mod gap;
mod geometry;
mod glyphs;
mod group;
mod layout;
mod momentum_label;
mod passage;
mod picture;
mod shape;
mod skeleton;
mod space;
mod stroke;
mod style;
mod summary;
mod svg;
mod text;
mod tikz;

pub use curve::Curve;
pub use cut::cut;
pub use dress::halo;
pub use geometry::{Decimal, GRID, Point, Rect};
pub use layout::{crossings, detour, miniature, place, shorten_legs, tidy};
pub use picture::{Figure, Label, Says};
pub use shape::{Ink, Outline, Paint, Shape};
pub use skeleton::{Crossing, Node, Skeleton};
pub use stroke::stroke;
pub use style::{Mark, Overlay, Style};
pub use summary::summary;
pub use text::Text;
