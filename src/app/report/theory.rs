//! The dialog for a document's particles and interactions.

use super::controls::{button, checkbox, labelled, select, text};
use super::panel::{Act, Show};
use super::request::Panel;
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::model::theory::{
    Coupling, Definition, Interaction, Kind, PRESETS, Particle, Stroke, Theory, preset,
};
use crate::physics::formula::Typesetter;
use crate::print::html::{self, math};

pub fn show(Show { document, .. }: &Show) -> Result<Html, String> {
    let theory = &document.theory;
    let presets = PRESETS.iter().map(|own| {
        html!(
            "<li>{}<small>{}</small></li>",
            button(own.title, "preset", own.keyword, "outlined"),
            own.description
        )
    });
    let kinds = Kind::ALL.map(|kind| button(kind.keyword(), "add", kind.keyword(), "outlined"));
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
            text(
                "Fields of a new interaction",
                &format!("fields:{}", theory.interactions.len()),
                "",
                "psi psi* phi"
            )
        ),
        (!theory.interactions.is_empty()).then(|| button(
            "Generate this theory's diagrams…",
            "generate",
            "",
            "link"
        ))
    ))
}

fn particle((position, particle): (usize, &Particle)) -> Html {
    let (own, key) = (particle.definition(), |property: &str| format!("{property}:{position}"));
    let label = |property: &str| format!("{property} of {}", own.name);
    let typed = |title: &str, property: &str, value: &str, usual: &str| {
        labelled(title, text(&label(title), &key(property), value, usual))
    };
    let chosen = |title: &str, property: &str, value: &str, all: [&str; 6]| {
        labelled(title, select(&label(title), &key(property), value, all.map(|own| (own, own))))
    };
    let usual_mass = if matches!(own.kind, Kind::Scalar | Kind::Fermion) { "m" } else { "0" };
    let has_poles = !particle.is_potential();
    let fields = [
        Some(typed("Name", "name", &own.name, "")),
        Some(typed("Symbol", "symbol", &own.symbol, "automatic")),
        Some(chosen("Kind", "kind", own.kind.keyword(), Kind::ALL.map(Kind::keyword))),
        Some(chosen(
            "Line",
            "stroke",
            particle.stroke().keyword(),
            Stroke::ALL.map(Stroke::keyword),
        )),
        has_poles.then(|| typed("Mass", "mass", &own.mass, usual_mass)),
        particle.is_charged().then(|| typed("Chemical potential", "mu", &own.mu, "0")),
        has_poles.then(|| typed("Factor per loop", "multiplicity", &own.multiplicity, "1")),
        has_poles.then(|| checkbox("Charged", &key("charged"), particle.is_charged())),
        has_poles
            .then(|| checkbox("Non-relativistic", &key("nonrelativistic"), own.nonrelativistic)),
    ];
    html!(
        "<div class=\"particle\" role=\"group\" aria-label=\"Particle {}\">{}<div>{}{}</div></div>",
        own.name,
        math(&[Typesetter::symbol(particle.symbol())]),
        Vec::from(fields),
        button("Delete", &key("delete"), "", "link")
    )
}

fn interaction((position, own): (usize, &Interaction)) -> Html {
    let fields: Vec<String> = own.fields.iter().map(ToString::to_string).collect();
    let field = |title: &str, name: &str, value: &str| {
        labelled(
            title,
            text(
                &format!("{title} of interaction {}", position + 1),
                &format!("{name}:{position}"),
                value,
                "",
            ),
        )
    };
    html!(
        "<div class=\"actions interaction\">{}{}{}</div>",
        field("Fields", "fields", &fields.join(" ")),
        field("Coupling", "coupling", &own.coupling.to_string()),
        button("Delete", &format!("fields:{position}"), "", "link")
    )
}

pub fn act(act: &mut Act) -> Result<(), String> {
    let (name, position) = act.name.split_once(':').unwrap_or((act.name, "0"));
    let (position, value) = (position.parse().unwrap_or(usize::MAX), act.value.trim());
    let particle =
        act.document.theory.palette().get(position).cloned().ok_or("that particle is gone");
    match name {
        "preset" => act.open_afresh(Document::blank(preset(value).unwrap_or_default())),
        "generate" => act.show_dialog(Some(Panel::Generate)),
        "add" => {
            let particle = fresh(&act.document.theory, kind(value))?;
            act.document.add_particle(particle)?;
        }
        "fields" => set_fields(&mut act.document.theory, position, value)?,
        "coupling" => {
            let own = act
                .document
                .theory
                .interactions
                .get_mut(position)
                .ok_or("that interaction is gone")?;
            own.coupling = Coupling::parse(value)
                .map_err(|cause| format!("cannot read the coupling: {cause}"))?;
        }
        "delete" => {
            let particle = particle?;
            if let (heir, count @ 1..) = act.document.delete_particle(&particle) {
                let (lines, old, new) = (plural(count, "line"), particle.name(), heir.name());
                act.notify(format!(
                    "The diagrams keep the {lines} of {old}, as {new}. Undo brings {old} back."
                ));
            }
        }
        property => {
            let particle = particle?;
            act.document.change_particle(
                &particle,
                Particle::new(changed(particle.definition(), property, value))?,
            )?;
        }
    }
    Ok(())
}

fn kind(keyword: &str) -> Kind {
    Kind::ALL.into_iter().find(|own| own.keyword() == keyword).unwrap_or_default()
}

/// A particle with a usual name that is still free.
fn fresh(theory: &Theory, kind: Kind) -> Result<Particle, String> {
    let stem = ["phi", "psi", "A", "G", "eta", "V"][kind as usize];
    let names = (1..).map(|n| if n == 1 { stem.into() } else { format!("{stem}{n}") });
    let mut particles = names.map(|name: String| Particle::new(Definition::new(&name, kind)));
    particles
        .find(|own| !own.as_ref().is_ok_and(|own| theory.check_new(own).is_err()))
        .unwrap_or(Err(String::new()))
}

fn changed(old: &Definition, property: &str, value: &str) -> Definition {
    let (mut new, is_on) = (old.clone(), value == "true");
    match property {
        "name" => new.name = value.into(),
        "symbol" => new.symbol = value.into(),
        "mass" => new.mass = value.into(),
        "mu" => new.mu = value.into(),
        "multiplicity" => new.multiplicity = value.into(),
        "stroke" => new.stroke = Stroke::ALL.into_iter().find(|own| own.keyword() == value),
        "kind" => new.kind = kind(value),
        "charged" => new.charged = Some(is_on),
        "nonrelativistic" => (new.nonrelativistic, new.charged) = (is_on, Some(true)),
        _ => {}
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
