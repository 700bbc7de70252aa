//! The part of the Theory sheet that corrects how an import's names were paired.

use crate::app::report::controls::{labelled, select};
use crate::app::report::refusal::Refusal;
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::model::import::{
    is_imported, join_particles, revise, split_particle, unsettled_particles,
};
use crate::model::theory::Particle;
use crate::print::html;
use serde::{Deserialize, Serialize};

#[derive(PartialEq, Serialize, Deserialize)]
pub enum Antiparticle {
    Itself,
    /// The particle is charged, and its antiparticle is no other particle of the list.
    Starred,
    /// The particle with this name.
    Other(String),
}

/// `action` takes the name of a particle, and what is chosen for it.
pub fn show<A: Serialize>(
    document: &Document,
    action: impl Fn(String, Antiparticle) -> A,
) -> Option<Html> {
    if !is_imported(document) {
        return None;
    }
    let unsettled = unsettled_particles(document);
    let choice = |particle: &Particle| {
        let name = particle.name();
        let chosen =
            if particle.is_charged() { Antiparticle::Starred } else { Antiparticle::Itself };
        let mut options = vec![(Antiparticle::Itself, format!("{name} itself"))];
        options.extend(particle.is_charged().then(|| (Antiparticle::Starred, format!("{name}*"))));
        let is_single = |other: &&Particle| *other != particle && has_one_name(document, other);
        for other in unsettled.iter().filter(is_single).filter(|_| has_one_name(document, particle))
        {
            options.push((Antiparticle::Other(other.name().into()), other.name().into()));
        }
        let label = format!("Antiparticle of {name}");
        labelled(&label, select(&label, chosen, options, |anti| action(name.into(), anti)))
    };
    Some(html!(
        "{}<div class=\"actions\">{}</div>",
        html::remark(
            "These particles were guessed from QGRAF's output. When you change one, the signs \
             between diagrams are worked out again, and the notes say whether they are the file's."
        ),
        unsettled.iter().map(choice).collect::<Html>()
    ))
}

/// Whether all its legs are the particle's, or all the antiparticle's.
fn has_one_name(document: &Document, particle: &Particle) -> bool {
    let legs = document.diagrams.iter().flat_map(|drawing| &drawing.legs);
    let mut arrows = legs.filter(|leg| leg.field == *particle).map(|leg| leg.arrow);
    let first = arrows.next();
    !particle.is_charged() || arrows.all(|arrow| Some(arrow) == first)
}

pub fn act(document: &mut Document, name: &str, anti: Antiparticle) -> Result<(), Refusal> {
    let unsettled = unsettled_particles(document);
    let named = |name: &str| {
        unsettled.iter().find(|particle| particle.name() == name).ok_or("that particle is gone")
    };
    let particle = named(name)?;
    match anti {
        Antiparticle::Itself if particle.is_charged() => {
            revise(document, |document| split_particle(document, particle))?;
        }
        Antiparticle::Other(other) => {
            let other = named(&other)?;
            revise(document, |document| join_particles(document, particle, other))?;
        }
        Antiparticle::Itself | Antiparticle::Starred => {}
    }
    Ok(())
}
