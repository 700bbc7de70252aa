//! A self-energy at some frequencies, computed a little at a time.
//!
//! Each point has its own rounds of sampling and its own end. So its value depends on that point
//! and the seed alone: not on the other points, nor on the number of threads.

use super::method::Method;
use super::sum::{SelfEnergy, Term};
use super::total::Total;
use crate::numeric::integrator::{NoValue, Value};
use crate::numeric::sampling::Tally;
use crate::numeric::tools::parallel;

/// Sampling ends when the error is below this part of the value.
const GOAL: f64 = 2e-3;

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
    Direct(Result<Value, NoValue>),
    Sampled(Box<Tally>),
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
        let is_slow = self.self_energy.is_slow() || self.self_energy.is_sampled();
        let mut chosen: Vec<usize> =
            (0..self.points.len()).filter(|&index| !self.points[index].is_done()).collect();
        chosen.sort_by_key(|&index| self.points[index].steps);
        chosen.truncate(threads * if is_slow { 4 } else { 256 });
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

    fn advance(&mut self, terms: &[Term], seed: u64, threads: usize) {
        if self.steps == 0 {
            let begin = |(position, term): (usize, &Term)| match &term.method {
                Method::Direct(integrator) => Progress::Direct(integrator.at(self.omega)),
                Method::Sampled(_) => Progress::Sampled(Box::new(Tally::new(seed, position))),
            };
            self.terms = terms.iter().enumerate().map(begin).collect();
        }
        for (term, progress) in terms.iter().zip(&mut self.terms) {
            if let (Method::Sampled(sampler), Progress::Sampled(tally)) = (&term.method, progress) {
                sampler.round(self.omega, tally, threads);
            }
        }
        self.steps += 1;
        self.total = self.add_up(terms);
        self.fraction = self.fraction_done();
    }

    fn add_up(&self, terms: &[Term]) -> Result<Total, NoValue> {
        let mut total = Total::ZERO;
        let mut variance = 0.0;
        for (term, progress) in terms.iter().zip(&self.terms) {
            let value = match progress {
                Progress::Direct(value) => value.clone()?,
                Progress::Sampled(tally) => tally.value()?,
            };
            total.add(term.factor, &value);
            let error = term.factor.abs() * value.error;
            match progress {
                Progress::Direct(_) => total.error += error,
                Progress::Sampled(_) => variance += error * error,
            }
        }
        total.error += variance.sqrt();
        Ok(total)
    }

    fn fraction_done(&self) -> f64 {
        let Ok(total) = &self.total else { return 1.0 };
        // The error falls as the square root of the work.
        let accuracy = (GOAL * total.size() / total.error).powi(2);
        let fraction = |progress: &Progress| match progress {
            Progress::Direct(_) => 1.0,
            Progress::Sampled(tally) if tally.is_reliable() => accuracy.max(tally.spent()),
            Progress::Sampled(tally) => tally.spent(),
        };
        self.terms.iter().map(fraction).fold(1.0, f64::min)
    }
}
