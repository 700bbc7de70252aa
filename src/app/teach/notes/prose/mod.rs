//! LaTeX's running text as Markdown. Formulas, and whatever else Markdown would misread, become
//! pieces.

mod environments;
mod state;
mod symbols;
mod text;

pub use text::translate;
