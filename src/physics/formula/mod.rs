//! One expression tree, and its printers.
//!
//! An [`Expr`] says what a formula means. Computer algebra prints straight from it. For reading, a
//! [`Typesetter`] turns it into [`Math`], which prints as MathML, LaTeX or text.

mod algebra;
mod algebra_atoms;
mod atom;
mod collect;
mod expr;
mod function;
mod measure;
mod sheet;
mod thermal;

pub use crate::print::math::{Accent, Math, Piece, Typesetter, latex, mathml, text};
pub use algebra::{Algebra, Dialect};
pub use atom::{Atom, FreeLine, Sort};
pub use collect::{Collected, Factored, Group, Monomial, collect, factored, take_common_number};
pub use expr::{Expr, Labels, Propagator};
pub use function::{Function, FunctionLeg, Functions};
pub use measure::Measure;
pub use sheet::{Integral, Keys, SharedPart, Sheet, Summand};
pub use thermal::{bare_factor, kms_relation, line_distribution, reduced, thermal_line};
