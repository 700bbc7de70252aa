//! A self-energy at some frequencies, computed a little at a time.
//!
//! Each point is sampled, and ends, by itself. So its value depends on that point
//! and the seed alone: not on the other points, nor on the number of threads.

use super::method::Method;
use super::sum::{PlannedSummand, SelfEnergy};
use super::total::Total;
use crate::numeric::integrator::{NoValue, Value};
use crate::numeric::sampling::Sampling;
use crate::numeric::sampling::engine::Parts;
use crate::numeric::tools::{Random, parallel};

/// Sampling ends when the error is below this part of the value.
const GOAL: f64 = 2e-3;
/// A point that is slow to settle may end sooner: its goal rises to this as its budget runs out.
const LAST_GOAL: f64 = 1e-2;
/// The work on one point before the next has its turn: a few milliseconds.
const TURN: f64 = 5e6;

#[derive(Clone)]
pub struct Run {
    self_energy: SelfEnergy,
    seed: u64,
    points: Vec<Point>,
}

#[derive(Clone)]
struct Point {
    omega: f64,
    /// One for each term, once the point is begun.
    terms: Vec<Progress>,
    total: Result<Total, NoValue>,
    steps: usize,
    /// From 0 to 1, when it is done.
    fraction: f64,
}

#[derive(Clone)]
enum Progress {
    Direct(Value),
    Sampled(Sampling),
}

/// What a point does next.
struct Plan {
    /// The term to sample.
    next: Option<usize>,
    fraction: f64,
}

impl SelfEnergy {
    /// Another `seed` gives other random numbers.
    pub fn start(&self, omegas: &[f64], seed: u64) -> Run {
        let point = |&omega: &f64| Point {
            omega,
            terms: Vec::new(),
            total: Err(NoValue::Pending),
            steps: 0,
            fraction: 0.0,
        };
        Run { self_energy: self.clone(), seed, points: omegas.iter().map(point).collect() }
    }
}

impl Run {
    /// Does a little more of the work, on the points that have had least.
    pub fn refine(&mut self, threads: usize) {
        let threads = threads.max(1);
        let points_each = match (self.self_energy.is_slow(), self.self_energy.is_sampled()) {
            (true, _) => 4,
            (false, true) => 16,
            (false, false) => 256,
        };
        let mut chosen: Vec<usize> =
            (0..self.points.len()).filter(|&index| !self.points[index].is_done()).collect();
        chosen.sort_by_key(|&index| self.points[index].steps);
        chosen.truncate(threads * points_each);
        let threads_each = (threads / chosen.len().max(1)).max(1);
        let advanced = parallel::map(chosen.len(), threads, &|place| {
            let mut point = self.points[chosen[place]].clone();
            point.advance(self.self_energy.terms(), self.seed, threads_each);
            point
        });
        for (index, point) in chosen.into_iter().zip(advanced) {
            self.points[index] = point;
        }
    }

    /// Whether every point has a value, however rough, or a reason for having none.
    pub fn is_outlined(&self) -> bool {
        self.points.iter().all(|point| point.steps > 0)
    }

    pub fn is_done(&self) -> bool {
        self.points.iter().all(Point::is_done)
    }

    /// It is 100 only when the run is done.
    pub fn percent(&self) -> u8 {
        let done: f64 = self.points.iter().map(|point| point.fraction).sum();
        if self.is_done() { 100 } else { (99.0 * done / self.points.len() as f64) as u8 }
    }

    /// One for each frequency, as it stands.
    pub fn values(&self) -> Vec<Result<Total, NoValue>> {
        self.points.iter().map(|point| point.total.clone()).collect()
    }
}

impl Point {
    fn is_done(&self) -> bool {
        self.fraction >= 1.0
    }

    fn advance(&mut self, terms: &[PlannedSummand], seed: u64, threads: usize) {
        let outcome = match self.steps {
            0 => self.begin(terms, seed, threads),
            _ => {
                self.sample(terms, threads);
                Ok(())
            }
        };
        self.steps += 1;
        self.fraction = if outcome.is_ok() { self.plan(terms).fraction } else { 1.0 };
        self.total = outcome.and_then(|()| self.add_up(terms));
    }

