//! Generated diagrams as a document. They get their layout when they are first shown.

use super::error::GenerateError;
use super::request::Request;
use super::scope::{Scope, Selection};
use super::search::Progress;
use crate::base::markup::plural;
use crate::model::document::{Document, Drawing, Mode, limits};
use crate::model::theory::{Field, Theory};

/// The fermion and the photon of the theory's first vertex like QED's.
pub fn qed_vertex(theory: &Theory) -> Option<[Field; 2]> {
    let vertices = theory.interactions.iter().map(|interaction| &interaction.fields);
    vertices.filter(|fields| fields.len() == 3).find_map(|fields| {
        let is_electron = |field: &&Field| {
            field.particle.is_dirac() && field.charge() == 1 && fields.contains(&field.conjugate())
        };
        let electron = fields.iter().find(is_electron)?;
        let photon = fields.iter().find(|field| field.particle.is_photon())?;
        Some([electron.clone(), photon.clone()])
    })
}

impl Request {
    /// A document of `drawings`, with their symmetry factors switched on.
    pub fn document(&self, drawings: Vec<Drawing>) -> Result<Document, GenerateError> {
        if drawings.is_empty() {
            return Err(self.why_none());
        }
        let legs: Vec<String> = self.legs.iter().map(Field::to_string).collect();
        let subject = if legs.is_empty() { "Vacuum diagrams".into() } else { legs.join(" ") };
        let up_to = if self.scope.selection.lower_orders { "up to " } else { "" };
        let mut document = Document::blank(self.theory.clone());
        document.title = format!("{subject}: {up_to}{}", plural(self.loops, "loop"));
        document.notes = self.description();
        document.view.summed = drawings.len() > 1;
        document.diagrams = drawings;
        Ok(document)
    }

    /// What to say if the search finds nothing.
    pub fn why_none(&self) -> GenerateError {
        self.obstacle().map_or(GenerateError::NoDiagram, GenerateError::Forbidden)
    }

    /// The vertex and the fermion's self-energy at this order, in the Ward check.
    pub fn ward_document(&self, go_on: Progress) -> Result<Document, GenerateError> {
        let [fermion, photon] = qed_vertex(&self.theory).ok_or(GenerateError::NoQedVertex)?;
        let selection = Selection { furry: self.scope.selection.furry, ..Selection::default() };
        let scope = Scope { selection, dressed: Vec::new(), insertions: 0 };
        let with = |legs: Vec<Field>| Self { legs, scope: scope.clone(), ..self.clone() };
        let vertex = with(vec![fermion.clone(), photon, fermion.conjugate()]);
        let self_energy = with(vec![fermion.clone(), fermion.conjugate()]);
        let mut drawings = vertex.drawings(go_on)?;
        for (number, drawing) in (1..).zip(self_energy.drawings(go_on)?) {
            drawings.push(Drawing { name: format!("sigma{number}"), ..drawing });
        }
        if drawings.len() > limits::DIAGRAMS {
            return Err(GenerateError::TooManyForWard);
        }
        let mut document = vertex.document(drawings)?;
        document.title = format!("Ward identity at {}", plural(self.loops, "loop"));
        document.view.mode = Mode::Ward;
        document.view.summed = false;
        Ok(document)
    }
}
