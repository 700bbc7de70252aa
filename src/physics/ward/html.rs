//! The page's Ward view: the verdicts, or why there are none.

use super::printer::Printer;
use super::proof::{Outcome, Proof, components};
use super::refusal::{Photon, Refusal};
use super::sides::Sides;
use super::steps::steps;
use super::verdicts::{asked_for, setting, summary, title};
use crate::base::markup::{escape_xml, plural};
use crate::model::document::Document;
use crate::physics::formula::mathml;
use crate::physics::keldysh::{component_label, component_name};
use crate::print::html::paragraph;

const SETTING_UP: &str = "To set up a check, draw the diagrams of the left side, each with one fermion line \
    and an external photon. Then add those of the right side, with the same legs less that photon.";

/// The verdict on every component, and the proof for the one in view.
pub fn html(document: &Document) -> String {
    format!(
        "<div class=\"ward\">{}</div>",
        checked(document).unwrap_or_else(|refusal| refused(&refusal))
    )
}

fn checked(document: &Document) -> Result<String, Refusal> {
    let view = &document.view;
    let sides = Sides::new(document)?;
    let proof = Proof::new(&sides, view.photon, &components(&sides))?;
    let asked = asked_for(&view.component, &sides).ok();
    let in_view = proof.outcomes.iter().find(|outcome| Some(outcome.component) == asked);
    let outcome = in_view.or(proof.outcomes.first()).ok_or("there is no component to check")?;
    let mut printer = Printer::new(&proof, view);

    let mut out =
        format!("<p class=\"identity\">{}</p>", mathml(&printer.identity(outcome.component)));
    out += &format!(
        "<p class=\"verdict {}\"><strong>{}</strong> {}</p>",
        if proof.holds() { "holds" } else { "fails" },
        summary(&proof),
        escape_xml(&balance(&proof, outcome)),
    );
    for note in [setting(&proof)].into_iter().chain(printer.notes(view)) {
        out += &paragraph("note", &note);
    }
    if !view.basis.has_keldysh_labels() || view.connected {
        out += "<p class=\"note\">The check is always for amputated components in the Keldysh basis.</p>";
    }
    if sides.photons.len() > 1 {
        out += &photon_buttons(&sides.photons, Some(proof.photon));
    }
    out += &table(&proof, outcome);
    Ok(out + &steps(&mut printer, outcome))
}

/// What becomes of the terms of the component in view.
fn balance(proof: &Proof, outcome: &Outcome) -> String {
    let title = title(outcome.component);
    if outcome.left_over.is_empty() {
        return match outcome.terms {
            0 => format!("In {title}, neither side has a term."),
            terms => format!("In {title}, all {terms} terms cancel."),
        };
    }
    let mut pieces: Vec<usize> = outcome.left_over.keys().map(|key| key.piece).collect();
    pieces.dedup();
    let mut parts: Vec<usize> = pieces
        .iter()
        .flat_map(|&piece| proof.sources(piece))
        .map(|own| proof.pieces[own].part)
        .collect();
    parts.sort_unstable();
    let mut names: Vec<&str> = parts.iter().map(|&part| proof.parts[part].name.as_str()).collect();
    names.dedup();
    format!(
        "Left over in {title}: {}, from diagram{} {}.",
        plural(outcome.left_over.len(), "term"),
        if names.len() == 1 { "" } else { "s" },
        names.join(", ")
    )
}

fn table(proof: &Proof, in_view: &Outcome) -> String {
    let cell = |outcome: &Outcome| {
        let word = outcome.component;
        let (verdict, mark) =
            if outcome.left_over.is_empty() { ("holds", "✓") } else { ("fails", "✗") };
        let spelled =
            component_name(word).map(|_| format!(" <small>{word}</small>")).unwrap_or_default();
        format!(
            "<td><button type=\"button\" class=\"{verdict}\" data-component=\"{word}\" aria-pressed=\"{}\">\
             <span><i>{}</i>{spelled}</span> \
             <span class=\"outcome\"><span aria-hidden=\"true\">{mark} </span>{verdict}</span></button></td>",
            word == in_view.component,
            component_label(word),
        )
    };
    let cells: String = proof.outcomes.iter().map(cell).collect();
    format!(
        "<table aria-label=\"Verdict for each component\"><tbody><tr>{cells}</tr></tbody></table>"
    )
}

fn photon_buttons(photons: &[Photon], contracted: Option<usize>) -> String {
    let button = |photon @ Photon { leg, .. }: &Photon| {
        let (pressed, label) = (Some(*leg) == contracted, escape_xml(&photon.label()));
        format!(
            " <button type=\"button\" data-photon=\"{leg}\" aria-pressed=\"{pressed}\">{label}</button>"
        )
    };
    format!(
        "<p class=\"photons\">Contract the photon on{}</p>",
        photons.iter().map(button).collect::<String>()
    )
}

fn refused(Refusal { cause, photons }: &Refusal) -> String {
    let help = match photons[..] {
        [] => paragraph("note", SETTING_UP).into(),
        _ => photon_buttons(photons, None),
    };
    format!(
        "<p class=\"refusal\"><strong>No check was made:</strong> {}.</p>{help}",
        escape_xml(cause)
    )
}
