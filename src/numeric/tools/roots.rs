//! The zeros of a function that is known on a grid, and the places where it nearly has one.

/// A place, and the function's value there.
pub type Sample = (f64, f64);

#[derive(Debug, Default)]
pub struct Zeros {
    /// In ascending order.
    pub roots: Vec<f64>,
    /// Where it turns back close to zero.
    pub near_misses: Vec<f64>,
    /// The least |f| that was seen, or 0 if there is a root.
    pub clearance: f64,
}

/// The zeros between the first and the last of `grid`, which is as fine as [`zeros`] needs.
pub fn scan(f: &dyn Fn(f64) -> f64, grid: impl Iterator<Item = f64>) -> Zeros {
    zeros(f, &mut grid.map(|x| (x, f(x))).collect::<Vec<_>>())
}

/// `samples` ascend, and are close enough for `f` to turn at most once among any three.
pub fn zeros(f: &dyn Fn(f64) -> f64, samples: &mut [Sample]) -> Zeros {
    let mut found = Zeros::default();
    // Two close roots can hide between samples, but only beside a sharp turn towards zero.
    for middle in 1..samples.len().saturating_sub(1) {
        let sign = samples[middle].1.signum();
        let upright = |(x, value): Sample| (x, sign * value);
        let three =
            [upright(samples[middle - 1]), upright(samples[middle]), upright(samples[middle + 1])];
        if is_sharp_dip(&three) {
            let (at, value) = least(&|x| sign * f(x), three);
            samples[middle] = (at, sign * value);
            found.near_misses.extend((value >= 0.0).then_some(at));
        }
    }
    for pair in samples.windows(2) {
        if (pair[0].1 < 0.0) != (pair[1].1 < 0.0) {
            found.roots.push(root(f, pair[0], pair[1]));
        }
    }
    if found.roots.is_empty() {
        found.clearance =
            samples.iter().map(|(_, value)| value.abs()).fold(f64::INFINITY, f64::min);
    }
    found
}

/// Whether the middle value is the least, and nearer to zero than to its neighbours.
#[inline]
pub fn is_sharp_dip(&[(_, before), (_, here), (_, after)]: &[Sample; 3]) -> bool {
    here < before && here <= after && here < 2.0 * (before + after - 2.0 * here)
}

/// The minimum between three samples of which the middle one is the lowest, or the first negative
/// value that is met on the way.
pub fn least(f: &dyn Fn(f64) -> f64, three: [Sample; 3]) -> Sample {
    descend(f, three, 0.0)
}

/// The minimum between three samples of which the middle one is the lowest.
pub fn minimum(f: &dyn Fn(f64) -> f64, three: [Sample; 3]) -> Sample {
    descend(f, three, f64::NEG_INFINITY)
}

/// Parabolic steps, with a golden section at every third for safety.
fn descend(f: &dyn Fn(f64) -> f64, three: [Sample; 3], low_enough: f64) -> Sample {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let [mut left, mut best, mut right] = three;
    // The value is then right to the square of this.
    let resolution = 1e-8 * (right.0 - left.0);
    for step in 0..60 {
        let below = best.0 - left.0;
        let above = right.0 - best.0;
        let pull_right = above * (left.1 - best.1);
        let pull_left = below * (right.1 - best.1);
        let to_vertex = (above * pull_right - below * pull_left) / (2.0 * (pull_right + pull_left));
        if best.1 < low_enough || to_vertex.is_nan() || step > 0 && to_vertex.abs() < resolution {
            break;
        }
        let golden = GOLDEN * if above > below { above } else { -below };
        let is_golden = step % 3 == 2 || to_vertex.abs() < resolution;
        let x = best.0 + if is_golden { golden } else { to_vertex };
        let trial = (x, f(x));
        let worse = if trial.1 < best.1 { std::mem::replace(&mut best, trial) } else { trial };
        if worse.0 < best.0 { left = worse } else { right = worse }
    }
    best
}

/// The zero between two samples of opposite sign, to the last digit, by Chandrupatla's method:
/// inverse quadratic interpolation where that is safe, and else bisection.
pub fn root(f: &dyn Fn(f64) -> f64, mut newest: Sample, mut opposite: Sample) -> f64 {
    // A root at 0 has no last digit.
    let finest = 1e-20 * (opposite.0 - newest.0).abs();
    let secant = newest.1 / (newest.1 - opposite.1);
    let mut share = if (0.0..=1.0).contains(&secant) { secant } else { 0.5 };
    for _ in 0..200 {
        let best = if newest.1.abs() < opposite.1.abs() { newest } else { opposite };
        let margin = (f64::EPSILON * best.0.abs() + finest) / (opposite.0 - newest.0).abs();
        if best.1 == 0.0 || margin >= 0.5 || margin.is_nan() {
            return best.0;
        }
        let x = newest.0 + share.max(margin).min(1.0 - margin) * (opposite.0 - newest.0);
        let trial = (x, f(x));
        let mut dropped = std::mem::replace(&mut newest, trial);
        if (trial.1 < 0.0) != (dropped.1 < 0.0) {
            std::mem::swap(&mut dropped, &mut opposite);
        }
        let [(a, at_a), (b, at_b), (c, at_c)] = [newest, opposite, dropped];
        let place = (a - b) / (c - b);
        let height = (at_a - at_b) / (at_c - at_b);
        share = if height * height < place && (1.0 - height) * (1.0 - height) < 1.0 - place {
            at_a / (at_b - at_a) * at_c / (at_b - at_c)
                + (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
        } else {
            0.5
        };
    }
    newest.0
}

/// The places between two at which `pattern` changes, each to the part `resolution` of its size.
pub fn changes(
    pattern: &dyn Fn(f64) -> u64,
    (mut start, mut before): (f64, u64),
    (end, last): (f64, u64),
    resolution: f64,
) -> Vec<f64> {
    /// More than these in one cell are rounding, where the pattern is undecided.
    const MOST_CHANGES: usize = 8;
    const MOST_BISECTIONS: usize = 52;
    let mut found = Vec::new();
    while before != last && found.len() < MOST_CHANGES {
        let mut after = (end, last);
        for _ in 0..MOST_BISECTIONS {
            if after.0 - start <= resolution * start.abs() {
                break;
            }
            let middle = (start + after.0) / 2.0;
            match pattern(middle) {
                same if same == before => start = middle,
                other => after = (middle, other),
            }
        }
        found.push((start + after.0) / 2.0);
        (start, before) = after;
    }
    found
}
