//! Formulas for a reader. A [`Typesetter`] turns an expression into [`Math`], which prints as
//! MathML, LaTeX or text.

mod atoms;
mod equation;
mod latex;
mod mathml;
mod names;
mod piece;
mod structure;
mod text;
mod tree;
mod typeset;

pub use atoms::{rotated_labels, two_point_symbol};
pub use latex::latex;
pub use mathml::mathml;
pub use piece::Piece;
pub use text::text;
pub use tree::{Accent, Math};
pub use typeset::Typesetter;
