//! The directions in which three momenta of given lengths add up to the external one.
//!
//! They are fixed by q, the length of the sum of a pair, and by two azimuths. In three dimensions
//! the measure is uniform in those.

use crate::numeric::medium::Medium;
use crate::numeric::sampling::engine::{Outcome, Profile};
use crate::numeric::sampling::space::{around, length, plus, times};
use crate::numeric::tools::quadrature::mean;
use std::f64::consts::{PI, TAU};

/// Momenta that close by less than this part of their size do so by rounding alone.
const ROUNDING: f64 = 1e-14;
/// An external momentum below this part of the lines' has no effect on their directions.
const AT_REST: f64 = 1e-8;

/// The lengths that p − k of the `single` line can have, and the sum of the other two as well.
fn range_of_q(lengths: [f64; 3], single: usize, p: f64) -> [f64; 2] {
    let [k, first, second] = [0, 1, 2].map(|step| lengths[(single + step) % 3]);
    [(first - second).abs().max((p - k).abs()), (first + second).min(p + k)]
}

/// The measure of those directions, over the product of the lengths. The error says how far the
/// momenta are from adding up.
pub fn closing(dimensions: usize, [k1, k2, k3]: [f64; 3], p: f64) -> Result<f64, Outcome> {
    // No side of a quadrilateral is longer than the other three.
    let longest = k1.max(k2).max(k3).max(p);
    let slack = k1 + k2 + k3 + p - 2.0 * longest;
    if slack <= ROUNDING * longest {
        return Err(Outcome::Forbidden(ROUNDING * longest - slack));
    }
    if dimensions == 3 {
        // The range of q, written so that it keeps its digits at small p.
        let range = slack.min(2.0 * k1.min(k2).min(k3));
        return Ok((range / p).min(2.0) / (16.0 * PI.powi(4)));
    }
    // ∫ dq² / √Π (q² − its four limits) is a complete elliptic integral.
    let [low, high] = range_of_q([k3, k1, k2], 0, p);
    let outer = [(k1 - k2).abs().min((p - k3).abs()), (k1 + k2).max(p + k3)];
    let [a, b, c, d] = [outer[0], low, high, outer[1]].map(|q| q * q);
    Ok(1.0 / (2.0 * PI.powi(3) * mean(((c - a) * (d - b)).sqrt(), ((b - a) * (d - c)).sqrt())))
}

/// Draws the vectors in three dimensions from three `uniform` numbers, with their weight.
///
/// A coefficient peaks where the sum of some pair is small. So one of the three pairs is chosen,
/// and half of the time its q is drawn logarithmically.
pub fn directions(lengths: [f64; 3], medium: &Medium, uniform: &[f64]) -> ([[f64; 3]; 3], f64) {
    let p = medium.momentum;
    let ranges = [0, 1, 2].map(|single| range_of_q(lengths, single, p));
    // Of the part of its range at which q lies.
    let profiles = ranges.map(|[low, high]| {
        let mut profile = Profile::default();
        profile.add_flat(1.0, 0.0, 1.0);
        profile.add_logarithmic(1.0, 0.0, 1.0, (low / (high - low)).clamp(1e-4, 1e4));
        profile
    });
    let single = ((3.0 * uniform[0]) as usize).min(2);
    let within = 3.0 * uniform[0] - single as f64;
    let [k, first, second] = [0, 1, 2].map(|step| lengths[(single + step) % 3]);
    let is_at_rest = lengths.iter().all(|&k| p <= AT_REST * k);
    let cosine = if is_at_rest {
        2.0 * within - 1.0
    } else {
        let [low, high] = ranges[single];
        let q = low + (high - low) * profiles[single].draw(within);
        (p * p + (k - q) * (k + q)) / (2.0 * p * k)
    };

    let mut vectors = [[0.0; 3]; 3];
    vectors[single] = times(k, around(medium.direction, cosine, TAU * uniform[2]));
    let sum = plus(medium.vector(), -1.0, vectors[single]);
    let q = length(sum);
    let cosine = (q * q + (first - second) * (first + second)) / (2.0 * q * first);
    let vector = times(first, around(times(1.0 / q, sum), cosine, TAU * uniform[1]));
    vectors[(single + 1) % 3] = vector;
    vectors[(single + 2) % 3] = plus(sum, -1.0, vector);
    if is_at_rest {
        return (vectors, 1.0);
    }
    let density = |single: usize| {
        let [low, high] = ranges[single];
        let q = length(plus(medium.vector(), -1.0, vectors[single]));
        profiles[single].density(((q - low) / (high - low)).clamp(0.0, 1.0))
    };
    (vectors, 3.0 / (0..3).map(density).sum::<f64>())
}
