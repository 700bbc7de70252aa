//! The dialog for a document's particles and interactions.

use super::controls::{Look, button, checkbox, labelled, select, text};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::request::Panel;
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::model::theory::{
    Coupling, Definition, Interaction, Kind, PRESETS, Particle, Stroke, Theory, TheoryError, preset,
};
use crate::print::html::{self, math};
use crate::print::math::Typesetter;
use serde::{Deserialize, Serialize};

/// Particles and interactions are given by their places in the theory.
#[derive(Serialize, Deserialize)]
pub enum Action {
    /// With a preset's keyword.
    StartFrom(String),
    Generate,
    AddParticle(Kind),
    ChangeParticle(usize, Property),
    DeleteParticle(usize),
    /// A place past the end adds an interaction.
    Fields(usize, String),
    Coupling(usize, String),
    DeleteInteraction(usize),
}

#[derive(Serialize, Deserialize)]
pub enum Property {
    Name(String),
    Symbol(String),
    Kind(Kind),
    Stroke(Stroke),
    Mass(String),
    ChemicalPotential(String),
    Multiplicity(String),
    Charged(bool),
    Nonrelativistic(bool),
}

pub fn show(Show { document, .. }: &Show) -> Result<Html, Refusal> {
    let theory = &document.theory;
    let presets = PRESETS.iter().map(|own| {
        html!(
            "<li>{}<small>{}</small></li>",
            button(own.title, Look::Outlined, Action::StartFrom(own.keyword.into())),
            own.description
        )
    });
    let kinds =
        Kind::ALL.map(|kind| button(kind.keyword(), Look::Outlined, Action::AddParticle(kind)));
    Ok(html!(
        "<div class=\"theory\">{}<h3>Particles</h3><div>{}</div><div class=\"actions\"><span>Add a</span>{}</div>\
         <h3>Interactions</h3>{}<div>{}</div><div class=\"actions\">{}{}</div></div>",
        html::fold(
            "Start from a theory",
            html!("<ul class=\"presets\">{}</ul>", presets.collect::<Html>())
        ),
        theory.palette().iter().enumerate().map(particle).collect::<Html>(),
        Vec::from(kinds),
        html::remark(
            "A bare vertex with these fields is −i times the coupling, and other vertices are pointed out. \
             The fields are incoming, with a star on each antiparticle."
        ),
        theory.interactions.iter().enumerate().map(interaction).collect::<Html>(),
        labelled(
            "Add one",
            text("Fields of a new interaction", "", "psi psi* phi", |fields| Action::Fields(
                theory.interactions.len(),
                fields
            ))
        ),
        (!theory.interactions.is_empty()).then(|| button(
            "Generate this theory's diagrams…",
            Look::Link,
            Action::Generate
        ))
    ))
}

fn particle((position, particle): (usize, &Particle)) -> Html {
    let own = particle.definition();
    let change = |property| Action::ChangeParticle(position, property);
    let label = |property: &str| format!("{property} of {}", own.name);
    let typed = |title: &str, value: &str, usual: &str, property: fn(String) -> Property| {
        labelled(title, text(&label(title), value, usual, |text| change(property(text))))
    };
    let ticked = |title: &str, is_on: bool, property: fn(bool) -> Property| {
        checkbox(title, is_on, |is_on| change(property(is_on)))
    };
    let kinds = Kind::ALL.map(|kind| (kind, kind.keyword()));
    let kind = select(&label("Kind"), own.kind, kinds, |kind| change(Property::Kind(kind)));
    let strokes = Stroke::ALL.map(|stroke| (stroke, stroke.keyword()));
    let stroke = select(&label("Line"), particle.stroke(), strokes, |stroke| {
        change(Property::Stroke(stroke))
    });
    let usual_mass = if matches!(own.kind, Kind::Scalar | Kind::Fermion) { "m" } else { "0" };
    let has_poles = !particle.is_potential();
    let fields = [
        Some(typed("Name", &own.name, "", Property::Name)),
        Some(typed("Symbol", &own.symbol, "automatic", Property::Symbol)),
        Some(labelled("Kind", kind)),
        Some(labelled("Line", stroke)),
        has_poles.then(|| typed("Mass", &own.mass, usual_mass, Property::Mass)),
        particle
            .is_charged()
            .then(|| typed("Chemical potential", &own.mu, "0", Property::ChemicalPotential)),
        has_poles.then(|| typed("Factor per loop", &own.multiplicity, "1", Property::Multiplicity)),
        has_poles.then(|| ticked("Charged", particle.is_charged(), Property::Charged)),
        has_poles
            .then(|| ticked("Non-relativistic", own.nonrelativistic, Property::Nonrelativistic)),
    ];
    html!(
        "<div class=\"particle\" role=\"group\" aria-label=\"Particle {}\">{}<div>{}{}</div></div>",
        own.name,
        math(&[Typesetter::symbol(particle.symbol())]),
        Vec::from(fields),
        button("Delete", Look::Link, Action::DeleteParticle(position))
    )
}

