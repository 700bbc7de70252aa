//! One integrand, sampled in epochs.
//!
//! An epoch is one lattice rule under many random shifts, with the grid held fixed, so it has no
//! bias and its error is the scatter of those replicas. The grid then adapts, and the next epoch
//! has twice the points. Epochs are averaged with weights that are fixed beforehand: weights from
//! their errors would favour those that missed a peak.

use super::cube::{Integrand, Outcome, Parts};
use super::grid::{Grid, Histogram};
use super::lattice_rule::{for_each_point, points};
use super::search::{best_of, climb, core};
use crate::numeric::Random;
use crate::numeric::tools::parallel;
use std::sync::Arc;

/// So many give the error itself to an eighth.
const REPLICAS: usize = 32;
/// Earlier ones would have no weight to speak of.
const EPOCHS_AVERAGED: usize = 3;
/// With fewer effective samples, the scatter may say too little about the error.
const FEWEST_EFFECTIVE: f64 = 25.0;
/// With so many effective samples, the grid moves half way to the best one.
const HALF_TRUST: f64 = 150.0;
/// The greatest share of the samples that may have no finite value.
const MOST_LOST: f64 = 1e-3;

#[derive(Clone)]
pub struct Stratum {
    integrand: Arc<dyn Integrand>,
    grid: Grid,
    random: Random,
    support: Support,
    epochs: Vec<Epoch>,
    /// Of the epoch that is under way.
    replicas: Vec<Replica>,
}

/// What is known of the region in which the integrand is not zero.
#[derive(Clone, Copy, PartialEq)]
enum Support {
    NotSought,
    /// Conservation leaves none.
    Empty,
    /// Nothing has shown that there is one.
    Unseen,
    /// The greatest value that a search found, or ∞ if it may have overlooked one.
    Peak(f64),
}

#[derive(Clone)]
struct Replica {
    mean: Parts,
    rounding: f64,
    /// Σ |w| and Σ w², over the samples w.
    sizes: [f64; 2],
    lost: usize,
    histogram: Histogram,
}

#[derive(Clone, Default)]
struct Epoch {
    samples: f64,
    mean: Parts,
    variance: Parts,
    rounding: f64,
    /// (Σ |w|)² / Σ w²: how many samples carry the mean.
    effective: f64,
    lost: usize,
}

/// An integral and the squares of its errors.
#[derive(Clone, Copy, Default)]
pub struct Estimate {
    pub mean: Parts,
    pub variance: Parts,
    pub rounding: f64,
}

impl Stratum {
    pub fn new(integrand: Arc<dyn Integrand>, seed: u64) -> Self {
        Self {
            grid: Grid::uniform(integrand.dimensions()),
            integrand,
            random: Random::new(seed),
            support: Support::NotSought,
            epochs: Vec::new(),
            replicas: Vec::new(),
        }
    }

    /// The number of epochs that are done.
    pub fn level(&self) -> usize {
        self.epochs.len()
    }

    pub fn is_typed(&self) -> bool {
        self.integrand.is_typed()
    }

    pub fn is_empty(&self) -> bool {
        self.support == Support::Empty
    }

    pub fn is_under_way(&self) -> bool {
        !self.replicas.is_empty()
    }

    pub fn has_lost_samples(&self) -> bool {
        self.epochs.last().is_some_and(|last| last.lost as f64 > MOST_LOST * last.samples + 1.0)
    }

    /// Whether enough samples met the integrand, or there is nothing to meet.
    pub fn is_reliable(&self) -> bool {
        let effective = self.epochs.last().map_or(0.0, |last| last.effective);
        effective >= FEWEST_EFFECTIVE
            || effective == 0.0 && matches!(self.support, Support::Empty | Support::Unseen)
    }

    pub fn cost_of_next_epoch(&self) -> f64 {
        (REPLICAS * points(self.level())) as f64 * self.integrand.cost()
    }

    pub fn cost_so_far(&self) -> f64 {
        self.epochs.iter().map(|epoch| epoch.samples).sum::<f64>() * self.integrand.cost()
    }

    /// Does about `work` on each of the `threads`, but ends with the epoch. Returns what each did.
    pub fn advance(&mut self, work: f64, threads: usize) -> f64 {
        /// Less work than this is not worth a thread.
        const LEAST_FOR_THREADS: f64 = 1e6;
        let threads = if self.cost_of_next_epoch() < LEAST_FOR_THREADS { 1 } else { threads };
        let cost = self.cost_of_next_epoch() / REPLICAS as f64;
        let count = ((work / cost).ceil() as usize).max(1).saturating_mul(threads);
        let count = count.min(REPLICAS - self.replicas.len());
        let seeds: Vec<u64> = (0..count).map(|_| self.random.uniform().to_bits()).collect();
        let fresh = parallel::map(count, threads, &|index| self.replica(seeds[index]));
        self.replicas.extend(fresh);
        if self.replicas.len() == REPLICAS {
            self.end_epoch();
        }
        cost * count as f64 / threads as f64
    }