    fn begin(
        &mut self,
        terms: &[PlannedSummand],
        seed: u64,
        threads: usize,
    ) -> Result<(), NoValue> {
        let mut seeds = Random::new(seed);
        for term in terms {
            let seed = seeds.uniform().to_bits();
            self.terms.push(match &term.method {
                Method::Direct(integrator) => Progress::Direct(integrator.at(self.omega)?),
                Method::Sampled(sampler) => {
                    Progress::Sampled(sampler.start(self.omega, seed, threads)?)
                }
            });
        }
        Ok(())
    }

    fn sample(&mut self, terms: &[PlannedSummand], threads: usize) {
        let mut work = 0.0;
        while work < TURN
            && let Some(next) = self.plan(terms).next
            && let Progress::Sampled(sampling) = &mut self.terms[next]
        {
            work += sampling.tally.advance(TURN, threads);
        }
    }

    /// Only the sampled terms count towards the goal, so that a large real part from quadrature
    /// does not excuse a rough imaginary one.
    fn plan(&self, terms: &[PlannedSummand]) -> Plan {
        let mut sum = Parts::default();
        // Of the terms whose budgets are spent, and of the others.
        let mut final_variance = 0.0;
        let mut open_variance = 0.0;
        let mut most_spent: f64 = 0.0;
        let mut immature = None;
        let mut worst: Option<(usize, f64, f64)> = None;
        for (position, (term, progress)) in terms.iter().zip(&self.terms).enumerate() {
            let Progress::Sampled(Sampling { tally, .. }) = progress else { continue };
            let (parts, error) = tally.total();
            let variance = if term.factor == 0.0 { 0.0 } else { (term.factor * error).powi(2) };
            let spent = tally.spent();
            most_spent = most_spent.max(spent.min(1.0));
            sum = sum + parts * term.factor;
            if spent >= 1.0 {
                final_variance += variance;
                continue;
            }
            open_variance += variance;
            immature = immature.or((!tally.is_mature()).then_some(position));
            if worst.is_none_or(|(_, greatest, _)| variance > greatest) {
                worst = Some((position, variance, spent));
            }
        }
        let goal = GOAL + (LAST_GOAL - GOAL) * most_spent;
        // Beside an error that cannot shrink, a much smaller one need not.
        let allowed = ((goal * sum.size()).powi(2) - final_variance).max(final_variance / 4.0);
        match (immature, worst) {
            (Some(position), _) => Plan { next: Some(position), fraction: self.fraction },
            (None, Some((position, _, spent))) if open_variance > allowed => {
                // The variance falls as the inverse of the work.
                let fraction = (allowed / open_variance).max(spent).max(self.fraction);
                Plan { next: Some(position), fraction }
            }
            _ => Plan { next: None, fraction: 1.0 },
        }
    }

    fn add_up(&self, terms: &[PlannedSummand]) -> Result<Total, NoValue> {
        /// The part of a value that may rest on too few samples.
        const DOUBT: f64 = 0.05;
        let mut total = Total::ZERO;
        let mut sampled = Total::ZERO;
        let mut variance = 0.0;
        let mut doubt = 0.0;
        for (term, progress) in terms.iter().zip(&self.terms) {
            match (&term.method, progress) {
                (Method::Sampled(sampler), Progress::Sampled(sampling)) => {
                    if self.is_done() && sampling.tally.has_lost_samples() {
                        return Err(NoValue::Unsettled);
                    }
                    let value = sampler.value(sampling);
                    total.add(term.factor, &value);
                    sampled.add(term.factor, &value);
                    if term.factor != 0.0 {
                        variance += (term.factor * value.error).powi(2);
                        doubt += term.factor.abs() * sampling.tally.doubt();
                    }
                }
                (_, Progress::Direct(value)) => {
                    total.add(term.factor, value);
                    total.error += term.factor.abs() * value.error;
                }
                (Method::Direct(_), Progress::Sampled(_)) => {}
            }
        }
        total.error += variance.sqrt();
        match self.is_done() {
            true if doubt > DOUBT * sampled.size() => Err(NoValue::Missed),
            // No sample has met the integrand so far.
            false if sampled.size() == 0.0 => Err(NoValue::Pending),
            false if !total.error.is_finite() => Err(NoValue::Pending),
            _ => Ok(total),
        }
    }
}
