//! ∫ d^dk/(2π)^d W/(D + i0) for any bands, as one integral inside another.
//!
//! Along the innermost axis the zeros of D are found, and their poles are subtracted and integrated
//! in closed form. The result is singular on the next axis wherever two zeros merge, or one crosses
//! a Fermi surface. Those places are found by bisection, and the quadrature is broken there.

use super::axis::Axis;
use super::chart::{Chart, Place, Point};
use super::pair::{Pair, ROUNDING, Rounded};
use super::parts::{self, Parts};
use crate::numeric::tools::quadrature::{Accuracy, Break, Estimate, integrate};
use crate::numeric::tools::roots::{Sample, Zeros, changes, is_sharp_dip, least, zeros};
use std::cell::Cell;
use std::f64::consts::PI;

/// An integral that needs more values of its integrand than these does not settle.
const MOST_POINTS: usize = 400_000_000;

/// The integrand at one point, without the measure.
#[derive(Debug, Clone, Copy, Default)]
pub struct Fraction {
    pub denominator: Rounded,
    /// What stands over it in the real part.
    pub real: Rounded,
    /// What stands over it in the imaginary part, and in half the greater and the lesser function.
    pub cut: [Rounded; 3],
    /// What is added to the real part.
    pub regular: f64,
    /// The size of the terms of `real`, before any cancel.
    pub size: f64,
}

pub trait Integrand {
    fn denominator(&self, point: &Point, energies: [f64; 2]) -> f64;

    fn fraction(&self, point: &Point) -> Fraction;
}

pub struct Nested<'a> {
    pair: &'a Pair,
    chart: &'a Chart,
    integrand: &'a dyn Integrand,
    /// The chart's axes, from the innermost outwards.
    order: Vec<usize>,
    /// What takes the place of the 0 in i0.
    width: f64,
    points: Cell<usize>,
}

/// What is seen of the zeros of D and of the edges, with the outer coordinates fixed.
struct Survey {
    /// It changes wherever the integral is singular.
    pattern: u64,
    /// [`Zeros::clearance`] of each.
    clearances: Vec<f64>,
}

/// A zero of D on the innermost axis, near which the real part is residue/(x − at).
struct Pole {
    at: f64,
    residue: f64,
    /// How far rounding may have moved it.
    blur: f64,
}

/// The relative accuracy that is asked of an integral over this many axes.
fn goal(axes: usize) -> f64 {
    [1e-7, 1e-6, 1e-3][axes - 1]
}

/// Whether an integral over this many axes has a value. Beside a zero, or where its terms cancel,
/// it needs only the accuracy of those terms.
pub fn is_settled(parts: &Parts, axes: usize) -> bool {
    /// An error above this part of the value shows a singularity.
    const UNSETTLED: f64 = 1e-4;
    let (magnitude, error) = parts::magnitude_and_error(parts);
    let size = magnitude.max(parts.values[parts::SIZE]);
    error.is_finite() && error <= (UNSETTLED * magnitude).max(3.0 * goal(axes) * size)
}

impl<'a> Nested<'a> {
    pub fn new(
        pair: &'a Pair,
        chart: &'a Chart,
        integrand: &'a dyn Integrand,
        innermost: usize,
        width: f64,
    ) -> Self {
        let mut order: Vec<usize> = (0..chart.axes.len()).collect();
        order[..=innermost].rotate_right(1);
        Self { pair, chart, integrand, order, width, points: Cell::new(0) }
    }

    pub fn integral(&self) -> Parts {
        let axes = self.order.len();
        let mut parts = self.over(axes - 1, [Place::ORIGIN; 3]);
        // An outer integrand has corners too faint to be found, so no more than the goal is
        // claimed.
        for (error, value) in parts.errors.iter_mut().zip(parts.values).filter(|_| axes > 1) {
            *error = error.max(goal(axes) * value.abs() / 2.0);
        }
        parts
    }

    fn axis(&self, level: usize) -> &Axis {
        &self.chart.axes[self.order[level]]
    }

