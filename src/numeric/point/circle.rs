//! The closed form of a self-energy along a line of complex frequencies, quickly.
//!
//! In equilibrium it is analytic in the lines' energies where its denominators vanish. So where
//! cancellation has cost too many digits, it is taken as its mean over a small circle in those energies.

use super::tracked::Tracked;
use crate::numeric::{Analytic, Complex, LineState};
use crate::physics::integrate::{Pole, Program, Workspace};
use std::f64::consts::TAU;

/// The circle's radius, as a part of the distance to the nearest true singularity.
const RADIUS: f64 = 0.35;

pub struct Evaluator<'a> {
    program: &'a Program,
    tolerance: f64,
    poles: Vec<Pole<Complex>>,
    tracked_poles: Vec<Pole<Tracked>>,
    plain: Workspace<Complex>,
    tracked: Workspace<Tracked>,
}

impl<'a> Evaluator<'a> {
    /// `tolerance` is the relative error that is good enough.
    pub fn new(program: &'a Program, tolerance: f64) -> Self {
        let (poles, tracked_poles, plain, tracked) = Default::default();
        Self { program, tolerance, poles, tracked_poles, plain, tracked }
    }

    /// Adds `weight` times the value at each of `omegas` to `sums`. Returns the relative error at the first.
    pub fn add(
        &mut self,
        lines: &[LineState],
        temperature: f64,
        omegas: &[Complex],
        weight: f64,
        sums: &mut [Complex],
    ) -> f64 {
        let Some(&first) = omegas.first() else { return 0.0 };
        let error = self.error_with(lines, temperature, Complex::ZERO, first);
        if error <= self.tolerance || error.is_finite() && first.im == 0.0 {
            self.add_shifted(lines, temperature, Complex::ZERO, omegas, weight, sums);
            return error;
        }
        // A denominator holds at most all the lines' energies.
        let spread: f64 = (0..lines.len()).map(|line| direction(line, 0).abs()).sum();
        let off_axis =
            if self.program.depends_on_legs() { first.im / spread } else { f64::INFINITY };
        let radius =
            RADIUS * lines.iter().map(|line| line.clearance(temperature)).fold(off_axis, f64::min);
        let points = (self.tolerance.ln() / RADIUS.ln()).ceil() as usize;
        let shift = |n: usize| Complex::from_polar(radius, TAU * (n as f64 + 0.3) / points as f64);
        (0..points).for_each(|n| {
            self.add_shifted(lines, temperature, shift(n), omegas, weight / points as f64, sums)
        });
        self.error_with(lines, temperature, shift(0), first).max(self.tolerance)
    }

    fn error_with(
        &mut self,
        lines: &[LineState],
        temperature: f64,
        shift: Complex,
        omega: Complex,
    ) -> f64 {
        fill(&mut self.tracked_poles, lines, temperature, shift);
        self.program.prepare(&self.tracked_poles, &mut self.tracked);
        let Tracked { value, error } =
            self.program.evaluate(&[omega, -omega].map(Tracked::given), &mut self.tracked);
        match value.norm() {
            size if !(size + error).is_finite() => f64::INFINITY,
            size => error / size.max(error).max(f64::MIN_POSITIVE),
        }
    }

    fn add_shifted(
        &mut self,
        lines: &[LineState],
        temperature: f64,
        shift: Complex,
        omegas: &[Complex],
        weight: f64,
        sums: &mut [Complex],
    ) {
        fill(&mut self.poles, lines, temperature, shift);
        self.program.prepare(&self.poles, &mut self.plain);
        for (&omega, sum) in omegas.iter().zip(sums) {
            *sum += self.program.evaluate(&[omega, -omega], &mut self.plain) * weight;
        }
    }
}

fn fill<N: Analytic>(
    poles: &mut Vec<Pole<N>>,
    lines: &[LineState],
    temperature: f64,
    shift: Complex,
) {
    poles.clear();
    for (n, line) in lines.iter().enumerate() {
        poles.extend(line.poles(&N::given(shift * direction(n, 0)), temperature));
    }
}

/// A fixed number between −1 and 1 for each line, with no simple relation among them.
pub(super) fn direction(line: usize, round: usize) -> f64 {
    (1.0 + 2.399_963 * line as f64 + 0.37 * ((line + round) * (line + 1)) as f64 + round as f64)
        .sin()
}
