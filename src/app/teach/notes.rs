//! Markdown or LaTeX with math, as HTML that is safe to show. Notes come from strangers.
//!
//! The text is cut into `tokens`, and its `macros` are expanded. `prose` turns LaTeX's text commands into
//! Markdown and sets the formulas aside, for `equations` to number and `math` to typeset. `markdown`
//! writes the HTML. Every tag is written here or passes the allow-list; everything else is escaped.

mod allow_list;
mod delimiters;
mod equations;
mod macros;
mod markdown;
mod math;
mod packages;
mod prose;
mod tokens;

use crate::base::markup::escape_xml;
use crate::model::document::limits;

/// HTML for `innerHTML`. What cannot be typeset is shown as text, with its cause, in a `.notes-error`.
pub fn render_notes(notes: &str) -> String {
    if notes.chars().count() > limits::NOTES_LENGTH {
        let limit = limits::NOTES_LENGTH;
        return format!(
            "<p class=\"notes-error\">The notes are too long; the limit is {limit} characters.</p>"
        );
    }
    let source = tokens::cleaned(notes);
    let is_latex = tokens::is_latex(&source);
    let expanded = macros::Macros::default().expand(tokens::of_notes(&source, is_latex));
    let (text, pieces) = prose::translate(&expanded, is_latex);
    markdown::html(&text, pieces).unwrap_or_else(|| {
        let cause =
            format!("The notes are nested too deeply; the limit is {}.", limits::NOTES_NESTING);
        format!("<p class=\"notes-error\">{cause}</p><pre>{}</pre>", escape_xml(notes))
    })
}

/// One line of plain text, in which only formulas are typeset.
pub fn render_title(title: &str) -> String {
    let source = tokens::cleaned(title);
    let all = tokens::of_latex(&source);
    let (mut html, mut rest) = (String::new(), &all[..]);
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

fn refusal(source: &str, cause: &str) -> String {
    format!(
        "<span class=\"notes-error\"><code>{}</code> ({})</span>",
        escape_xml(source),
        escape_xml(cause)
    )
}
