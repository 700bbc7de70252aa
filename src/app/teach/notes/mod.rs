//! Markdown or LaTeX with math, as HTML that is safe to show. Notes come from strangers.
//!
//! The text is cut into `tokens`, and its `macros` are expanded. `prose` turns LaTeX's text
//! commands into Markdown and sets the formulas aside, for `equations` to number and `math` to
//! typeset. `markdown` writes the HTML. Every tag is written here or passes the allow-list;
//! everything else is escaped.

mod allow_list;
mod delimiters;
mod equations;
mod error;
mod macros;
mod markdown;
mod math;
mod packages;
mod prose;
mod refusal;
mod render;
mod title;
mod tokens;

pub use render::render_notes;
pub use title::render_title;
