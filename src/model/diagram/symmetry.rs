//! The symmetry factor.

use super::canonical::{Colour, Plug, Wiring, colours_of};
use super::checked::Diagram;
use super::graph::End;

/// Counts saturate at `u64::MAX`. This leaves room below that for factors of the rules.
const MOST_AUTOMORPHISMS: u64 = 1 << 60;

/// The number of automorphisms that fix the external legs and respect particles, arrows, couplings,
/// instantaneous lines, and which fermion line continues which. A corrected vertex is symmetric in
/// its legs, and its name only stands for its arguments. `None` if there are too many to count.
pub fn automorphisms(diagram: &Diagram) -> Option<u64> {
    count(diagram, &vec![""; diagram.couplings.len()])
}

/// The number of automorphisms if different names meant different functions, where that is
/// another number.
pub(super) fn automorphisms_by_name(diagram: &Diagram) -> Option<u64> {
    let vertices = diagram.drawing.vertices.iter();
    let names: Vec<&str> = vertices
        .map(|vertex| if vertex.is_corrected() { vertex.name.trim() } else { "" })
        .collect();
    if names.iter().all(|name| name.is_empty()) {
        return None;
    }
    count(diagram, &names).filter(|&by_name| Some(by_name) != automorphisms(diagram))
}

/// Vertices with different `names` are never exchanged.
fn count(diagram: &Diagram, names: &[&str]) -> Option<u64> {
    let drawing = &diagram.drawing;
    let vertices = colours_of(&diagram.couplings.iter().zip(names).collect::<Vec<_>>());
    let lines = colours_of(
        &drawing.lines.iter().map(|line| (&line.field, line.instantaneous)).collect::<Vec<_>>(),
    );
    // The two ends of a charged line differ in colour, so that nothing reverses it.
    let colour = |end: End| match end {
        End::Leg(_) => 0,
        End::From(line) => 2 * lines[line],
        End::To(line) => 2 * lines[line] + Colour::from(drawing.lines[line].field.is_charged()),
    };
    let count = diagram.wiring(&vertices, &colour).graph.automorphisms();
    (count <= MOST_AUTOMORPHISMS).then_some(count)
}

impl Diagram {
    /// Its graph with these colours on the vertices and on the ends, and with its fermion lines
    /// kept whole.
    pub fn wiring(&self, vertices: &[Colour], colour: &dyn Fn(End) -> Colour) -> Wiring {
        let mut plugs = Vec::new();
        for (vertex, ends) in self.graph.ends.iter().enumerate() {
            plugs.extend(ends.iter().map(|&end| Plug { end, vertex, colour: colour(end) }));
        }
        Wiring::new(vertices, &plugs, &self.paths.chosen_pairs(&self.graph.ends))
    }
}
