//! The proof of one component, step by step, in HTML.

use super::cancellation::{cancellations, remainder};
use super::printer::Printer;
use super::row::{ROOM, Row, figure, omitted, pictures};
use crate::base::markup::{Fragment, Html, html};
use crate::physics::keldysh::{Contraction, Word};
use crate::physics::ward::{Outcome, Part, Role};
use crate::print::html::{formulas, math};
use std::collections::BTreeSet;

const TERMS: &str = "No term is pruned, and equilibrium is not assumed.";
const CONTRACTED: &str = "Left side minus right side. Each diagram gives a row for each leg that \
    the photon merges into. Inverse propagators have cancelled their lines, and loop momenta are \
    shifted so that like terms read alike. Terms with the same number cancel.";
const LEFT_OVER: &str = "These terms of left side minus right side have no partner. A missing \
    diagram would give them with the opposite sign; if none is missing, look at the weights.";

pub fn steps(printer: &mut Printer, outcome: &Outcome) -> Html {
    let pictures = pictures(&printer.proof.parts);
    // Of two vertices with one name, the later gets a prime, so the drawn terms are written first.
    let terms = diagram_terms(printer, &pictures, outcome.component);
    let identities = vertex_identities(printer, outcome.component);
    let contracted = cancellations(printer, &pictures, outcome);
    let left_over = remainder(printer, &pictures, outcome);
    let definitions = formulas("formulas definitions", &printer.definitions().collect::<Vec<_>>());
    let rule = html!(
        "Contracting the photon merges it into the outgoing fermion leg of its vertex and, with a \
         minus sign, into the incoming one. Their momenta add. The merged leg is <i>a</i> if just \
         one of the two was, and <i>r</i> otherwise. What is left of a three-leg vertex is an \
         inverse propagator."
    );
    let proof = step("1. The terms of each diagram", TERMS, &(terms + definitions))
        + step("2. The vertex identities", rule, &identities)
        + step("3. The terms after contraction", CONTRACTED, &contracted);
    if outcome.holds() {
        return html!(
            "{}<section><h3>4. What remains</h3><p>Nothing: the two sides are equal.</p></section>",
            proof
        );
    }
    // Someone whose identity fails wants to know why, before reading how.
    html!("<div class=\"remainder\">{}</div>{}", step("What remains", LEFT_OVER, &left_over), proof)
}

fn step(heading: &str, note: impl Fragment, body: &Html) -> Html {
    html!("<section><h3>{}</h3><p class=\"note\">{}</p>{}</section>", heading, note, body)
}

fn diagram_terms(printer: &mut Printer, pictures: &[Html], component: Word) -> Html {
    let parts = &printer.proof.parts;
    let mut out = Html::default();
    for (part, picture) in parts.iter().zip(pictures) {
        let setup = part.setup(component);
        let contraction = Contraction::new(&part.diagram, &setup);
        let mut row = Row::new(contraction.non_zero() as usize);
        for term in contraction.terms(false) {
            if row.bytes() > ROOM / parts.len() || out.len() > 2 * ROOM {
                break;
            }
            let term = printer.drawn_term(part, term);
            row.push(&printer.typesetter, &term);
        }
        let figure = figure(picture, &part.name, remark(part, setup.component));
        out += row.finish(&figure, printer.drawn_opening(part, setup.component));
    }
    if parts.iter().any(|part| matches!(part.role, Role::Left { bare: Some(_), .. })) {
        out += html!(
            "<p class=\"note\">The bare vertex on the photon holds its coupling, and keeps all \
             seven components. The extra ones multiply terms of order <i>iε</i>.</p>"
        );
    }
    out
}

fn remark(part: &Part, word: Word) -> &'static str {
    match part.role {
        Role::Left { .. } => "",
        Role::Right(_) if word.marked_count() == 0 => "right side; integrates to 0",
        Role::Right(_) => "right side",
    }
}

/// The rule for each component of a photon's vertex that occurs in some term.
fn vertex_identities(printer: &mut Printer, component: Word) -> Html {
    let mut shown = BTreeSet::new();
    let mut list = Html::default();
    let mut hidden = 0;
    for part in &printer.proof.parts {
        let Role::Left { vertex, photon, .. } = part.role else { continue };
        let contraction = Contraction::new(&part.diagram, &part.setup(component));
        let words: BTreeSet<Word> = contraction
            .terms(false)
            .map(|term| term.word(&part.diagram.graph.ends[vertex]))
            .collect();
        for word in words {
            if list.len() > ROOM {
                hidden += 1;
                continue;
            }
            let identity = math(&printer.vertex_identity(&part.diagram, vertex, photon, word));
            if shown.insert(identity.to_string()) {
                list += html!("<li>{}</li>", identity);
            }
        }
    }
    list += omitted(hidden, "more use").map(|omitted| html!("<li>{}</li>", omitted));
    html!("<ul class=\"formulas identities\">{}</ul>", list)
}
