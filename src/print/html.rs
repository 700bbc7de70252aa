//! The pieces of HTML that results, sums and the Ward proof are made of.

use crate::base::markup::{Html, html, sentence};
use crate::print::figure::Figure;
use crate::print::math::{Math, Piece, mathml};

pub fn math(formula: &[Math]) -> Html {
    Html::printed(mathml(formula))
}

pub fn thumbnail(figure: &Figure) -> Html {
    Html::printed(figure.thumbnail())
}

/// One term. Only the first of a list is a tab stop; the arrow keys reach the others.
pub fn pointable(attribute: &'static str, value: &str, first: bool, content: Html) -> Html {
    let tabindex = if first { 0 } else { -1 };
    html!(
        "<span class=\"term\" {}=\"{}\" tabindex=\"{}\">{}</span>",
        attribute,
        value,
        tabindex,
        content
    )
}

pub fn equation(pieces: &[Piece]) -> Html {
    let first_term = pieces.iter().position(|piece| piece.is_term);
    let piece = |(piece, n): (&Piece, usize)| {
        let key = piece.terms.first().map(|term| term.key()).unwrap_or_default();
        match piece.is_term {
            true => pointable("data-term", &key, Some(n) == first_term, math(&piece.math)),
            false => math(&piece.math),
        }
    };
    let mut positions = 0..;
    let units =
        pieces.chunk_by(|before, after| opens_group(before) || after.closes()).map(|unit| {
            html!(
                "<span class=\"unit\">{}</span>",
                unit.iter().zip(&mut positions).map(piece).collect::<Html>()
            )
        });
    html!("<div class=\"equation\">{}</div>", units.collect::<Html>())
}

/// Such a piece stays on the line of the term that follows it.
fn opens_group(piece: &Piece) -> bool {
    matches!(&piece.math[..], [Math::Row(row)] if row.last() == Some(&Math::Tall("[")))
}

/// Short formulas side by side, such as the arguments of the vertices.
pub fn glossary(entries: &[Vec<Math>]) -> Html {
    formulas("glossary", entries)
}

/// A list of formulas, or nothing if there are none.
pub fn formulas(class: &str, entries: &[Vec<Math>]) -> Html {
    let items: Html = entries.iter().map(|entry| html!("<li>{}</li>", math(entry))).collect();
    if items.is_empty() { items } else { html!("<ul class=\"{}\">{}</ul>", class, items) }
}

pub fn remark(text: &str) -> Html {
    paragraph("remark", text)
}

pub fn paragraph(class: &str, text: &str) -> Html {
    html!("<p class=\"{}\">{}</p>", class, text)
}

/// Content that is hidden until its summary is clicked.
pub fn fold(summary: &str, content: Html) -> Html {
    html!("<details><summary>{}</summary>{}</details>", summary, content)
}

/// Why there is no result, from a clause.
pub fn refusal(cause: &str) -> Html {
    html!("<p class=\"refusal\" role=\"status\">{}</p>", sentence(cause))
}
