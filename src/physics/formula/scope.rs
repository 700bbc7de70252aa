//! What the symbols of a formula have to be told apart from.

use crate::model::diagram::{Diagram, Momentum};
use crate::model::theory::{Name, Particle};

/// The facts about a set of diagrams that decide how short their symbols may be.
#[derive(Debug, Clone)]
pub struct Scope {
    /// Whether two momenta differ by case alone, as P and p do.
    pub case_matters: bool,
    /// The particles whose lines have a rival: another particle of the same statistics.
    pub rivals: Vec<Particle>,
    pub has_fermions: bool,
}

impl Scope {
    /// `connected` says that the diagrams' legs are lines too.
    pub fn of(diagrams: &[&Diagram], connected: bool) -> Self {
        let mut names: Vec<&Name> = Vec::new();
        let mut on_lines: Vec<&Particle> = Vec::new();
        let mut anywhere: Vec<&Particle> = Vec::new();
        for Diagram { drawing, momenta, .. } in diagrams {
            for name in momenta.legs.iter().chain(&momenta.lines).flat_map(Momentum::names) {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
            let amputated = if connected { 0 } else { drawing.legs.len() };
            on_lines.extend(drawing.particles().skip(amputated));
            anywhere.extend(drawing.particles());
        }
        let mut rivals = Vec::new();
        for &particle in &anywhere {
            let others = if particle.is_built_in() { &on_lines } else { &anywhere };
            if !rivals.contains(particle) && others.iter().any(|other| is_rival(particle, other)) {
                rivals.push(particle.clone());
            }
        }
        let has_twin =
            |name: &&Name| name.lowercase() != **name && names.contains(&&name.lowercase());
        Self {
            case_matters: names.iter().any(has_twin),
            rivals,
            has_fermions: anywhere.iter().any(|particle| particle.is_fermion()),
        }
    }
}

/// Fermions are told from bosons in any case, and a potential has a symbol of its own.
fn is_rival(particle: &Particle, other: &Particle) -> bool {
    particle != other && particle.is_fermion() == other.is_fermion() && !other.is_potential()
}
