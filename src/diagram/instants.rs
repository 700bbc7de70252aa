//! Vertices that a static potential holds at one time.

use super::{Graph, Partition, Problem};
use crate::document::{Drawing, Item};

/// For each vertex, the first of the bare vertices that potentials join it to; itself if there is none.
pub(super) fn instants(drawing: &Drawing, graph: &Graph) -> Result<Vec<usize>, Problem> {
    let mut joined = Partition::new(graph.ends.len());
    for (line, &(from, to)) in graph.lines.iter().enumerate() {
        let is_bare = |vertex: usize| !drawing.vertices[vertex].is_corrected();
        if drawing.lines[line].field.is_potential() && is_bare(from) && is_bare(to) && !joined.join(from, to)
        {
            let message = format!(
                "{} closes a loop of potentials alone, whose frequency integral is infinite; remove it or change its particle",
                drawing.describe(Item::Line(line))
            );
            return Err(Problem::at([Item::Line(line)], message));
        }
    }
    Ok((0..graph.ends.len()).map(|vertex| joined.root(vertex)).collect())
}
