//! The contraction of Keldysh indices, in three bases, with contour pruning.

mod causal;
mod coefficient;
mod component;
mod contraction;

mod memo;
mod order;
mod plan;
mod pruner;
mod search;
mod term;

pub use crate::theory::{LineType, Word};
pub use causal::{Exemption, closed_loop, exemptions};
pub use coefficient::{Coefficient, Contribution, contributions, symmetry_factor};
pub use component::{all_components, component_label, component_name, parse_component};
pub use contraction::{Contraction, Setup, by_hand};
pub use search::Terms;
pub use term::Term;
