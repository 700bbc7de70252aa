//! The pieces that every report is made of.

use crate::amplitude::Piece;
use crate::formula::{Math, mathml};
use crate::markup::escape_xml;

/// One term. Only the first of a list is a tab stop; the arrow keys reach the others.
pub fn term(attribute: &str, value: &str, first: bool, content: &str) -> String {
    let tabindex = if first { 0 } else { -1 };
    format!("<span class=\"term\" {attribute}=\"{value}\" tabindex=\"{tabindex}\">{content}</span><wbr>")
}

pub fn equation(pieces: &[Piece]) -> String {
    let first_term = pieces.iter().position(|piece| !piece.terms.is_empty());
    let parts = pieces.iter().enumerate().map(|(n, piece)| match piece.terms.first() {
        Some(own) => term("data-term", &own.key(), Some(n) == first_term, &mathml(&piece.math)),
        // A closing bracket stays on the line of the term that it closes.
        None if matches!(piece.math[..], [Math::Tall("]" | "}")]) => mathml(&piece.math),
        None => format!("<wbr>{}", mathml(&piece.math)),
    });
    let html: String = parts.collect();
    let closing = "<wbr><math displaystyle=\"true\"><mo class=\"tall\"";
    format!("<div class=\"equation\">{}</div>", html.replace(closing, &closing["<wbr>".len()..]))
}

/// Short formulas side by side, such as the arguments of the vertices.
pub fn glossary(entries: &[Vec<Math>]) -> String {
    let items: String = entries.iter().map(|entry| format!("<li>{}</li>", mathml(entry))).collect();
    if items.is_empty() { items } else { format!("<ul class=\"glossary\">{items}</ul>") }
}

pub fn remark(text: &str) -> String {
    format!("<p class=\"remark\">{}</p>", escape_xml(text))
}
