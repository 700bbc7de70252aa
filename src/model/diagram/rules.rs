//! The theory's Feynman rules, at the vertices of one diagram.

use super::checked::Diagram;
use super::graph::End;
use crate::model::theory::{Field, Particle, Representation, VertexRule};

impl Diagram {
    /// The rule of each vertex; `None` for a corrected one. A rule's numbers are places in
    /// `graph.ends[vertex]`.
    pub fn vertex_rules(&self) -> Vec<Option<VertexRule>> {
        let drawn = self.fields_at_vertices();
        let rule = |(vertex, fields): (usize, &Vec<Field>)| {
            (!self.is_corrected(vertex)).then(|| self.theory.vertex_rule(fields, &drawn))
        };
        drawn.iter().enumerate().map(rule).collect()
    }

    pub fn representation(&self, particle: &Particle) -> Representation {
        self.theory.representation(particle, &self.fields_at_vertices())
    }

    fn fields_at_vertices(&self) -> Vec<Vec<Field>> {
        let incoming =
            |ends: &Vec<End>| ends.iter().map(|end| end.incoming_field(&self.drawing)).collect();
        self.graph.ends.iter().map(incoming).collect()
    }
}
