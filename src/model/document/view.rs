//! Which result a document asks for.

use super::plot::PlotSettings;
use crate::model::theory::{Basis, Notation, is_default};
use serde::Serialize;

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct View {
    /// The position of the diagram in view, from 0.
    #[serde(skip_serializing_if = "is_default")]
    pub diagram: usize,
    #[serde(skip_serializing_if = "is_default")]
    pub mode: Mode,
    /// A name, an r/a word or digits; empty for the default.
    #[serde(skip_serializing_if = "is_default")]
    pub component: String,
    #[serde(skip_serializing_if = "is_default")]
    pub no_prune: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub basis: Basis,
    #[serde(skip_serializing_if = "is_default")]
    pub notation: Notation,
    #[serde(skip_serializing_if = "is_default")]
    pub connected: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub equilibrium: bool,
    /// In equilibrium, writes corrected two- and three-leg vertices by their retarded components.
    #[serde(skip_serializing_if = "is_default")]
    pub reduce: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub symmetry_factor: bool,
    /// Adds the terms that the diagram's own symmetry makes equal.
    #[serde(skip_serializing_if = "is_default")]
    pub collect: bool,
    /// Writes each fermion line as a product of matrices.
    #[serde(skip_serializing_if = "is_default")]
    pub ordered: bool,
    /// Writes lines as functions of two points.
    #[serde(skip_serializing_if = "is_default")]
    pub position: bool,
    /// Puts in Dirac, Lorentz and colour structure.
    #[serde(skip_serializing_if = "is_default")]
    pub numerators: bool,
    /// With numerators, what closes the legs' indices, such as `transverse`. Empty leaves them
    /// open.
    #[serde(skip_serializing_if = "is_default")]
    pub part: String,
    /// The classical limit: a bare vertex keeps only its words with one `a`.
    #[serde(skip_serializing_if = "is_default")]
    pub classical: bool,
    /// Integrates and plots the sum of the diagrams, and not the one in view.
    #[serde(skip_serializing_if = "is_default")]
    pub summed: bool,
    /// Shows the integrated result as its cuts.
    #[serde(skip_serializing_if = "is_default")]
    pub cuts: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub plot: PlotSettings,
    /// The position of the leg that the Ward check contracts, from 0.
    #[serde(skip_serializing_if = "is_default")]
    pub photon: Option<usize>,
}

impl View {
    /// A component that the new basis would spell otherwise is dropped.
    pub fn set_basis(&mut self, basis: Basis) {
        let spelling = |basis: Basis| (basis.has_branches(), basis.rules().components);
        if spelling(self.basis) != spelling(basis) {
            self.component.clear();
        }
        self.basis = basis;
    }
}

/// What the result area shows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    #[default]
    Terms,
    Integrated,
    Plot,
    Gallery,
    Components,
    Practice,
    Sum,
    Ward,
}
