//! The lines of a cut with one choice of their poles, at one frequency.

use super::cut::Cut;
use crate::model::diagram::LineSet;
use crate::numeric::medium::{CutLine, Medium, Wavevector, occupation};
use crate::numeric::sampling::space::times;

/// A line at one of its poles.
#[derive(Clone)]
pub struct Crossing {
    pub line: CutLine,
    /// σ.
    pub sign: f64,
}

/// The crossings of one process.
#[derive(Clone)]
pub struct Crossings {
    pub lines: Vec<Crossing>,
    pub medium: Medium,
    pub omega: f64,
}

impl Crossing {
    /// 1 if its particle is emitted, and −1 if it is absorbed. It carries this × E across the cut.
    #[inline]
    pub fn emission(&self) -> f64 {
        self.line.direction * self.sign
    }

    /// The chemical potential that it carries across the cut.
    #[inline]
    pub fn mu(&self) -> f64 {
        self.line.direction * self.line.band.mu
    }

    /// ξ = e − μ, read across the cut. In equilibrium X/Y = ±exp(ξ/T).
    #[inline]
    pub fn excess(&self, energy: f64) -> f64 {
        self.emission() * energy - self.mu()
    }

    /// Its momentum along its arrow, if it carries `across` from the first leg to the second.
    #[inline]
    pub fn wavevector(&self, across: [f64; 3], medium: &Medium) -> Wavevector {
        medium.wavevector(times(self.line.direction, across))
    }

    #[inline]
    pub fn energy(&self, across: [f64; 3], medium: &Medium) -> f64 {
        self.line.band.energy_at(&self.wavevector(across, medium))
    }

    /// X and Y, each times the sign of its residue.
    #[inline]
    pub fn gain_and_loss(&self, k: &Wavevector, energy: f64, temperature: f64) -> [f64; 2] {
        let band = &self.line.band;
        let occupied = band.signed_occupation_at(self.sign, k, energy, temperature);
        let mut weights = self.line.weights(self.sign, occupied);
        // Deep in a Fermi sea 1 − n has lost its digits, and is better had from the holes.
        if occupied < -0.99 && band.typed_occupation(self.sign).is_none() {
            let holes = occupation(band.distribution, self.sign * band.mu - energy, temperature);
            weights[usize::from(self.emission() < 0.0)] = holes;
        }
        weights
    }

    /// Whether the medium has none of its particles.
    pub fn is_empty(&self, temperature: f64) -> bool {
        let band = &self.line.band;
        let is_above = band.bottom >= self.sign * band.mu;
        band.typed_occupation(self.sign).is_none() && temperature == 0.0 && is_above
    }
}

impl Crossings {
    /// `negative` are the lines whose pole is at −E.
    pub fn new(cut: &Cut, negative: LineSet, medium: Medium, omega: f64) -> Self {
        let crossing = |(line, &position): (&CutLine, &usize)| Crossing {
            line: line.clone(),
            sign: if negative.contains(position) { -1.0 } else { 1.0 },
        };
        Self { lines: cut.lines.iter().zip(&cut.positions).map(crossing).collect(), medium, omega }
    }

    pub fn is_thermal(&self) -> bool {
        self.lines.iter().all(|crossing| crossing.line.band.is_thermal())
    }

    /// Whether X = Y throughout, as for a boson at ω = μ in equilibrium.
    pub fn is_balanced(&self) -> bool {
        let signs =
            self.lines.iter().map(|crossing| f64::from(crossing.line.band.distribution.sign()));
        self.is_thermal() && self.excess() == 0.0 && signs.product::<f64>() > 0.0
    }

    /// Ω = ω − μ of the external particle, which the lines' ξ add up to.
    pub fn excess(&self) -> f64 {
        self.omega - self.lines.iter().map(Crossing::mu).sum::<f64>()
    }
}
