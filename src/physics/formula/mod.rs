//! One expression tree, and its printers.
//!
//! An [`Expr`] says what a formula means. Computer algebra prints straight from it. For reading, a
//! [`Typesetter`] turns it into [`Math`], which prints as MathML, LaTeX or text.

mod algebra;
mod algebra_atoms;
mod atom;
mod collect;
mod expr;
mod front;
mod function;
mod latex;
mod math;
mod mathml;
mod measure;
mod names;
mod piece;
mod sheet;
mod text;
mod thermal;
mod typeset;

pub use algebra::{Algebra, Dialect};
pub use atom::{Atom, FreeLine, Sort};
pub use collect::{Collected, Factored, Group, Monomial, collect, factored, take_common_number};
pub use expr::{Expr, Labels, Propagator};
pub use function::{Function, FunctionLeg, Functions};
pub use latex::latex;
pub use math::{Accent, Math};
pub use mathml::mathml;
pub use measure::Measure;
pub use piece::Piece;
pub use sheet::{Integral, Keys, SharedPart, Sheet, Summand};
pub use text::text;
pub use thermal::{bare_factor, kms_relation, line_distribution, reduced, thermal_line};
pub use typeset::Typesetter;
