//! A theory as the search sees it, and the way back from a graph to a drawing.

use super::bridges::Bridges;
use super::conservation::obeys_furry;
use super::error::{GenerateError, MOST_FIELDS};
use super::growing::MOST_VERTICES;
use super::growth::Bounds;
use super::insertions::Skeletons;
use super::pairings::{self, EdgeEnd, Passage};
use super::request::Request;
use super::scope::{MOST_INSERTIONS, MOST_LOOPS};
use super::slots::{FieldId, Slots, VertexKind, field_id, is_anti, particle_of};
use crate::model::diagram::{Colour, ColouredGraph, Port, align_majorana_lines};
use crate::model::document::{self, Arrow, Drawing, Leg, Line, Vertex, index_name, limits};
use crate::model::theory::{Field, Particle};

/// An interaction, or its Hermitian conjugate.
struct Coupled {
    /// Sorted.
    fields: Vec<Field>,
    /// Empty if its fermion lines follow their particles.
    bilinears: Vec<[Field; 2]>,
}

pub(super) struct Rules {
    pub slots: Slots,
    pub bounds: Bounds,
    particles: Vec<Particle>,
    legs: Vec<Field>,
    vertices: Vec<Coupled>,
    /// For each kind of vertex, whether Furry's theorem holds for it.
    obeys_furry: Vec<bool>,
    has_bilinears: bool,
}

impl Rules {
    pub fn new(request: &Request) -> Result<Self, GenerateError> {
        check_limits(request)?;
        let Request { legs, scope, .. } = request;
        let vertices = with_conjugates(request)?;
        let fields = vertices.iter().flat_map(|vertex| &vertex.fields).chain(legs);
        let mut particles: Vec<Particle> = fields.map(|field| field.particle.clone()).collect();
        // Fermions first, so that the search follows their lines and numbers vertices along them.
        particles.sort_by_key(|particle| (!particle.anticommutes(), particle.clone()));
        particles.dedup();

        let slots = slots(&particles, legs, &vertices);
        // The mark of a vacuum diagram's root counts as one more particle.
        let dressed: Vec<bool> =
            particles.iter().map(|particle| scope.dresses(particle)).chain([false]).collect();
        let is_vacuum = legs.is_empty();
        let bounds = Bounds {
            bridges: Bridges::of(scope.selection, is_vacuum),
            skeletons: dressed.contains(&true).then_some(Skeletons { dressed, is_vacuum }),
            self_loops: !scope.selection.no_self_loops,
            insertions: scope.insertions,
        };
        let mut furry = vec![false; slots.legs];
        furry.extend(vertices.iter().map(|vertex| obeys_furry(&vertex.fields)));
        Ok(Self {
            has_bilinears: vertices.iter().any(|vertex| !vertex.bilinears.is_empty()),
            obeys_furry: furry,
            legs: legs.clone(),
            slots,
            bounds,
            particles,
            vertices,
        })
    }

    /// A vacuum diagram is found once for each different vertex that its growth can start from.
    /// This keeps the one whose root comes first in the canonical order, and removes its mark.
    /// With it comes the number of permutations of its vertices that leave it as it is.
    pub fn without_root(&self, rooted: &ColouredGraph) -> Option<(ColouredGraph, u64)> {
        let renumbered = |port: Port| Port { vertex: port.vertex - 1, ..port };
        let mut graph = ColouredGraph {
            vertices: rooted.vertices[1..].to_vec(),
            edges: rooted.edges[1..].iter().map(|edge| edge.map(renumbered)).collect(),
        };
        graph.vertices[0] -= self.vertices.len() as Colour;
        let canonical = graph.canonical();
        let first = canonical.numbers.iter().position(|&number| number == 0)?;
        canonical.orbits.are_joined(0, first).then_some((graph, canonical.vertex_symmetries))
    }

    /// The bilinears of the vertices at which the particles don't say how the fermion lines run.
    pub fn bilinears(&self, graph: &ColouredGraph) -> Vec<(usize, [FieldId; 2])> {
        let mut all = Vec::new();
        if self.has_bilinears {
            for (vertex, &kind) in graph.vertices.iter().enumerate().skip(self.legs.len()) {
                for pair in &self.vertices[kind as usize - self.slots.legs].bilinears {
                    let mut fields = pair.each_ref().map(|field| id(&self.particles, field));
                    fields.sort_unstable();
                    all.push((vertex, fields));
                }
            }
            all.sort_unstable();
        }
        all
    }

    /// Whether a closed fermion line has an odd number of vertices, and each obeys the theorem.
    pub fn has_furry_loop(&self, graph: &ColouredGraph) -> bool {
        let obeys = |port: Port| self.obeys_furry[graph.vertices[port.vertex] as usize];
        let mut next = [None; MOST_VERTICES];
        for &[a, b] in &graph.edges {
            if a.colour != b.colour && obeys(a) && obeys(b) {
                let [from, to] = if is_anti(a.colour) { [a, b] } else { [b, a] };
                next[from.vertex] = Some(to.vertex as u8);
            }
        }
        (0..graph.vertices.len()).any(|start| {
            let path = std::iter::successors(next[start], |&vertex| next[usize::from(vertex)]);
            let mut path = path.take(graph.vertices.len());
            let steps_back = path.position(|vertex| usize::from(vertex) == start).map(|n| n + 1);
            steps_back.is_some_and(|length| length % 2 == 1)
        })
    }

