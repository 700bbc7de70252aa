//! Drawing and editing as plain state machines: the page passes events in and shows what comes out.
//!
//! `state` holds the [`Editor`]. `pointer`, `keyboard`, `command`, `form` and `clipboard` take the
//! user's input, `transaction` changes the document, and `paint` and `hint` say what to show.
//!
//! A gesture leaves the settled document alone until it ends, and then changes it in one undoable
//! step. A `stroke` gets its shape from `reading`, and its place in the graph from `joining`.

mod arrows;
mod camera;
mod clipboard;
mod command;
mod component;
mod drag;
mod form;
mod gesture;
mod handles;
mod help;
mod hint;
mod history;
mod input;
mod joining;
mod keyboard;
mod label;
mod paint;
mod picture;
mod pointer;
mod property;
mod reading;
mod reshape;
mod state;
mod stroke;
mod target;
mod transaction;
mod wiring;

pub use arrows::lines_to_reverse;
pub use command::Command;
pub use component::label_letters;
pub use form::FormError;
pub use help::{GESTURES, KEYS};
pub use input::{Device, Modifiers, Phase, Pointer, Tool, shortcut};
pub use paint::Canvas;
pub use picture::first_line_number;
pub use property::{Property, Typing};
pub use state::Editor;
pub use wiring::meets_fermion_lines;
