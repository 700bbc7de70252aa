//! A result tab or a dialog that the worker writes. `report::panel` has the worker's side.

mod actions;
mod deliver;
mod png;
mod refused;
mod seen;
mod view;

pub use actions::provide_actions;
pub use view::panel;
