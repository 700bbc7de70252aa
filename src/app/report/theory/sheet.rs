//! The sheet: each line and vertex beside its rule, with its controls folded beneath it.

use super::action::{Action, Handout};
use super::{fields, guesses};
use crate::app::report::controls::{Look, button, labelled, text};
use crate::app::report::panel::Show;
use crate::app::report::refusal::Refusal;
use crate::app::report::rules;
use crate::app::report::theory_name::{theory_name, theory_preset};
use crate::base::markup::{Html, html, sentence, subscripted};
use crate::model::document::Document;
use crate::model::theory::{Kind, PRESETS, Particle, Preset, Theory};
use crate::print::html::{fold, refusal, remark};
use crate::print::rules::{Rule, Rules};

const AS_DRAWN: &str =
    "A vertex that is only drawn has its coupling on the canvas: select it there.";
const FIELDS: &str = "List the fields that come in, with a star on each antiparticle. A jump is a \
    Lindblad operator: list its annihilators.";

pub fn show(Show { document, .. }: &Show) -> Result<Html, Refusal> {
    let theory = &document.theory;
    let Rules { lines, declared, drawn } = Rules::of(document);
    let line = |(place, rule): &(usize, Rule)| {
        let particle = &theory.palette()[*place];
        let name = format!("Particle {}", particle.name());
        editable("particle", &name, rule, fields::particle(*place, particle))
    };
    let vertex = |(place, rule): (usize, &Rule)| {
        let name = format!("Interaction {}", place + 1);
        let interaction = &theory.interactions[place];
        // A flaw is the whole vertex's, so it stands under the last of its terms.
        let is_last =
            theory.interactions[place + 1..].iter().all(|later| !later.joins(&interaction.fields));
        let flaws = theory.flaws(&interaction.fields).into_iter().filter(|_| is_last);
        let flaws: Html = flaws.map(|flaw| refusal(&flaw.to_string())).collect();
        editable("interaction", &name, rule, fields::interaction(place, interaction)) + flaws
    };
    let lines = html!("<div>{}</div>{}", lines.iter().map(line).collect::<Html>(), new_particle());
    let vertices = html!(
        "<div>{}</div><div>{}{}</div>{}",
        declared.iter().enumerate().map(vertex).collect::<Html>(),
        drawn.iter().map(rules::rule).collect::<Html>(),
        (!drawn.is_empty()).then(|| remark(AS_DRAWN)),
        new_interaction(theory)
    );
    Ok(html!(
        "<div class=\"theory\">{}<div>{}</div>{}</div>",
        heading(document),
        guesses::show(document, Action::ChooseAntiparticle),
        rules::columns(lines, vertices)
    ))
}

fn heading(document: &Document) -> Html {
    let offered = |preset: &Preset| {
        let start = button(preset.title, Look::Outlined, Action::StartFrom(preset.keyword.into()));
        html!("<li>{}<small>{}</small></li>", start, subscripted(preset.description))
    };
    let presets =
        html!("<ul class=\"presets\">{}</ul>", PRESETS.iter().map(offered).collect::<Html>());
    let is_declared = document.theory != Theory::default();
    let preset = theory_preset(document).filter(|_| is_declared);
    html!(
        "<div class=\"theory-heading\"><p><b>{}</b> {}</p><div class=\"actions\">\
         <span>Handout</span>{}{}{}</div></div>{}",
        theory_name(document),
        preset.map(|preset| subscripted(&sentence(preset.description))),
        button("LaTeX", Look::Link, Action::Handout(Handout::Latex)),
        button("Web page", Look::Link, Action::Handout(Handout::WebPage)),
        button("Generate diagrams…", Look::Primary, Action::Generate),
        fold("Start from another theory", presets)
    )
}

fn editable(class: &str, name: &str, rule: &Rule, controls: Html) -> Html {
    html!(
        "<div class=\"{}\" role=\"group\" aria-label=\"{}\">{}{}</div>",
        class,
        name,
        rules::rule(rule),
        fold("Edit", controls)
    )
}

fn new_particle() -> Html {
    let kinds = Kind::ALL.map(|kind| button(kind.keyword(), Look::Link, Action::AddParticle(kind)));
    html!("<div class=\"actions adding\"><span>Add a</span>{}</div>", Vec::from(kinds))
}

fn new_interaction(theory: &Theory) -> Html {
    let interaction =
        text("Fields of a new interaction", "", "psi psi* phi", Action::AddInteraction);
    let jump =
        theory.particles.iter().any(Particle::is_nonrelativistic).then(|| {
            labelled("or a jump", text("Fields of a new jump", "", "a a", Action::AddJump))
        });
    html!(
        "<div class=\"actions adding\">{}{}</div>{}",
        labelled("Add a vertex", interaction),
        jump,
        remark(FIELDS)
    )
}
