//! What the Theory dialog's controls do.

use super::guesses::{self, Antiparticle};
use crate::app::report::panel::Act;
use crate::app::report::refusal::Refusal;
use crate::app::report::request::Panel;
use crate::app::report::rules;
use crate::base::markup::plural;
use crate::model::document::Document;
use crate::model::import::revise;
use crate::model::theory::{
    BathDefinition, Coupling, Definition, InteractionDefinition, Kind, Particle, Stroke, Structure,
    Theory, TheoryError, preset,
};
use crate::print::rules::Rules;
use serde::{Deserialize, Serialize};

/// Particles, baths and interactions are given by their places in their lists.
#[derive(Serialize, Deserialize)]
pub enum Action {
    /// With a preset's keyword.
    StartFrom(String),
    Generate,
    Handout(Handout),
    AddParticle(Kind),
    ChangeParticle(usize, Property),
    DeleteParticle(usize),
    /// For the imported particle with this name.
    ChooseAntiparticle(String, Antiparticle),
    /// With its fields.
    AddInteraction(String),
    AddJump(String),
    ChangeInteraction(usize, InteractionProperty),
    DeleteInteraction(usize),
}

#[derive(Serialize, Deserialize)]
pub enum Handout {
    Latex,
    WebPage,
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
    Components(String),
    Charged(bool),
    Nonrelativistic(bool),
    Overdamped(bool),
    AddBath,
    Bath(usize, BathProperty),
    RemoveBath(usize),
}

