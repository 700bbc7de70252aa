//! The page's Ward view: the verdicts, or why there are none.

use super::printer::Printer;
use super::steps::steps;
use super::wording::{diagrams_named, setting, summary, title, verdict};
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::physics::keldysh::{component_label, component_name};
use crate::physics::ward::{Outcome, Photon, Proof, Refusal, Sides};
use crate::print::html::{math, paragraph};

const SETTING_UP: &str = "To set up a check, draw the diagrams of the left side, each with one \
    fermion line and an external photon. Then add those of the right side, with the same legs \
    less that photon.";
const ALWAYS_KELDYSH: &str = "The check is always for amputated components in the Keldysh basis.";

/// The verdict on every component, and the proof for the one in view.
pub fn html(document: &Document) -> Html {
    let content = checked(document).unwrap_or_else(|refusal| refused(&refusal));
    html!("<div class=\"ward\">{}</div>", content)
}

fn checked(document: &Document) -> Result<Html, Refusal> {
    let view = &document.view;
    let sides = Sides::new(document)?;
    let proof = Proof::new(&sides, view.photon, &sides.components())?;
    let asked = sides.component(&view.component).ok();
    let in_view = proof.outcomes.iter().find(|outcome| Some(outcome.component) == asked);
    // There are at least two legs, and so at least three components.
    let outcome = in_view.unwrap_or(&proof.outcomes[0]);
    let mut printer = Printer::new(&proof, view);

    let mut out = html!(
        "<p class=\"identity\">{}</p><p class=\"verdict {}\"><strong>{}</strong> {}</p>",
        math(&printer.identity(outcome.component)),
        verdict(proof.holds()),
        summary(&proof),
        balance(&proof, outcome),
    );
    for note in [setting(&proof)].into_iter().chain(printer.notes(view)) {
        out += paragraph("note", &note);
    }
    if !view.basis.has_keldysh_labels() || view.connected {
        out += paragraph("note", ALWAYS_KELDYSH);
    }
    if sides.photons.len() > 1 {
        out += photon_buttons(&sides.photons, Some(proof.photon));
    }
    Ok(out + table(&proof, outcome) + steps(&mut printer, outcome))
}

/// What becomes of the terms of the component in view.
fn balance(proof: &Proof, outcome: &Outcome) -> String {
    let title = title(outcome.component);
    if outcome.holds() {
        return match outcome.terms {
            0 => format!("In {title}, neither side has a term."),
            terms => format!("In {title}, all {terms} terms cancel."),
        };
    }
    let sources = outcome.left_over_by_piece().into_keys().flat_map(|piece| proof.sources(piece));
    let mut parts: Vec<usize> = sources.map(|source| proof.pieces[source].part).collect();
    parts.sort_unstable();
    let mut names: Vec<String> = parts.iter().map(|&part| proof.parts[part].name.clone()).collect();
    names.dedup();
    let terms = plural(outcome.left_over.len(), "term");
    format!("Left over in {title}: {terms}, from {}.", diagrams_named(&names))
}

fn table(proof: &Proof, in_view: &Outcome) -> Html {
    let cell = |outcome: &Outcome| {
        let component = outcome.component;
        let word = component.to_string();
        let spelled = component_name(component).map(|_| html!(" <small>{}</small>", word));
        html!(
            "<td><button type=\"button\" class=\"{}\" data-component=\"{}\" aria-pressed=\"{}\">\
             <span><i>{}</i>{}</span> \
             <span class=\"outcome\"><span aria-hidden=\"true\">{} </span>{}</span></button></td>",
            verdict(outcome.holds()),
            word,
            component == in_view.component,
            component_label(component),
            spelled,
            if outcome.holds() { '✓' } else { '✗' },
            verdict(outcome.holds()),
        )
    };
    html!(
        "<table aria-label=\"Verdict for each component\"><tbody><tr>{}</tr></tbody></table>",
        proof.outcomes.iter().map(cell).collect::<Html>()
    )
}

fn photon_buttons(photons: &[Photon], contracted: Option<usize>) -> Html {
    let button = |photon: &Photon| {
        html!(
            " <button type=\"button\" data-photon=\"{}\" aria-pressed=\"{}\">{}</button>",
            photon.leg,
            Some(photon.leg) == contracted,
            photon.to_string(),
        )
    };
    let buttons: Html = photons.iter().map(button).collect();
    html!("<p class=\"photons\">Contract the photon on{}</p>", buttons)
}

fn refused(refusal: &Refusal) -> Html {
    let help = match &refusal.photons[..] {
        [] => paragraph("note", SETTING_UP),
        photons => photon_buttons(photons, None),
    };
    let cause = refusal.to_string();
    html!("<p class=\"refusal\"><strong>No check was made:</strong> {}.</p>{}", cause, help)
}
