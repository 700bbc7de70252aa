//! The zeros of a smooth function that turns only a few times.

/// Where `f` is zero and where it turns, between the first and the last of `grid`, which ascends.
#[derive(Debug, Default)]
pub struct Scan {
    pub roots: Vec<f64>,
    pub turns: Vec<f64>,
}

pub fn scan(f: &dyn Fn(f64) -> f64, grid: impl Iterator<Item = f64>) -> Scan {
    let mut points: Vec<(f64, f64)> = grid.map(|x| (x, f(x))).collect();
    let mut found = Scan::default();
    // Two close roots can hide between grid points, but only beside a turn towards zero.
    for n in (1..points.len().saturating_sub(1)).rev() {
        let [(from, before), (_, here), (to, after)] = [points[n - 1], points[n], points[n + 1]];
        if here * before > 0.0
            && here * after > 0.0
            && here.abs() < before.abs()
            && here.abs() <= after.abs()
        {
            let turn = least(&|x| f(x) * here.signum(), from, to);
            found.turns.push(turn);
            points[n] = (turn, f(turn));
        }
    }
    for pair in points.windows(2) {
        if (pair[0].1 < 0.0) != (pair[1].1 < 0.0) {
            found.roots.push(root(f, pair[0], pair[1]));
        }
    }
    found
}

/// Golden-section search.
fn least(f: &dyn Fn(f64) -> f64, mut from: f64, mut to: f64) -> f64 {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let mut best = from + GOLDEN * (to - from);
    let mut value = f(best);
    for _ in 0..32 {
        let trial = if best - from > to - best {
            best - GOLDEN * (best - from)
        } else {
            best + GOLDEN * (to - best)
        };
        let own = f(trial);
        let worse = if own < value { std::mem::replace(&mut best, trial) } else { trial };
        value = value.min(own);
        if worse < best { from = worse } else { to = worse }
    }
    best
}

/// The Illinois rule, between two points with opposite signs.
fn root(
    f: &dyn Fn(f64) -> f64,
    (mut a, mut at_a): (f64, f64),
    (mut b, mut at_b): (f64, f64),
) -> f64 {
    for _ in 0..100 {
        let next = b - at_b * (b - a) / (at_b - at_a);
        if at_b == 0.0 || !next.is_finite() || (next - b).abs() <= 2.0 * f64::EPSILON * b.abs() {
            break;
        }
        let at_next = f(next);
        if (at_next < 0.0) == (at_b < 0.0) {
            at_a /= 2.0
        } else {
            (a, at_a) = (b, at_b)
        }
        (b, at_b) = (next, at_next);
    }
    b
}

pub fn slope(f: &dyn Fn(f64) -> f64, x: f64, step: f64) -> f64 {
    (f(x + step) - f(x - step)) / (2.0 * step)
}

/// The points between `from` and `to` at which `count` changes.
pub fn changes(count: &dyn Fn(f64) -> usize, from: f64, to: f64) -> Vec<f64> {
    const STEPS: usize = 32;
    let place = |n: usize| from + (to - from) * (n as f64 / STEPS as f64).clamp(1e-9, 1.0 - 1e-9);
    let mut found = Vec::new();
    for n in 0..STEPS {
        let (mut start, end) = (place(n), place(n + 1));
        while count(start) != count(end) && found.len() < STEPS {
            let (before, mut after) = (count(start), end);
            for _ in 0..44 {
                let middle = (start + after) / 2.0;
                if count(middle) == before { start = middle } else { after = middle }
            }
            found.push(after);
            start = after;
        }
    }
    found
}