#[derive(Serialize, Deserialize)]
pub enum BathProperty {
    Width(String),
    Kind(BathKind),
    Occupation(String),
    Temperature(String),
    ChemicalPotential(String),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum BathKind {
    Thermal,
    Flat,
    Classical,
}

impl BathKind {
    pub fn of(bath: &BathDefinition) -> Self {
        match bath.occupation.is_empty() {
            false => Self::Flat,
            true if bath.classical => Self::Classical,
            true => Self::Thermal,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub enum InteractionProperty {
    Fields(String),
    Coupling(String),
    /// By its keyword.
    Structure(String),
    Numerator(String),
    Labels(String),
}

pub fn act(action: Action, act: &mut Act) -> Result<(), Refusal> {
    let theory = &mut act.document.theory;
    let particle_at = |theory: &Theory, place: usize| {
        theory.palette().get(place).cloned().ok_or("that particle is gone")
    };
    match action {
        Action::StartFrom(keyword) => {
            act.open_afresh(Document::fresh(preset(&keyword).unwrap_or_default()));
        }
        Action::Generate => act.show_dialog(Some(Panel::Generate)),
        Action::Handout(Handout::Latex) => {
            act.download("rules", "tex", &Rules::of(&act.document).latex(&act.link()));
        }
        Action::Handout(Handout::WebPage) => {
            act.download("rules", "html", &rules::web_page(&act.document, &act.link()));
        }
        Action::AddParticle(kind) => {
            let particle = fresh(theory, kind)?;
            act.document.add_particle(particle)?;
        }
        Action::ChangeParticle(place, property) => {
            let old = particle_at(theory, place)?;
            let new = Particle::new(changed(old.definition(), property))?;
            revise(&mut act.document, |document| document.change_particle(&old, new))?;
        }
        Action::ChooseAntiparticle(name, anti) => guesses::act(&mut act.document, &name, anti)?,
        Action::DeleteParticle(place) => {
            let particle = particle_at(theory, place)?;
            let delete =
                |document: &mut Document| Ok::<_, Refusal>(document.delete_particle(&particle));
            if let (heir, count @ 1..) = revise(&mut act.document, delete)? {
                act.notify(format!(
                    "The diagrams keep the {} of {old}, as {}. Undo brings {old} back.",
                    plural(count, "line"),
                    heir.name(),
                    old = particle.name()
                ));
            }
        }
        Action::AddInteraction(fields) => add_interaction(theory, &fields, false)?,
        Action::AddJump(fields) => add_interaction(theory, &fields, true)?,
        Action::ChangeInteraction(place, property) => change_interaction(theory, place, property)?,
        Action::DeleteInteraction(place) => _ = take_interaction(theory, place)?,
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
        Property::Components(count) => new.components = count,
        Property::Stroke(stroke) => new.stroke = Some(stroke),
        Property::Kind(kind) => new.kind = kind,
        Property::Charged(is_on) => new.charged = Some(is_on),
        Property::Nonrelativistic(is_on) => {
            new.nonrelativistic = is_on;
            new.charged = Some(true);
        }
        Property::Overdamped(is_on) => {
            new.overdamped = is_on;
            // Its friction is a bath's width.
            if is_on && new.baths.is_empty() {
                new.baths.push(BathDefinition { classical: true, ..fresh_bath(old) });
            }
        }
        Property::AddBath => new.baths.push(fresh_bath(old)),
        Property::RemoveBath(place) => {
            new.baths.drain(place.min(old.baths.len())..(place + 1).min(old.baths.len()));
            new.overdamped &= !new.baths.is_empty();
        }
        Property::Bath(place, property) => {
            if let Some(bath) = new.baths.get_mut(place) {
                change_bath(bath, property);
            }
        }
    }
    new
}

/// A thermal one, whose width has a name that is still free.
fn fresh_bath(particle: &Definition) -> BathDefinition {
    let names = (1..).map(|n| if n == 1 { "Gamma".into() } else { format!("Gamma_{n}") });
    let mut free = names.filter(|name| particle.baths.iter().all(|bath| bath.width != *name));
    BathDefinition { width: free.next().unwrap_or_default(), ..BathDefinition::default() }
}

fn change_bath(bath: &mut BathDefinition, property: BathProperty) {
    match property {
        BathProperty::Width(width) => bath.width = width,
        BathProperty::Occupation(occupation) => bath.occupation = occupation,
        BathProperty::Temperature(temperature) => bath.temperature = temperature,
        BathProperty::ChemicalPotential(mu) => bath.mu = mu,
        BathProperty::Kind(kind) => {
            *bath = BathDefinition {
                width: bath.width.clone(),
                occupation: if kind == BathKind::Flat { "n" } else { "" }.into(),
                classical: kind == BathKind::Classical,
                ..BathDefinition::default()
            };
        }
    }
}

fn add_interaction(theory: &mut Theory, fields: &str, jump: bool) -> Result<(), Refusal> {
    if fields.is_empty() {
        return Ok(());
    }
    let new = InteractionDefinition { fields: theory.fields(fields)?, jump, ..Default::default() };
    put_interaction(theory, theory.interactions.len(), new)
}

fn change_interaction(
    theory: &mut Theory,
    place: usize,
    property: InteractionProperty,
) -> Result<(), Refusal> {
    let mut new = take_interaction(theory, place)?;
    match property {
        InteractionProperty::Fields(fields) => {
            new.fields = theory.fields(&fields)?;
            new.structure =
                new.structure.filter(|old| Structure::choices(&new.fields).contains(old));
        }
        InteractionProperty::Coupling(text) => {
            let coupling = (!text.is_empty()).then(|| Coupling::parse(&text)).transpose();
            new.coupling =
                coupling.map_err(|cause| format!("cannot read the coupling: {cause}"))?;
        }
        InteractionProperty::Structure(keyword) => {
            // The first is the usual one, which a document leaves out.
            let mut unusual = Structure::choices(&new.fields).iter().skip(1);
            new.structure = unusual.find(|structure| structure.keyword() == keyword).copied();
        }
        InteractionProperty::Numerator(text) => new.numerator = text,
        InteractionProperty::Labels(word) => new.labels = word,
    }
    put_interaction(theory, place, new)
}

fn take_interaction(theory: &mut Theory, place: usize) -> Result<InteractionDefinition, Refusal> {
    if place >= theory.interactions.len() {
        return Err("that interaction is gone".into());
    }
    Ok(theory.interactions.remove(place).definition())
}

fn put_interaction(
    theory: &mut Theory,
    place: usize,
    definition: InteractionDefinition,
) -> Result<(), Refusal> {
    let interaction = definition.checked()?;
    theory.check_new_interaction(&interaction)?;
    theory.interactions.insert(place, interaction);
    Ok(())
}