    #[inline]
    fn moved(&self, mut places: [Place; 3], level: usize, at: f64) -> [Place; 3] {
        let axis = self.order[level];
        places[axis] = self.chart.place(axis, at);
        places
    }

    #[inline]
    fn point(&self, places: &[Place; 3], at: f64) -> Point {
        self.points.set(self.points.get() + 1);
        self.chart.point(&self.moved(*places, 0, at))
    }

    fn accuracy(&self, level: usize) -> Accuracy<{ parts::COUNT }> {
        let axes = self.order.len();
        // An inner integral's error is noise to the outer ones.
        let margin = if level + 1 == axes { 1.0 } else { 0.1 };
        Accuracy { relative: margin * goal(axes), floors: parts::FLOORS, most_splits: 400 / axes }
    }

    /// The integral over the axes up to this level.
    fn over(&self, level: usize, places: [Place; 3]) -> Parts {
        if self.points.get() > MOST_POINTS {
            return Estimate::UNKNOWN;
        }
        if level == 0 {
            return self.along_line(&places);
        }
        let (surveys, near_misses) = self.surveys(level, places);
        let pattern = |at: f64| self.survey(level - 1, self.moved(places, level, at)).pattern;
        // After two integrals the singularities are mild, and need not be hit exactly.
        let resolution = if level == 1 { 4.0 * f64::EPSILON } else { 1e-5 };
        let mut singular = near_misses;
        for pair in surveys.windows(2) {
            let end = |(at, survey): &(f64, Survey)| (*at, survey.pattern);
            singular.extend(changes(&pattern, end(&pair[0]), end(&pair[1]), resolution));
        }
        let mut breaks = self.axis(level).breaks_with(singular.into_iter().map(Break::root));
        let mut inner = |at: f64| self.over(level - 1, self.moved(places, level, at));
        integrate(&mut inner, &mut breaks, &self.accuracy(level), Estimate::ZERO)
    }

    /// Surveys of the inner axes along the one at `level`, and where D nearly has a zero.
    fn surveys(&self, level: usize, places: [Place; 3]) -> (Vec<(f64, Survey)>, Vec<f64>) {
        let axis = self.axis(level);
        let survey = |at: f64| self.survey(level - 1, self.moved(places, level, at));
        // On an end of the axis the inner ones may shrink to a point.
        let nudge = |index: usize| match axis.grid[index] {
            at if axis.is_periodic || axis.contains(at) => at,
            at => at + 1e-9 * (axis.grid[if index == 0 { 1 } else { index - 1 }] - at),
        };
        let mut surveys: Vec<(f64, Survey)> =
            (0..axis.grid.len()).map(nudge).map(|at| (at, survey(at))).collect();
        // A small closed surface can lie between two lines, but then they pass close by it.
        let mut closest = Vec::new();
        let mut near_misses = Vec::new();
        for watched in 0..self.watched_count() {
            for three in surveys.windows(3) {
                let three = [0, 1, 2].map(|n| (three[n].0, three[n].1.clearances[watched]));
                if three[1].1 > 0.0 && is_sharp_dip(&three) {
                    let clearance = |at: f64| survey(at).clearances[watched] - f64::MIN_POSITIVE;
                    let (at, clearance) = least(&clearance, three);
                    closest.push(at);
                    near_misses.extend((watched == 0 && clearance >= 0.0).then_some(at));
                }
            }
        }
        surveys.extend(closest.into_iter().map(|at| (at, survey(at))));
        surveys.sort_by(|a, b| a.0.total_cmp(&b.0));
        (surveys, near_misses)
    }

    /// Of the axes up to this level.
    fn survey(&self, level: usize, places: [Place; 3]) -> Survey {
        if level == 0 {
            return self.survey_of_line(&places);
        }
        let (surveys, _) = self.surveys(level, places);
        let least_clearance = |watched: usize| {
            surveys
                .iter()
                .map(|(_, survey)| survey.clearances[watched])
                .fold(f64::INFINITY, f64::min)
        };
        let clearances: Vec<f64> = (0..self.watched_count()).map(least_clearance).collect();
        let pattern =
            clearances.iter().fold(0, |all, &clearance| mixed(all, usize::from(clearance > 0.0)));
        Survey { pattern, clearances }
    }

