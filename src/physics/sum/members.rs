//! Which diagrams belong to a sum.

use crate::base::markup::plural;
use crate::model::diagram::{Diagram, Problem};
use crate::model::document::{Document, View};
use crate::model::theory::Rational;
use crate::physics::compare::{Legs, Mismatch, lined_up};
use crate::physics::formula::{Function, FunctionLeg};
use crate::physics::keldysh::symmetry_factor;
use num_traits::{CheckedMul, One, Zero};

/// The diagrams with the legs of the one in view.
pub struct Membership {
    /// In the document's order. The diagram in view is always one of them.
    pub chosen: Vec<Chosen>,
    /// A sentence on each diagram that is left out, or changed to fit.
    pub remarks: Vec<String>,
}

pub struct Chosen {
    /// In the document.
    pub position: usize,
    pub name: String,
    /// With the legs and the external momenta of the diagram in view.
    pub diagram: Diagram,
    /// `None` if it is too small to keep a coefficient exact.
    pub symmetry_factor: Option<Rational>,
}

impl Chosen {
    /// The weight, times the symmetry factor if `view` includes it.
    pub fn share(&self, view: &View) -> Result<Rational, String> {
        let factor =
            if view.symmetry_factor { self.symmetry_factor } else { Some(Rational::one()) };
        factor.and_then(|factor| factor.checked_mul(&self.diagram.weight)).ok_or_else(|| {
            format!(
                "diagram {}: the symmetry factor is too small to keep the coefficient exact",
                self.name
            )
        })
    }
}

impl Membership {
    /// The error is the first mistake in the diagram in view.
    pub fn of(document: &Document) -> Result<Self, String> {
        let shown_name = document.diagram_name(document.current());
        let shown = Diagram::new(document.drawing(), &document.theory)
            .map_err(|problems| format!("diagram {shown_name}: {}", first(&problems)))?;
        let mut model =
            Model { legs: Function::of_diagram(&shown).legs, known: vec![Legs::of(&shown)] };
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
                    changed
                        .extend(change.map(|change| {
                            format!("Diagram {name} {change} diagram {shown_name}.")
                        }));
                    chosen.push(Chosen {
                        position,
                        name,
                        symmetry_factor: symmetry_factor(&diagram),
                        diagram,
                    });
                }
                Err(cause) => {
                    left_out.push(format!("Diagram {name} is left out of the sum: {cause}."))
                }
            }
        }
        Ok(Self { chosen, remarks: [left_out, changed].concat() })
    }

    /// Says which diagram of a sum has no integral or plot, and how to go on without it.
    pub fn blame(view: &View, name: &str, cause: String) -> String {
        match view.summed {
            true => format!(
                "the sum fails on its diagram {name}: {cause}. With the sum switched off, each diagram is taken alone"
            ),
            false => cause,
        }
    }

    /// The symmetry factors that are not 1, with a warning if `view` leaves them out.
    pub fn symmetry_note(&self, view: &View) -> Option<String> {
        let counting = self.chosen.iter().filter(|chosen| !chosen.diagram.weight.is_zero());
        let factors =
            counting.filter_map(|Chosen { name, symmetry_factor, .. }| match symmetry_factor {
                Some(factor) if factor.is_one() => None,
                Some(factor) => Some(format!("{factor} for diagram {name}")),
                None => Some(format!("too small to compute for diagram {name}")),
            });
        let factors = factors.collect::<Vec<_>>().join(", ");
        (!factors.is_empty()).then(|| match view.symmetry_factor {
            true => format!("Symmetry factors are included: {factors}."),
            false => format!(
                "Symmetry factors are not included: {factors}. Without them the diagrams have the wrong \
                 weights in this sum, so switch them on unless you have put them into the weights yourself."
            ),
        })
    }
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
            Some(format!(
                "has its legs taken in the order {}, with the momenta of",
                listed.join(", ")
            ))
        } else {
            (fitted.momenta.legs != *momenta)
                .then(|| "is written with the external momenta of".into())
        };
        Ok((fitted, change))
    }
}

fn first(problems: &[Problem]) -> String {
    problems.first().map(|problem| problem.message.clone()).unwrap_or_default()
}
