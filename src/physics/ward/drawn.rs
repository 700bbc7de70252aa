//! One checked diagram, whose refusals carry its name.

use super::fermion_line::obstacle;
use super::refusal::Refusal;
use crate::base::markup::one_line;
use crate::model::diagram::Diagram;
use crate::model::document::{Arrow, Drawing, Item};
use crate::model::theory::{Particle, Theory};
use crate::physics::compare::{Legs, Mismatch, lined_up};
use crate::physics::formula::{Function, FunctionLeg};

const LONGEST_NAME: usize = 40;

/// A diagram of the document.
pub struct Drawn {
    pub name: String,
    pub diagram: Diagram,
}

impl Drawn {
    pub fn new(name: &str, drawing: &Drawing, theory: &Theory) -> Result<Self, Refusal> {
        let name: String = one_line(name).chars().take(LONGEST_NAME).collect();
        let mut drawing = drawing.clone();
        // A pin picks some terms to look at; the identity is about all of them.
        drawing.lines.iter_mut().for_each(|line| line.pin = None);
        let diagram =
            Diagram::new(&drawing, theory).map_err(|problems| Refusal::of(&name, &problems))?;
        let is_covered = |particle: &Particle| {
            !particle.is_potential()
                && (!particle.is_fermion() || particle.is_dirac() && particle.is_charged())
        };
        if let Some(other) = drawing.particles().find(|particle| !is_covered(particle)) {
            let cause = "the rule is for Dirac fermions, and covers no potential and no Majorana or non-relativistic fermion";
            return Err(format!("diagram {name} has the particle {}; {cause}", other.name()).into());
        }
        Ok(Self { name, diagram })
    }

    pub fn refusal(&self, cause: &str) -> Refusal {
        format!("diagram {}: {cause}", self.name).into()
    }

    pub fn vertex_refusal(&self, vertex: usize, cause: &str) -> Refusal {
        self.refusal(&format!("{} {cause}", self.diagram.drawing.describe(Item::Vertex(vertex))))
    }

    /// Refuses what the rule doesn't cover on the fermion line through `vertex`.
    pub fn check_fermion_line(&self, vertex: usize) -> Result<(), Refusal> {
        obstacle(&self.diagram, vertex).map_or(Ok(()), |cause| Err(self.refusal(&cause)))
    }

    pub fn fermion_lines_through(&self, vertex: usize) -> usize {
        fermion_lines(&Function::of_vertex(&self.diagram, vertex).legs)
    }

    pub fn order_like(&self, known: &mut Vec<Legs>, expected: &str) -> Result<Vec<usize>, Refusal> {
        let legs = Legs::of(&self.diagram);
        let order = legs.order_like(known).map_err(|mismatch| match mismatch {
            Mismatch::Kinds => self.refusal(&format!("its legs don't match {expected}")),
            Mismatch::Unclear(field) => self.refusal(&format!(
                "it is unclear how its {} legs match {expected}; give the same leg the same momentum everywhere",
                field.name()
            )),
        })?;
        known.push(legs.select(&order));
        Ok(order)
    }

    pub fn lined_up(&self, order: &[usize], legs: &[FunctionLeg]) -> Result<Diagram, Refusal> {
        lined_up(&self.diagram, order, legs).map_err(|problems| Refusal::of(&self.name, &problems))
    }
}

pub fn fermion_lines(legs: &[FunctionLeg]) -> usize {
    legs.iter().filter(|leg| leg.field.is_fermion() && leg.arrow == Some(Arrow::In)).count()
}
