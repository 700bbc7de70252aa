//! The frequency integrals of open systems: vertices that are tables, and lines with baths.
//!
//! The merging rule of `integrate` needs unitary vertices and free lines. Here every line is a sum
//! of exponentials in time, its *modes*, and the vertices are put in every order in time.

mod components;
mod refusal;
mod time_orders;

pub use components::components;
pub use refusal::Refusal;
pub use time_orders::{Answer, Crossing, Placement, Stage, TimeOrders};
