//! The pieces of HTML that results, sums and the Ward proof are made of.

use crate::amplitude::Piece;
use crate::formula::{Math, mathml};
use crate::markup::escape_xml;

/// One term. Only the first of a list is a tab stop; the arrow keys reach the others.
pub fn term(attribute: &str, value: &str, first: bool, content: &str) -> String {
    let tabindex = if first { 0 } else { -1 };
    format!("<span class=\"term\" {attribute}=\"{value}\" tabindex=\"{tabindex}\">{content}</span>")
}

pub fn equation(pieces: &[Piece]) -> String {
    let first_term = pieces.iter().position(|piece| !piece.terms.is_empty());
    let mut out = String::from("<div class=\"equation\">");
    let mut positions = 0..;
    for unit in pieces.chunk_by(|before, after| opens_group(before) || closes(after)) {
        out += "<span class=\"unit\">";
        for (piece, n) in unit.iter().zip(&mut positions) {
            out += &match piece.terms.first() {
                Some(own) => term("data-term", &own.key(), Some(n) == first_term, &mathml(&piece.math)),
                None => mathml(&piece.math),
            };
        }
        out += "</span>";
    }
    out + "</div>"
}

/// Such a piece stays on the line of the term that follows it.
fn opens_group(piece: &Piece) -> bool {
    matches!(&piece.math[..], [Math::Row(row)] if row.last() == Some(&Math::Tall("[")))
}

fn closes(piece: &Piece) -> bool {
    matches!(piece.math[..], [Math::Tall("]" | "}")])
}

/// Short formulas side by side, such as the arguments of the vertices.
pub fn glossary(entries: &[Vec<Math>]) -> String {
    formulas("glossary", entries)
}

/// A list of formulas, or nothing if there are none.
pub fn formulas(class: &str, entries: &[Vec<Math>]) -> String {
    let items: String = entries.iter().map(|entry| format!("<li>{}</li>", mathml(entry))).collect();
    if items.is_empty() { items } else { format!("<ul class=\"{class}\">{items}</ul>") }
}

pub fn remark(text: &str) -> String {
    paragraph("remark", text)
}

pub fn paragraph(class: &str, text: &str) -> String {
    format!("<p class=\"{class}\">{}</p>", escape_xml(text))
}
