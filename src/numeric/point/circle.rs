//! The closed form of a self-energy above the real axis, quickly, and with its error.
//!
//! In equilibrium it is analytic in the lines' energies where its denominators vanish. So where
//! cancellation has cost too many digits, it is taken as its mean over a circle in those energies.
//! With n points at ρ times the distance to the nearest true singularity, that is off by about ρⁿ.

use super::compiled::{Arguments, Compiled, Memory, direction};
use super::tracked::Tracked;
use crate::numeric::Complex;
use std::f64::consts::TAU;

/// The numbers of points that are tried in turn. More points allow a wider circle, on which less
/// cancels.
const POINTS: [u32; 4] = [2, 4, 10, 32];
const GREATEST_RADIUS: f64 = 0.4;

pub struct Circle<'a> {
    compiled: &'a Compiled,
    /// The relative error that is good enough.
    tolerance: f64,
    /// Whether two lines have one energy at every point, so that the centre need not be tried.
    is_degenerate: bool,
    directions: Vec<f64>,
    memory: Memory<Tracked>,
}

impl<'a> Circle<'a> {
    pub fn new(compiled: &'a Compiled, tolerance: f64, is_degenerate: bool) -> Self {
        Self {
            compiled,
            tolerance,
            is_degenerate,
            directions: Vec::new(),
            memory: Memory::default(),
        }
    }

    /// The first value that is good enough, or else the best.
    pub fn value(&mut self, arguments: &Arguments) -> Tracked {
        let mut best = Tracked { value: f64::NAN.into(), error: f64::INFINITY };
        if !self.is_degenerate {
            best = best.or_better(self.compiled.evaluate(
                arguments,
                |_| Complex::ZERO,
                &mut self.memory,
            ));
        }
        for points in POINTS {
            if best.error <= self.tolerance * best.size() {
                break;
            }
            best = best.or_better(self.mean(arguments, points));
        }
        best
    }

    /// The distance to the nearest singularity of a residue, an occupation or a denominator with ω.
    fn clearance(&self, arguments: &Arguments) -> f64 {
        // A denominator holds at most all the lines' energies.
        let spread: f64 = self.directions.iter().map(|direction| direction.abs()).sum();
        let off_axis = match arguments.legs {
            [omega] if self.compiled.has_poles() => omega.im / spread,
            _ => f64::INFINITY,
        };
        let lines = arguments.lines.iter();
        lines.map(|line| line.clearance(arguments.temperature)).fold(off_axis, f64::min)
    }

    fn mean(&mut self, arguments: &Arguments, points: u32) -> Tracked {
        let known = self.directions.len();
        self.directions.extend((known..arguments.lines.len()).map(|line| direction(line, 0)));
        let count = f64::from(points);
        let ratio = (self.tolerance.powf(1.0 / count) / 3.0).min(GREATEST_RADIUS);
        let radius = ratio * self.clearance(arguments);
        let mut halves = [Complex::ZERO; 2];
        let mut rounding = 0.0;
        for point in 0..points {
            // Two points lie on the real axis, where exponentials are cheaper.
            let step = match points {
                2 => Complex::from(radius * (1.0 - 2.0 * f64::from(point))),
                _ => Complex::from_polar(radius, TAU * f64::from(point) / count),
            };
            let shift = |line: usize| step * self.directions[line];
            let Tracked { value, error } =
                self.compiled.evaluate(arguments, shift, &mut self.memory);
            halves[point as usize % 2] += value / count;
            rounding += error / count;
        }
        // Every second point makes a rule with the error ρ^(n/2), which their difference shows.
        let truncation = 4.0 * (halves[0] - halves[1]).norm() * ratio.powf(count / 2.0);
        Tracked { value: halves[0] + halves[1], error: rounding + truncation }
    }
}
