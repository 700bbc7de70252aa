//! Why a check is not made.

use crate::model::diagram::{Momentum, Problem};

#[derive(Debug, Clone)]
pub struct Refusal {
    /// A sentence without its capital and full stop, like every error.
    pub cause: String,
    /// The photons to pick from, if picking one would help.
    pub photons: Vec<Photon>,
}

/// A photon leg of the first diagram on the left.
#[derive(Debug, Clone)]
pub struct Photon {
    pub leg: usize,
    pub momentum: Momentum,
}

impl Photon {
    /// "leg 2 (K)".
    pub fn label(&self) -> String {
        format!("leg {} ({})", self.leg + 1, self.momentum)
    }
}

impl Refusal {
    /// The first mistake in the diagram with this name.
    pub fn of(name: &str, problems: &[Problem]) -> Self {
        format!("diagram {name}: {}", problems.first().map_or("", |problem| &problem.message))
            .into()
    }
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self { cause, photons: Vec::new() }
    }
}

impl From<&str> for Refusal {
    fn from(cause: &str) -> Self {
        cause.to_string().into()
    }
}

/// The work that a check may still do, counted in terms.
pub struct Budget(u128);

impl Default for Budget {
    fn default() -> Self {
        Self(1_000_000)
    }
}

impl Budget {
    pub fn spend(&mut self, terms: u128) -> Result<(), Refusal> {
        self.0 = self.0.checked_sub(terms).ok_or(
            "the check is too large: it would compare more than a million terms; \
             use fewer diagrams or loops, or ask \"keldraw ward\" for a single component",
        )?;
        Ok(())
    }
}
