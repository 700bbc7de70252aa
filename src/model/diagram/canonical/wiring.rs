//! A diagram as a coloured graph.

use super::coloured::{Colour, ColouredGraph};
use crate::model::diagram::graph::End;
use crate::model::document::limits;

/// The colour of a vertex that stands for a fermion line's passage, and of a port that belongs to
/// no line.
const NO_COLOUR: Colour = 0;
/// The legs' outer ends take the colours before this one.
const FIRST_VERTEX_COLOUR: Colour = 1 + limits::LEGS as Colour;

/// Where an external leg or the end of a line is attached.
#[derive(Debug, Clone, Copy)]
pub struct Plug {
    pub end: End,
    pub vertex: usize,
    /// A line is reversed only if its two plugs have one colour.
    pub colour: Colour,
}

/// A graph whose isomorphisms are those of the diagram that keep each leg in its place.
pub struct Wiring {
    pub graph: ColouredGraph,
    /// The line of each of the first edges. Each of these edges lists the line's start first.
    pub lines: Vec<usize>,
}

impl Wiring {
    /// The two ends of each of `pairs` stay together: they meet at a further vertex, which hangs on
    /// the vertex that they came from.
    pub fn new(vertices: &[Colour], plugs: &[Plug], pairs: &[[End; 2]]) -> Self {
        let colours = vertices.iter().map(|colour| FIRST_VERTEX_COLOUR + colour);
        let mut graph = ColouredGraph {
            vertices: colours.chain(pairs.iter().map(|_| NO_COLOUR)).collect(),
            edges: Vec::new(),
        };
        let find = |end: End| plugs.iter().find(|plug| plug.end == end);
        let port = |plug: &Plug| {
            let pair = pairs.iter().position(|pair| pair.contains(&plug.end));
            (pair.map_or(plug.vertex, |pair| vertices.len() + pair), plug.colour + 1)
        };
        let mut lines = Vec::new();
        for start in plugs {
            if let End::From(line) = start.end
                && let Some(finish) = find(End::To(line))
            {
                graph.join([port(start), port(finish)]);
                lines.push(line);
            }
        }
        for plug in plugs {
            if let End::Leg(leg) = plug.end {
                graph.join([port(plug), (graph.vertices.len(), NO_COLOUR)]);
                graph.vertices.push(1 + leg as Colour);
            }
        }
        for plug in pairs.iter().filter_map(|pair| find(pair[0])) {
            graph.join([(port(plug).0, NO_COLOUR), (plug.vertex, NO_COLOUR)]);
        }
        Self { graph, lines }
    }
}
