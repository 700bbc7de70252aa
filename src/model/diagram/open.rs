//! Diagrams of open systems: the classical limit, and what no longer holds for them.

use super::checked::Diagram;
use super::problem::Problem;
use crate::model::document::Item;
use crate::model::theory::{Name, Noise, Particle, Table};
use std::fmt;

/// Why a diagram is not one of a closed system with free lines. Displays as a clause.
#[derive(Debug, Clone, PartialEq)]
pub enum Openness {
    ClassicalLimit,
    /// As `Drawing::describe` names the vertex.
    Table {
        vertex: String,
    },
    Baths(Particle),
    BathsOutOfEquilibrium(Particle),
}

impl Diagram {
    /// The same diagram, with only the words that have one `a` at each bare vertex.
    pub fn classical_limit(mut self) -> Result<Self, Problem> {
        let bare = self.acting_vertices().filter(|&vertex| !self.is_corrected(vertex));
        for vertex in bare.collect::<Vec<_>>() {
            let legs = self.labelled_ends(vertex).len();
            if legs > Table::MOST_LEGS {
                let place = self.drawing.describe(Item::Vertex(vertex));
                let limit = Table::MOST_LEGS;
                let cause = format!("{place} has {legs} legs; the classical limit takes {limit}");
                return Err(Problem::at([Item::Vertex(vertex)], cause));
            }
            let table = self.tables[vertex].take().unwrap_or_else(|| Table::ordinary(legs));
            self.tables[vertex] = Some(table.classical());
        }
        self.is_classical = true;
        Ok(self)
    }

    pub fn has_tables(&self) -> bool {
        self.tables.iter().any(Option::is_some)
    }

    /// Why some vertex is not that of a Hamiltonian.
    pub fn non_unitary_vertex(&self) -> Option<Openness> {
        let vertex = self.tables.iter().position(Option::is_some)?;
        Some(match self.is_classical {
            true => Openness::ClassicalLimit,
            false => Openness::Table { vertex: self.drawing.describe(Item::Vertex(vertex)) },
        })
    }

    /// Why the merging rule, cuts into on-shell processes and the Ward identity don't apply.
    pub fn openness(&self) -> Option<Openness> {
        let damped = || self.drawing.particles().find(|particle| !particle.line().is_free());
        self.non_unitary_vertex().or_else(|| damped().cloned().map(Openness::Baths))
    }

    /// Why the lines and vertices rule out f = N (r − a), the KMS relations and the R/A basis.
    /// Thermal baths at the common T and their particle's μ don't.
    pub fn driven_by(&self) -> Option<Openness> {
        let is_driven = |particle: &&Particle| {
            let mu = particle.mu().cloned();
            let equilibrium = Noise::Thermal { temperature: Name::new("T", ""), mu };
            particle.line().baths.iter().any(|bath| bath.noise != equilibrium)
        };
        let driven = || self.drawing.particles().find(is_driven);
        self.non_unitary_vertex().or_else(|| driven().cloned().map(Openness::BathsOutOfEquilibrium))
    }
}

impl fmt::Display for Openness {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::ClassicalLimit => {
                out.write_str("the classical limit leaves out part of each vertex")
            }
            Self::Table { vertex } => {
                write!(out, "{vertex} has a jump or labels, so it is no term of a Hamiltonian")
            }
            Self::Baths(particle) => write!(out, "baths give {} a width", particle.name()),
            Self::BathsOutOfEquilibrium(particle) => write!(
                out,
                "{} has a bath that is flat, classical, or at another T or μ",
                particle.name()
            ),
        }
    }
}
