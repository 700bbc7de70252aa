//! The contraction of Keldysh indices, with contour pruning.
//!
//! A *term* makes each line R, A or F, which puts an r or an a on both its ends: R has r at its
//! start and a at its end, A the reverse, and F has r at both. The sums over the contour's branches
//! then leave one rule:
//!
//! - a bare vertex needs an odd number of `a` legs, and a corrected vertex at least one;
//! - every term that passes has the same coefficient.
//!
//! A bare vertex of an open system is a table instead: it takes the words that the table has, and
//! gives each its factor.
//!
//! | what | where |
//! | --- | --- |
//! | the labels that a line may take and a vertex accepts, in each basis | `theory::Rules` |
//! | the order in which lines are labelled | `order`, `steps` |
//! | the rule applied line by line | `plan`, in `State::after` |
//! | the same for tables | `tables` |
//! | the terms, one at a time | `search` |
//! | the coefficient | `coefficient` |
//! | the terms that vanish by closing the contour | `causal` for one, `pruner` in the search |

mod causal;
mod coefficient;
mod component;
mod contraction;
mod falloff;
mod layers;
mod memo;
mod order;
mod plan;
mod pruner;
mod search;
mod setup;
mod steps;
mod tables;
mod term;

pub use crate::model::theory::{LineType, Word};
pub use causal::{Exemption, exemptions, time_loop};
pub use coefficient::{Coefficient, Contribution, contributions, symmetry_factor};
pub use component::{
    ComponentError, all_components, component_label, component_name, parse_component,
};
pub use contraction::{Contraction, by_hand};
pub use falloff::slow_lines;
pub use search::Terms;
pub use setup::Setup;
pub use tables::is_quantum;
pub use term::Term;
