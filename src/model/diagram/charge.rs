//! What must flow through a vertex: arrows, fermions in pairs, and chemical potential.

use super::elimination::eliminate;
use super::graph::{End, Graph};
use super::momentum::Momentum;
use super::problem::Problem;
use crate::model::document::{Drawing, Item};
use crate::model::theory::{Field, Kind, Particle, Theory};

pub fn incoming_fields(drawing: &Drawing, ends: &[End]) -> Vec<Field> {
    ends.iter().map(|end| end.incoming_field(drawing)).collect()
}

/// The arrows that `fields` bring in, less those that they take out, for each of `particles`.
fn net_flow(fields: &[Field], particles: &[&Particle]) -> Vec<i64> {
    let flow_of = |particle: &&Particle| {
        fields.iter().filter(|field| field.particle == **particle).map(Field::charge).sum()
    };
    particles.iter().map(flow_of).collect()
}

/// Whether a vertex conserves every charge that all the theory's interactions do. Then its net
/// flow is a combination of theirs, and elimination leaves nothing of it.
pub fn conserves_charges(theory: &Theory, fields: &[Field]) -> bool {
    let interactions = theory.interactions.iter().map(|interaction| &interaction.fields);
    let mut particles: Vec<&Particle> = Vec::new();
    for field in interactions.clone().flatten().chain(fields) {
        if !particles.contains(&&field.particle) {
            particles.push(&field.particle);
        }
    }
    let mut flow = net_flow(fields, &particles);
    if flow.iter().all(|&net| net == 0) {
        return true;
    }
    let mut rows: Vec<Vec<i64>> = interactions.map(|fields| net_flow(fields, &particles)).collect();
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|&entry| entry != 0) else { continue };
        for row in rows.iter_mut().chain([&mut flow]) {
            eliminate(row, &pivot, column);
        }
    }
    flow.iter().all(|&net| net == 0)
}

/// An arrow may pass from one particle to another of its kind, which only earns a remark. It may
/// end only where the theory's interactions allow.
pub(super) fn broken_arrows(drawing: &Drawing, graph: &Graph, theory: &Theory) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (vertex, ends) in graph.ends.iter().enumerate() {
        let fields = incoming_fields(drawing, ends);
        let place = || drawing.describe(Item::Vertex(vertex));
        let mut messages: Vec<String> = (Kind::ALL.into_iter())
            .filter_map(|kind| broken_arrow(theory, &fields, kind, &place))
            .collect();
        let fermions = fields.iter().filter(|field| field.particle.anticommutes()).count();
        if messages.is_empty() && fermions % 2 == 1 {
            let place = place();
            messages
                .push(format!("a fermion line ends at {place}: fermions meet a vertex in pairs"));
        }
        for message in messages {
            problems.push(Problem::at([Item::Vertex(vertex)], message));
        }
    }
    problems
}

/// What to say if the arrows of this `kind` don't balance at a vertex with these `fields`.
fn broken_arrow(
    theory: &Theory,
    fields: &[Field],
    kind: Kind,
    place: &dyn Fn() -> String,
) -> Option<String> {
    let arrows = fields.iter().filter(|field| field.particle.kind() == kind && field.charge() != 0);
    let particle = &arrows.clone().next()?.particle;
    let entering = arrows.clone().filter(|field| !field.anti).count();
    let leaving = arrows.count() - entering;
    if entering == leaving || conserves_charges(theory, fields) {
        return None;
    }
    let advice = match fields.len() {
        1 => "go on from it with a line, or with a leg into empty space",
        _ if particle.is_built_in() => "reverse a line or leg, or change its field",
        _ => {
            "that breaks its charge, so reverse a line or leg, or add this vertex to the theory's \
             interactions"
        }
    };
    Some(format!(
        "the {} arrow doesn't continue through {}: {entering} in, {leaving} out; {advice}",
        particle.name(),
        place()
    ))
}

/// The chemical potential that `field` brings into a vertex: μ, −μ or none.
pub fn incoming_mu(field: &Field) -> Momentum {
    let mu = field.particle.mu().cloned().map(Momentum::from).unwrap_or_default();
    Momentum::default().plus(field.charge(), &mu)
}
