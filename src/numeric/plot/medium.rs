//! The free particles in numbers: their bands and their occupations.

use crate::model::theory::Distribution;
use crate::numeric::{LineState, occupation};

/// What all lines share.
#[derive(Debug, Clone, Copy)]
pub struct Medium {
    pub dimensions: usize,
    pub temperature: f64,
    /// The external momentum, along the first axis.
    pub momentum: f64,
    pub is_lattice: bool,
    pub eta: f64,
    pub cutoff: f64,
}

impl Medium {
    /// What one component adds to a squared momentum.
    pub fn square(&self, component: f64) -> f64 {
        if self.is_lattice { 2.0 - 2.0 * component.cos() } else { component * component }
    }
}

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

/// A line of a cut, read from the first leg to the second.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CutLine {
    pub band: Band,
    /// +1 if it is drawn that way, and else −1.
    pub direction: f64,
}

impl CutLine {
    /// X and Y at the pole σE, each times the sign of its residue.
    #[inline(always)]
    pub fn gain_and_loss(&self, sign: f64, energy: f64, temperature: f64) -> [f64; 2] {
        let occupied = self.band.signed_occupation(sign, energy, temperature);
        if sign * self.direction > 0.0 {
            [1.0 + occupied, occupied]
        } else {
            [occupied, 1.0 + occupied]
        }
    }

    /// The sign and the energy of the pole that carries `flow` across the cut.
    #[inline(always)]
    pub fn pole_at(&self, flow: f64) -> (f64, f64) {
        let own = self.direction * flow;
        if self.band.is_relativistic && own < 0.0 { (-1.0, -own) } else { (1.0, own) }
    }
}

/// The choice of poles, with one bit for each line of the cut whose σ is −1.
pub fn choice(signs: &[f64]) -> usize {
    signs.iter().enumerate().map(|(line, &sign)| usize::from(sign < 0.0) << line).sum()
}

/// A self-energy at one frequency.
#[derive(Debug, Clone, Copy, Default)]
pub struct Value {
    pub re: f64,
    /// For each [`choice`]. A method that knows no processes puts it all in the first.
    pub im: [f64; 8],
    pub error: f64,
}
