//! Tanh-sinh quadrature (Takahasi and Mori) between the points at which an integrand is singular.
//!
//! Its nodes crowd towards the ends of an interval, so logarithms, inverse square roots and Fermi edges
//! there cost nothing. A simple pole is put in the middle of an interval, where the symmetric nodes take
//! its principal value.

use std::f64::consts::FRAC_PI_2;
use std::ops::{Add, Mul};
use std::sync::LazyLock;

/// Each halves the step, and about doubles the digits.
const LEVELS: usize = 8;
/// Two levels that agree this well leave an error near its square.
const AGREEMENT: f64 = 1e-5;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Add for Estimate {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, error: self.error + other.error }
    }
}

impl Mul<f64> for Estimate {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { value: self.value * factor, error: self.error * factor.abs() }
    }
}

/// A point at which the integrand is not smooth.
#[derive(Debug, Clone, Copy)]
pub struct Break {
    pub at: f64,
    pub is_pole: bool,
}

impl Break {
    pub fn kink(at: f64) -> Self {
        Self { at, is_pole: false }
    }
}

/// For each level, the distance of each pair of nodes from the ends of [0, 1], and its weight. Level 0 has
/// the whole multiples of the step ½; each later one has the midpoints of those before it.
static NODES: LazyLock<[Vec<(f64, f64)>; LEVELS]> = LazyLock::new(|| {
    std::array::from_fn(|level| {
        let step = 0.5 / f64::from(1 << level.saturating_sub(1));
        let places = (0..).map(|n| step * (f64::from(n) + if level == 0 { 0.0 } else { 0.5 }));
        let node = |t: f64| {
            let distance = 1.0 / (1.0 + (2.0 * FRAC_PI_2 * t.sinh()).exp());
            let share = if t == 0.0 { 0.5 } else { 1.0 };
            (distance, share * step * 2.0 * FRAC_PI_2 * t.cosh() * distance * (1.0 - distance))
        };
        places.take_while(|&t| t <= 3.0).map(node).collect()
    })
});

/// One interval. With a pole in its middle, only the rules that have no node there are used.
fn interval(f: &dyn Fn(f64) -> f64, from: f64, to: f64, has_pole: bool, scale: f64) -> Estimate {
    let (width, mut size) = (to - from, 0.0_f64);
    let mut rule = |level: usize| {
        let (mut sum, mut absolute) = (0.0, 0.0);
        for &(distance, weight) in &NODES[level] {
            // Rounding can put a node on the singularity itself, where its weight is nothing.
            let pair = [f(from + width * distance), f(to - width * distance)]
                .map(|own| if own.is_finite() { own } else { 0.0 });
            sum += weight * (pair[0] + pair[1]);
            absolute += weight * (pair[0] + pair[1]).abs();
        }
        size = size.max(absolute * width);
        (sum * width, size)
    };
    let first = if has_pole { 2 } else { 0 };
    let (mut value, mut error) = (rule(first).0, 0.0);
    for level in first + 1..LEVELS {
        let (midpoints, size) = rule(level);
        let better = if has_pole { midpoints } else { (value + midpoints) / 2.0 };
        (value, error) = (better, (better - value).abs());
        if level > 1 && error <= AGREEMENT * size.max(1e-4 * scale) {
            return Estimate { value, error: error / 100.0 };
        }
    }
    Estimate { value, error }
}

/// The integral from `from` to `to`, which may be infinite. `reach` is then the length over which it decays.
pub fn integrate(
    f: &dyn Fn(f64) -> f64,
    from: f64,
    to: f64,
    breaks: &[Break],
    reach: f64,
) -> Estimate {
    let mut breaks: Vec<Break> =
        breaks.iter().copied().filter(|own| from < own.at && own.at < to).collect();
    breaks.sort_by(|a, b| a.at.total_cmp(&b.at));
    breaks.dedup_by(|later, kept| {
        let is_same = later.at - kept.at <= 1e-11 * later.at.abs();
        kept.is_pole |= is_same && later.is_pole;
        is_same
    });
    let (mut total, mut start) = (Estimate::default(), from);
    for (n, own) in breaks.iter().enumerate() {
        let next = breaks.get(n + 1).map_or(to, |next| next.at);
        let half = if own.is_pole { (own.at - start).min((next - own.at) / 2.0) } else { 0.0 };
        for (from, to, has_pole) in
            [(start, own.at - half, false), (own.at - half, own.at + half, true)]
        {
            if to > from {
                total = total + interval(f, from, to, has_pole, total.value.abs());
            }
        }
        start = own.at + half;
    }
    let reach = reach.max(start - from);
    let stretched = |u: f64| f(start + reach * u / (1.0 - u)) * reach / ((1.0 - u) * (1.0 - u));
    let scale = total.value.abs();
    total
        + if to.is_finite() {
            interval(f, start, to, false, scale)
        } else {
            interval(&stretched, 0.0, 1.0, false, scale)
        }
}

/// The arithmetic-geometric mean, which gives complete elliptic integrals.
pub fn mean(mut a: f64, mut b: f64) -> f64 {
    for _ in 0..40 {
        if (a - b).abs() <= 1e-9 * a {
            break;
        }
        (a, b) = ((a + b) / 2.0, (a * b).sqrt());
    }
    (a + b) / 2.0
}
