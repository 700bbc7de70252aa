//! The bases of the time contour's two branches. Each has one file of [`Rules`], and all other
//! code asks those.

mod keldysh;
mod langreth;
mod list;
mod one_two;
mod retarded_advanced;
mod rules;
mod statistical;

pub use list::Basis;
pub use rules::{Accepts, BareFactor, Labelling, LineFunctions, Need, Rules};
