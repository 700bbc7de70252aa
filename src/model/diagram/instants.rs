//! A static potential holds its two vertices at one time, so they act as one vertex.

use super::graph::{End, Graph};
use super::partition::Partition;
use super::problem::Problem;
use crate::model::document::{Drawing, Item};

/// Whether `line` is a potential between bare vertices. One on a corrected vertex has no single
/// time to hold.
pub(super) fn binds(drawing: &Drawing, graph: &Graph, line: usize) -> bool {
    let (from, to) = graph.lines[line];
    drawing.lines[line].field.is_potential()
        && [from, to].iter().all(|&end| !drawing.vertices[end].is_corrected())
}

/// For each vertex, the first of those that potentials bind it to; itself if there is none.
pub(super) fn instants(drawing: &Drawing, graph: &Graph) -> Result<Vec<usize>, Problem> {
    let mut joined = Partition::new(graph.ends.len());
    let is_all_potentials =
        graph.legs.is_empty() && (0..graph.lines.len()).all(|line| binds(drawing, graph, line));
    for (line, &(from, to)) in graph.lines.iter().enumerate() {
        if binds(drawing, graph, line) && (!joined.join(from, to) || is_all_potentials) {
            let cause = match is_all_potentials {
                true => {
                    "is a potential with no particle to act on; draw one through each of its ends"
                }
                false => {
                    "closes a loop of potentials alone, whose frequency integral is infinite; \
                     remove it or change its particle"
                }
            };
            return Err(Problem::at(
                [Item::Line(line)],
                format!("{} {cause}", drawing.describe(Item::Line(line))),
            ));
        }
    }
    Ok((0..graph.ends.len()).map(|vertex| joined.root(vertex)).collect())
}

/// For the first vertex of each instant, all the ends there but the potentials' own. The other
/// vertices of an instant get none, and a vertex that stands alone gets `None`.
pub(super) fn joined_ends(
    drawing: &Drawing,
    graph: &Graph,
    instants: &[usize],
) -> Vec<Option<Vec<End>>> {
    let is_binding = |end: &End| end.line().is_some_and(|line| binds(drawing, graph, line));
    let joined = |vertex: usize| {
        let members = instants.iter().zip(&graph.ends).filter(|(first, _)| **first == vertex);
        members.flat_map(|(_, ends)| ends).copied().filter(|end| !is_binding(end)).collect()
    };
    graph
        .ends
        .iter()
        .enumerate()
        .map(|(vertex, ends)| ends.iter().any(is_binding).then(|| joined(vertex)))
        .collect()
}
