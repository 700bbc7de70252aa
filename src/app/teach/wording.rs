//! Phrases that the explanations share, in plain text.

use crate::base::markup::{Html, html};
use crate::model::diagram::{Diagram, End};
use crate::model::document::Item;
use crate::physics::keldysh::Term;

/// Plain text as HTML, with the labels in "a-end" and "r-end" set as on the diagram.
pub fn typeset(text: &str) -> Html {
    let parts = text.split_inclusive("-end").map(|part| match part.strip_suffix("-end") {
        Some(start) if start.ends_with(" a") || start.ends_with(" r") => {
            let (before, label) = start.split_at(start.len() - 1);
            html!("{}<span class=\"end\"><math><mi>{}</mi></math>-end</span>", before, label)
        }
        _ => html!("{}", part),
    });
    parts.collect()
}

/// "1", "1 and 2", "1, 2 and 3".
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// "line 2", "lines 1 and 3", from positions that count from 0.
pub fn numbered(noun: &str, positions: &[usize]) -> String {
    let ascending =
        (0..=positions.iter().copied().max().unwrap_or(0)).filter(|n| positions.contains(n));
    let numbers: Vec<String> = ascending.map(|position| (position + 1).to_string()).collect();
    format!("{noun}{} {}", if numbers.len() == 1 { "" } else { "s" }, listed(&numbers, "and"))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().map(|first| first.to_ascii_uppercase()).chain(letters).collect()
}

pub fn vertex_name(diagram: &Diagram, vertex: usize) -> String {
    let bound = (0..diagram.instants.len()).filter(|&other| diagram.instants[other] == vertex);
    let names: Vec<String> =
        bound.map(|other| diagram.drawing.describe(Item::Vertex(other))).collect();
    match &names[..] {
        [only] => only.clone(),
        _ => format!("the one vertex that a potential makes of {}", listed(&names, "and")),
    }
}

/// The lines that `ends` lie on.
pub fn lines_of(ends: &[End]) -> Vec<usize> {
    ends.iter().filter_map(|end| end.line()).collect()
}

/// Why `vertex` makes `term` zero in the Keldysh basis, if it does.
pub fn vertex_fault(diagram: &Diagram, term: Term, vertex: usize) -> Option<String> {
    let marked = diagram.labelled_ends(vertex).iter().filter(|&&end| term.is_marked(end)).count();
    if let Some(table) = &diagram.tables[vertex] {
        let word = term.word(diagram.labelled_ends(vertex));
        let rule = match diagram.is_classical {
            true if marked != 1 => "in the classical limit a vertex has exactly one",
            _ => "the theory gives it no coupling for those labels",
        };
        let name = capitalised(&vertex_name(diagram, vertex));
        let found = crate::base::markup::plural(marked, "a-end");
        return table.at(word).is_zero().then(|| format!("{name} has {found}, but {rule}."));
    }
    let (found, rule) = match (diagram.is_corrected(vertex), marked) {
        (true, 0) => ("only r-ends".into(), "a corrected vertex needs at least one a-end"),
        (false, 0) => ("only r-ends".into(), "a bare vertex needs an odd number of a-ends"),
        (false, _) if marked % 2 == 0 => {
            (format!("{marked} a-ends"), "a bare vertex needs an odd number")
        }
        _ => return None,
    };
    Some(format!("{} has {found}, but {rule}.", capitalised(&vertex_name(diagram, vertex))))
}
