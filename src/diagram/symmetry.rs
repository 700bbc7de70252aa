//! The symmetry factor.

use super::Diagram;
use crate::theory::Particle;

/// The number of automorphisms that fix the external legs and respect fields, arrows, couplings and
/// instantaneous lines. A corrected vertex is symmetric in its legs, and its name only stands for its
/// arguments. `None` beyond 2^60.
pub fn automorphisms(diagram: &Diagram) -> Option<u64> {
    count(&ColouredGraph::new(diagram, &vec![""; diagram.couplings.len()]))
}

/// The number of automorphisms if different names meant different functions, where that is another number.
pub(super) fn automorphisms_by_name(diagram: &Diagram) -> Option<u64> {
    let vertices = diagram.drawing.vertices.iter();
    let names: Vec<&str> =
        vertices.map(|vertex| if vertex.is_corrected() { vertex.name.trim() } else { "" }).collect();
    if names.iter().all(|name| name.is_empty()) {
        return None;
    }
    count(&ColouredGraph::new(diagram, &names)).filter(|&by_name| Some(by_name) != automorphisms(diagram))
}

fn count(graph: &ColouredGraph) -> Option<u64> {
    let mut count: u64 = 1;
    // Lines between the same vertices can be permuted, and a tadpole without an arrow turned round.
    for (line, edge) in graph.edges.iter().enumerate() {
        let equal_so_far = graph.edges[..=line].iter().filter(|other| *other == edge).count() as u64;
        let turns = if edge.from == edge.to && !edge.field.is_charged() { 2 } else { 1 };
        count = count.checked_mul(equal_so_far * turns)?;
    }
    // Orbit times stabiliser, vertex by vertex, so the group is never listed.
    let mut fixed = Vec::new();
    for &vertex in &graph.order {
        let orbit =
            (0..graph.order.len()).filter(|&image| image == vertex || graph.extends(&mut fixed, image));
        count = count.checked_mul(orbit.count() as u64)?;
        fixed.push(vertex);
    }
    (count <= 1 << 60).then_some(count)
}

#[derive(PartialEq)]
struct Edge {
    from: usize,
    to: usize,
    field: Particle,
    instantaneous: bool,
}

struct ColouredGraph {
    edges: Vec<Edge>,
    /// For each ordered pair of vertices, how many lines of each kind join them, seven bits a kind.
    between: Vec<Vec<u128>>,
    /// Vertices of different colours are never swapped.
    colours: Vec<usize>,
    /// Each vertex after the first is joined to an earlier one, which makes a wrong guess fail early.
    order: Vec<usize>,
}

impl ColouredGraph {
    /// Vertices with different `names` are never swapped.
    fn new(diagram: &Diagram, names: &[&str]) -> Self {
        let size = diagram.graph.ends.len();
        let mut between = vec![vec![0; size]; size];
        let mut edges = Vec::new();
        for (line, &(from, to)) in diagram.drawing.lines.iter().zip(&diagram.graph.lines) {
            let lines = diagram.drawing.lines.iter();
            let kinds: Vec<_> = lines.map(|own| (&own.field, own.instantaneous)).collect();
            let distinct = (0..kinds.len()).filter(|&n| !kinds[..n].contains(&kinds[n]));
            let kind = 1u128
                << (7
                    * (distinct.take_while(|&n| kinds[n] != (&line.field, line.instantaneous)).count() % 16));
            between[from][to] += kind;
            let undirected = !line.field.is_charged();
            if undirected && from != to {
                between[to][from] += kind;
            }
            let (from, to) = if undirected { (from.min(to), from.max(to)) } else { (from, to) };
            edges.push(Edge { from, to, field: line.field.clone(), instantaneous: line.instantaneous });
        }
        let joined = |u: usize, v: usize| between[u][v] + between[v][u] > 0;
        let mut order = vec![diagram.graph.legs.first().copied().unwrap_or(0)];
        for next in 0..size {
            let Some(&vertex) = order.get(next) else { break };
            let new: Vec<usize> = (0..size).filter(|v| joined(vertex, *v) && !order.contains(v)).collect();
            order.extend(new);
        }
        let leg_at = |vertex: usize| diagram.graph.legs.iter().position(|&own| own == vertex);
        let own: Vec<_> = (0..size).map(|v| (&diagram.couplings[v], names[v], leg_at(v))).collect();
        let colours = refine(classes(&own), &between);
        Self { edges, between, colours, order }
    }

    /// Whether `images` (of the first vertices of `order`), then `image`, can be completed to an automorphism.
    fn extends(&self, images: &mut Vec<usize>, image: usize) -> bool {
        let vertex = self.order[images.len()];
        let fits = self.colours[vertex] == self.colours[image]
            && !images.contains(&image)
            && self.order.iter().zip(images.iter()).all(|(&earlier, &its_image)| {
                self.between[vertex][earlier] == self.between[image][its_image]
                    && self.between[earlier][vertex] == self.between[its_image][image]
            });
        if !fits {
            return false;
        }
        images.push(image);
        let size = self.order.len();
        let complete = images.len() == size || (0..size).any(|next| self.extends(images, next));
        images.pop();
        complete
    }
}

/// Numbers each key by its first occurrence.
fn classes<T: PartialEq>(keys: &[T]) -> Vec<usize> {
    keys.iter().map(|key| keys.iter().position(|other| other == key).unwrap_or(0)).collect()
}

/// Colour refinement: splits the colours until vertices of one colour have alike surroundings.
fn refine(mut colours: Vec<usize>, between: &[Vec<u128>]) -> Vec<usize> {
    loop {
        let surroundings = |v: usize| {
            let mut by_colour = vec![(0, 0); colours.len()];
            for (u, &colour) in colours.iter().enumerate() {
                by_colour[colour].0 += between[v][u];
                by_colour[colour].1 += between[u][v];
            }
            (colours[v], between[v][v], by_colour)
        };
        let refined = classes(&(0..colours.len()).map(surroundings).collect::<Vec<_>>());
        if refined == colours {
            return colours;
        }
        colours = refined;
    }
}