fn interaction((position, own): (usize, &Interaction)) -> Html {
    let fields: Vec<String> = own.fields.iter().map(ToString::to_string).collect();
    let field = |title: &str, value: &str, action: fn(usize, String) -> Action| {
        let label = format!("{title} of interaction {}", position + 1);
        labelled(title, text(&label, value, "", |text| action(position, text)))
    };
    html!(
        "<div class=\"actions interaction\">{}{}{}</div>",
        field("Fields", &fields.join(" "), Action::Fields),
        field("Coupling", &own.coupling.to_string(), Action::Coupling),
        button("Delete", Look::Link, Action::DeleteInteraction(position))
    )
}

pub fn act(action: Action, act: &mut Act) -> Result<(), Refusal> {
    let theory = &mut act.document.theory;
    let particle_at = |theory: &Theory, position: usize| {
        theory.palette().get(position).cloned().ok_or("that particle is gone")
    };
    match action {
        Action::StartFrom(keyword) => {
            act.open_afresh(Document::blank(preset(&keyword).unwrap_or_default()));
        }
        Action::Generate => act.show_dialog(Some(Panel::Generate)),
        Action::AddParticle(kind) => {
            let particle = fresh(theory, kind)?;
            act.document.add_particle(particle)?;
        }
        Action::Fields(position, fields) => set_fields(theory, position, &fields)?,
        Action::DeleteInteraction(position) => set_fields(theory, position, "")?,
        Action::Coupling(position, coupling) => {
            let interaction =
                theory.interactions.get_mut(position).ok_or("that interaction is gone")?;
            interaction.coupling = Coupling::parse(&coupling)
                .map_err(|cause| format!("cannot read the coupling: {cause}"))?;
        }
        Action::DeleteParticle(position) => {
            let particle = particle_at(theory, position)?;
            if let (heir, count @ 1..) = act.document.delete_particle(&particle) {
                let (lines, old, new) = (plural(count, "line"), particle.name(), heir.name());
                act.notify(format!(
                    "The diagrams keep the {lines} of {old}, as {new}. Undo brings {old} back."
                ));
            }
        }
        Action::ChangeParticle(position, property) => {
            let old = particle_at(theory, position)?;
            let new = Particle::new(changed(old.definition(), property))?;
            act.document.change_particle(&old, new)?;
        }
    }
    Ok(())
}

/// A particle with a usual name that is still free.
fn fresh(theory: &Theory, kind: Kind) -> Result<Particle, TheoryError> {
    let stem = ["phi", "psi", "A", "G", "eta", "V"][kind as usize];
    let mut particle = Particle::new(Definition::new(stem, kind))?;
    let mut number = 1;
    while theory.check_new(&particle).is_err() {
        number += 1;
        particle = Particle::new(Definition::new(&format!("{stem}{number}"), kind))?;
    }
    Ok(particle)
}

fn changed(old: &Definition, property: Property) -> Definition {
    let mut new = old.clone();
    match property {
        Property::Name(name) => new.name = name,
        Property::Symbol(symbol) => new.symbol = symbol,
        Property::Mass(mass) => new.mass = mass,
        Property::ChemicalPotential(mu) => new.mu = mu,
        Property::Multiplicity(factor) => new.multiplicity = factor,
        Property::Stroke(stroke) => new.stroke = Some(stroke),
        Property::Kind(kind) => new.kind = kind,
        Property::Charged(is_on) => new.charged = Some(is_on),
        Property::Nonrelativistic(is_on) => {
            new.nonrelativistic = is_on;
            new.charged = Some(true);
        }
    }
    new
}

/// No fields delete the interaction, and a position past the end adds one.
fn set_fields(theory: &mut Theory, position: usize, text: &str) -> Result<(), String> {
    let fields = theory.fields(text)?;
    let old = (position < theory.interactions.len()).then(|| theory.interactions.remove(position));
    if theory.interactions.iter().any(|own| own.joins(&fields)) {
        return Err("there is already an interaction with these fields".into());
    }
    if !fields.is_empty() {
        let new = Interaction::new(fields, old.map(|own| own.coupling))?;
        theory.interactions.insert(position.min(theory.interactions.len()), new);
    }
    Ok(())
}
