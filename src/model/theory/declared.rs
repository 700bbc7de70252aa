//! The particles and interactions that a document declares, and how to look them up.

use super::coupling::Coupling;
use super::error::TheoryError;
use super::field::{Field, conjugates};
use super::interaction::{Interaction, Words};
use super::particle::Particle;
use serde::Serialize;

/// What a document declares. The five built-in particles belong to every theory without that.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Theory {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub particles: Vec<Particle>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub interactions: Vec<Interaction>,
}

impl Theory {
    /// The declared particle of this name, or else the built-in one, whose name is read in any
    /// letter case.
    pub fn particle(&self, name: &str) -> Option<Particle> {
        let name = name.trim();
        let declared = |name: &str| self.particles.iter().find(|known| known.name() == name);
        let built_in = || {
            let is_named = |known: &&Particle| known.name().eq_ignore_ascii_case(name);
            let built_in = Particle::built_in().iter().find(is_named)?;
            declared(built_in.name()).or(Some(built_in))
        };
        declared(name).or_else(built_in).cloned()
    }

    /// Every name that [`Self::particle`] knows.
    pub fn names(&self) -> Vec<&str> {
        self.particles.iter().chain(Particle::built_in()).map(Particle::name).collect()
    }

    /// Says that no particle has this name, with its likely spelling.
    pub fn unknown(&self, name: &str) -> TheoryError {
        let known = self.names().into_iter().map(String::from).collect();
        TheoryError::UnknownParticle { typed: name.into(), known }
    }

    /// The particles to draw with: the declared ones, or the built-in ones if there are none.
    pub fn palette(&self) -> &[Particle] {
        if self.particles.is_empty() { Particle::built_in() } else { &self.particles }
    }

    /// Reads `psi` or `psi*`.
    pub fn field(&self, text: &str) -> Option<Field> {
        let text = text.trim();
        let name = text.trim_end_matches(['*', '∗', '†']);
        Some(Field::new(self.particle(name)?, name.len() < text.len()))
    }

    /// Reads fields with commas or spaces between them.
    pub fn fields(&self, text: &str) -> Result<Vec<Field>, TheoryError> {
        let names = text.split([',', ' ']).filter(|name| !name.is_empty());
        names
            .map(|name| self.field(name).ok_or_else(|| self.unknown(name.trim_end_matches('*'))))
            .collect()
    }

    /// The interactions with these fields in any order. Together they are one vertex.
    pub fn terms_of<'a>(&'a self, fields: &[Field]) -> impl Iterator<Item = &'a Interaction> {
        self.interactions.iter().filter(|interaction| interaction.joins(fields))
    }

    /// The first interaction with these fields in any order. An interaction brings its Hermitian
    /// conjugate with it, unless that is listed too.
    pub fn interaction(&self, fields: &[Field]) -> Option<&Interaction> {
        self.terms_of(fields).next().or_else(|| self.terms_of(&conjugates(fields)).next())
    }

    /// The coupling of an ordinary vertex with these incoming fields.
    pub fn coupling(&self, fields: &[Field]) -> Coupling {
        match self.interaction(fields) {
            Some(listed) if listed.joins(fields) => listed.coupling.clone(),
            Some(conjugate) => conjugate.coupling.conjugate(),
            None => Coupling::usual(fields),
        }
    }

    /// One interaction for each vertex: the first of those that have its fields.
    pub fn vertices(&self) -> impl Iterator<Item = &Interaction> {
        self.interactions.iter().filter(|&interaction| {
            let first = self.terms_of(&interaction.fields).next();
            first.is_some_and(|first| std::ptr::eq(first, interaction))
        })
    }

    /// Whether it has a bath, a jump or labels.
    pub fn is_open(&self) -> bool {
        self.particles.iter().any(|particle| !particle.line().is_free())
            || self.interactions.iter().any(|interaction| interaction.words != Words::Ordinary)
    }

    /// Fails if `particle` could be taken for one that is declared already.
    pub fn check_new(&self, particle: &Particle) -> Result<(), TheoryError> {
        match self.particles.iter().find(|known| known.identifier() == particle.identifier()) {
            None => Ok(()),
            Some(twin) if twin.name() == particle.name() => {
                Err(TheoryError::SameName(twin.name().into()))
            }
            Some(twin) => {
                Err(TheoryError::SameIdentifier(twin.name().into(), particle.name().into()))
            }
        }
    }

    /// Fails if `new` cannot add to the vertex that the declared interactions make of its fields.
    pub fn check_new_interaction(&self, new: &Interaction) -> Result<(), TheoryError> {
        let terms = || self.terms_of(&new.fields).chain([new]);
        if terms().any(|term| term.words != Words::Ordinary) && terms().any(Interaction::has_energy)
        {
            return Err(TheoryError::Contradiction(
                "a vertex with labels or a jump is local in time, so its numerator can hold \
                 spatial products such as p1.p2, and no energies",
            ));
        }
        for earlier in self.terms_of(&new.fields) {
            if earlier.words == Words::Ordinary && new.words == Words::Ordinary {
                return Err(TheoryError::Contradiction(
                    "an earlier interaction has the same fields; keep one of them",
                ));
            }
            if earlier.structure != new.structure {
                return Err(TheoryError::Contradiction(
                    "an earlier interaction has the same fields and another structure; the words \
                     of one vertex share theirs",
                ));
            }
        }
        Ok(())
    }
}
