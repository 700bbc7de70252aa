//! A particle or its antiparticle, coming into a vertex.

use super::particle::Particle;
use serde::{Serialize, Serializer};
use std::fmt;

/// `psi` is a line whose arrow enters, and `psi*` one whose arrow leaves.
///
/// A line has ψ at its start and ψ* at its end. So the field `psi` is the *operator* ψ† at the
/// vertex, and the field `psi*` is the operator ψ.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Field {
    pub particle: Particle,
    /// False for a particle that is its own antiparticle.
    pub anti: bool,
}

impl Field {
    pub fn new(particle: Particle, anti: bool) -> Self {
        Self { anti: anti && particle.is_charged(), particle }
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.particle.clone(), !self.anti)
    }

    /// The arrows that it brings into the vertex: 1, −1 or 0.
    pub fn charge(&self) -> i64 {
        if self.anti { -1 } else { self.particle.is_charged().into() }
    }
}

pub fn conjugates(fields: &[Field]) -> Vec<Field> {
    fields.iter().map(Field::conjugate).collect()
}

/// How often `field` occurs.
pub(super) fn occurrences(fields: &[Field], field: &Field) -> usize {
    fields.iter().filter(|other| *other == field).count()
}

/// For each of `listed`, its place among `placed`, if the two differ only in their order.
pub(super) fn places<T: PartialEq>(listed: &[T], placed: &[T]) -> Option<Vec<usize>> {
    let mut found = Vec::new();
    for item in listed {
        let is_free = |place: &usize| !found.contains(place);
        found.push((0..placed.len()).filter(is_free).find(|&place| placed[place] == *item)?);
    }
    (listed.len() == placed.len()).then_some(found)
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", self.particle.name(), if self.anti { "*" } else { "" })
    }
}

impl Serialize for Field {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(&self.to_string())
    }
}
