//! The momenta along one axis at which two lines carry a given energy across a cut.

use super::crossing::Crossing;
use crate::numeric::medium::Medium;
use crate::numeric::sampling::scales::Range;
use crate::numeric::sampling::space::plus;
use crate::numeric::tools::roots::scan;
use std::cell::Cell;
use std::f64::consts::{PI, TAU};

/// Solutions are sought up to so many times the greatest momentum.
const FARTHEST: f64 = 1e3;

/// Two lines that share the momentum `total` and the energy `energy`.
pub struct Pair<'a> {
    pub lines: [&'a Crossing; 2],
    pub medium: &'a Medium,
    pub total: [f64; 3],
    pub energy: f64,
    /// The first line's momentum, but for its component along `axis`.
    pub across: [f64; 3],
    pub axis: usize,
}

/// Whether E = bottom + stiffness × k², for which the solutions have a closed form.
pub fn is_quadratic(line: &Crossing) -> bool {
    line.line.band.is_parabolic() && !line.line.band.has_two_poles()
}

impl Pair<'_> {
    /// The two momenta, if the first has `component` along the axis.
    pub fn momenta(&self, component: f64) -> [[f64; 3]; 2] {
        let mut first = self.across;
        first[self.axis] = component;
        [first, plus(self.total, -1.0, first)]
    }

    /// e − ω.
    fn mismatch(&self, component: f64) -> f64 {
        let momenta = self.momenta(component);
        let flow = |place: usize| {
            self.lines[place].emission() * self.lines[place].energy(momenta[place], self.medium)
        };
        flow(0) + flow(1) - self.energy
    }

    /// Calls `found` with the component of each solution. If there is none, returns the least
    /// mismatch.
    pub fn solve(&self, scales: Range, found: &mut dyn FnMut(f64)) -> f64 {
        if !self.lines.into_iter().all(is_quadratic) {
            return self.solve_by_scan(scales, found);
        }
        // The mismatch is a constant + α s(k) + β s(q − k), with s = k² or 2 − 2 cos k.
        let [alpha, beta] = self.lines.map(|line| line.emission() * line.line.band.stiffness);
        let q = self.total[self.axis];
        let at_zero = self.mismatch(0.0);
        if self.medium.is_lattice {
            // α cos k + β cos(q − k) = R cos(k − φ).
            let (sine, cosine) = q.sin_cos();
            let amplitude = (alpha + beta * cosine).hypot(beta * sine);
            let wanted = alpha + beta * cosine + at_zero / 2.0;
            if wanted.abs() < amplitude {
                let phase = (beta * sine).atan2(alpha + beta * cosine);
                let angle = (wanted / amplitude).acos();
                [phase - angle, phase + angle].into_iter().for_each(found);
            }
            return 2.0 * (wanted.abs() - amplitude);
        }
        let discriminant = (beta * q).powi(2) - (alpha + beta) * at_zero;
        if discriminant > 0.0 {
            // The form of the roots that does not cancel. One is infinite if α + β = 0.
            let sum = beta * q + discriminant.sqrt().copysign(beta * q);
            [sum / (alpha + beta), at_zero / sum]
                .into_iter()
                .filter(|k| k.is_finite())
                .for_each(found);
        }
        -discriminant / (alpha + beta).abs().max(f64::MIN_POSITIVE)
    }

    fn solve_by_scan(&self, scales: Range, found: &mut dyn FnMut(f64)) -> f64 {
        let least = Cell::new(f64::INFINITY);
        let mismatch = |component: f64| {
            let mismatch = self.mismatch(component);
            least.set(least.get().min(mismatch.abs()));
            mismatch
        };
        let roots = scan(&mismatch, self.grid(scales).into_iter()).roots;
        let is_new = |k: &f64| !self.medium.is_lattice || (-PI..PI).contains(k);
        roots.into_iter().filter(is_new).for_each(found);
        least.get()
    }

    /// Points between which the mismatch turns at most once.
    fn grid(&self, scales: Range) -> Vec<f64> {
        let is_typed = self.lines.iter().any(|line| !line.line.band.is_parabolic());
        if self.medium.is_lattice {
            let steps = if is_typed { 32 } else { 16 };
            // It overlaps itself, so that it sees a turn anywhere in the period.
            return (-2..=steps + 2)
                .map(|step| TAU * f64::from(step) / f64::from(steps) - PI)
                .collect();
        }
        let ratio = if is_typed { 1.3 } else { 4.0 };
        let distances = std::iter::successors(Some(scales.least / 4.0), |k| Some(k * ratio));
        // Each line changes fastest where its component is small.
        let q = self.total[self.axis];
        let [low, high] = [q.min(0.0), q.max(0.0)];
        let mut grid = vec![low, q / 2.0, high];
        for distance in distances.take_while(|&k| k < FARTHEST * scales.greatest) {
            grid.extend([low - distance, high + distance]);
            if distance < q.abs() / 2.0 {
                grid.extend([low + distance, high - distance]);
            }
        }
        grid.sort_by(f64::total_cmp);
        grid.dedup();
        grid
    }
}
