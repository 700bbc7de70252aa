//! Changing the particles of a document whose diagrams use them.

use super::drawing::Drawing;
use super::model::Document;
use crate::model::theory::{Field, Interaction, Particle, TheoryError};

#[doc(hidden)]
impl Document {
    pub fn add_particle(&mut self, particle: Particle) -> Result<(), TheoryError> {
        self.declare_those_in_use();
        self.theory.check_new(&particle)?;
        self.theory.particles.push(particle);
        Ok(())
    }

    /// Fails if an interaction of `old` would make no sense for `new`.
    pub fn change_particle(&mut self, old: &Particle, new: Particle) -> Result<(), TheoryError> {
        self.declare_those_in_use();
        let mut others = self.theory.clone();
        others.particles.retain(|particle| particle != old);
        others.check_new(&new)?;
        let changed = |interaction: &Interaction| {
            let mut definition = interaction.definition();
            for field in definition.fields.iter_mut().filter(|field| field.particle == *old) {
                *field = Field::new(new.clone(), field.anti);
            }
            definition.checked()
        };
        self.theory.interactions =
            others.interactions.iter().map(changed).collect::<Result<_, _>>()?;
        match self.theory.particles.iter_mut().find(|declared| *declared == old) {
            Some(declared) => *declared = new.clone(),
            None => self.theory.particles.push(new.clone()),
        }
        self.replace_on_lines(old, &new);
        Ok(())
    }

    /// Its interactions go with it. Its legs and lines stay, as the built-in particle of its kind,
    /// which is returned with their number.
    pub fn delete_particle(&mut self, old: &Particle) -> (Particle, usize) {
        self.theory.particles =
            self.theory.palette().iter().filter(|particle| *particle != old).cloned().collect();
        self.theory
            .interactions
            .retain(|interaction| interaction.fields.iter().all(|field| field.particle != *old));
        let named = |name| self.theory.particle(name);
        let heir = named(old.kind().keyword()).or(named("scalar")).unwrap_or_default();
        let count = if heir == *old { 0 } else { self.replace_on_lines(old, &heir) };
        (heir, count)
    }

    /// Returns how many legs and lines have changed.
    fn replace_on_lines(&mut self, old: &Particle, new: &Particle) -> usize {
        let particles = self.diagrams.iter_mut().flat_map(Drawing::particles_mut);
        let mut count = 0;
        for particle in particles.filter(|particle| *particle == old) {
            *particle = new.clone();
            count += 1;
        }
        count
    }

    /// The tool strip shows the declared particles alone once there are any.
    fn declare_those_in_use(&mut self) {
        for particle in self.diagrams.iter().flat_map(Drawing::particles) {
            if !self.theory.particles.contains(particle) {
                self.theory.particles.push(particle.clone());
            }
        }
    }
}
