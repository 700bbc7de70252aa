//! The controls that the page's own views share. They look like a panel's (`report::controls`), but
//! follow signals. They box their closures, which keeps the WebAssembly small.

mod binding;
mod button;
mod parts;

pub use binding::Binding;
pub use button::Button;
pub use parts::{
    dynamic, fold, group, html, labelled, paragraph, progress_bar, rows, text_line, when,
};
