//! The mean over directions of a propagator whose band is typed, and rises with the momentum.
//!
//! Near its pole it is that of a parabolic band, whose mean is known. The rest is smooth.

use super::angles::Denominator;
use crate::numeric::medium::Wavevector;
use crate::numeric::one_loop::pair::{Pair, ROUNDING, Rounded};
use crate::numeric::tools::quadrature::{Accuracy, Break, Estimate, integrate};
use std::f64::consts::PI;

const ACCURACY: Accuracy<1> = Accuracy { relative: 1e-6, floors: [Some(1.0)], most_splits: 30 };

/// A line on its shell. Near there, |Z|/(E₀ − E(q)) = strength/(q₀² − q²).
#[derive(Debug, Clone, Copy)]
pub struct Shell {
    /// q₀.
    pub momentum: f64,
    pub strength: f64,
    /// How far the rounding of E₀ may have moved q₀².
    blur: f64,
}

impl Shell {
    /// `None` if the band of `line` does not reach `energy`.
    pub fn new(pair: &Pair, line: usize, energy: Rounded) -> Option<Self> {
        let band = pair.band(line);
        let momentum = pair.landmarks[line].momentum(band, energy.value)?;
        let residue = band.residue(energy.value);
        // dE/d(q²).
        let slope = match &band.typed.energy {
            Some(formula) => {
                formula.value_and_slope(&[momentum, 0.0, 0.0, 0.0], 0).1 / (2.0 * momentum)
            }
            None => band.stiffness * residue,
        };
        Some(Self { momentum, strength: residue / slope, blur: energy.noise / slope })
    }

    /// q₀² − q², with q the length of p − k.
    pub fn denominator(&self, p: f64, k: f64) -> Denominator {
        let recoil = p * p + k * k;
        let square = self.momentum * self.momentum;
        let noise = self.blur + ROUNDING * (square + recoil);
        Denominator { a: Rounded { value: square - recoil, noise }, b: 2.0 * p * k }
    }
}

/// The mean of Σ w |Z|/(rest − sE) over the flows s of `line`, with w = `weight(s)`, when the other
/// line has the momentum `k`.
pub fn mean(
    pair: &Pair,
    line: usize,
    k: f64,
    rest: Rounded,
    weight: &dyn Fn(f64) -> f64,
) -> Estimate<1> {
    let p = pair.medium.momentum;
    let dimensions = pair.medium.dimensions;
    let band = pair.band(line);
    let longer = k.max(p);
    let shorter = k.min(p);
    // The flow that can go on shell, and the opposite one.
    let flow = if band.has_two_poles() { rest.value.signum() } else { pair.lines[line].direction };
    let near_weight = flow * weight(flow);
    let far_weight = if band.has_two_poles() { flow * weight(-flow) } else { 0.0 };
    let target = flow * rest.value;
    let is_felt = |shell: &Shell| (shell.momentum - longer).abs() < 2.0 * shorter;
    let shell = Shell::new(pair, line, Rounded { value: target, ..rest }).filter(is_felt);
    let mut known = Estimate::ZERO;
    if let Some(shell) = shell {
        let Rounded { value, noise } = shell.denominator(p, k).mean(dimensions);
        known = Estimate { values: [value], errors: [noise] } * (near_weight * shell.strength);
    }
    let mut remainder = |x: f64| {
        let (q, measure) = if dimensions == 3 {
            let q = longer + shorter * x;
            (q, q / (2.0 * longer))
        } else {
            let chord = 2.0 * (PI * (1.0 + x) / 4.0).sin();
            (((k - p) * (k - p) + k * p * chord * chord).sqrt(), 0.5)
        };
        let energy = band.energy_at(&Wavevector::along_first_axis(q));
        let residue = band.residue(energy);
        let inverse = 1.0 / (target - energy);
        let mut value = residue * near_weight * inverse;
        let noise = (value * inverse).abs() * (rest.noise + ROUNDING * energy.abs());
        if far_weight != 0.0 {
            value += residue * far_weight / (target + energy);
        }
        if let Some(Shell { momentum, strength, .. }) = shell {
            value -= near_weight * strength / ((momentum - q) * (momentum + q));
        }
        Estimate { values: [value], errors: [noise] } * measure
    };
    integrate(&mut remainder, &mut vec![Break::plain(-1.0), Break::plain(1.0)], &ACCURACY, known)
}
