//! The verdict on each component, and the plain text that gives it.

use super::drawn::Drawn;
use super::printer::{Printer, left_over_runs};
use super::proof::{Outcome, Proof, components};
use super::refusal::{Photon, Refusal};
use super::sides::Sides;
use crate::Error;
use crate::base::markup::plural;
use crate::model::document::{Basis, Document};
use crate::physics::formula::text;
use crate::physics::keldysh::{Word, component_name, parse_component};
use std::fmt;

/// The left-over terms that are written out for one component.
const MOST_LISTED: usize = 60;

/// The result of a check. It prints as a report.
#[derive(Debug, Clone)]
pub struct Verdicts {
    /// The position of the contracted leg in the first diagram with the most legs.
    pub photon: usize,
    /// Never empty.
    pub components: Vec<Verdict>,
    report: String,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Verdict {
    pub component: Word,
    /// The terms of both sides after the contraction.
    pub terms: usize,
    /// The terms that remain when like ones are added up.
    pub left_over: usize,
}

impl Verdicts {
    /// Whether the identity holds in every component that was checked.
    pub fn holds(&self) -> bool {
        self.components.iter().all(|verdict| verdict.left_over == 0)
    }
}

impl fmt::Display for Verdicts {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.report)
    }
}

impl From<Refusal> for Error {
    fn from(Refusal { cause, photons }: Refusal) -> Self {
        let choices: Vec<String> = photons
            .iter()
            .map(|own| format!("--photon {} for {}", own.leg + 1, own.momentum))
            .collect();
        let advice =
            if choices.is_empty() { String::new() } else { format!(" ({})", choices.join(", ")) };
        Self::new(format!("no Ward check was made: {cause}{advice}"))
    }
}

/// Checks the identity in one component, or in all. An error means that no check was made.
pub fn check(document: &Document, component: Option<&str>) -> Result<Verdicts, Error> {
    let sides = Sides::new(document)?;
    let words = match component {
        Some(name) => vec![asked_for(name, &sides)?],
        None => components(&sides),
    };
    let proof = Proof::new(&sides, document.view.photon, &words)?;
    let mut printer = Printer::new(&proof, &document.view);
    let mut lines = vec![setting(&proof)];
    lines.extend(printer.notes(&document.view));
    lines.push(String::new());
    for outcome in &proof.outcomes {
        describe(outcome, &mut printer, &mut lines);
    }
    let mut definitions =
        printer.definitions().map(|formula| format!("    {}", text(&formula))).peekable();
    if definitions.peek().is_some() {
        lines.extend(["\nwhere".into()].into_iter().chain(definitions));
    }
    lines.push(format!("\n{}", summary(&proof)));
    let verdict = |outcome: &Outcome| Verdict {
        component: outcome.component,
        terms: outcome.terms,
        left_over: outcome.left_over.len(),
    };
    Ok(Verdicts {
        photon: proof.photon,
        components: proof.outcomes.iter().map(verdict).collect(),
        report: lines.join("\n"),
    })
}

pub(super) fn asked_for(name: &str, sides: &Sides) -> Result<Word, Refusal> {
    let word = parse_component(name, sides.outside.legs.len(), Basis::Keldysh, false)?;
    if word.marked_count() == 0 {
        return Err(format!(
            "the component {word} integrates to zero on each side, whatever is drawn"
        )
        .into());
    }
    Ok(word)
}

/// Which diagrams and which photon.
pub(super) fn setting(proof: &Proof) -> String {
    let names = |side: &[Drawn]| {
        let weighted = |Drawn { name, diagram }: &Drawn| match diagram.weight == 1.into() {
            true => name.clone(),
            false => format!("{name} (weight {})", diagram.weight),
        };
        format!(
            "diagram{} {}",
            if side.len() == 1 { "" } else { "s" },
            side.iter().map(weighted).collect::<Vec<_>>().join(", ")
        )
    };
    let Sides { left, right, photons, .. } = proof.sides;
    let photon = photons
        .iter()
        .find(|photon| photon.leg == proof.photon)
        .map(Photon::label)
        .unwrap_or_default();
    let right =
        if right.is_empty() { "zero, as there are no fermion legs".into() } else { names(right) };
    format!(
        "Left side, with the photon: {}. Right side, without it: {right}. Contracted photon: {photon}.",
        names(left)
    )
}

/// The verdict on everything that was checked.
pub(super) fn summary(proof: &Proof) -> String {
    let failing = proof.outcomes.iter().filter(|outcome| !outcome.left_over.is_empty()).count();
    let verdict = if failing == 0 { "holds" } else { "fails" };
    match &proof.outcomes[..] {
        [only] => format!("The identity {verdict} in the component {}.", title(only.component)),
        all if failing == 0 || failing == all.len() => {
            format!("The identity {verdict} in all {} components.", all.len())
        }
        all => format!("The identity fails in {failing} of {} components.", all.len()),
    }
}

/// "R (rar)".
pub(super) fn title(word: Word) -> String {
    component_name(word).map_or_else(|| word.to_string(), |name| format!("{name} ({word})"))
}

fn describe(outcome: &Outcome, printer: &mut Printer, lines: &mut Vec<String>) {
    let (title, identity) = (title(outcome.component), text(&printer.identity(outcome.component)));
    let remaining = outcome.left_over.len();
    if remaining == 0 {
        return lines.push(format!(
            "{title:<12} holds  {identity}  ({} cancel)",
            plural(outcome.terms, "term")
        ));
    }
    lines.push(format!("{title:<12} fails  {identity}  ({} left over)", plural(remaining, "term")));
    let runs = left_over_runs(outcome);
    let mut listed = 0;
    for (piece, terms) in runs.iter().take(MOST_LISTED) {
        let integral = text(&printer.integral(*piece, 1.into()));
        lines.push(format!("    from {}, {integral} times", printer.origin(*piece)));
        for &(key, sum) in terms.iter().take((MOST_LISTED / runs.len()).max(1)) {
            let term = printer.contracted_term(outcome.component, key, sum);
            lines.push(format!("       {}", text(&printer.typesetter.term(&term, false))));
            listed += 1;
        }
    }
    if listed < remaining {
        lines.push(format!("    and {} not listed", plural(remaining - listed, "term")));
    }
}
