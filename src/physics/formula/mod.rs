//! What a formula means: one expression tree with typed symbols, and the algebra on it.
//!
//! Nothing here says how a formula looks. `print::math` sets an [`Expr`] for a reader, and
//! `print::algebra` spells it for computer algebra.

mod arranged;
mod collect;
mod expr;
mod function;
mod glossary;
mod measure;
mod scope;
mod structure;
mod symbols;
mod thermal;

pub use arranged::{Arranged, Body};
pub use collect::{Collected, Factored, Group, Monomial, collect, factored, take_common_number};
pub use expr::{Atom, Expr};
pub use function::{Function, FunctionLeg, Functions};
pub use glossary::Entry;
pub use measure::Measure;
pub use scope::Scope;
pub use structure::{Family, NumeratorName, Slot, StructureSymbol};
pub use symbols::{
    Arguments, Factor, FreeLine, Index, Labels, Naming, Occupant, Point, Propagator,
};
pub use thermal::{bare_factor, kms_relation, line_distribution, reduced, thermal_line};
