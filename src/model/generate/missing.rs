//! A set of diagrams that someone drew, held against all those of its order.

use super::{Progress, Request, Selection};
use crate::model::diagram::{Diagram, End};
use crate::model::document::{Document, Drawing};
use crate::model::theory::Interaction;
use crate::physics::compare::{Listings, Shape};
use crate::physics::sum::Membership;
use std::collections::BTreeMap;

pub struct Audit {
    /// With the legs and the number of loops of the diagram in view.
    pub request: Request,
    pub absent: Vec<Drawing>,
    /// The names of the diagrams that are one and the same.
    pub repeated: Vec<Vec<String>>,
    /// The names of the diagrams of this order that the selection does not have.
    pub extra: Vec<String>,
    pub present: usize,
}

fn shape(diagram: &Diagram) -> Result<Shape, String> {
    Listings::of(diagram, |_| 0)
        .map(|(shape, _)| shape)
        .ok_or_else(|| "a diagram has too many symmetries to compare".into())
}

/// A document without interactions is taken to have those of its bare vertices.
pub fn audit(document: &Document, selection: Selection, go_on: Progress) -> Result<Audit, String> {
    let mut members = Membership::of(document)?.chosen;
    let shown = Diagram::new(document.drawing(), &document.theory)
        .map_err(|problems| problems[0].message.clone())?;
    let (mut theory, loops) = (document.theory.clone(), shown.graph.loop_count());
    for diagram in
        members.iter().map(|own| &own.diagram).filter(|_| document.theory.interactions.is_empty())
    {
        for vertex in (0..diagram.graph.ends.len()).filter(|&vertex| !diagram.is_corrected(vertex))
        {
            let fields: Vec<_> = diagram.graph.ends[vertex]
                .iter()
                .map(|end| end.incoming_field(&diagram.drawing))
                .collect();
            if theory.interaction(&fields).is_none() {
                theory
                    .interactions
                    .push(Interaction::new(fields, diagram.couplings[vertex].clone())?);
            }
        }
    }
    let legs = (0..shown.graph.legs.len())
        .map(|leg| End::Leg(leg).incoming_field(&shown.drawing))
        .collect();
    let request = Request { theory, legs, loops, selection };
    members.retain(|own| {
        own.diagram.graph.loop_count() == loops
            || selection.lower_orders && own.diagram.graph.loop_count() < loops
    });
    let mut drawn: BTreeMap<Shape, Vec<String>> = BTreeMap::new();
    for member in members {
        drawn.entry(shape(&member.diagram)?).or_default().push(member.name);
    }
    let repeated = drawn.values().filter(|names| names.len() > 1).cloned().collect();
    let (mut absent, mut present) = (Vec::new(), 0);
    for drawing in request.drawings(go_on)? {
        let diagram = Diagram::new(&drawing, &request.theory)
            .map_err(|problems| problems[0].message.clone())?;
        match drawn.remove(&shape(&diagram)?) {
            Some(_) => present += 1,
            None => absent.push(Drawing { name: String::new(), ..drawing }),
        }
    }
    Ok(Audit { request, absent, repeated, extra: drawn.into_values().flatten().collect(), present })
}
