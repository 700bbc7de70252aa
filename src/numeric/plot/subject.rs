//! The diagrams of a plot.

use super::error::PlotError;
use crate::model::diagram::Diagram;
use crate::model::document::Document;
use crate::model::theory::{Particle, Rational};
use crate::numeric::digits::to_float;
use crate::physics::sum::Membership;
use num_traits::{One, Zero};

#[derive(Debug, Clone)]
pub struct PlottedDiagram {
    pub name: String,
    pub diagram: Diagram,
    /// Its weight in the sum, times its symmetry factor if that is included.
    pub share: f64,
    pub exact_share: Rational,
    pub is_in_view: bool,
}

/// One diagram with two legs, or a sum of them. There is at least one.
#[derive(Debug, Clone)]
pub struct Subject {
    pub(super) members: Vec<PlottedDiagram>,
    pub(super) numerators: bool,
    /// What the reader should know about this choice of diagrams.
    pub(super) remarks: Vec<String>,
}

impl Subject {
    /// The diagram that `document` has in view, or the sum if that is switched on.
    pub fn of(document: &Document) -> Result<Self, PlotError> {
        let view = &document.view;
        let mistaken = |cause| PlotError::Diagram(cause);
        let mut membership = Membership::of(document).map_err(|cause| mistaken(cause.into()))?;
        if document.drawing().legs.len() != 2 {
            return Err(PlotError::NotTwoLegs);
        }
        membership.chosen.retain(|chosen| {
            chosen.position == document.current() || view.summed && !chosen.diagram.weight.is_zero()
        });
        let mut remarks = Vec::new();
        if view.summed {
            remarks.extend(membership.remarks.iter().map(ToString::to_string));
            remarks.extend(membership.symmetry_note(view).map(String::from));
        } else {
            let alone = &mut membership.chosen[0];
            alone.diagram.weight = One::one();
            let included = if view.symmetry_factor { "included" } else { "not included" };
            let factor = alone.symmetry_factor.filter(|factor| !factor.is_one());
            remarks.extend(
                factor.map(|factor| format!("The symmetry factor {factor} is {included}.")),
            );
        }
        let mut members = Vec::new();
        for chosen in membership.chosen {
            let exact_share = chosen.share(view).map_err(|cause| mistaken(cause.into()))?;
            members.push(PlottedDiagram {
                share: to_float(exact_share),
                exact_share,
                is_in_view: chosen.position == document.current(),
                name: chosen.name,
                diagram: chosen.diagram,
            });
        }
        Ok(Self { members, numerators: view.numerators, remarks })
    }

    pub fn diagrams(&self) -> Vec<&Diagram> {
        self.members.iter().map(|member| &member.diagram).collect()
    }

    pub fn is_one_loop(&self) -> bool {
        self.members.iter().all(|member| member.diagram.momenta.loop_names().len() <= 1)
    }

    /// Whether some line or leg has a bath.
    pub fn has_baths(&self) -> bool {
        self.particles().iter().any(|particle| !particle.line().is_free())
    }

    /// Whether tables or baths rule out equilibrium.
    pub fn is_driven(&self) -> bool {
        self.members.iter().any(|member| member.diagram.driven_by().is_some())
    }

    pub(super) fn first(&self) -> &Diagram {
        &self.members[0].diagram
    }

    /// The particle of the first leg.
    pub fn external(&self) -> &Particle {
        &self.first().drawing.legs[0].field
    }

    /// Those of the inner lines, each once.
    pub fn inner(&self) -> Vec<&Particle> {
        let mut particles = Vec::new();
        for line in self.members.iter().flat_map(|member| &member.diagram.drawing.lines) {
            if !particles.contains(&&line.field) {
                particles.push(&line.field);
            }
        }
        particles
    }

    /// Those of the lines and the legs, each once.
    pub fn particles(&self) -> Vec<&Particle> {
        let mut particles = self.inner();
        for leg in &self.first().drawing.legs {
            if !particles.contains(&&leg.field) {
                particles.push(&leg.field);
            }
        }
        particles
    }
}
