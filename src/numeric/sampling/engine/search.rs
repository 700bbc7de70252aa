//! A search of the unit cube for what samples would miss: a sliver of phase space, or a pole.

use super::lattice_rule::MARGIN;
use crate::numeric::Random;

/// A tier, and a score within it. Greater is better.
pub type Rank = (u8, f64);

const FIRST_STEP: f64 = 0.125;
/// With steps below this, a search ends when it stops gaining.
const FINE_STEP: f64 = 1e-3;
/// It has stopped gaining if the score moved by less than this part of itself, while the step was
/// halved [`PATIENCE`] times.
const LEAST_GAIN: f64 = 0.01;
const PATIENCE: usize = 5;
const MOST_SWEEPS: usize = 300;

/// The best `kept` of `count` random points, with the best first.
pub fn best_of(
    rank: &mut dyn FnMut(&[f64]) -> Rank,
    dimensions: usize,
    [kept, count]: [usize; 2],
    random: &mut Random,
) -> Vec<Vec<f64>> {
    let mut best: Vec<(Rank, Vec<f64>)> = Vec::new();
    let mut point = vec![0.0; dimensions];
    for _ in 0..count {
        point.fill_with(|| random.uniform());
        let found = rank(&point);
        let place = best.iter().take_while(|(known, _)| *known >= found).count();
        if place < kept && !found.1.is_nan() {
            best.insert(place, (found, point.clone()));
            best.truncate(kept);
        }
    }
    best.into_iter().map(|(_, point)| point).collect()
}

/// Moves `point` uphill by pattern search, along the axes and along random directions, which can
/// follow a ridge. Returns its rank.
pub fn climb(rank: &mut dyn FnMut(&[f64]) -> Rank, point: &mut [f64], random: &mut Random) -> Rank {
    let dimensions = point.len();
    let mut best = rank(point);
    let mut history = vec![best];
    let mut step = FIRST_STEP;
    let mut trial = point.to_vec();
    let mut direction = vec![0.0; dimensions];
    for _ in 0..MOST_SWEEPS {
        let before = best;
        for attempt in 0..2 * dimensions {
            for (axis, component) in direction.iter_mut().enumerate() {
                let is_along_an_axis = attempt < dimensions;
                *component = if is_along_an_axis {
                    f64::from(axis == attempt)
                } else {
                    2.0 * random.uniform() - 1.0
                };
            }
            for length in [step, -step] {
                for ((moved, start), component) in trial.iter_mut().zip(&*point).zip(&direction) {
                    *moved = (start + length * component).clamp(MARGIN, 1.0 - MARGIN);
                }
                let found = rank(&trial);
                if found > best {
                    best = found;
                    point.copy_from_slice(&trial);
                    break;
                }
            }
        }
        if has_gained(before, best) {
            step = (1.5 * step).min(FIRST_STEP);
            continue;
        }
        step /= 2.0;
        history.push(best);
        let earlier = history[history.len().saturating_sub(PATIENCE + 1)];
        if step < MARGIN || step < FINE_STEP && !has_gained(earlier, best) {
            break;
        }
    }
    best
}

fn has_gained(before: Rank, after: Rank) -> bool {
    after.0 > before.0 || after.1 - before.1 > LEAST_GAIN * after.1.abs()
}

/// The box round `peak` that holds most of a function, as an interval of each of the first `axes`.
///
/// It is the one with the greatest level × volume, where the function stays above that level. So
/// an integrable singularity, which is high but holds nothing, does not shrink it.
pub fn core(
    rank: &mut dyn FnMut(&[f64]) -> Rank,
    peak: &[f64],
    (tier, height): Rank,
    axes: usize,
) -> Vec<[f64; 2]> {
    /// As parts of the height.
    const LEVELS: [f64; 5] = [1e-2, 1e-4, 1e-6, 1e-8, 1e-10];
    let boxes = LEVELS.map(|level| {
        let mut is_inside = |point: &[f64]| rank(point) >= (tier, level * height);
        let sides: Vec<_> = (0..axes).map(|axis| extent(&mut is_inside, peak, axis)).collect();
        (level * sides.iter().map(|[from, to]| to - from).product::<f64>(), sides)
    });
    boxes.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sides)| sides).unwrap_or_default()
}

/// The interval of `axis` round `point` in which `is_inside` holds, to a factor of 2.
fn extent(is_inside: &mut dyn FnMut(&[f64]) -> bool, point: &[f64], axis: usize) -> [f64; 2] {
    let mut trial = point.to_vec();
    [MARGIN, 1.0 - MARGIN].map(|face| {
        let mut outside = face;
        loop {
            trial[axis] = (outside + point[axis]) / 2.0;
            if (outside - point[axis]).abs() < MARGIN || is_inside(&trial) {
                return outside;
            }
            outside = trial[axis];
        }
    })
}
