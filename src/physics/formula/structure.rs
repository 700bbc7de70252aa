//! The symbols in which a numerator is written once it is worked out.

use super::symbols::{FreeLine, Index};
use crate::model::diagram::Momentum;
use crate::physics::numerator::{Casimir, Invariant};
use std::rc::Rc;

/// 𝒩, which stands for a numerator.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct NumeratorName {
    /// In a sum, its diagram's place in the document, from 1.
    pub diagram: Option<usize>,
    /// The numbers of the lines that have shrunk, in a contact term.
    pub contacts: Vec<usize>,
    /// How many Lorentz indices are open.
    pub indices: usize,
    /// Whether it is averaged over the states of the external particle, for a rate.
    pub is_averaged: bool,
}

/// What may fill a place of a tensor, or be slashed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Slot {
    Momentum(Momentum),
    /// (0, **k**).
    SpatialPart(Momentum),
    /// u = (1, **0**).
    Time,
    /// ℓ = (± σE, **k**) of `line`, with σ and E those of the line `pole`.
    OnShell {
        line: Rc<FreeLine>,
        pole: Rc<FreeLine>,
        is_reversed: bool,
    },
    Index(Index),
}

/// Which indices a group's tensor has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Adjoint,
    Fundamental,
    /// Of an O(N) field.
    Component,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StructureSymbol {
    /// K·Q, K^μ or g^μν.
    Pair([Slot; 2]),
    /// One four-vector, as the argument of another symbol.
    Vector(Slot),
    /// k₀.
    Energy(Momentum),
    /// **k**·p̂.
    Along([Momentum; 2]),
    /// |**p**|.
    Length(Momentum),
    /// The on-shell energy of the first leg.
    ExternalEnergy,
    /// γ·K or γ^μ, on the fermion line with this number.
    Slashed(usize, Slot),
    Gamma5(usize),
    Casimir(Casimir),
    /// Its numbers count the indices of each family. `Family` is that of a δ.
    Group(Invariant, Family),
}

impl StructureSymbol {
    pub fn is_matrix(&self) -> bool {
        matches!(self, Self::Slashed(..) | Self::Gamma5(_))
    }
}
