//! Positions for the vertices and legs that have none.
//!
//! `placement` tries the familiar shapes of `spine` and `ring`, and else the springs of `stress`.
//! If lines then cross, `untangle` looks for a better `arrangement`, as `scene` judges it.

mod arc;
mod arrangement;
mod automatic;
mod detour;
mod legs;
mod miniature;
mod orient;
mod piece;
mod placement;
mod ring;
mod scene;
mod spine;
mod stress;
mod untangle;

pub use automatic::{place, tidy};
pub use detour::detour;
pub use legs::shorten_legs;
pub use miniature::miniature;
pub use scene::crossings;