    fn survey_of_line(&self, places: &[Place; 3]) -> Survey {
        let axis = self.axis(0);
        let found = self.zeros_on_line(places);
        let inside = |zeros: &Zeros| -> Vec<f64> {
            zeros.roots.iter().copied().filter(|&at| axis.contains(at)).collect()
        };
        let poles = inside(&found[0].0);
        let mut pattern = 0;
        for (watched, (zeros, starts_negative)) in found.iter().enumerate() {
            let count = inside(zeros).len();
            let has_side = zeros.roots.is_empty() || !axis.is_periodic;
            pattern = mixed(pattern, 2 * count + usize::from(has_side && *starts_negative));
            let is_within = |&&pole: &&f64| {
                (zeros.roots.iter().filter(|&&edge| edge < pole).count() % 2 == 1)
                    != *starts_negative
            };
            if watched > 0 {
                pattern = mixed(pattern, poles.iter().filter(is_within).count());
            }
        }
        Survey { pattern, clearances: found.iter().map(|(zeros, _)| zeros.clearance).collect() }
    }

    /// D, and the edges of both lines.
    fn watched_count(&self) -> usize {
        1 + self.pair.landmarks.iter().map(|landmarks| landmarks.edges.len()).sum::<usize>()
    }

    #[inline]
    fn watched(&self, index: usize, point: &Point, energies: [f64; 2]) -> f64 {
        let Some(index) = index.checked_sub(1) else {
            return self.integrand.denominator(point, energies);
        };
        let first = self.pair.landmarks[0].edges.len();
        let line = usize::from(index >= first);
        let edge = &self.pair.landmarks[line].edges[index - line * first];
        edge.distance(&self.pair.along_arrow(line, &point.momenta), energies[line])
    }

    /// For each watched function, its zeros and whether it starts out negative.
    fn zeros_on_line(&self, places: &[Place; 3]) -> Vec<(Zeros, bool)> {
        let evaluate = |at: f64| {
            let point = self.point(places, at);
            (at, point, self.pair.energies(&point.momenta))
        };
        let points: Vec<_> = self.axis(0).grid.iter().map(|&at| evaluate(at)).collect();
        let mut samples: Vec<Sample> = Vec::with_capacity(points.len());
        let of = |index: usize| {
            let sample = |(at, point, energies): &(f64, Point, [f64; 2])| {
                (*at, self.watched(index, point, *energies))
            };
            samples.clear();
            samples.extend(points.iter().map(sample).filter(|(_, value)| !value.is_nan()));
            let starts_negative = samples.first().is_some_and(|&(_, value)| value < 0.0);
            (zeros(&|at| sample(&evaluate(at)).1, &mut samples), starts_negative)
        };
        (0..self.watched_count()).map(of).collect()
    }

    fn along_line(&self, places: &[Place; 3]) -> Parts {
        let axis = self.axis(0);
        let found = self.zeros_on_line(places);
        let Zeros { roots, near_misses, .. } = &found[0].0;
        let crossings = found.iter().flat_map(|(zeros, _)| &zeros.roots).copied().map(Break::plain);
        let mut breaks =
            axis.breaks_with(crossings.chain(near_misses.iter().copied().map(Break::root)));
        let last = breaks
            .iter()
            .map(|place| place.at)
            .filter(|at| at.is_finite())
            .fold(axis.ends[0], f64::max);
        let mut known = Estimate::ZERO;
        let mut poles = Vec::new();
        // Those just beyond the ends of a periodic axis are subtracted too, since they are felt.
        let is_felt = |&&at: &&f64| self.width == 0.0 && (axis.is_periodic || axis.contains(at));
        for &at in roots.iter().filter(is_felt) {
            let (pole, cut) = self.pole(places, at);
            known += if axis.contains(at) { cut } else { Estimate::ZERO };
            let Some(pole) = pole else { continue };
            let principal = pole.residue * ((last - at) / (at - axis.ends[0])).abs().ln();
            let nearest = (last - at).abs().min((at - axis.ends[0]).abs());
            known += parts::real(
                principal,
                pole.residue.abs() * pole.blur / nearest,
                pole.residue.abs(),
            );
            poles.push(pole);
        }
        let mut remainder = |at: f64| {
            let mut sum = self.integrand_at(&self.point(places, at));
            for pole in poles.iter().filter(|_| at < last) {
                let inverse = 1.0 / (at - pole.at);
                let term = pole.residue * inverse;
                sum += parts::real(-term, (term * inverse * pole.blur).abs(), 0.0);
            }
            sum
        };
        integrate(&mut remainder, &mut breaks, &self.accuracy(0), known)
    }

