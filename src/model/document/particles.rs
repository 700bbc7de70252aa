//! Changing the particles of a document whose diagrams use them.

use super::{Document, Drawing};
use crate::model::theory::{Field, Particle};

#[doc(hidden)]
impl Document {
    pub fn add_particle(&mut self, particle: Particle) -> Result<(), String> {
        self.declare_those_in_use();
        self.theory.check_new(&particle)?;
        self.theory.particles.push(particle);
        Ok(())
    }

    pub fn change_particle(&mut self, old: &Particle, new: Particle) -> Result<(), String> {
        self.declare_those_in_use();
        let mut others = self.theory.clone();
        others.particles.retain(|own| own != old);
        others.check_new(&new)?;
        match self.theory.particles.iter_mut().find(|own| *own == old) {
            Some(own) => *own = new.clone(),
            None => self.theory.particles.push(new.clone()),
        }
        let fields = self.theory.interactions.iter_mut().flat_map(|own| &mut own.fields);
        fields
            .filter(|own| own.particle == *old)
            .for_each(|own| *own = Field::new(new.clone(), own.anti));
        self.replace_on_lines(old, &new);
        Ok(())
    }

    /// Its interactions go with it. Its legs and lines stay, as the built-in particle of its kind, which
    /// is returned with their number.
    pub fn delete_particle(&mut self, old: &Particle) -> (Particle, usize) {
        self.theory.particles =
            self.theory.palette().iter().filter(|own| *own != old).cloned().collect();
        self.theory
            .interactions
            .retain(|own| own.fields.iter().all(|field| field.particle != *old));
        let named = |name| self.theory.particle(name);
        let heir = named(old.kind().keyword()).or(named("scalar")).unwrap_or_default();
        let count = if heir == *old { 0 } else { self.replace_on_lines(old, &heir) };
        (heir, count)
    }

    fn replace_on_lines(&mut self, old: &Particle, new: &Particle) -> usize {
        let uses =
            self.diagrams.iter_mut().flat_map(Drawing::particles_mut).filter(|own| *own == old);
        uses.map(|own| *own = new.clone()).count()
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
