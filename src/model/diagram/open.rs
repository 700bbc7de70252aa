//! Diagrams of open systems: the classical limit, and what no longer holds for them.

use super::checked::Diagram;
use super::problem::Problem;
use crate::model::document::Item;
use crate::model::theory::{Bath, Name, Noise, Particle, Table, VertexRule};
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

    /// In the classical limit if `is_wanted`, and else as it is.
    pub fn classical_if(self, is_wanted: bool) -> Result<Self, Problem> {
        if is_wanted { self.classical_limit() } else { Ok(self) }
    }

    /// Whether a table or a vertex's numerator depends on spatial momenta.
    pub fn has_gradients(&self) -> bool {
        let has_momenta = |rule: &VertexRule| rule.polynomial.invariants().next().is_some();
        self.tables.iter().flatten().any(Table::has_momenta)
            || self.vertex_rules().iter().flatten().any(has_momenta)
    }

    /// The names that need a value besides [`Self::coupling`]: those of its lines' baths, its
    /// tables and its vertices' numerators, each once.
    pub fn open_symbols(&self) -> Vec<Name> {
        let rules = self.vertex_rules();
        let baths = self.drawing.lines.iter().flat_map(|line| &line.field.line().baths);
        let all = (baths.flat_map(Bath::symbols))
            .chain(self.tables.iter().flatten().flat_map(Table::symbols))
            .chain(rules.iter().flatten().flat_map(|rule| rule.polynomial.symbols()));
        let mut names: Vec<Name> = Vec::new();
        for name in all {
            names.extend((!names.contains(name)).then(|| name.clone()));
        }
        names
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

    /// Why the merging rule, cuts into on-shell processes and the Ward identity don't apply. Baths
    /// on the legs alone don't count.
    pub fn openness(&self) -> Option<Openness> {
        let mut particles = self.drawing.lines.iter().map(|line| &line.field);
        let damped = particles.find(|particle| !particle.line().is_free());
        self.non_unitary_vertex().or_else(|| damped.cloned().map(Openness::Baths))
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