    #[inline]
    fn integrand_at(&self, point: &Point) -> Parts {
        let Fraction { denominator, real, cut, regular, size } = self.integrand.fraction(point);
        if size == 0.0 && regular == 0.0 && self.width == 0.0 && denominator.value != 0.0 {
            return Estimate::ZERO;
        }
        // D is never taken as less than its rounding.
        let distance = denominator.value.abs().max(denominator.noise);
        let modulus = distance * distance + self.width * self.width;
        let inverse = denominator.value / modulus;
        let noise = (real.noise * distance + real.value.abs() * denominator.noise) / modulus;
        let mut sum = parts::real(
            real.value * inverse + regular,
            noise + ROUNDING * regular.abs(),
            size * inverse.abs() + regular.abs(),
        );
        if self.width > 0.0 {
            sum += parts::cut(&cut, -self.width / modulus, denominator.noise / self.width);
        }
        sum * point.measure
    }

    /// The pole at a zero of D, and what −π δ(D) gives there.
    fn pole(&self, places: &[Place; 3], at: f64) -> (Option<Pole>, Parts) {
        /// As a part of the grid's cell. It balances rounding against the third derivative.
        const STEP: f64 = 1e-4;
        let axis = self.axis(0);
        let cell = axis.grid.partition_point(|&place| place < at).clamp(1, axis.grid.len() - 1);
        let widths = axis.grid[cell.saturating_sub(2)..(cell + 2).min(axis.grid.len())].windows(2);
        let width = widths.map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
        let room =
            if axis.is_periodic { width } else { (at - axis.ends[0]).min(axis.ends[1] - at) };
        let step = (STEP * width.min(room.max(STEP * width))).min(room / 2.0);
        let step = (at + step) - at;
        let [below, above] =
            [at - step, at + step].map(|at| self.integrand.fraction(&self.point(places, at)));
        let point = self.point(places, at);
        let Fraction { denominator, real, mut cut, .. } = self.integrand.fraction(&point);
        let ends = [below.denominator.value, above.denominator.value];
        let slope = (ends[1] - ends[0]) / (2.0 * step);
        let bend = (ends[0] + ends[1] - 2.0 * denominator.value) / (step * step);
        let blur = denominator.noise / slope.abs() + f64::EPSILON * at.abs();
        let doubt =
            (denominator.noise / step + bend.abs() * blur) / slope.abs() + STEP * STEP / 10.0;
        // In equilibrium at ω = μ the weight vanishes together with D, and there is no pole.
        let vanishes = |weight: Rounded, beside: [Rounded; 2]| {
            weight.value.abs()
                <= 4.0 * weight.noise + 1e-9 * beside[0].value.abs().min(beside[1].value.abs())
        };
        if vanishes(cut[0], [below.cut[0], above.cut[0]]) {
            let doubtful = cut[0].noise.min(below.cut[0].value.abs());
            cut[0] = Rounded { value: 0.0, noise: if doubt < 1e-3 { doubtful } else { 0.0 } };
        }
        let pole = Pole { at, residue: real.value * point.measure / slope, blur };
        let is_pole = !vanishes(real, [below.real, above.real]);
        (is_pole.then_some(pole), parts::cut(&cut, -PI * point.measure / slope.abs(), doubt))
    }
}

/// A step of a hash.
fn mixed(pattern: u64, count: usize) -> u64 {
    pattern.wrapping_mul(0x0100_0000_01b3).wrapping_add(count as u64 + 1)
}
