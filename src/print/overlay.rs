//! One term, as labels on its diagram.

use crate::model::diagram::End;
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::{LineType, Term, Word};
use crate::print::figure::Overlay;
use crate::print::math::{Typesetter, text};

/// What to draw on the diagram for `term`. `None` if it is no term: a line has a at both ends.
///
/// The 1-2 basis has no line types, so there each vertex shows its branches. The legs of a
/// connected function show the label with which each external line meets its vertex.
pub fn overlay(amplitude: &Amplitude, term: Term) -> Option<Overlay> {
    let diagram = &amplitude.diagram;
    let graph = &diagram.graph;
    if amplitude.setup.basis.has_branches() {
        let branches = |(vertex, ends): (usize, &Vec<End>)| {
            let indices = if diagram.is_corrected(vertex) { ends.len() } else { 1 };
            let ends =
                if indices == 1 { diagram.labelled_ends(diagram.instants[vertex]) } else { ends };
            (vertex, Word::new(indices, term.word(ends).bits()).spelled(['1', '2']))
        };
        let blobs = graph.ends.iter().enumerate().map(branches).collect();
        return Some(Overlay { lines: vec![None; graph.lines.len()], blobs, ..Overlay::default() });
    }
    let typed = |line: usize| {
        LineType::of(term.line(line)).map(|kind| (!diagram.binds(line)).then_some(kind))
    };
    let lines = (0..graph.lines.len()).map(typed);
    Some(Overlay {
        as_flow: amplitude.options.rotated_fields().is_some_and(|fields| fields.has_correlators),
        lines: lines.collect::<Option<_>>()?,
        legs: Some((0..graph.legs.len()).map(|leg| term.is_marked(End::Leg(leg))).collect()),
        blobs: diagram
            .corrected()
            .map(|vertex| (vertex, component_at(amplitude, term, vertex)))
            .collect(),
    })
}

/// The component of a corrected vertex, as the formula's subscript has it.
pub fn component_at(amplitude: &Amplitude, term: Term, vertex: usize) -> String {
    let word = term.word(&amplitude.diagram.graph.ends[vertex]);
    text(&[Typesetter::of(amplitude).component(amplitude.labels(word))])
}
