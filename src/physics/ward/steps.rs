//! The proof of one component, step by step, in HTML.

use super::cancellation::{cancellations, remainder};
use super::part::{Part, Role};
use super::printer::Printer;
use super::proof::Outcome;
use super::row::{ROOM, Row, figure, omitted, pictures};
use crate::physics::formula::mathml;
use crate::physics::keldysh::{Contraction, Word};
use crate::print::html;
use std::collections::BTreeSet;

const TERMS: &str = "No term is pruned, and equilibrium is not assumed.";
const RULE: &str = "Contracting the photon merges it into the outgoing fermion leg of its vertex and, with a \
    minus sign, into the incoming one. Their momenta add. The merged leg is <i>a</i> if just one of the two was, and <i>r</i> otherwise. \
    What is left of a three-leg vertex is an inverse propagator.";
const CONTRACTED: &str = "Left side minus right side. Each diagram gives a row for each leg that the photon \
    merges into. Inverse propagators have cancelled their lines, and loop momenta are shifted so that like \
    terms read alike. Terms with the same number cancel.";
const LEFT_OVER: &str = "These terms of left side minus right side have no partner. A missing diagram would \
    give them with the opposite sign; if none is missing, look at the weights.";

pub fn steps(printer: &mut Printer, outcome: &Outcome) -> String {
    let (component, pictures) = (outcome.component, pictures(&printer.proof.parts));
    // The order of writing decides which of two namesakes gets a prime, so the drawn terms come first.
    let terms = diagram_terms(printer, &pictures, component);
    let identities = vertex_identities(printer, component);
    let contracted = cancellations(printer, &pictures, outcome);
    let left_over = remainder(printer, &pictures, outcome);
    let definitions =
        html::formulas("formulas definitions", &printer.definitions().collect::<Vec<_>>());
    let proof = [
        step("1. The terms of each diagram", TERMS, &(terms + &definitions)),
        step("2. The vertex identities", RULE, &identities),
        step("3. The terms after contraction", CONTRACTED, &contracted),
    ]
    .concat();
    if outcome.left_over.is_empty() {
        return proof
            + "<section><h3>4. What remains</h3><p>Nothing: the two sides are equal.</p></section>";
    }
    // Someone whose identity fails wants to know why, before reading how.
    format!("<div class=\"remainder\">{}</div>{proof}", step("What remains", LEFT_OVER, &left_over))
}

fn step(heading: &str, note: &str, body: &str) -> String {
    format!("<section><h3>{heading}</h3><p class=\"note\">{note}</p>{body}</section>")
}

fn diagram_terms(printer: &mut Printer, pictures: &[String], component: Word) -> String {
    let parts = &printer.proof.parts;
    let mut out = String::new();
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
        out += &row.finish(&figure, printer.drawn_opening(part, setup.component));
    }
    if parts.iter().any(|part| matches!(part.role, Role::Left { bare: Some(_), .. })) {
        out += "<p class=\"note\">The bare vertex on the photon holds its coupling, and keeps all seven \
                components. The extra ones multiply terms of order <i>iε</i>.</p>";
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

fn vertex_identities(printer: &mut Printer, component: Word) -> String {
    let (mut shown, mut list, mut hidden) = (BTreeSet::new(), String::new(), 0);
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
            let identity = mathml(&printer.vertex_identity(&part.diagram, vertex, photon, word));
            if shown.insert(identity.clone()) {
                list += &format!("<li>{identity}</li>");
            }
        }
    }
    if hidden > 0 {
        list += &format!("<li>{}</li>", omitted(hidden, "more use"));
    }
    format!("<ul class=\"formulas identities\">{list}</ul>")
}
