//! Which diagrams belong to a sum.

use crate::compare::{Legs, Mismatch, lined_up};
use crate::diagram::{Diagram, Problem};
use crate::document::Document;
use crate::formula::{Function, FunctionLeg};
use crate::markup::plural;

type Named = (String, Diagram);

/// The diagrams with the legs of the one in view, and a sentence on each that is left out or changed.
pub fn choose(document: &Document) -> Result<(Vec<Named>, Vec<String>), String> {
    let shown_name = document.diagram_name(document.current());
    let shown = Diagram::new(document.drawing(), &document.theory)
        .map_err(|problems| format!("diagram {shown_name}: {}", first(&problems)))?;
    let mut model = Model { legs: Function::of_diagram(&shown).legs, known: vec![Legs::of(&shown)] };
    let (mut chosen, mut left_out, mut changed) = (Vec::new(), Vec::new(), Vec::new());
    for (position, drawing) in document.diagrams.iter().enumerate() {
        let name = document.diagram_name(position);
        let fitted = match Diagram::new(drawing, &document.theory) {
            Ok(diagram) if position == document.current() => Ok((diagram, None)),
            Ok(diagram) => model.fit(&diagram),
            Err(problems) => Err(first(&problems)),
        };
        match fitted {
            Ok((diagram, change)) => {
                changed.extend(change.map(|change| format!("Diagram {name} {change} diagram {shown_name}.")));
                chosen.push((name, diagram));
            }
            Err(cause) => left_out.push(format!("Diagram {name} is left out of the sum: {cause}.")),
        }
    }
    Ok((chosen, [left_out, changed].concat()))
}

/// The legs that all members have.
struct Model {
    legs: Vec<FunctionLeg>,
    /// As each member so far states them.
    known: Vec<Legs>,
}

impl Model {
    /// `diagram` with these legs and what that changed, or why it doesn't belong.
    fn fit(&mut self, diagram: &Diagram) -> Result<(Diagram, Option<String>), String> {
        let (own, momenta) = (Legs::of(diagram), &diagram.momenta.legs);
        let order = own.order_like(&self.known).map_err(|mismatch| match mismatch {
            Mismatch::Kinds if momenta.len() != self.legs.len() => {
                format!("it has {}, not {}", plural(momenta.len(), "external leg"), self.legs.len())
            }
            Mismatch::Kinds => "its legs have other fields or arrows".into(),
            Mismatch::Unclear(field) => format!("its {} legs carry other momenta", field.name()),
        })?;
        let own = own.select(&order);
        // Π(P) − Π(P+K) must not come out as zero.
        if self.known.iter().any(|known| known.disagrees_with(&own)) {
            let listed: Vec<String> = momenta.iter().map(ToString::to_string).collect();
            return Err(format!("its legs carry other momenta ({})", listed.join(", ")));
        }
        let fitted = lined_up(diagram, &order, &self.legs).map_err(|problems| first(&problems))?;
        self.known.push(own);
        let change = if !order.is_sorted() {
            let listed: Vec<String> = order.iter().map(|leg| (leg + 1).to_string()).collect();
            Some(format!("has its legs taken in the order {}, with the momenta of", listed.join(", ")))
        } else {
            (fitted.momenta.legs != *momenta).then(|| "is written with the external momenta of".into())
        };
        Ok((fitted, change))
    }
}

fn first(problems: &[Problem]) -> String {
    problems.first().map(|problem| problem.message.clone()).unwrap_or_default()
}
