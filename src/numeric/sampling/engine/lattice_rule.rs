//! Evenly spread points: Korobov's rule x_n = n (1, a, a², …)/N + Δ, modulo 1.
//!
//! With a random shift Δ each point is uniform, so a rule's mean has no bias, and the scatter among
//! shifts gives its error (Cranley and Patterson).

use crate::numeric::Random;

/// A prime N near each power of 2, with the a that had the least worst-case error P₂ in a search,
/// which weighted the first axes most.
const RULES: [(u64, u64); 15] = [
    (7, 3),
    (17, 7),
    (31, 12),
    (61, 25),
    (127, 57),
    (257, 76),
    (509, 233),
    (1021, 223),
    (2039, 885),
    (4093, 1234),
    (8191, 1748),
    (16381, 6387),
    (32749, 12661),
    (65537, 19788),
    (131_071, 39607),
];

/// How near a point may come to a face of the cube, where maps are singular.
pub const MARGIN: f64 = 1e-15;

/// Each `level` has about twice the points of the one before, until the table ends.
pub fn points(level: usize) -> usize {
    RULES[level.min(RULES.len() - 1)].0 as usize
}

pub fn for_each_point(
    level: usize,
    dimensions: usize,
    random: &mut Random,
    mut visit: impl FnMut(&[f64]),
) {
    let (count, generator) = RULES[level.min(RULES.len() - 1)];
    let powers = std::iter::successors(Some(1), |power| Some(power * generator % count));
    let steps: Vec<f64> = powers.take(dimensions).map(|step| step as f64 / count as f64).collect();
    let mut places: Vec<f64> = steps.iter().map(|_| random.uniform()).collect();
    let mut point = places.clone();
    for _ in 0..count {
        for ((coordinate, place), step) in point.iter_mut().zip(&mut places).zip(&steps) {
            *place += step - f64::from(*place + step >= 1.0);
            // Folding makes any integrand periodic, as the rule needs (Hickernell).
            *coordinate = (2.0 * *place - 1.0).abs().clamp(MARGIN, 1.0 - MARGIN);
        }
        visit(&point);
    }
}
