//! What the rule cannot carry a photon past.

use crate::model::diagram::{Diagram, Partition};
use crate::model::document::Item;

/// Why the rule doesn't apply along the fermion line through `vertex`, if it doesn't.
pub fn obstacle(diagram: &Diagram, vertex: usize) -> Option<String> {
    let Diagram { drawing, graph, .. } = diagram;
    let fermions = (0..graph.lines.len()).filter(|&line| drawing.lines[line].field.is_fermion());
    let mut paths = Partition::new(graph.ends.len());
    for line in fermions.clone() {
        paths.join(graph.lines[line].0, graph.lines[line].1);
    }
    let is_on_line = |other: usize| paths.root(other) == paths.root(vertex);
    let mut on_line = fermions.clone().filter(|&line| is_on_line(graph.lines[line].0));
    let ends = (0..graph.ends.len())
        .filter(|&other| is_on_line(other))
        .flat_map(|other| &graph.ends[other]);
    let species: Vec<_> =
        ends.map(|end| end.field(drawing)).filter(|field| field.is_fermion()).collect();
    if let Some(other) = species.iter().find(|field| **field != species[0]) {
        return Some(format!(
            "the fermion line that takes the photon changes from {} to {}; the rule is for a line of one particle, \
             whose charge no other line carries away",
            species[0].name(),
            other.name()
        ));
    }
    let is_insertion = |other: usize| graph.ends[other].len() == 2;
    if let Some(insertion) =
        diagram.corrected().find(|&other| is_on_line(other) && is_insertion(other))
    {
        return Some(format!(
            "{} is a self-energy insertion on the fermion line that takes the photon; the rule contracts \
             every three-leg vertex to the whole inverse propagator, never to Σ, so draw the insertion's \
             loops or leave it out",
            drawing.describe(Item::Vertex(insertion))
        ));
    }

    let instantaneous = on_line.find(|&line| drawing.lines[line].instantaneous)?;
    Some(format!(
        "{} is instantaneous and part of the fermion line that takes the photon; the rule's inverse \
         propagator cancels only an ordinary line",
        drawing.describe(Item::Line(instantaneous))
    ))
}
