//! A title with its formulas.

use super::{delimiters, math, tokens};
use crate::base::markup::escape_xml;

/// One line of plain text, in which only formulas are typeset.
pub fn render_title(title: &str) -> String {
    let source = tokens::cleaned(title);
    let all = tokens::of_latex(&source);
    let mut html = String::new();
    let mut rest = &all[..];
    while let Some(&first) = rest.first() {
        match delimiters::formula(rest, false) {
            Some((found, after)) if found.unclosed.is_none() => {
                html += &math::render(found.body, false)
                    .unwrap_or_else(|_| escape_xml(&tokens::text(found.source)));
                rest = after;
            }
            _ => {
                html += &escape_xml(&tokens::text(&[first]));
                rest = &rest[1..];
            }
        }
    }
    html
}
