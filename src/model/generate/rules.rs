//! A theory as the search sees it, and the way back from a graph to a drawing.

use super::growth::Growing;
use super::slots::{FieldId, Slots};
use super::{MOST_LOOPS, Request};
use crate::model::diagram::Port;
use crate::model::document::{Arrow, Drawing, Leg, Line, Vertex, VertexKind, index_name, limits};
use crate::model::theory::{Field, Particle};

pub(super) struct Rules {
    pub slots: Slots,
    particles: Vec<Particle>,
    legs: Vec<Field>,
    /// For each kind of vertex, whether it is one photon on a Dirac line without μ.
    is_qed_vertex: Vec<bool>,
}

impl Rules {
    pub fn new(Request { theory, legs, loops, .. }: &Request) -> Result<Self, String> {
        let cause = match () {
            () if theory.interactions.is_empty() => {
                "the theory has no interactions; list some, or start from a built-in theory".into()
            }
            () if !(1..=limits::LEGS).contains(&legs.len()) => {
                format!("give from 1 to {} external legs", limits::LEGS)
            }
            () if *loops > MOST_LOOPS => format!("the limit is {MOST_LOOPS} loops"),
            () => String::new(),
        };
        if !cause.is_empty() {
            return Err(cause);
        }
        let mut vertices: Vec<Vec<Field>> = Vec::new();
        for interaction in &theory.interactions {
            check(&interaction.fields)?;
            for mut fields in [
                interaction.fields.clone(),
                interaction.fields.iter().map(Field::conjugate).collect(),
            ] {
                fields.sort();
                vertices.extend((!vertices.contains(&fields)).then_some(fields));
            }
        }
        let mut particles: Vec<Particle> =
            vertices.iter().flatten().chain(legs).map(|field| field.particle.clone()).collect();
        // Fermions first, so that the search follows their lines and numbers the vertices along them.
        particles.sort_by_key(|particle| (!particle.anticommutes(), particle.clone()));
        particles.dedup();
        let id = |field: &Field| {
            2 * particles.iter().take_while(|own| **own != field.particle).count() as FieldId
                + FieldId::from(field.anti)
        };
        let ids = |fields: &Vec<Field>| fields.iter().map(id).collect::<Vec<_>>();
        let charged: Vec<bool> = particles.iter().map(Particle::is_charged).collect();
        let slots = Slots::new(&charged, &ids(legs), &vertices.iter().map(ids).collect::<Vec<_>>());
        let is_qed = |fields: &Vec<Field>| match &fields[..] {
            [first, second, third] => {
                let particle = &first.particle;
                particle.is_dirac()
                    && particle.is_charged()
                    && particle.mu().is_none()
                    && *second == first.conjugate()
                    && third.particle.is_photon()
            }
            _ => false,
        };
        let is_qed_vertex = legs.iter().map(|_| false).chain(vertices.iter().map(is_qed)).collect();
        Ok(Self { slots, particles, legs: legs.clone(), is_qed_vertex })
    }

    fn particle(&self, port: Port) -> &Particle {
        &self.particles[port.colour as usize / 2]
    }

    pub fn has_furry_loop(&self, Growing { graph, .. }: &Growing) -> bool {
        let is_qed = |vertex: usize| self.is_qed_vertex[graph.vertices[vertex] as usize];
        let mut next = [usize::MAX; 2 * (MOST_LOOPS + limits::LEGS)];
        for &[a, b] in graph
            .edges
            .iter()
            .filter(|[a, b]| is_qed(a.vertex) && is_qed(b.vertex) && a.colour != b.colour)
        {
            let (from, to) = if a.colour % 2 == 1 { (a, b) } else { (b, a) };
            next[from.vertex] = to.vertex;
        }
        (0..graph.vertices.len()).any(|start| {
            let mut path =
                std::iter::successors(Some(next[start]), |&vertex| next.get(vertex).copied())
                    .take(graph.vertices.len());
            path.position(|vertex| vertex == start).is_some_and(|steps| steps % 2 == 0)
        })
    }

    pub fn drawing(&self, Growing { graph, legs, .. }: &Growing) -> Drawing {
        let index = |port: Port| index_name(port.vertex - legs);
        let leg = |field: &Field| Leg {
            field: field.particle.clone(),
            arrow: if field.anti { Arrow::Out } else { Arrow::In },
            ..Leg::default()
        };
        let mut drawing = Drawing {
            loops_from_k: true,
            legs: self.legs.iter().map(leg).collect(),
            vertices: (0..graph.vertices.len() - legs)
                .map(|n| Vertex::new(VertexKind::Bare(index_name(n))))
                .collect(),
            ..Drawing::default()
        };
        for &[a, b] in &graph.edges {
            let (outer, inner) = (a.min(b), a.max(b));
            match drawing.legs.get_mut(outer.vertex) {
                Some(leg) => leg.index = index(inner),
                None => {
                    let (from, to) = if b.colour % 2 == 1 { (b, a) } else { (a, b) };
                    drawing.lines.push(Line {
                        from: index(from),
                        to: index(to),
                        field: self.particle(a).clone(),
                        ..Line::default()
                    });
                }
            }
        }
        drawing
    }
}

fn check(fields: &[Field]) -> Result<(), String> {
    let listed = fields.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    if fields.len() < 3 {
        return Err(format!(
            "the interaction {listed} has fewer than three fields, so any number of it fits into each order; leave it out \
             and draw its insertions"
        ));
    }
    let fermions: Vec<&Field> =
        fields.iter().filter(|field| field.particle.anticommutes()).collect();
    let has_one_partner = |field: &&Field| {
        let alike: Vec<&&Field> =
            fermions.iter().filter(|other| other.particle == field.particle).collect();
        matches!(alike[..], [first, second] if **first == second.conjugate())
    };
    if fermions.len() > 2 && !fermions.iter().all(has_one_partner) {
        return Err(format!(
            "the interaction {listed} doesn't say which fermion line continues which; write it as two vertices with a \
             potential between them"
        ));
    }
    Ok(())
}
