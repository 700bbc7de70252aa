//! A free line in numbers: its energies, residues and occupations.

use super::poles::{LineState, occupation};
use crate::model::theory::Distribution;

/// E² = m² + k², or E = bottom + stiffness × k². On a lattice k² stands for Σ (2 − 2 cos k).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Band {
    pub is_relativistic: bool,
    /// The least energy: the mass, if it is relativistic.
    pub bottom: f64,
    pub stiffness: f64,
    pub mu: f64,
    pub distribution: Distribution,
}

impl Band {
    #[inline(always)]
    pub fn energy(&self, square: f64) -> f64 {
        if self.is_relativistic {
            (self.bottom * self.bottom + square).sqrt()
        } else {
            self.bottom + self.stiffness * square
        }
    }

    /// The squared momentum at which a pole lies at `energy`, times the stiffness. The propagator's
    /// denominator is this less stiffness × k².
    #[inline(always)]
    pub fn kinetic(&self, energy: f64) -> f64 {
        if self.is_relativistic {
            energy * energy - self.bottom * self.bottom
        } else {
            energy - self.bottom
        }
    }

    /// The momentum at this energy, if the band reaches it.
    pub fn momentum(&self, energy: f64) -> Option<f64> {
        (energy > self.bottom).then(|| (self.kinetic(energy) / self.stiffness).sqrt())
    }

    /// The signs σ of its poles.
    pub fn signs(&self) -> &'static [f64] {
        if self.is_relativistic { &[1.0, -1.0] } else { &[1.0] }
    }

    /// |Z|.
    #[inline(always)]
    pub fn residue(&self, energy: f64) -> f64 {
        if self.is_relativistic { 0.5 / energy } else { 1.0 }
    }

    /// n for a boson and −n for a fermion, at the pole σE. Then N/2 = σ (½ + this).
    #[inline(always)]
    pub fn signed_occupation(&self, sign: f64, energy: f64, temperature: f64) -> f64 {
        let n = occupation(self.distribution, energy - sign * self.mu, temperature);
        if self.distribution == Distribution::Bose { n } else { -n }
    }

    /// The momentum up to which it is occupied to speak of.
    pub fn thermal_momentum(&self, temperature: f64) -> f64 {
        let mu = if self.is_relativistic { self.mu.abs() } else { self.mu };
        self.momentum(mu.max(self.bottom) + temperature).unwrap_or(0.0)
    }

    pub fn state(&self, square: f64) -> LineState {
        let Self { distribution, is_relativistic: has_two_poles, mu, .. } = *self;
        LineState {
            distribution,
            has_two_poles,
            energy: self.energy(square),
            mu,
            occupations: [None; 2],
        }
    }
}
