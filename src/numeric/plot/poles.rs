//! The poles of the corrected function: plasmons, zero sound, the plasmino.
//!
//! A pole at ω − iγ with the residue Z has 1/G ≈ (ω′ − ω + iγ)/Z nearby. So ω is a zero of Re 1/G,
//! 1/Z is its slope there, and γ = Z Im 1/G. That holds where 1/G is straight over the width γ.

use super::dyson::{CorrectedLine, Dyson};
use crate::numeric::Complex;

/// Each frequency of the search is this many times the one before.
const RATIO: f64 = 1.2;
/// The search starts this far below the smallest energy of the problem.
const BELOW: f64 = 1e-4;
/// The agreement of two estimates of a slope that shows 1/G to be smooth.
const SMOOTH: f64 = 1e-3;

#[derive(Debug, Clone, Copy)]
pub(super) struct Mode {
    pub omega: f64,
    pub gamma: f64,
    pub residue: f64,
}

pub(super) struct Search<'a> {
    pub line: &'a CorrectedLine,
    /// A frequency beyond the self-energy's features.
    pub reach: f64,
    /// Where the user has limited the search.
    pub window: Option<[f64; 2]>,
    /// Whether the poles at negative frequencies only mirror the others.
    pub is_odd: bool,
}

impl Search<'_> {
    /// In rising order.
    pub fn modes(&self) -> Vec<Mode> {
        let value = |omega: f64| Some((omega, self.vanishing(omega)?));
        let mut known: Vec<(f64, f64)> = self.grid().into_iter().filter_map(value).collect();
        let dips: Vec<(f64, f64)> = known.windows(3).filter_map(|three| self.dip(three)).collect();
        known.extend(dips);
        known.sort_by(|first, second| first.0.total_cmp(&second.0));
        let brackets = known.windows(2).filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0));
        brackets.filter_map(|pair| self.mode_at(self.zero(pair[0], pair[1])?)).collect()
    }

    fn corrections(&self, omega: f64) -> Option<Vec<Complex>> {
        CorrectedLine::corrections(&self.line.totals_at(omega).ok()?)
    }

    fn vanishing(&self, omega: f64) -> Option<f64> {
        Some(self.line.vanishing(omega, &self.corrections(omega)?))
            .filter(|value| value.is_finite())
    }

    fn inverse(&self, omega: f64) -> Option<Complex> {
        Some(self.line.inverse(omega, 0.0, &self.corrections(omega)?))
    }

    /// Geometric, since modes lie on every scale; and dense beside thresholds, which they hug.
    fn grid(&self) -> Vec<f64> {
        let CorrectedLine { medium, energy, band, .. } = self.line;
        let scales = [energy.abs(), medium.momentum, medium.temperature, band.mu.abs(), self.reach];
        let smallest = scales.into_iter().filter(|&scale| scale > 0.0).fold(f64::MAX, f64::min);
        let mut top = 2.0 * scales.into_iter().fold(0.0, f64::max);
        // A strong coupling pushes a mode above all that.
        let is_past = |top: f64| {
            let falls = self.line.equation == Dyson::OnePole;
            self.vanishing(top).is_none_or(|value| value > 0.0)
                && self.vanishing(-top).is_none_or(|value| (value < 0.0) == falls)
        };
        for _ in 0..40 {
            if is_past(top) {
                break;
            }
            top *= 2.0;
        }
        let rising = std::iter::successors(Some(BELOW * smallest), |omega| Some(omega * RATIO));
        let rising = rising.take_while(|&omega| omega < top * RATIO);
        let mut grid: Vec<f64> = rising.flat_map(|omega| [omega, -omega]).collect();
        let marks = self.line.self_energy().marks().into_iter().map(|mark| mark.omega());
        for edge in marks.chain([*energy]) {
            let offsets = (1..10).map(|digits| 10_f64.powi(-digits));
            grid.extend(offsets.flat_map(|offset| [edge * (1.0 - offset), edge * (1.0 + offset)]));
        }
        match self.window {
            Some([low, high]) => {
                grid.retain(|omega| (low..high).contains(omega));
                grid.extend((0..=32).map(|step| low + (high - low) * f64::from(step) / 32.0));
            }
            None => grid.retain(|&omega| omega > 0.0 || !self.is_odd),
        }
        grid.sort_by(f64::total_cmp);
        grid.dedup();
        grid
    }

    /// Two zeros may lie between neighbours of one sign. Where the middle one of three is nearest
    /// to 0, this follows the dip down, and gives a point on the other side of 0 if there is one.
    fn dip(&self, three: &[(f64, f64)]) -> Option<(f64, f64)> {
        let [(mut left, before), (mut middle, mut least), (mut right, after)] = *three else {
            return None;
        };
        let is_dip = before / least > 1.0 + SMOOTH && after / least > 1.0 + SMOOTH;
        for _ in 0..if is_dip { 24 } else { 0 } {
            let goes_left = middle - left > right - middle;
            // The golden section.
            let probe = middle + 0.382 * (if goes_left { left } else { right } - middle);
            let value = self.vanishing(probe)?;
            match (value / least, goes_left) {
                (..0.0, _) => return Some((probe, value)),
                (1.0.., true) => left = probe,
                (1.0.., false) => right = probe,
                _ => {
                    *(if goes_left { &mut right } else { &mut left }) = middle;
                    middle = probe;
                    least = value;
                }
            }
        }
        None
    }

    /// By the Illinois form of regula falsi, between two points of opposite sign.
    fn zero(&self, mut kept: (f64, f64), mut latest: (f64, f64)) -> Option<f64> {
        for _ in 0..80 {
            let omega = (kept.0 * latest.1 - latest.0 * kept.1) / (latest.1 - kept.1);
            let value = self.vanishing(omega)?;
            if value == 0.0 || (omega - latest.0).abs() <= 1e-13 * omega.abs() {
                return Some(omega);
            }
            if (value < 0.0) == (latest.1 < 0.0) {
                kept.1 /= 2.0;
            } else {
                kept = latest;
            }
            latest = (omega, value);
        }
        Some(latest.0)
    }

    /// `None` where Re 1/G changes its sign for another reason: a jump, a singularity, or the
    /// middle of a continuum.
    fn mode_at(&self, omega: f64) -> Option<Mode> {
        let slope_over = |step: f64| {
            Some((self.inverse(omega + step)? - self.inverse(omega - step)?) / (2.0 * step))
        };
        let size = if omega == 0.0 { self.reach } else { omega.abs() };
        let mut steps = (3..10).map(|digits| size * 10_f64.powi(-digits));
        let slope = steps.find_map(|step| {
            let coarse = slope_over(step)?;
            let fine = slope_over(step / 2.0)?;
            // Richardson's extrapolation.
            ((fine - coarse).norm() < SMOOTH * fine.norm()).then(|| fine + (fine - coarse) / 3.0)
        })?;
        let residue = slope.re.recip();
        let inverse = self.inverse(omega)?;
        let gamma = inverse.im * residue;
        let is_fermion_like = matches!(self.line.equation, Dyson::OnePole | Dyson::Dirac(_));
        let has_weight = if is_fermion_like { residue > 0.0 } else { residue * omega > 0.0 };
        let is_narrow = slope.im.abs() < slope.re.abs() && (is_fermion_like || gamma.abs() < size);
        let is_zero = (inverse.re * residue).abs() <= 1e-6 * size + gamma.abs();
        (has_weight && is_narrow && is_zero).then_some(Mode { omega, gamma, residue })
    }
}
