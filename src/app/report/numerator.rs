//! The numerator beneath the terms: its part, its value and its derivation.

use super::controls::{labelled, select};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use crate::base::markup::{Html, html, plural};
use crate::model::diagram::Diagram;
use crate::model::document::Document;
use crate::physics::amplitude::Amplitude;
use crate::physics::forms::{Step, StructureWriter, derivation, notes_on, numerator_of};
use crate::physics::formula::{Atom, NumeratorName};
use crate::physics::numerator::{self, Part};
use crate::print::html::{self, math};
use crate::print::math::Typesetter;
use serde::{Deserialize, Serialize};

/// A longer numerator is folded away.
const MOST_TERMS_IN_VIEW: usize = 24;
/// The terms that a browser can lay out without a stall.
const MOST_TERMS: usize = 400;

#[derive(Serialize, Deserialize)]
pub enum Action {
    /// With its keyword, or empty for open indices.
    Part(String),
}

pub fn show(Show { document, .. }: &Show) -> Result<Html, Refusal> {
    let Ok(amplitude) = Amplitude::of(document) else { return Ok(Html::default()) };
    let Some(name) = &amplitude.numerator else { return Ok(Html::default()) };
    let content = definition(&amplitude, name)
        .unwrap_or_else(|cause| html::refusal(&format!("𝒩 is left to you: {cause}")));
    Ok(html!(
        "<div class=\"numerator\">{}{}</div>",
        content,
        choice_of_part(document, Action::Part)
    ))
}

pub fn act(Action::Part(keyword): Action, act: &mut Act) -> Result<(), Refusal> {
    act.document.view.part = keyword;
    Ok(())
}

/// Offered for a self-energy with indices, and wherever a part is set that must be undone.
pub fn choice_of_part<A: Serialize>(document: &Document, action: fn(String) -> A) -> Option<Html> {
    let diagram = Diagram::new(document.drawing(), &document.theory).ok()?;
    let chosen = document.view.part.trim().to_lowercase();
    let mut parts = Part::offered(&diagram);
    parts.retain(|&part| part != Part::Scalar);
    let mut options = vec![(String::new(), "open".to_string())];
    options.extend(parts.iter().map(|part| (part.keyword().into(), part.label().into())));
    if options.iter().all(|(keyword, _)| *keyword != chosen) {
        options.push((chosen.clone(), chosen.clone()));
    }
    let label = "Indices of the legs";
    (document.view.numerators && options.len() > 1)
        .then(|| labelled(label, select(label, chosen, options, action)))
}

fn definition(amplitude: &Amplitude, name: &NumeratorName) -> Result<Html, numerator::Refusal> {
    let numerator = numerator_of(amplitude)?;
    let diagram = &amplitude.diagram;
    let typesetter =
        Typesetter::for_any(amplitude.scope.clone(), amplitude.options.notation_in_force());
    let formula = || {
        let value = StructureWriter::new(diagram, &numerator.names, None).numerator(&numerator);
        let equality = typesetter.equality(&Atom::Numerator(name.clone()).into(), &value);
        html::formulas("glossary parts", &[equality])
    };
    let size: usize = numerator.summands.iter().map(|summand| summand.tensor.size()).sum();
    let terms = plural(size, "term");
    let value = match size {
        ..=MOST_TERMS_IN_VIEW => formula(),
        _ if size <= MOST_TERMS => html::fold(&format!("𝒩, with {terms}"), formula()),
        _ => html::remark(&format!(
            "𝒩 has {terms}, for which there is no room here. Export has them all."
        )),
    };
    let row = |Step { subject, value }: &Step| {
        html!("<tr><td>{}</td><td>{}</td></tr>", math(&typesetter.expr(value)), subject)
    };
    let rows: Html = derivation(amplitude, &numerator)?.iter().map(row).collect();
    let notes: Html = notes_on(&numerator, diagram).iter().map(|note| html::remark(note)).collect();
    let rule = html::remark(
        "𝒩 is the product of the lines and vertices, summed over repeated indices. Each gauge line \
         is the g_μν that joins two of them; its sign is in the coefficient. For SU(N_c), \
         C_A = N_c, C_F = (N_c² − 1)/2N_c and T_F = ½.",
    );
    let table = html!("<table class=\"factors\">{}</table>{}", rows, rule);
    Ok(value + notes + html::fold("Derivation of 𝒩", table))
}
