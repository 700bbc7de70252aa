//! The mean over directions of a propagator whose band is typed, and rises with the momentum.
//!
//! Near its pole it is that of a parabolic band, whose mean is known. The rest is smooth.

use super::angles::Denominator;
use crate::numeric::medium::Band;

use crate::numeric::one_loop::pair::{Pair, ROUNDING, Rounded};
use crate::numeric::tools::quadrature::{Accuracy, Estimate, integrate_smooth};
use std::f64::consts::PI;

const ACCURACY: Accuracy<1> = Accuracy { relative: 1e-5, floors: [Some(1.0)], most_splits: 30 };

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
        let residue = band.residue(energy.value);
        // The momentum, and dE/d(q²).
        let (momentum, slope) = match &pair.landmarks[line].rising {
            Some(rising) => {
                rising.inverse(energy.value).map(|(q, slope)| (q, slope / (2.0 * q)))?
            }
            None => (band.momentum(energy.value)?, band.stiffness * residue),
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

/// The momenta q = p − k that go with one length of k, for one line or for two alike.
pub struct Ring<'a> {
    pair: &'a Pair,
    k: f64,
    /// The first nodes are the same for every term, so they are kept.
    nodes: [Node; NODES],
}

/// Those of one panel.
const NODES: usize = 15;

#[derive(Debug, Clone, Copy)]
struct Node {
    /// From −1, where q is shortest, to 1.
    at: f64,
    length: f64,
    energy: f64,
    measure: f64,
    residue: f64,
}

impl<'a> Ring<'a> {
    pub fn new(pair: &'a Pair, k: f64) -> Self {
        let blank = Node { at: f64::NAN, length: 0.0, energy: 0.0, measure: 0.0, residue: 0.0 };
        Self { pair, k, nodes: [blank; NODES] }
    }

    #[inline(always)]
    fn node(&self, band: &Band, at: f64) -> Node {
        let k = self.k;
        let p = self.pair.medium.momentum;
        let (length, measure) = if self.pair.medium.dimensions == 3 {
            let [shorter, longer] = if k < p { [k, p] } else { [p, k] };
            (longer + shorter * at, 0.5 + 0.5 * at * shorter / longer)
        } else {
            let chord = 2.0 * (PI * (1.0 + at) / 4.0).sin();
            (((k - p) * (k - p) + k * p * chord * chord).sqrt(), 0.5)
        };

        let energy = band.energy_at_length(length);
        Node { at, length, energy, measure, residue: band.residue(energy) }
    }

    /// The mean of Σ w |Z|/(rest − sE) over the flows s of `line`, with w = `weight(s)`.
    pub fn mean(&mut self, line: usize, rest: Rounded, weight: impl Fn(f64) -> f64) -> Estimate<1> {
        let Self { pair, k, .. } = *self;
        let p = pair.medium.momentum;
        let band = pair.band(line);
        // The flow that can go on shell, and the opposite one.
        let flow =
            if band.has_two_poles() { rest.value.signum() } else { pair.lines[line].direction };
        let near_weight = flow * weight(flow);
        let far_weight = if band.has_two_poles() { flow * weight(-flow) } else { 0.0 };
        let target = flow * rest.value;
        // A pole that is further away than the ring is wide does no harm.
        let felt = [k.max(p) - 2.0 * k.min(p), k.max(p) + 2.0 * k.min(p)];
        let is_felt = target < band.energy_at_length(felt[1])
            && (felt[0] <= 0.0 || band.energy_at_length(felt[0]) < target);
        let shell =
            is_felt.then(|| Shell::new(pair, line, Rounded { value: target, ..rest })).flatten();
        let mut known = Estimate::ZERO;
        if let Some(shell) = shell {
            let Rounded { value, noise } = shell.denominator(p, k).mean(pair.medium.dimensions);
            known = Estimate { values: [value], errors: [noise] } * (near_weight * shell.strength);
        }
        let mut calls = 0;
        let mut remainder = |at: f64| {
            let slot = calls % NODES;
            calls += 1;
            let node =
                if self.nodes[slot].at == at { self.nodes[slot] } else { self.node(band, at) };
            if calls <= NODES {
                self.nodes[slot] = node;
            }
            let inverse = 1.0 / (target - node.energy);
            let mut value = node.residue * near_weight * inverse;
            let noise = (value * inverse).abs() * (rest.noise + ROUNDING * node.energy.abs());
            if far_weight != 0.0 {
                value += node.residue * far_weight / (target + node.energy);
            }
            if let Some(Shell { momentum, strength, .. }) = shell {
                value -=
                    near_weight * strength / ((momentum - node.length) * (momentum + node.length));
            }
            Estimate { values: [value * node.measure], errors: [noise * node.measure] }
        };
        integrate_smooth(&mut remainder, [-1.0, 1.0], &ACCURACY, known)
    }
}
