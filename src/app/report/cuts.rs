//! The cuts of a self-energy as pictures side by side, each with its processes.

use super::controls::draws_cut;
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::physics::closed_form::{Cut, ProcessFormula};
use crate::physics::integrate::Verdict;
use crate::print::figure::{Figure, Style};
use crate::print::html::{self, math};
use crate::print::process::{ProcessPrinter, reaction, title};

/// Six rows of pictures.
const MOST_CUTS: usize = 24;

const WEIGHTS: &str = "The forward factor weights a process as it is written, and so the external \
    particle's loss. The inverse factor weights its gain.";

/// A single cut has its table beside it. Several have their tables folded away beneath them.
pub fn listed(document: &Document, printer: &ProcessPrinter, all: &[Cut]) -> Html {
    if let [only] = all {
        let beside = table(printer, only) + html::remark(WEIGHTS);
        return card(document, only, "cut alone", html!("<div>{}</div>", beside));
    }
    let (shown, hidden) = all.split_at(all.len().min(MOST_CUTS));
    let cards = shown.iter().map(|cut| card(document, cut, "cut", reactions(cut)));
    let tables =
        shown.iter().map(|cut| html!("<h4>{}</h4>{}", caption(document, cut), table(printer, cut)));
    let details = html::remark(WEIGHTS) + tables.collect::<Html>();
    let more = format!("Export has {}.", plural(hidden.len(), "more cut"));
    html!("<div class=\"cuts\">{}</div>", cards.collect::<Html>())
        + (!hidden.is_empty()).then(|| html::remark(&more))
        + html::fold("Each process with its δ function and its occupations", details)
}

fn card(document: &Document, cut: &Cut, class: &str, content: Html) -> Html {
    let style = Style { cut: cut.lines.clone(), ..Style::default() };
    html!(
        "<div class=\"{}\"{}><figure>{}<figcaption>{}</figcaption></figure>{}</div>",
        class,
        (cut.diagram == document.current()).then(|| draws_cut(&cut.lines)),
        html::thumbnail(&Figure::new(&document.diagrams[cut.diagram], &style)),
        caption(document, cut),
        content
    )
}

fn caption(document: &Document, cut: &Cut) -> String {
    let numbers: Vec<String> = cut.numbers.iter().map(ToString::to_string).collect();
    let numbers = numbers.join(", ");
    match document.view.summed {
        true => {
            format!("Diagram {}, cut through lines {numbers}", document.diagram_name(cut.diagram))
        }
        false => format!("Cut through lines {numbers}"),
    }
}

fn reactions(cut: &Cut) -> Html {
    let item = |ProcessFormula { process, .. }: &ProcessFormula| {
        let is_forbidden = process.verdict() == Verdict::Forbidden;
        html!(
            "<li class=\"{}\" title=\"{}\">{}{}</li>",
            if is_forbidden { "forbidden" } else { "possible" },
            format!("{}. {}", title(process), process.verdict().sentence()),
            math(&reaction(process)),
            is_forbidden.then(|| html!(" <small>{}</small>", "off shell"))
        )
    };
    html!("<ul>{}</ul>", cut.processes.iter().map(item).collect::<Html>())
}

fn table(printer: &ProcessPrinter, cut: &Cut) -> Html {
    if cut.processes.is_empty() {
        return html::remark("It has too many processes to list.");
    }
    let row = |formula: &ProcessFormula| {
        html!(
            "<li><p><b>{}</b> {} <small>{}</small></p><p>{} <span><small>forward</small> {}</span> \
             <span><small>inverse</small> {}</span></p>{}</li>",
            title(&formula.process),
            math(&reaction(&formula.process)),
            formula.process.verdict().sentence(),
            math(&printer.math(&formula.delta)),
            math(&printer.math(&formula.forward)),
            math(&printer.math(&formula.inverse)),
            formula.matrix_element.as_ref().map(|square| {
                html!("<p><small>|M|²</small> {}</p>", math(&printer.math(square)))
            })
        )
    };
    html!("<ul class=\"processes\">{}</ul>", cut.processes.iter().map(row).collect::<Html>())
}
