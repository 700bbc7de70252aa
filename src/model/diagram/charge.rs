//! What must flow through a vertex: arrows, fermions in pairs, and chemical potential.

use super::{End, Graph, Momentum, Problem};
use crate::model::document::{Drawing, Item};
use crate::model::theory::{Field, Kind, Particle, Theory};

pub(super) fn fields(drawing: &Drawing, ends: &[End]) -> Vec<Field> {
    ends.iter().map(|end| end.incoming_field(drawing)).collect()
}

/// The arrows that `fields` bring in, less those that they take out, for each of `particles`.
fn net_flow(fields: &[Field], particles: &[&Particle]) -> Vec<i64> {
    let of = |particle: &&Particle| {
        fields.iter().filter(|own| own.particle == **particle).map(Field::charge).sum()
    };
    particles.iter().map(of).collect()
}

/// Whether a vertex conserves every charge that all the theory's interactions do. Then its net
/// flow is a combination of theirs, and elimination leaves nothing of it.
pub fn conserves_charges(theory: &Theory, fields: &[Field]) -> bool {
    // Elimination modulo a prime cannot overflow.
    const PRIME: i64 = (1 << 31) - 1;
    let particles: Vec<&Particle> =
        theory.interactions.iter().flat_map(|own| &own.fields).chain(fields).fold(
            Vec::new(),
            |mut known, Field { particle, .. }| {
                known.extend((!known.contains(&particle)).then_some(particle));
                known
            },
        );
    let mut flow = net_flow(fields, &particles);
    if flow.iter().all(|&net| net == 0) {
        return true;
    }
    let mut rows: Vec<Vec<i64>> =
        theory.interactions.iter().map(|own| net_flow(&own.fields, &particles)).collect();
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|&entry| entry != 0) else { continue };
        for row in rows.iter_mut().chain([&mut flow]) {
            let times = row[column];
            for (entry, step) in row.iter_mut().zip(&pivot) {
                *entry = (*entry * pivot[column] - step * times) % PRIME;
            }
        }
    }
    flow.iter().all(|&net| net == 0)
}

/// An arrow may pass from one particle to another of its kind, which only earns a remark. It may end
/// only where the theory's interactions allow.
pub(super) fn broken_arrows(drawing: &Drawing, graph: &Graph, theory: &Theory) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (vertex, ends) in graph.ends.iter().enumerate() {
        let fields = fields(drawing, ends);
        let place = || drawing.describe(Item::Vertex(vertex));
        let mut messages = Vec::new();
        for kind in Kind::ALL {
            let of_kind = || {
                fields.iter().filter(|field| field.particle.kind() == kind && field.charge() != 0)
            };
            let [entering, leaving] =
                [false, true].map(|anti| of_kind().filter(|field| field.anti == anti).count());
            if let Some(Field { particle, .. }) = of_kind().next()
                && entering != leaving
                && !conserves_charges(theory, &fields)
            {
                let advice = match ends.len() {
                    1 => "go on from it with a line, or with a leg into empty space",
                    _ if particle.is_built_in() => "reverse a line or leg, or change its field",
                    _ => {
                        "that breaks its charge, so reverse a line or leg, or add this vertex to the theory's interactions"
                    }
                };
                let (name, place) = (particle.name(), place());
                messages.push(format!(
                    "the {name} arrow doesn't continue through {place}: {entering} in, {leaving} out; {advice}"
                ));
            }
        }
        let fermions = fields.iter().filter(|field| field.particle.anticommutes()).count();
        if messages.is_empty() && fermions % 2 == 1 {
            messages.push(format!(
                "a fermion line ends at {}: fermions meet a vertex in pairs",
                place()
            ));
        }
        problems.extend(
            messages.into_iter().map(|message| Problem::at([Item::Vertex(vertex)], message)),
        );
    }
    problems
}

/// The chemical potential that `field` brings into a vertex: μ, −μ or none.
pub fn incoming_mu(field: &Field) -> Momentum {
    let mu = field.particle.mu().cloned().map(Momentum::from).unwrap_or_default();
    Momentum::default().plus(field.charge(), &mu)
}
