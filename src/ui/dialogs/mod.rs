//! The dialogs. All but Open are panels, which the worker writes.

mod frame;
mod open;

pub use frame::dialog;
