//! The physicist's theory: its particles and their interactions. Every other layer builds on this one.

mod basis;
mod coupling;
mod interaction;
mod label;
mod name;
mod notation;
mod particle;
mod presets;
mod spelling;
mod symbol;

pub use basis::{Accepts, BareFactor, Basis, Labelling, LineFunctions, Need, Rules};
pub use coupling::Coupling;
pub use interaction::{Field, Interaction};
pub use label::{Component, LineType, Word};
pub(crate) use name::plain_form;
pub use name::{Name, greek_latex, spelled_out};
pub use notation::{Notation, RotatedFields, Spelling};
pub use particle::{Definition, Distribution, Kind, Particle, Stroke};
pub use presets::{PRESETS, Preset, preset};
pub use spelling::{quoted, unknown};
pub use symbol::Symbol;

use serde::Serialize;

pub type Rational = num_rational::Ratio<i128>;

/// What a document declares. The five built-in particles belong to every theory without that.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Theory {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub particles: Vec<Particle>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub interactions: Vec<Interaction>,
}

impl Theory {
    /// The declared particle of this name, or else the built-in one, whose name is read in any letter case.
    pub fn particle(&self, name: &str) -> Option<Particle> {
        let name = name.trim();
        let declared = |name: &str| self.particles.iter().find(|own| own.name() == name).cloned();
        declared(name).or_else(|| {
            let built_in =
                Particle::built_in().iter().find(|own| own.name().eq_ignore_ascii_case(name))?;
            declared(built_in.name()).or_else(|| Some(built_in.clone()))
        })
    }

    /// Every name that [`Self::particle`] knows.
    pub fn names(&self) -> Vec<&str> {
        self.particles.iter().chain(Particle::built_in()).map(Particle::name).collect()
    }

    /// Says that no particle has this name, with its likely spelling.
    pub fn unknown(&self, name: &str) -> String {
        unknown("particle", name, &self.names())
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

    /// Reads fields with commas or spaces between them. The error gives an unknown one's likely spelling.
    pub fn fields(&self, text: &str) -> Result<Vec<Field>, String> {
        let names = text.split([',', ' ']).filter(|name| !name.is_empty());
        names
            .map(|name| self.field(name).ok_or_else(|| self.unknown(name.trim_end_matches('*'))))
            .collect()
    }

    /// The interaction with these fields in any order. An interaction brings its Hermitian conjugate
    /// with it, at the same real coupling, unless that is listed too.
    pub fn interaction(&self, fields: &[Field]) -> Option<&Interaction> {
        let listed = |fields: &[Field]| self.interactions.iter().find(|own| own.joins(fields));
        listed(fields).or_else(|| listed(&fields.iter().map(Field::conjugate).collect::<Vec<_>>()))
    }

    /// Fails if `particle` could be taken for one that is declared already.
    pub fn check_new(&self, particle: &Particle) -> Result<(), String> {
        match self.particles.iter().find(|own| own.identifier() == particle.identifier()) {
            None => Ok(()),
            Some(twin) if twin.name() == particle.name() => {
                Err(format!("there is already a particle named \"{}\"", twin.name()))
            }
            Some(twin) => Err(format!(
                "\"{}\" and \"{}\" would have one name in computer algebra; rename one",
                twin.name(),
                particle.name()
            )),
        }
    }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
