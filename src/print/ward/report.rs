//! The verdict on each component, and the plain text that gives it.

use super::printer::Printer;
use super::wording::{setting, summary, title};
use crate::Error;
use crate::base::markup::plural;
use crate::model::document::Document;
use crate::physics::keldysh::Word;
use crate::physics::ward::{Outcome, Proof, Refusal, Sides};
use crate::print::math::text;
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
    fn from(refusal: Refusal) -> Self {
        let choices: Vec<String> = (refusal.photons.iter())
            .map(|photon| format!("--photon {} for {}", photon.leg + 1, photon.momentum))
            .collect();
        let advice =
            if choices.is_empty() { String::new() } else { format!(" ({})", choices.join(", ")) };
        Self::new(format!("no Ward check was made: {refusal}{advice}"))
    }
}

/// Checks the identity in one component, or in all. An error means that no check was made.
pub fn check(document: &Document, component: Option<&str>) -> Result<Verdicts, Error> {
    let sides = Sides::new(document)?;
    let words = match component {
        Some(name) => vec![sides.component(name)?],
        None => sides.components(),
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

/// Adds the verdict on one component to `lines`, with the terms that are left over.
fn describe(outcome: &Outcome, printer: &mut Printer, lines: &mut Vec<String>) {
    let title = title(outcome.component);
    let identity = text(&printer.identity(outcome.component));
    let remaining = outcome.left_over.len();
    if remaining == 0 {
        return lines.push(format!(
            "{title:<12} holds  {identity}  ({} cancel)",
            plural(outcome.terms, "term")
        ));
    }
    lines.push(format!("{title:<12} fails  {identity}  ({} left over)", plural(remaining, "term")));
    let runs = outcome.left_over_by_piece();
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
