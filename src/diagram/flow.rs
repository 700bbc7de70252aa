//! The arrows of fermion and ghost lines.

use super::{Diagram, End, Graph, Partition, Problem};
use crate::document::{Arrow, Drawing, Field, Item};

const DIRECTED: [Field; 2] = [Field::Fermion, Field::Ghost];

fn count(drawing: &Drawing, ends: &[End], field: Field, arrow: Arrow) -> usize {
    ends.iter().filter(|end| end.field(drawing) == field && end.arrow(drawing) == Some(arrow)).count()
}

pub(super) fn broken_arrows(drawing: &Drawing, graph: &Graph) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (vertex, ends) in graph.ends.iter().enumerate() {
        for field in DIRECTED {
            let [entering, leaving] = [Arrow::In, Arrow::Out].map(|arrow| count(drawing, ends, field, arrow));
            if entering != leaving {
                let (field, place) = (field.keyword(), drawing.describe(Item::Vertex(vertex)));
                let advice = match ends.len() {
                    1 => "go on from it with a line, or with a leg into empty space",
                    _ => "reverse a line or leg, or change its field",
                };
                let message = format!(
                    "the {field} arrow doesn't continue through {place}: {entering} in, {leaving} out; {advice}"
                );
                problems.push(Problem::at([Item::Vertex(vertex)], message));
            }
        }
    }
    problems
}

/// The closed fermion and ghost loops, each of which gives -1.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ClosedLoops {
    /// The loops that pass through no ambiguous vertex.
    pub certain: usize,
    /// Vertices with several arrows of one field through them. Which arrow continues which is not drawn.
    pub ambiguous: Vec<usize>,
}

pub fn closed_loops(diagram: &Diagram) -> ClosedLoops {
    let Diagram { drawing, graph, .. } = diagram;
    let mut loops = ClosedLoops::default();
    for field in DIRECTED {
        // Vertices along one arrow are joined; open and ambiguous paths are joined to `unclosed` too.
        let unclosed = graph.ends.len();
        let mut paths = Partition::new(unclosed + 1);
        for (line, &(from, to)) in drawing.lines.iter().zip(&graph.lines) {
            if line.field == field {
                paths.join(from, to);
            }
        }
        for (vertex, ends) in graph.ends.iter().enumerate() {
            let through = count(drawing, ends, field, Arrow::In);
            if through > 1 && !loops.ambiguous.contains(&vertex) {
                loops.ambiguous.push(vertex);
            }
            if through != 1
                || ends.iter().any(|end| matches!(end, End::Leg(_)) && end.field(drawing) == field)
            {
                paths.join(vertex, unclosed);
            }
        }
        loops.certain += (0..unclosed).filter(|&v| paths.root(v) == v && v != paths.root(unclosed)).count();
    }
    loops
}
