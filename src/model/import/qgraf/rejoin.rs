//! Corrects which of an import's particles are each other's antiparticles.

use crate::model::document::{Arrow, Document, Leg};
use crate::model::theory::{Definition, Kind, Particle, TheoryError};

/// The particles that are on legs only, so that no line says what their antiparticles are.
pub fn unsettled_particles(document: &Document) -> Vec<Particle> {
    let is_unsettled = |particle: &&Particle| {
        let mut lines = document.diagrams.iter().flat_map(|drawing| &drawing.lines);
        let mut legs = document.diagrams.iter().flat_map(|drawing| &drawing.legs);
        lines.all(|line| line.field != **particle) && legs.any(|leg| leg.field == **particle)
    };
    document.theory.particles.iter().filter(is_unsettled).cloned().collect()
}

fn legs_of<'a>(
    document: &'a mut Document,
    particle: &'a Particle,
) -> impl Iterator<Item = &'a mut Leg> {
    let legs = document.diagrams.iter_mut().flat_map(|drawing| &mut drawing.legs);
    legs.filter(move |leg| leg.field == *particle)
}

/// Makes the legs of `anti` those of the antiparticle of `particle`.
pub fn join_particles(
    document: &mut Document,
    particle: &Particle,
    anti: &Particle,
) -> Result<(), TheoryError> {
    let charged =
        Particle::new(Definition { charged: Some(true), ..particle.definition().clone() })?;
    legs_of(document, particle).for_each(|leg| leg.arrow = Arrow::In);
    for leg in legs_of(document, anti) {
        leg.field = particle.clone();
        leg.arrow = Arrow::Out;
    }
    document.delete_particle(anti);
    document.change_particle(particle, charged)
}

/// Makes two neutral particles of a charged one and its antiparticle.
pub fn split_particle(document: &mut Document, particle: &Particle) -> Result<(), TheoryError> {
    let kind = if particle.kind() == Kind::Ghost { Kind::Fermion } else { particle.kind() };
    let neutral = |name: &str| {
        Particle::new(Definition { charged: Some(false), ..Definition::new(name, kind) })
    };
    let anti = neutral(&format!("{}bar", particle.name()))?;
    if legs_of(document, particle).any(|leg| leg.arrow == Arrow::Out) {
        document.add_particle(anti.clone())?;
    }
    for leg in legs_of(document, particle).filter(|leg| leg.arrow == Arrow::Out) {
        leg.field = anti.clone();
        leg.arrow = Arrow::In;
    }
    document.change_particle(particle, neutral(particle.name())?)
}
