//! From a drawing to a checked diagram: its graph, momenta, diagnostics and symmetry.

mod bits;
mod checked;
mod flow;
mod graph;
mod loops;
mod momenta;
mod momentum;
mod name;
mod partition;
mod problem;
mod remarks;
mod routing;
mod shorten;
mod symmetry;

pub use bits::{bit_set, members};
pub use checked::{Diagram, Rational, parse_weight};
pub use flow::{ClosedLoops, closed_loops};
pub use graph::{End, Graph};
pub use momenta::Momenta;
pub use momentum::Momentum;
pub use name::{Name, greek_latex, spelled_out};
pub use partition::Partition;
pub use problem::{Problem, Repair};
pub use remarks::remarks;
pub use routing::shown_momenta;
pub use symmetry::automorphisms;
