//! One row of the proof: a small diagram, and beside it a sum that wraps between terms.

use crate::base::markup::{Html, html, plural};
use crate::physics::formula::Expr;
use crate::physics::ward::Part;
use crate::print::figure::{Figure, Rect, Style};
use crate::print::html::{math, pointable};
use crate::print::math::{Math, Typesetter};

/// Roughly the bytes of formulas in one step of the proof. What doesn't fit is counted instead.
pub const ROOM: usize = 150_000;
/// With more parts than this, pictures would take more time and room than the formulas.
const MOST_PICTURED: usize = 40;

/// The picture of each part, all at one scale. They are empty if there are too many.
pub fn pictures(parts: &[Part]) -> Vec<Html> {
    if parts.len() > MOST_PICTURED {
        return vec![Html::default(); parts.len()];
    }
    let figures: Vec<Figure> =
        parts.iter().map(|part| Figure::new(&part.diagram.drawing, &Style::default())).collect();
    let width = figures.iter().map(|figure| figure.bounds().width).fold(0.0, f64::max);
    let height = figures.iter().map(|figure| figure.bounds().height).fold(0.0, f64::max);
    let picture = |figure: &Figure| {
        let frame = Rect::centred(figure.bounds().centre(), width, height).to_string();
        let shapes = Html::printed(figure.markup());
        html!("<svg viewBox=\"{}\" aria-hidden=\"true\">{}</svg>", frame, shapes)
    };
    figures.iter().map(picture).collect()
}

/// A picture with the diagram's name and a remark under it.
pub fn figure(picture: &Html, name: &str, remark: &str) -> Html {
    html!("<figure>{}<figcaption><b>{}</b> {}</figcaption></figure>", picture, name, remark)
}

/// "3 terms not shown", or nothing for none.
pub fn omitted(count: usize, noun: &str) -> Option<Html> {
    (count > 0).then(|| html!("<span class=\"omitted\">{} not shown</span>", plural(count, noun)))
}

pub struct Row {
    terms: Html,
    hidden: usize,
}

impl Row {
    /// A row of this many terms. Those that are never pushed are counted at its end.
    pub fn new(terms: usize) -> Self {
        Self { terms: Html::default(), hidden: terms }
    }

    pub fn bytes(&self) -> usize {
        self.terms.len()
    }

    pub fn push(&mut self, typesetter: &Typesetter, term: &Expr) {
        let formula = math(&typesetter.term(term, self.terms.is_empty()));
        self.push_element(html!("<span class=\"term\">{}</span>", formula));
    }

    /// A term that cancels against the others with the number `pair`.
    pub fn push_paired(&mut self, term: &[Math], pair: usize) {
        let content = html!("{}<span class=\"tag\">{}</span>", math(term), pair);
        let is_first = self.terms.is_empty();
        self.push_element(pointable("data-pair", &pair.to_string(), is_first, content));
    }

    pub fn push_left_over(&mut self, term: &[Math]) {
        self.push_element(html!("<span class=\"term\" data-left-over>{}</span>", math(term)));
    }

    fn push_element(&mut self, element: Html) {
        self.terms += html!("<wbr>{}", element);
        self.hidden -= 1;
    }

    /// `figures`, and beside them `opening { terms }`.
    pub fn finish(self, figures: &Html, mut opening: Vec<Math>) -> Html {
        let rest = match omitted(self.hidden, "term") {
            Some(omitted) => html!("<wbr>{}{}", math(&[Math::Operator("+")]), omitted),
            None if self.terms.is_empty() => math(&[Math::number(0)]),
            None => Html::default(),
        };
        opening.push(Math::Tall("{"));
        html!(
            "<div class=\"row\"><div class=\"source\">{}</div>\
             <p class=\"sum\">{}{}{}&NoBreak;{}</p></div>",
            figures,
            math(&opening),
            self.terms,
            rest,
            math(&[Math::Tall("}")]),
        )
    }
}
