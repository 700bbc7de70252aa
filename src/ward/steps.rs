//! The proof of one component, step by step, in HTML.

use super::printer::{Printer, left_over_runs};
use super::proof::{Key, Outcome};
use super::sides::{Part, Role};
use crate::formula::{Expr, Function, Math, mathml};
use crate::keldysh::{Contraction, Word};
use crate::markup::{escape_xml, plural};
use std::collections::{BTreeMap, BTreeSet};

/// Roughly the bytes of formulas in one step. What doesn't fit is counted instead.
const ROOM: usize = 150_000;

pub fn steps(printer: &mut Printer, outcome: &Outcome) -> String {
    let component = outcome.component;
    [
        step("1. The terms of each diagram", &diagram_terms(printer, component)),
        step("2. The vertex identities", &vertex_identities(printer, component)),
        step("3. The terms after contraction", &contracted_terms(printer, outcome)),
        step("4. What remains", &remainder(printer, outcome)),
        definitions(printer),
    ]
    .concat()
}

fn step(heading: &str, body: &str) -> String {
    format!("<section><h3>{heading}</h3>{body}</section>")
}

fn note(text: &str) -> String {
    format!("<p class=\"note\">{text}</p>")
}

/// A sum that is written out term by term, and wraps between terms.
#[derive(Default)]
struct Sum {
    html: String,
    left_out: u128,
}

impl Sum {
    /// `attributes` follow the class `term`, and `tag` follows the formula.
    fn push(&mut self, printer: &Printer, term: &Expr, attributes: &str, tag: &str) {
        let formula = mathml(&printer.typesetter.term(term, self.html.is_empty()));
        self.html += &format!("<span class=\"term\"{attributes}>{formula}{tag}</span> ");
    }

    fn under(self, caption: &str, left_side: &str) -> String {
        let rest = match self.left_out {
            0 if self.html.is_empty() => "<math><mn>0</mn></math>".into(),
            0 => String::new(),
            count => omitted(count as usize, "term"),
        };
        format!("<h4>{}</h4><p class=\"sum\">{left_side}{}{rest}</p>", escape_xml(caption), self.html)
    }
}

fn omitted(count: usize, noun: &str) -> String {
    format!("<span class=\"omitted\">{} not shown</span>", plural(count, noun))
}

fn diagram_terms(printer: &mut Printer, component: Word) -> String {
    let parts = &printer.proof.parts;
    let mut out =
        note("Weights are included, no term is pruned, and integrals over the loop momenta are understood.");
    for part in parts {
        let setup = part.setup(component);
        let contraction = Contraction::new(&part.diagram, &setup);
        let mut sum = Sum { left_out: contraction.non_zero(), ..Sum::default() };
        for term in contraction.terms(false) {
            if sum.html.len() > ROOM / parts.len() || out.len() > 2 * ROOM {
                break;
            }
            let term = printer.drawn_term(part, term);
            sum.push(printer, &term, "", "");
            sum.left_out -= 1;
        }
        let mut left_side = printer.applied(&Function::of_diagram(&part.diagram), setup.component);
        left_side.push(Math::Operator("="));
        out += &sum.under(&caption(part, setup.component), &format!("{}<wbr>", mathml(&left_side)));
    }
    out
}

fn caption(part: &Part, word: Word) -> String {
    let remark = match part.role {
        Role::Left { bare: None, .. } => "",
        Role::Left { .. } => ", with all components of the bare vertex on the photon kept",
        Role::Right(_) if word.marked_count() == 0 => " (right side), whose all-r terms integrate to zero",
        Role::Right(_) => " (right side)",
    };
    format!("Diagram {}{remark}", part.name)
}

