//! What to generate.

use super::scope::Scope;
use crate::model::theory::{Field, Theory};

#[derive(Debug, Clone, PartialEq)]
pub struct Request {
    pub theory: Theory,
    /// Incoming. Vacuum diagrams have none.
    pub legs: Vec<Field>,
    pub loops: usize,
    pub scope: Scope,
}

impl Request {
    /// The one-particle irreducible diagrams.
    pub fn new(theory: Theory, legs: Vec<Field>, loops: usize) -> Self {
        Self { theory, legs, loops, scope: Scope::default() }
    }

    /// The fields of each interaction. Those that add up to one vertex repeat them.
    pub(super) fn vertices(&self) -> impl Iterator<Item = &[Field]> + Clone {
        self.theory.interactions.iter().map(|interaction| &interaction.fields[..])
    }

    pub fn has_two_leg_vertex(&self) -> bool {
        self.vertices().any(|fields| fields.len() == 2)
    }
}
