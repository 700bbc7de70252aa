//! A sum of integrands, and the work that has gone into it.

use super::cube::{Integrand, Parts};
use super::stratum::{Estimate, Stratum};
use crate::numeric::Random;
use std::sync::Arc;

/// Each stratum has this many epochs, some 3,700 samples, before its error is believed.
const FEWEST_EPOCHS: usize = 4;
/// With a user's formula, some 65,000.
const FEWEST_EPOCHS_IF_TYPED: usize = 8;
/// No stratum falls further behind the first, lest an error that is too small by chance starve it.
const GREATEST_LAG: usize = 5;

#[derive(Clone)]
pub struct Tally {
    strata: Vec<Stratum>,
    /// In the units of [`Integrand::cost`].
    budget: f64,
}

impl Tally {
    pub fn new(integrands: Vec<Arc<dyn Integrand>>, budget: f64, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let stratum = |integrand| Stratum::new(integrand, random.uniform().to_bits());
        Self { strata: integrands.into_iter().map(stratum).collect(), budget }
    }

    /// The first epoch of each stratum, which gives a rough value.
    pub fn outline(&mut self, threads: usize) {
        for stratum in &mut self.strata {
            stratum.advance(f64::INFINITY, threads);
        }
    }

    /// Does up to about `work` on each thread, and returns how much. The estimate changes only at
    /// the end of an epoch, so the course of the work does not depend on how it is divided.
    pub fn advance(&mut self, work: f64, threads: usize) -> f64 {
        self.next().map_or(work, |index| self.strata[index].advance(work, threads))
    }

    fn open(&self) -> impl Iterator<Item = (usize, &Stratum)> {
        self.strata.iter().enumerate().filter(|(_, stratum)| !stratum.is_empty())
    }

    /// The stratum with the fewest epochs, among those that have too few.
    fn behind(&self) -> Option<usize> {
        let first = self.open().map(|(_, stratum)| stratum.level()).max()?;
        let is_behind = |stratum: &Stratum| {
            let fewest = if stratum.is_typed() { FEWEST_EPOCHS_IF_TYPED } else { FEWEST_EPOCHS };
            stratum.level() < fewest.max(first.saturating_sub(GREATEST_LAG))
        };
        let behind = self.open().filter(|(_, stratum)| is_behind(stratum));
        behind.min_by_key(|(_, stratum)| stratum.level()).map(|(index, _)| index)
    }

    fn next(&self) -> Option<usize> {
        let gain =
            |stratum: &Stratum| stratum.estimate().variance.size() / stratum.cost_of_next_epoch();
        let most_gainful = || self.open().max_by(|(_, a), (_, b)| gain(a).total_cmp(&gain(b)));
        (self.strata.iter().position(Stratum::is_under_way))
            .or_else(|| self.behind())
            .or_else(|| most_gainful().map(|(index, _)| index))
    }

    /// Whether its error may be believed, so that the work may end.
    pub fn is_mature(&self) -> bool {
        self.behind().is_none()
    }

    /// The part of the budget that is used. From 1 on there is no more to do.
    pub fn spent(&self) -> f64 {
        match self.next() {
            Some(_) => self.strata.iter().map(Stratum::cost_so_far).sum::<f64>() / self.budget,
            None => 1.0,
        }
    }

    /// One for each integrand.
    pub fn means(&self) -> impl Iterator<Item = Parts> {
        self.strata.iter().map(|stratum| stratum.estimate().mean)
    }

    /// The sum, and the greatest error of its parts.
    pub fn total(&self) -> (Parts, f64) {
        let sum = sum_of(self.strata.iter());
        (sum.mean, sum.variance.size().sqrt() + sum.rounding)
    }

    /// The error of the strata that too few samples have met.
    pub fn doubt(&self) -> f64 {
        let unreliable = sum_of(self.strata.iter().filter(|stratum| !stratum.is_reliable()));
        unreliable.variance.size().sqrt()
    }

    pub fn has_lost_samples(&self) -> bool {
        self.strata.iter().any(Stratum::has_lost_samples)
    }
}

fn sum_of<'a>(strata: impl Iterator<Item = &'a Stratum>) -> Estimate {
    strata.map(Stratum::estimate).fold(Estimate::default(), |sum, more| Estimate {
        mean: sum.mean + more.mean,
        variance: sum.variance + more.variance,
        rounding: sum.rounding + more.rounding,
    })
}
