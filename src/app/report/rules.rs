//! Feynman rules on the page, and as a handout that a browser prints.

use super::theory_name::theory_name;
use crate::app::teach::render_title;
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::print::html::thumbnail;
use crate::print::rules::{LINE_CONVENTIONS, Rule, Rules, VERTEX_CONVENTIONS};

/// A picture beside its formula.
pub fn rule(Rule { figure, formula, remark }: &Rule) -> Html {
    let piece = |piece: &String| typeset(&format!("$\\displaystyle {piece}$"));
    html!(
        "<div class=\"rule\">{}<div><p>{}</p><small>{}</small></div></div>",
        thumbnail(figure),
        formula.iter().map(piece).collect::<Html>(),
        typeset(remark)
    )
}

/// The lines and the vertices side by side, each under its conventions.
pub fn columns(lines: Html, vertices: Html) -> Html {
    let column = |title: &str, conventions: &str, rules: Html| {
        let conventions = typeset(conventions);
        html!("<div><h3>{}</h3><p class=\"remark\">{}</p>{}</div>", title, conventions, rules)
    };
    html!(
        "<div class=\"rules\">{}{}</div>",
        column("Lines", LINE_CONVENTIONS, lines),
        column("Vertices", VERTEX_CONVENTIONS, vertices)
    )
}

/// One file that needs nothing else. `link` reopens the document.
pub fn web_page(document: &Document, link: &str) -> Html {
    const STYLE: &str = concat!(
        include_str!("../../../public/colours.css"),
        include_str!("../../../public/figure.css"),
        include_str!("../../../public/rules.css"),
        "body { max-width: 60rem; margin: 2rem auto; font-family: var(--serif); }",
        "body { background: var(--paper); color: var(--ink); }",
    );
    let Rules { lines, declared, drawn } = Rules::of(document);
    html!(
        "<!doctype html>\n<meta charset=\"utf-8\">\n<title>Feynman rules</title>\n\
         <style>{}</style>\n<h1>Feynman rules: {}</h1>\n{}\n\
         <p><a href=\"{}\">Open in Keldraw</a></p>\n",
        Html::fill(STYLE, &[]),
        theory_name(document),
        columns(
            lines.iter().map(|(_, line)| rule(line)).collect(),
            declared.iter().chain(&drawn).map(rule).collect()
        ),
        link
    )
}

fn typeset(text: &str) -> Html {
    Html::printed(render_title(text))
}
