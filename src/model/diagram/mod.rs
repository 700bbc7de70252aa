//! From a drawing to a checked diagram: its graph, momenta, diagnostics and symmetry.

mod bits;
mod canonical;
mod charge;
mod checked;
mod graph;
mod instants;
mod loops;
mod momenta;
mod momentum;
mod nickel;
mod partition;
mod paths;
mod problem;
mod remarks;
mod routing;
mod shorten;
mod symmetry;

pub use crate::model::theory::{Name, Rational, greek_latex, spelled_out};
pub use bits::{bit_set, members};
pub use canonical::{Canonical, Colour, ColouredGraph, Edge, Plug, Port, Wiring, colours_of};
pub use charge::{conserves_charges, incoming_mu};
pub use checked::{Diagram, parse_weight};
pub use graph::{End, Graph};
pub use momenta::Momenta;
pub use momentum::Momentum;
pub use nickel::nickel_index;
pub use partition::Partition;
pub use paths::{Pass, Path, Paths};
pub use problem::{Problem, Repair};
pub use remarks::{mu_imbalance, remarks};
pub use routing::shown_momenta;
pub use symmetry::automorphisms;
