//! Expressions for Mathematica, FORM and SymPy, with the declarations and the legend that their
//! names need.

mod atoms;
mod declarations;
mod dialect;
mod functions;
mod legend;
mod names;
mod printer;
mod structure;

pub use declarations::Declared;
pub use dialect::Dialect;
pub use legend::legend;
pub use printer::Algebra;
