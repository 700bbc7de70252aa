//! A theory's Feynman rules, each as a picture beside its formula.

mod latex;
mod line;
mod rule;
mod sheet;
mod vertex;

pub use rule::Rule;
pub use sheet::{LINE_CONVENTIONS, Rules, VERTEX_CONVENTIONS};
