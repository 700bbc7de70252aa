//! The factors for spin or flavour that closed loops bring.

use super::graph::{End, Graph};
use super::partition::Partition;
use super::paths::Paths;
use super::problem::Problem;
use crate::model::document::{Drawing, Item};
use crate::model::theory::Name;

/// The multiplicity of each closed loop whose particle has one. The error is a place where the
/// loops cannot be told: a boson's lines that meet more than two at a time, or a loop that changes
/// its particle.
pub(super) fn multiplicities(
    drawing: &Drawing,
    graph: &Graph,
    paths: &Paths,
) -> Result<Vec<Name>, Problem> {
    let multiplicity = |end: End| end.field(drawing).multiplicity();
    // Lines that continue each other are joined. All legs count as one more line, the outside.
    let outside = drawing.lines.len();
    let mut joined = Partition::new(outside + 1);
    for (vertex, ends) in graph.ends.iter().enumerate() {
        for &end in ends.iter().filter(|&&end| multiplicity(end).is_some()) {
            let partner = paths.partner(end).or_else(|| only_other_like(drawing, ends, end));
            let partner = partner
                .filter(|&other| multiplicity(other) == multiplicity(end))
                .ok_or_else(|| no_continuation(drawing, vertex, end))?;
            joined.join(end.line().unwrap_or(outside), partner.line().unwrap_or(outside));
        }
    }
    let starts_loop = |&line: &usize| joined.root(line) == line && line != joined.root(outside);
    let loops = (0..outside).filter(starts_loop);
    Ok(loops.filter_map(|line| multiplicity(End::From(line)).cloned()).collect())
}

/// The other one of `ends` with the particle of `end`, if there is just one.
fn only_other_like(drawing: &Drawing, ends: &[End], end: End) -> Option<End> {
    let is_alike = |&other: &End| other != end && other.field(drawing) == end.field(drawing);
    let mut alike = ends.iter().copied().filter(is_alike);
    alike.next().filter(|_| alike.next().is_none())
}

fn no_continuation(drawing: &Drawing, vertex: usize, end: End) -> Problem {
    let message = format!(
        "the {} line has no single continuation through {}, so its loops cannot be counted; clear \
         the particle's multiplicity, and give the diagram a weight or a coupling instead",
        end.field(drawing).name(),
        drawing.describe(Item::Vertex(vertex))
    );
    Problem::at([Item::Vertex(vertex)], message)
}
