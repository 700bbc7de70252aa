//! Divergences, found by power counting over subgraphs (Weinberg's theorem).

mod infrared;
mod numerator_powers;
mod powers;
mod subgraphs;
mod ultraviolet;

pub use infrared::{infrared, singular_lines};
pub use subgraphs::Subgraphs;
pub use ultraviolet::{Ultraviolet, unbounded_phase_space};
