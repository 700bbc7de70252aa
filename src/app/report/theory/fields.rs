//! The controls for one particle or one interaction. Each is offered only where it applies.

use super::action::{Action, BathKind, BathProperty, InteractionProperty, Property};
use crate::app::report::controls::{Look, button, checkbox, labelled, select, text};
use crate::base::markup::{Html, html};
use crate::model::theory::{
    BathDefinition, Definition, Interaction, Kind, Particle, Stroke, Structure, Words,
};

/// A text field, whose accessible name says of what it is: "Mass of up".
fn field(
    title: &str,
    owner: &str,
    value: &str,
    usual: &str,
    action: &dyn Fn(String) -> Action,
) -> Html {
    labelled(title, text(&format!("{title} of {owner}"), value, usual, action))
}

fn row(controls: impl IntoIterator<Item = Option<Html>>) -> Html {
    html!("<div class=\"fields\">{}</div>", controls.into_iter().collect::<Html>())
}

pub fn particle(place: usize, particle: &Particle) -> Html {
    let definition = particle.definition();
    let Definition { name, kind, nonrelativistic, .. } = definition;
    let change = |property| Action::ChangeParticle(place, property);
    let typed = |title: &str, value: &str, usual: &str, property: fn(String) -> Property| {
        field(title, name, value, usual, &|text| change(property(text)))
    };
    let ticked = |title: &str, is_on: bool, property: fn(bool) -> Property| {
        checkbox(title, is_on, |is_on| change(property(is_on)))
    };
    let kinds = Kind::ALL.map(|kind| (kind, kind.keyword()));
    let kinds =
        select(&format!("Kind of {name}"), *kind, kinds, |kind| change(Property::Kind(kind)));
    let strokes = Stroke::ALL.map(|stroke| (stroke, stroke.keyword()));
    let strokes = select(&format!("Line of {name}"), particle.stroke(), strokes, |stroke| {
        change(Property::Stroke(stroke))
    });
    let usual_mass = if matches!(kind, Kind::Scalar | Kind::Fermion) { "m" } else { "0" };
    let has_poles = !particle.is_potential();
    let is_scalar = *kind == Kind::Scalar;
    let is_charged = particle.is_charged();
    let values = row([
        Some(typed("Name", name, "", Property::Name)),
        Some(typed("Symbol", &definition.symbol, "automatic", Property::Symbol)),
        Some(labelled("Kind", kinds)),
        Some(labelled("Line", strokes)),
        has_poles.then(|| typed("Mass", &definition.mass, usual_mass, Property::Mass)),
        is_charged
            .then(|| typed("Chemical potential", &definition.mu, "0", Property::ChemicalPotential)),
        has_poles.then(|| {
            typed("Factor per loop", &definition.multiplicity, "1", Property::Multiplicity)
        }),
        (is_scalar && !is_charged)
            .then(|| typed("Components", &definition.components, "1", Property::Components)),
    ]);
    let switches = row([
        has_poles.then(|| ticked("Charged", is_charged, Property::Charged)),
        has_poles.then(|| ticked("Non-relativistic", *nonrelativistic, Property::Nonrelativistic)),
        (is_scalar && !nonrelativistic)
            .then(|| ticked("Overdamped", definition.overdamped, Property::Overdamped)),
    ]);
    let baths = (0..definition.baths.len()).map(|n| bath(place, definition, n));
    let buttons = row([
        (is_scalar || *nonrelativistic)
            .then(|| button("Add a bath", Look::Link, change(Property::AddBath))),
        Some(button("Delete", Look::Link, Action::DeleteParticle(place))),
    ]);
    values + switches + baths.collect::<Html>() + buttons
}

/// The `n`th bath of the particle at `place`.
fn bath(place: usize, particle: &Definition, n: usize) -> Html {
    let bath @ BathDefinition { width, occupation, temperature, mu, .. } = &particle.baths[n];
    let owner = format!("bath {} of {}", n + 1, particle.name);
    let change = |property| Action::ChangeParticle(place, Property::Bath(n, property));
    let typed = |title: &str, value: &str, usual: &str, property: fn(String) -> BathProperty| {
        field(title, &owner, value, usual, &|text| change(property(text)))
    };
    let kind = BathKind::of(bath);
    let rational = match particle.nonrelativistic {
        true => (BathKind::Flat, "flat"),
        false => (BathKind::Classical, "classical"),
    };
    let kinds = [(BathKind::Thermal, "thermal"), rational];
    let kinds =
        select(&format!("Kind of {owner}"), kind, kinds, |kind| change(BathProperty::Kind(kind)));
    let has_mu = kind == BathKind::Thermal && particle.nonrelativistic;
    row([
        Some(labelled("Bath", kinds)),
        Some(typed("Width", width, "", BathProperty::Width)),
        Some(match kind {
            BathKind::Flat => typed("Occupation", occupation, "", BathProperty::Occupation),
            _ => typed("Temperature", temperature, "T", BathProperty::Temperature),
        }),
        has_mu.then(|| {
            typed("Chemical potential", mu, &particle.mu, BathProperty::ChemicalPotential)
        }),
        Some(button("Remove", Look::Link, Action::ChangeParticle(place, Property::RemoveBath(n)))),
    ])
}

pub fn interaction(place: usize, interaction: &Interaction) -> Html {
    let definition = interaction.definition();
    let owner = format!("interaction {}", place + 1);
    let change = |property| Action::ChangeInteraction(place, property);
    let typed =
        |title: &str, value: &str, usual: &str, property: fn(String) -> InteractionProperty| {
            field(title, &owner, value, usual, &|text| change(property(text)))
        };
    let fields: Vec<String> = definition.fields.iter().map(ToString::to_string).collect();
    let structures = Structure::choices(&interaction.fields);
    let structure = definition.structure.or(structures.first().copied()).map(|chosen| {
        let options = structures.iter().map(|option| (option.keyword().into(), option.keyword()));
        let action = |keyword| change(InteractionProperty::Structure(keyword));
        let label = format!("Structure of {owner}");
        labelled("Structure", select(&label, chosen.keyword().to_owned(), options, action))
    });
    let is_jump = interaction.words == Words::Jump;
    let coupling = interaction.coupling.to_string();
    row([
        Some(typed("Fields", &fields.join(" "), "", InteractionProperty::Fields)),
        Some(typed(
            if is_jump { "Rate" } else { "Coupling" },
            &coupling,
            "",
            InteractionProperty::Coupling,
        )),
        structure,
        (!is_jump).then(|| {
            typed("Numerator", &definition.numerator, "1, or P1.P2", InteractionProperty::Numerator)
        }),
        (!is_jump).then(|| {
            typed("Labels", &definition.labels, "all, or arr", InteractionProperty::Labels)
        }),
        Some(button("Delete", Look::Link, Action::DeleteInteraction(place))),
    ])
}
