//! What the rule cannot carry a photon past.

use super::refusal::Cause;
use crate::model::diagram::{Diagram, Partition};
use crate::model::document::Item;

/// Why the rule doesn't apply along the fermion line through `start`, if it doesn't.
pub fn obstacle(diagram: &Diagram, start: usize) -> Option<Cause> {
    let Diagram { drawing, graph, .. } = diagram;
    let fermions = (0..graph.lines.len()).filter(|&line| drawing.lines[line].field.is_fermion());
    let mut paths = Partition::new(graph.ends.len());
    for line in fermions.clone() {
        let (from, to) = graph.lines[line];
        paths.join(from, to);
    }
    let is_on_path = |vertex: usize| paths.root(vertex) == paths.root(start);

    let vertices = (0..graph.ends.len()).filter(|&vertex| is_on_path(vertex));
    let particles = vertices.flat_map(|vertex| &graph.ends[vertex]).map(|end| end.field(drawing));
    let species: Vec<_> = particles.filter(|particle| particle.is_fermion()).collect();
    if let Some(other) = species.iter().find(|particle| **particle != species[0]) {
        let from = species[0].name().into();
        return Some(Cause::FermionChanges { from, to: other.name().into() });
    }

    let is_insertion = |&vertex: &usize| is_on_path(vertex) && graph.ends[vertex].len() == 2;
    if let Some(insertion) = diagram.corrected().find(is_insertion) {
        return Some(Cause::Insertion { vertex: drawing.describe(Item::Vertex(insertion)) });
    }

    let mut lines = fermions.filter(|&line| is_on_path(graph.lines[line].0));
    let instantaneous = lines.find(|&line| drawing.lines[line].instantaneous)?;
    Some(Cause::Instantaneous { line: drawing.describe(Item::Line(instantaneous)) })
}