    fn replica(&self, seed: u64) -> Replica {
        let dimensions = self.integrand.dimensions();
        let share = 1.0 / points(self.level()) as f64;
        let mut function = self.integrand.function();
        let mut point = vec![0.0; dimensions];
        let mut bins = vec![0; dimensions];
        let mut replica = Replica {
            mean: Parts::default(),
            rounding: 0.0,
            sizes: [0.0; 2],
            lost: 0,
            histogram: Histogram::new(dimensions),
        };
        for_each_point(self.level(), dimensions, &mut Random::new(seed), |uniform| {
            let weight = share * self.grid.map(uniform, &mut point, &mut bins);
            let Outcome::Hit { parts, rounding } = function(&point) else { return };
            if !parts.is_finite() || !rounding.is_finite() {
                replica.lost += 1;
                return;
            }
            let size = parts.size() * weight;
            replica.mean = replica.mean + parts * weight;
            replica.rounding += rounding * weight;
            replica.sizes[0] += size;
            replica.sizes[1] += size * size;
            replica.histogram.record(&bins, size * size);
        });
        replica
    }

    fn end_epoch(&mut self) {
        let replicas = std::mem::take(&mut self.replicas);
        let count = REPLICAS as f64;
        let mut epoch = Epoch { samples: count * points(self.level()) as f64, ..Epoch::default() };
        let mut histogram = Histogram::new(self.integrand.dimensions());
        for replica in &replicas {
            epoch.mean = epoch.mean + replica.mean * (1.0 / count);
            epoch.rounding += replica.rounding / count;
            epoch.lost += replica.lost;
            histogram.add(&replica.histogram);
        }
        for replica in &replicas {
            let deviation = replica.mean + epoch.mean * -1.0;
            epoch.variance = epoch.variance + deviation.squared() * (1.0 / (count * (count - 1.0)));
        }
        let [sum, squares]: [f64; 2] =
            [0, 1].map(|power| replicas.iter().map(|replica| replica.sizes[power]).sum());
        // Squares underflow for values below 1e-154, which count as nothing.
        epoch.effective = if squares.is_normal() { sum * sum / squares } else { 0.0 };

        let effective = epoch.effective;
        let can_gather = self.integrand.connected_axes() > 0 && effective < FEWEST_EFFECTIVE;
        self.epochs.push(epoch);
        if self.support == Support::NotSought && (effective == 0.0 || can_gather) {
            self.seek(effective > 0.0);
        } else {
            self.grid.refine(&histogram, (effective / (effective + HALF_TRUST)).min(0.9));
        }
    }

    /// Looks for the support that the samples have missed, and gathers the grid there.
    fn seek(&mut self, was_met: bool) {
        /// As in `end_epoch`.
        const NEGLIGIBLE: f64 = 1e-140;
        let dimensions = self.integrand.dimensions();
        let mut function = self.integrand.function();
        let mut rank = |point: &[f64]| function(point).rank();
        let mut best = (0, f64::NEG_INFINITY);
        let mut peak = Vec::new();
        let starts = [dimensions.max(2), 32 * dimensions];
        for mut point in best_of(&mut rank, dimensions, starts, &mut self.random) {
            let found = climb(&mut rank, &mut point, &mut self.random);
            if found > best {
                best = found;
                peak = point;
            }
        }
        self.support = match Outcome::of_rank(best) {
            Outcome::Hit { parts, .. } if parts.size() > NEGLIGIBLE => Support::Peak(parts.size()),
            _ if was_met => Support::Unseen,
            Outcome::Forbidden(_) => Support::Empty,
            Outcome::Blocked(gap) if gap < self.integrand.doubt() => Support::Peak(f64::INFINITY),
            _ => Support::Unseen,
        };
        if matches!(self.support, Support::Peak(height) if height.is_finite()) {
            let sides = core(&mut rank, &peak, best, self.integrand.connected_axes());
            for (axis, [from, to]) in sides.into_iter().enumerate() {
                self.grid.gather(axis, from, to);
            }
        }
    }

    pub fn estimate(&self) -> Estimate {
        let recent = &self.epochs[self.level().saturating_sub(EPOCHS_AVERAGED)..];
        let weight = |epoch: &Epoch| epoch.samples * epoch.samples;
        let total: f64 = recent.iter().map(weight).sum();
        let mut estimate = Estimate::default();
        for epoch in recent {
            let share = weight(epoch) / total;
            estimate.mean = estimate.mean + epoch.mean * share;
            estimate.variance = estimate.variance + epoch.variance * (share * share);
            estimate.rounding += epoch.rounding * share;
        }
        if let Some(last) = recent.last().filter(|_| !self.is_reliable()) {
            // A region that n samples all missed is, at 95% confidence, below 3/n of the cube.
            let missed = match self.support {
                Support::Peak(height) if last.effective == 0.0 => 3.0 * height / last.samples,
                _ => 0.0,
            };
            estimate.variance = estimate.variance * 4.0 + Parts([missed * missed; 4]);
        }
        estimate
    }
}
