//! The markup of one row of the proof: a small diagram, and beside it a sum that wraps between terms.

use super::part::Part;
use crate::base::markup::{escape_xml, plural};
use crate::physics::formula::{Expr, Math, Typesetter, mathml};
use crate::print::figure::{Figure, Rect, Style};
use crate::print::html;

/// Roughly the bytes of formulas in one step of the proof. What doesn't fit is counted instead.
pub const ROOM: usize = 150_000;
/// With more parts than this, pictures would take more time and room than the formulas.
const MOST_PICTURED: usize = 40;

/// The picture of each part, all at one scale, or empty texts if there are too many.
pub fn pictures(parts: &[Part]) -> Vec<String> {
    if parts.len() > MOST_PICTURED {
        return vec![String::new(); parts.len()];
    }
    let figures: Vec<Figure> =
        parts.iter().map(|part| Figure::new(&part.diagram.drawing, &Style::default())).collect();
    let (width, height) = (figures.iter().map(Figure::bounds))
        .fold((0.0, 0.0), |(width, height), own| (own.width.max(width), own.height.max(height)));
    let picture = |figure: &Figure| {
        let frame = Rect::centred(figure.bounds().centre(), width, height);
        format!("<svg viewBox=\"{frame}\" aria-hidden=\"true\">{}</svg>", figure.markup())
    };
    figures.iter().map(picture).collect()
}

/// A picture with the diagram's name and a remark under it.
pub fn figure(picture: &str, name: &str, remark: &str) -> String {
    format!(
        "<figure>{picture}<figcaption><b>{}</b> {remark}</figcaption></figure>",
        escape_xml(name)
    )
}

pub fn omitted(count: usize, noun: &str) -> String {
    format!("<span class=\"omitted\">{} not shown</span>", plural(count, noun))
}

pub struct Row {
    terms: String,
    hidden: usize,
}

impl Row {
    /// A row of this many terms. Those that are never pushed are counted at its end.
    pub fn new(terms: usize) -> Self {
        Self { terms: String::new(), hidden: terms }
    }

    pub fn bytes(&self) -> usize {
        self.terms.len()
    }

    pub fn push(&mut self, typesetter: &Typesetter, term: &Expr) {
        let formula = mathml(&typesetter.term(term, self.terms.is_empty()));
        self.push_element(&format!("<span class=\"term\">{formula}</span>"));
    }

    /// A term that cancels against the others with the number `pair`.
    pub fn push_paired(&mut self, term: &[Math], pair: usize) {
        let content = format!("{}<span class=\"tag\">{pair}</span>", mathml(term));
        self.push_element(&html::term(
            "data-pair",
            &pair.to_string(),
            self.terms.is_empty(),
            &content,
        ));
    }

    pub fn push_left_over(&mut self, term: &[Math]) {
        self.push_element(&format!("<span class=\"term\" data-left-over>{}</span>", mathml(term)));
    }

    fn push_element(&mut self, element: &str) {
        self.terms.extend(["<wbr>", element]);
        self.hidden -= 1;
    }

    /// `figures`, and beside them `opening { terms }`.
    pub fn finish(self, figures: &str, opening: Vec<Math>) -> String {
        let rest = match self.hidden {
            0 if self.terms.is_empty() => mathml(&[Math::number(0)]),
            0 => String::new(),
            count => format!("<wbr>{}{}", mathml(&[Math::Operator("+")]), omitted(count, "term")),
        };
        format!(
            "<div class=\"row\"><div class=\"source\">{figures}</div><p class=\"sum\">{}{}{rest}&NoBreak;{}</p></div>",
            mathml(&[opening, vec![Math::Tall("{")]].concat()),
            self.terms,
            mathml(&[Math::Tall("}")]),
        )
    }
}
