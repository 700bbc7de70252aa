//! The vertices of a theory.

use super::{Coupling, Particle};
use serde::{Serialize, Serializer};
use std::fmt;

/// A particle or its antiparticle, coming into a vertex. `psi*` is a line whose arrow leaves.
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

/// A bare vertex that joins these fields is −i times the coupling.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Interaction {
    pub fields: Vec<Field>,
    pub coupling: Coupling,
}

impl Interaction {
    /// Without a coupling it takes the usual one. The error gives the cause.
    pub fn new(fields: Vec<Field>, coupling: Option<Coupling>) -> Result<Self, String> {
        if fields.is_empty() {
            return Err("an interaction needs at least one field".into());
        }
        if fields.iter().filter(|field| field.particle.anticommutes()).count() % 2 == 1 {
            return Err("an interaction needs an even number of fermions and ghosts".into());
        }
        Ok(Self { coupling: coupling.unwrap_or_else(|| Coupling::usual(&fields)), fields })
    }

    /// Whether it has these fields, in any order.
    pub fn joins(&self, fields: &[Field]) -> bool {
        let count = |list: &[Field], field: &Field| list.iter().filter(|own| *own == field).count();
        self.fields.len() == fields.len()
            && fields.iter().all(|field| count(fields, field) == count(&self.fields, field))
    }
}
