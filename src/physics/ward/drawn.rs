//! One checked diagram, whose refusals carry its name.

use super::fermion_line::obstacle;
use super::refusal::{Cause, Expected, Refusal};
use crate::base::markup::one_line;
use crate::model::diagram::{Diagram, Problem};
use crate::model::document::{Arrow, Drawing, Item};
use crate::model::theory::{Particle, Theory};
use crate::physics::compare::{Legs, Mismatch, lined_up};
use crate::physics::formula::{Function, FunctionLeg};

/// A name is cut to this many characters, since the proof repeats it in every row.
const LONGEST_NAME: usize = 40;

/// A diagram of the document.
pub struct Drawn {
    pub name: String,
    pub diagram: Diagram,
}

impl Drawn {
    pub(super) fn new(name: &str, drawing: &Drawing, theory: &Theory) -> Result<Self, Refusal> {
        let name: String = one_line(name).chars().take(LONGEST_NAME).collect();
        let mut drawing = drawing.clone();
        // A pin picks some terms to look at; the identity is about all of them.
        drawing.lines.iter_mut().for_each(|line| line.pin = None);
        let diagram =
            Diagram::new(&drawing, theory).map_err(|problems| first_mistake(&name, &problems))?;
        if let Some(uncovered) = drawing.particles().find(|particle| !is_covered(particle)) {
            let particle = uncovered.name().into();
            return Err(Cause::UncoveredParticle { diagram: name, particle }.into());
        }
        if let Some(cause) = diagram.openness() {
            return Err(Refusal::of_diagram(&name, Cause::Open(cause)));
        }
        Ok(Self { name, diagram })
    }

    pub(super) fn refusal(&self, cause: Cause) -> Refusal {
        Refusal::of_diagram(&self.name, cause)
    }

    pub(super) fn vertex_name(&self, vertex: usize) -> String {
        self.diagram.drawing.describe(Item::Vertex(vertex))
    }

    /// Refuses what the rule doesn't cover on the fermion line through `vertex`.
    pub(super) fn check_fermion_line(&self, vertex: usize) -> Result<(), Refusal> {
        obstacle(&self.diagram, vertex).map_or(Ok(()), |cause| Err(self.refusal(cause)))
    }

    pub(super) fn fermion_lines_through(&self, vertex: usize) -> usize {
        fermion_lines(&Function::of_vertex(&self.diagram, vertex).legs)
    }

    /// The order in which its legs match the `known` ones, which they then join.
    pub(super) fn order_like(
        &self,
        known: &mut Vec<Legs>,
        expected: &Expected,
    ) -> Result<Vec<usize>, Refusal> {
        let legs = Legs::of(&self.diagram);
        let order = legs.order_like(known).map_err(|mismatch| {
            let expected = expected.clone();
            self.refusal(match mismatch {
                Mismatch::Kinds => Cause::LegsDiffer(expected),
                Mismatch::Unclear(particle) => {
                    Cause::LegsUnclear { particle: particle.name().into(), expected }
                }
            })
        })?;
        known.push(legs.select(&order));
        Ok(order)
    }

    /// The diagram with its legs in `order`, carrying the momenta of `legs`.
    pub(super) fn lined_up(
        &self,
        order: &[usize],
        legs: &[FunctionLeg],
    ) -> Result<Diagram, Refusal> {
        lined_up(&self.diagram, order, legs)
            .map_err(|problems| first_mistake(&self.name, &problems))
    }
}

fn first_mistake(name: &str, problems: &[Problem]) -> Refusal {
    let message = problems.first().map(|problem| problem.message.clone()).unwrap_or_default();
    Refusal::of_diagram(name, Cause::Mistake(message))
}

/// The rule is derived for a charged Dirac fermion. Any boson that propagates may be exchanged.
fn is_covered(particle: &Particle) -> bool {
    if particle.is_fermion() {
        particle.is_dirac() && particle.is_charged()
    } else {
        !particle.is_potential()
    }
}

/// The number of fermion lines through a vertex or a diagram with these legs.
pub fn fermion_lines(legs: &[FunctionLeg]) -> usize {
    legs.iter().filter(|leg| leg.field.is_fermion() && leg.arrow == Some(Arrow::In)).count()
}
