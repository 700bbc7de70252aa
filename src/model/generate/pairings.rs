//! The ways in which several fermion lines can pass through one vertex.
//!
//! An interaction such as (G/2)(ψ̄ψ)² is a product of bilinears, and a fermion line passes through
//! each. Its vertex is −iG (δ₁₂ δ₃₄ − δ₁₄ δ₃₂). Each term of that makes a diagram of its own, and
//! the signs follow from the closed loops and from the order of the legs, as for any other vertex.

use super::slots::FieldId;
use crate::model::diagram::{Colour, ColouredGraph, Port};
use crate::model::theory::Field;
use std::collections::HashSet;
use std::ops::ControlFlow;

/// The colour of a vertex that stands for a bilinear, and of the edge that ties it to its vertex.
const BILINEAR: Colour = Colour::MAX;

/// Whether the particles alone say which fermion continues which.
pub(super) fn follow_their_particles(fermions: &[&Field]) -> bool {
    let has_one_partner = |field: &&Field| {
        let mut alike = fermions.iter().filter(|other| other.particle == field.particle);
        let ends = [alike.next(), alike.next(), alike.next()];
        matches!(ends, [Some(first), Some(second), None] if **first == second.conjugate())
    };
    fermions.len() <= 2 || fermions.iter().all(has_one_partner)
}

/// The bilinears of an interaction with these fermions. Each goes with its own antiparticle if all
/// can. Otherwise neighbours in the list go together, or else the nth particle and antiparticle.
pub(super) fn bilinears(fermions: &[&Field]) -> Option<Vec<[Field; 2]>> {
    let with_first_that = |fits: fn(&Field, &Field) -> bool| {
        let mut left = fermions.to_vec();
        let mut pairs = Vec::new();
        while !left.is_empty() {
            let first = left.remove(0);
            let second = left.remove(left.iter().position(|other| fits(first, other))?);
            pairs.push([first.clone(), second.clone()]);
        }
        Some(pairs)
    };
    with_first_that(|field, other| *field == other.conjugate())
        .or_else(|| with_first_that(|field, other| field.charge() * other.charge() != 1))
}

/// One end of an edge of a graph.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct EdgeEnd {
    pub edge: usize,
    pub side: usize,
}

/// Two ends that continue each other through a vertex.
pub(super) type Passage = [EdgeEnd; 2];

/// The passages of the fermion lines, and the number of symmetries that keep them.
type Pairing<'a> = (&'a [Passage], u64);

/// Calls `found` for each different way to lead the fermion lines through `graph`, with the number
/// of automorphisms that keep those lines whole. It is called with `None` for a way that is an
/// earlier one again. `bilinears` lists those that have to be placed, each with its vertex.
pub(super) fn each_pairing(
    graph: &ColouredGraph,
    bilinears: &[(usize, [FieldId; 2])],
    found: &mut dyn FnMut(Option<Pairing>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let mut forms = HashSet::new();
    place(graph, bilinears, &mut Vec::new(), &mut |passages| {
        let split = with_bilinears_apart(graph, passages);
        let canonical = split.canonical();
        let automorphisms = canonical.vertex_symmetries.saturating_mul(split.edge_symmetries());
        found(forms.insert(canonical.form).then_some((passages, automorphisms)))
    })
}

/// Gives the next bilinear each pair of unused ends that fits it.
fn place(
    graph: &ColouredGraph,
    bilinears: &[(usize, [FieldId; 2])],
    passages: &mut Vec<Passage>,
    visit: &mut dyn FnMut(&[Passage]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let next = passages.len();
    let Some(&(vertex, fields)) = bilinears.get(next) else { return visit(passages) };
    let [firsts, seconds] = fields.map(|colour| {
        let ends =
            (0..graph.edges.len()).flat_map(|edge| [0, 1].map(|side| EdgeEnd { edge, side }));
        ends.filter(|end| graph.edges[end.edge][end.side] == Port { vertex, colour })
            .filter(|end| !passages.as_flattened().contains(end))
            .collect::<Vec<_>>()
    });
    // Equal bilinears take their first ends in ascending order, and so do two equal fields.
    let rank = |end: EdgeEnd| (end.edge, end.side);
    let twin = (next > 0 && bilinears[next - 1] == bilinears[next]).then(|| passages[next - 1][0]);
    for &first in firsts.iter().filter(|&&first| twin.is_none_or(|twin| rank(twin) < rank(first))) {
        for &second in &seconds {
            if fields[0] != fields[1] || rank(first) < rank(second) {
                passages.push([first, second]);
                place(graph, bilinears, passages, visit)?;
                passages.pop();
            }
        }
    }
    ControlFlow::Continue(())
}

/// Each passage as a further vertex, which hangs on the one that it passes through.
fn with_bilinears_apart(graph: &ColouredGraph, passages: &[Passage]) -> ColouredGraph {
    let mut split = graph.clone();
    for passage in passages {
        let centre = graph.edges[passage[0].edge][passage[0].side].vertex;
        let bilinear = split.vertices.len();
        split.vertices.push(BILINEAR);
        passage.iter().for_each(|end| split.edges[end.edge][end.side].vertex = bilinear);
        split.join([(centre, BILINEAR), (bilinear, BILINEAR)]);
    }
    split
}
