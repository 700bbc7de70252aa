//! Whether a denominator vanishes somewhere in the region of integration.
//!
//! On the real axis nothing keeps it from zero, and a mean over samples would be meaningless.

use super::engine::{Outcome, best_of, climb};
use super::scales::Scales;
use super::setup::Setup;
use crate::model::diagram::LineSet;
use crate::numeric::Random;
use crate::numeric::medium::{CutLine, Wavevector};
use crate::physics::integrate::Bundle;

/// Points with less than this part of the greatest thermal weight are not looked at.
const NEGLIGIBLE: f64 = 1e-12;
/// A denominator that keeps its sign counts as zero if it comes below this, in units of the least
/// scale. It can touch zero only at a soft or collinear point of a gapless line.
const NEAR_IF_GAPLESS: f64 = 1e-3;
const NEAR: f64 = 1e-9;
/// The points that are looked at before each search.
const SURVEY: usize = 256;

/// Calls its second argument for each point of the region that a point of the unit cube gives,
/// with its thermal weight and the denominators. One that has no weight there is NaN.
pub type Visit<'a> = dyn FnMut(&[f64], &mut dyn FnMut(f64, &[f64])) -> Outcome + 'a;

/// A point at which `function` is not zero, however small the region of those.
pub fn opening(function: &mut dyn FnMut(&[f64]) -> Outcome, dimensions: usize) -> Option<Vec<f64>> {
    let mut random = Random::new(0);
    let mut rank = |point: &[f64]| function(point).rank();
    best_of(&mut rank, dimensions, [4, SURVEY], &mut random).into_iter().find_map(|mut point| {
        let found = Outcome::of_rank(climb(&mut rank, &mut point, &mut random));
        matches!(found, Outcome::Hit { .. }).then_some(point)
    })
}

/// The position of a denominator that vanishes.
pub fn vanishing(visit: &mut Visit, dimensions: usize, is_gapless: bool) -> Option<usize> {
    let mut random = Random::new(0);
    let mut greatest_weight = 0.0;
    let mut heaviest = Vec::new();
    let mut signs: Vec<f64> = Vec::new();
    let first = opening(&mut |point| visit(point, &mut |_, _| {}), dimensions)?;
    let others = (0..SURVEY).map(|_| (0..dimensions).map(|_| random.uniform()).collect());
    for point in [first].into_iter().chain(others) {
        visit(&point, &mut |weight, denominators| {
            signs.resize(denominators.len(), f64::NAN);
            for (sign, denominator) in signs.iter_mut().zip(denominators) {
                if !denominator.is_nan() && (sign.is_nan() || weight > greatest_weight) {
                    *sign = denominator.signum();
                }
            }
            if weight > greatest_weight {
                greatest_weight = weight;
                heaviest.clone_from(&point);
            }
        });
    }
    let near = if is_gapless { NEAR_IF_GAPLESS } else { NEAR };
    (0..signs.len()).filter(|&index| !signs[index].is_nan()).find(|&index| {
        // The search has won as soon as the denominator is below `near`.
        let mut rank = |point: &[f64]| {
            let mut least = f64::INFINITY;
            visit(point, &mut |weight, denominators| {
                if weight > NEGLIGIBLE * greatest_weight {
                    least = least.min(signs[index] * denominators[index]);
                }
            });
            if least < near { (1, 0.0) } else { (0, -least) }
        };
        let mut starts = best_of(&mut rank, dimensions, [3, SURVEY], &mut random);
        starts.push(heaviest.clone());
        starts.iter_mut().any(|start| climb(&mut rank, start, &mut random).0 == 1)
    })
}

/// The denominator (inflow − Σ e) of a bundle, for one choice of its poles.
#[derive(Debug, Clone, Copy)]
pub struct Denominator {
    pub bundle: Bundle,
    /// The lines whose pole is at −E.
    pub negative: LineSet,
}

impl Denominator {
    /// One for each choice of poles.
    pub fn all(setup: &Setup, bundle: Bundle) -> impl Iterator<Item = Self> + use<> {
        let two_poles = bundle.lines() & setup.lines_with(|band| band.has_two_poles());
        two_poles.subsets().map(move |negative| Self { bundle, negative })
    }

    /// In units of the least energy. NaN where its numerator X − Y vanishes for want of particles.
    pub fn at(&self, setup: &Setup, inflow: f64, momenta: &[Wavevector], scales: &Scales) -> f64 {
        let mut rest = inflow;
        let mut weights = [1.0; 2];
        for line in self.bundle.lines().iter() {
            let band = &setup.bands[line];
            let sign = if self.negative.contains(line) { -1.0 } else { 1.0 };
            let direction = if self.bundle.along.contains(line) { 1.0 } else { -1.0 };
            let energy = band.energy_at(&momenta[line]);
            let occupied =
                band.signed_occupation_at(sign, &momenta[line], energy, setup.medium.temperature);
            let [gain, loss] = CutLine { band: band.clone(), direction }.weights(sign, occupied);
            weights = [weights[0] * gain, weights[1] * loss];
            rest -= direction * sign * energy;
        }
        let is_empty = weights.iter().all(|weight| weight.abs() < NEGLIGIBLE);
        if is_empty { f64::NAN } else { rest / scales.energies.least }
    }
}