fn vertex_identities(printer: &mut Printer, component: Word) -> String {
    let (mut shown, mut list, mut left_out) = (BTreeSet::new(), String::new(), 0);
    for part in &printer.proof.parts {
        let Role::Left { vertex, photon, .. } = part.role else { continue };
        let contraction = Contraction::new(&part.diagram, &part.setup(component));
        let words: BTreeSet<Word> =
            contraction.terms(false).map(|term| term.word(&part.diagram.graph.ends[vertex])).collect();
        for word in words {
            if list.len() > ROOM {
                left_out += 1;
                continue;
            }
            let identity = mathml(&printer.vertex_identity(&part.diagram, vertex, photon, word));
            if shown.insert(identity.clone()) {
                list += &format!("<li>{identity}</li>");
            }
        }
    }
    if left_out > 0 {
        list += &format!("<li>{}</li>", omitted(left_out, "more use"));
    }
    let rule = note(
        "The photon merges into the outgoing fermion leg of its vertex, and with a minus sign into the incoming \
         one. Momenta add; equal labels give r, different ones a. A three-leg vertex leaves inverse propagators.",
    );
    format!("{rule}<ul class=\"formulas\">{list}</ul>")
}

fn contracted_terms(printer: &mut Printer, outcome: &Outcome) -> String {
    let proof = printer.proof;
    let mut out = note(
        "Left side minus right side, with lines cancelled against inverse propagators. Loop momenta are shifted \
         so that like terms look alike. Terms with the same number cancel each other.",
    );
    let mut pairs: BTreeMap<Key, usize> = BTreeMap::new();
    let mut hidden = BTreeSet::new();
    for (position, piece) in proof.pieces.iter().enumerate() {
        let mut sum = Sum::default();
        proof.each_term(position, outcome.component, |key, number| {
            // A term whose partner is shown gets more room, so that pairs stay whole.
            let has_room = match pairs.contains_key(&key) {
                true => out.len() + sum.html.len() < 5 * ROOM,
                false => sum.html.len() < 2 * ROOM / proof.pieces.len() && out.len() < 2 * ROOM,
            };
            let partner_is_hidden = !pairs.contains_key(&key) && hidden.contains(&key);
            if !has_room || partner_is_hidden {
                hidden.insert(key);
                sum.left_out += 1;
                return;
            }
            let term = printer.contracted_term(outcome.component, key, number);
            if outcome.left_over.contains_key(&key) {
                return sum.push(printer, &term, " data-left-over", "<span class=\"tag\">left over</span>");
            }
            let next = pairs.len() + 1;
            let pair = *pairs.entry(key).or_insert(next);
            let attributes = format!(" data-pair=\"{pair}\" tabindex=\"0\"");
            sum.push(printer, &term, &attributes, &format!("<span class=\"tag\">{pair}</span>"));
        });
        out += &sum.under(&format!("From {}", printer.describe(piece)), "");
    }
    out
}

fn remainder(printer: &mut Printer, outcome: &Outcome) -> String {
    let runs = left_over_runs(outcome);
    if runs.is_empty() {
        return "<p>Nothing: the two sides are equal, without pruning and without assuming equilibrium.</p>"
            .into();
    }
    let mut out = note("These terms don't cancel. Look for a missing diagram or a wrong weight.");
    for (piece, terms) in &runs {
        let mut sum = Sum { left_out: terms.len() as u128, ..Sum::default() };
        for &(key, number) in terms {
            if sum.html.len() > ROOM / runs.len() || out.len() > 2 * ROOM {
                break;
            }
            let term = printer.contracted_term(outcome.component, key, number);
            sum.push(printer, &term, "", "");
            sum.left_out -= 1;
        }
        out += &sum.under(&format!("From {}", printer.origin(*piece)), "");
    }
    format!("<div class=\"remainder\">{out}</div>")
}

fn definitions(printer: &Printer) -> String {
    let list: String =
        printer.definitions().map(|formula| format!("<li>{}</li>", mathml(&formula))).collect();
    if list.is_empty() { list } else { step("The vertices", &format!("<ul class=\"formulas\">{list}</ul>")) }
}