    pub fn drawing(&self, graph: &ColouredGraph, passages: &[Passage]) -> Drawing {
        let legs = self.legs.len();
        let leg = |field: &Field| Leg {
            field: field.particle.clone(),
            arrow: if field.anti { Arrow::Out } else { Arrow::In },
            ..Leg::default()
        };
        let bare = |n: usize| Vertex::new(document::VertexKind::Bare(index_name(n)));
        let mut drawing = Drawing {
            loops_from_k: true,
            legs: self.legs.iter().map(leg).collect(),
            vertices: (0..graph.vertices.len() - legs).map(bare).collect(),
            ..Drawing::default()
        };
        for (edge, ports) in graph.edges.iter().enumerate() {
            let index = |side: usize| index_name(ports[side].vertex - legs);
            let strand = |side: usize| strand(graph, passages, EdgeEnd { edge, side });
            if let Some(outer) = ports.iter().position(|port| port.vertex < legs) {
                let leg = &mut drawing.legs[ports[outer].vertex];
                leg.index = index(1 - outer);
                leg.strand = strand(1 - outer);
                continue;
            }
            // An arrow leaves the vertex that takes in the antiparticle.
            let [from, to] = if is_anti(ports[1].colour) { [1, 0] } else { [0, 1] };
            drawing.lines.push(Line {
                from: index(from),
                to: index(to),
                field: self.particles[particle_of(ports[0].colour)].clone(),
                strands: [strand(from), strand(to)],
                ..Line::default()
            });
        }
        align_majorana_lines(&mut drawing);
        drawing
    }
}

/// The number of the passage that has `end`, from 1 at each vertex; or 0 if none has it.
fn strand(graph: &ColouredGraph, passages: &[Passage], end: EdgeEnd) -> u8 {
    let vertex = |end: EdgeEnd| graph.edges[end.edge][end.side].vertex;
    let mut here = passages.iter().filter(|passage| vertex(passage[0]) == vertex(end));
    here.position(|passage| passage.contains(&end)).map_or(0, |position| position as u8 + 1)
}

fn id(particles: &[Particle], field: &Field) -> FieldId {
    field_id(particles.iter().take_while(|known| **known != field.particle).count(), field.anti)
}

/// Growth starts from a leg. A vacuum diagram gets one of a field that no line has, the mark, and
/// each interaction gets a copy with a slot for it, which only that leg can lead to.
fn slots(particles: &[Particle], legs: &[Field], vertices: &[Coupled]) -> Slots {
    let ids =
        |fields: &[Field]| fields.iter().map(|field| id(particles, field)).collect::<Vec<_>>();
    let kind = |vertex: &Coupled| {
        let mut fields = ids(&vertex.fields);
        fields.sort_unstable();
        VertexKind { is_insertion: fields.len() == 2, entries: fields.clone(), fields }
    };
    let mut kinds: Vec<VertexKind> = vertices.iter().map(kind).collect();
    let charged: Vec<bool> = particles.iter().map(Particle::is_charged).chain([false]).collect();
    if !legs.is_empty() {
        return Slots::new(&charged, &ids(legs), kinds);
    }
    let mark = field_id(particles.len(), false);
    for mut root in vertices.iter().map(kind) {
        root.fields.push(mark);
        root.entries = vec![mark];
        kinds.push(root);
    }
    Slots::new(&charged, &[mark], kinds)
}

fn check_limits(request: &Request) -> Result<(), GenerateError> {
    if request.theory.interactions.is_empty() {
        Err(GenerateError::NoInteractions)
    } else if request.legs.len() > limits::LEGS {
        Err(GenerateError::TooManyLegs)
    } else if request.loops > MOST_LOOPS {
        Err(GenerateError::TooManyLoops)
    } else if request.scope.insertions > MOST_INSERTIONS {
        Err(GenerateError::TooManyInsertions)
    } else {
        Ok(())
    }
}

/// Each interaction brings its Hermitian conjugate with it. No two have the same fields.
fn with_conjugates(request: &Request) -> Result<Vec<Coupled>, GenerateError> {
    let mut vertices: Vec<Coupled> = Vec::new();
    for listed in request.vertices() {
        for mut fields in [listed.to_vec(), listed.iter().map(Field::conjugate).collect()] {
            let bilinears = bilinears(&fields)?;
            fields.sort();
            if vertices.iter().all(|known| known.fields != fields) {
                vertices.push(Coupled { fields, bilinears });
            }
        }
    }
    Ok(vertices)
}

/// Checks that an interaction can be generated, and gives [`Coupled::bilinears`].
fn bilinears(fields: &[Field]) -> Result<Vec<[Field; 2]>, GenerateError> {
    if fields.len() < 2 {
        return Err(GenerateError::Source(fields.to_vec()));
    }
    if fields.len() > MOST_FIELDS {
        return Err(GenerateError::WideVertex(fields.len()));
    }
    let fermions: Vec<&Field> =
        fields.iter().filter(|field| field.particle.anticommutes()).collect();
    if pairings::follow_their_particles(&fermions) {
        return Ok(Vec::new());
    }
    pairings::bilinears(&fermions).ok_or_else(|| GenerateError::UnpairedFermions(fields.to_vec()))
}
