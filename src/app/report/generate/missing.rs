//! A set of diagrams that someone drew, held against all those of its order.

use crate::model::diagram::{
    Colour, ColouredGraph, Diagram, End, Problem, incoming_fields, parse_weight,
};
use crate::model::document::{Document, Drawing};
use crate::model::generate::{GenerateError, Progress, Request, Scope};
use crate::model::theory::{Interaction, Particle, Theory};
use crate::physics::sum::Membership;
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;

pub struct Audit {
    /// With the legs and the number of loops of the diagram in view.
    pub request: Request,
    /// Their signs for exchanged fermions agree with that of the diagram in view.
    pub absent: Vec<Drawing>,
    /// The names of the diagrams that are one and the same.
    pub repeated: Vec<Vec<String>>,
    /// The names of the diagrams of this order that the scope does not have.
    pub extra: Vec<String>,
    /// The names of those whose weight has the wrong sign for the way that they join the legs.
    pub wrong_signs: Vec<String>,
    pub present: usize,
}

#[derive(Debug, thiserror::Error)]
pub enum AuditError {
    /// The diagram in view has a mistake.
    #[error("{0}")]
    Mistake(String),
    #[error(transparent)]
    Generate(#[from] GenerateError),
}

fn mistake(cause: impl ToString) -> AuditError {
    AuditError::Mistake(cause.to_string())
}

pub fn audit(document: &Document, scope: Scope, go_on: Progress) -> Result<Audit, AuditError> {
    let check = |drawing: &Drawing, theory: &Theory| {
        Diagram::new(drawing, theory).map_err(|problems| mistake(Problem::first_of(&problems)))
    };
    let mut members = Membership::of(document).map_err(mistake)?.chosen;
    let shown = check(document.drawing(), &document.theory)?;
    let theory = theory_of(document, members.iter().map(|member| &member.diagram))?;
    let legs: Vec<End> = (0..shown.graph.legs.len()).map(End::Leg).collect();
    let legs = incoming_fields(&shown.drawing, &legs);
    let request = Request { theory, legs, loops: shown.graph.loop_count(), scope };
    members.retain(|member| {
        let loops = member.diagram.graph.loop_count();
        loops == request.loops || request.scope.selection.lower_orders && loops < request.loops
    });

    let can_exchange = request.legs.iter().filter(|leg| leg.particle.anticommutes()).count() > 2;
    let has_wrong_sign = |diagram: &Diagram| {
        can_exchange && !diagram.weight.is_zero() && is_negated(diagram) != is_negated(&shown)
    };
    let wrong = members.iter().filter(|member| has_wrong_sign(&member.diagram));
    let wrong_signs = wrong.map(|member| member.name.clone()).collect();

    let mut forms = Forms::default();
    let mut drawn: BTreeMap<ColouredGraph, Vec<String>> = BTreeMap::new();
    for member in members {
        drawn.entry(forms.of(&member.diagram)).or_default().push(member.name);
    }
    let repeated = drawn.values().filter(|names| names.len() > 1).cloned().collect();
    let all = request.drawings(go_on)?;
    let total = all.len();
    let mut absent = Vec::new();
    for mut drawing in all {
        if drawn.remove(&forms.of(&check(&drawing, &request.theory)?)).is_none() {
            if can_exchange && is_negated(&shown) {
                let is_negative = parse_weight(&drawing.weight).map_err(mistake)?.is_negative();
                drawing.weight = if is_negative { String::new() } else { "-1".into() };
            }
            absent.push(Drawing { name: String::new(), ..drawing });
        }
    }
    let extra = drawn.into_values().flatten().collect();
    Ok(Audit { present: total - absent.len(), request, absent, repeated, extra, wrong_signs })
}

/// Whether its weight has the other sign than the generator would give it.
fn is_negated(diagram: &Diagram) -> bool {
    diagram.weight.is_negative() != diagram.paths.exchanges_legs(&diagram.drawing)
}

/// A document without interactions is taken to have those of its bare vertices.
fn theory_of<'a>(
    document: &Document,
    diagrams: impl Iterator<Item = &'a Diagram>,
) -> Result<Theory, AuditError> {
    let mut theory = document.theory.clone();
    if !theory.interactions.is_empty() {
        return Ok(theory);
    }
    for diagram in diagrams {
        for (vertex, ends) in diagram.graph.ends.iter().enumerate() {
            let fields = incoming_fields(&diagram.drawing, ends);
            if !diagram.is_corrected(vertex) && theory.interaction(&fields).is_none() {
                let coupling = diagram.couplings[vertex].clone();
                theory.interactions.push(Interaction::new(fields, coupling).map_err(mistake)?);
            }
        }
    }
    Ok(theory)
}

/// Makes graphs that are equal exactly for the same diagram, whichever way its neutral lines run.
#[derive(Default)]
struct Forms {
    /// The particle of each kind of line met so far, and whether it is instantaneous.
    lines: Vec<(Particle, bool)>,
}

impl Forms {
    fn of(&mut self, diagram: &Diagram) -> ColouredGraph {
        let lines = &diagram.drawing.lines;
        let mut colours = Vec::new();
        for line in lines {
            let kind = (line.field.clone(), line.instantaneous);
            let position = self.lines.iter().position(|known| *known == kind);
            colours.push(position.unwrap_or(self.lines.len()) as Colour);
            self.lines.extend(position.is_none().then_some(kind));
        }
        let colour = |end: End| match end {
            End::Leg(_) => 0,
            End::From(line) => 2 * colours[line],
            End::To(line) => 2 * colours[line] + Colour::from(lines[line].field.is_charged()),
        };
        let vertices = 0..diagram.graph.ends.len();
        let vertices: Vec<Colour> =
            vertices.map(|vertex| diagram.is_corrected(vertex).into()).collect();
        diagram.wiring(&vertices, &colour).graph.canonical().form
    }
}
