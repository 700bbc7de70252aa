//! The notes from start to finish.

use super::{macros, markdown, prose, tokens};
use crate::base::markup::html;
use crate::model::document::limits;

/// HTML for `innerHTML`. What cannot be typeset is shown as text, with its cause, in a
/// `.notes-error`.
pub fn render_notes(notes: &str) -> String {
    if notes.chars().count() > limits::NOTES_LENGTH {
        return html!(
            "<p class=\"notes-error\">The notes are too long; the limit is {} characters.</p>",
            limits::NOTES_LENGTH
        )
        .into();
    }
    let source = tokens::cleaned(notes);
    let is_latex = tokens::is_latex(&source);
    let expanded = macros::Macros::default().expand(tokens::of_notes(&source, is_latex));
    let (text, pieces) = prose::translate(&expanded, is_latex);
    markdown::html(&text, pieces).unwrap_or_else(|| {
        let cause =
            format!("The notes are nested too deeply; the limit is {}.", limits::NOTES_NESTING);
        html!("<p class=\"notes-error\">{}</p><pre>{}</pre>", cause, notes).into()
    })
}
