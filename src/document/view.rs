//! Which result a document asks for.

use super::PlotSettings;
use crate::theory::is_default;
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
    /// Components are digits in the 1-2 basis and letters elsewhere, so one that cannot fit is dropped.
    pub fn set_basis(&mut self, basis: Basis) {
        if (self.basis == Basis::OneTwo) != (basis == Basis::OneTwo) {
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

/// The basis of the two branches of the time contour.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Basis {
    /// Retarded, advanced and symmetric lines.
    #[default]
    #[serde(rename = "keldysh")]
    Keldysh,
    /// The branch indices 1 and 2 themselves.
    #[serde(rename = "12")]
    OneTwo,
    /// Retarded and advanced lines only, with thermal factors at the vertices. Assumes equilibrium.
    #[serde(rename = "RA")]
    RetardedAdvanced,
}

/// How lines and components are printed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Notation {
    /// r, a, f and Γ_Ri, as in hep-ph/9908438.
    #[default]
    #[serde(rename = "paper")]
    Paper,
    /// G^R, G^A, G^K and Γ_arr.
    #[serde(rename = "RAK")]
    Rak,
}
