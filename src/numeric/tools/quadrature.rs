//! Adaptive Gauss-Kronrod quadrature of several functions at once, between the points at which they
//! are not smooth.
//!
//! The integrand states its own error: its rounding, or that of an inner integral. This is added to
//! the rule's, and no panel is refined below it.

use std::ops::{Add, AddAssign, Mul};

/// The positive nodes of the 15-point Kronrod rule on [−1, 1], their weights, and their weights in
/// the 7-point Gauss rule. The node at 0 is counted twice, with half its weights.
const RULE: [[f64; 3]; 8] = [
    [0.991_455_371_120_812_6, 0.022_935_322_010_529_224, 0.0],
    [0.949_107_912_342_758_5, 0.063_092_092_629_978_56, 0.129_484_966_168_869_7],
    [0.864_864_423_359_769_1, 0.104_790_010_322_250_19, 0.0],
    [0.741_531_185_599_394_5, 0.140_653_259_715_525_92, 0.279_705_391_489_276_64],
    [0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0],
    [0.405_845_151_377_397_2, 0.190_350_578_064_785_42, 0.381_830_050_505_118_9],
    [0.207_784_955_007_898_48, 0.204_432_940_075_298_89, 0.0],
    [0.0, 0.209_482_141_084_727_82 / 2.0, 0.417_959_183_673_469_4 / 2.0],
];

/// A node may fall on a singularity by chance. If so many panels have one, it is no chance.
const MOST_BROKEN_PANELS: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate<const N: usize> {
    pub values: [f64; N],
    pub errors: [f64; N],
}

impl<const N: usize> Estimate<N> {
    pub const ZERO: Self = Self::exact([0.0; N]);
    pub const UNKNOWN: Self = Self { values: [f64::NAN; N], errors: [f64::INFINITY; N] };

    pub const fn exact(values: [f64; N]) -> Self {
        Self { values, errors: [0.0; N] }
    }
}

impl<const N: usize> AddAssign for Estimate<N> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        for part in 0..N {
            self.values[part] += other.values[part];
            self.errors[part] += other.errors[part];
        }
    }
}

impl<const N: usize> Add for Estimate<N> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl<const N: usize> Mul<f64> for Estimate<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(mut self, factor: f64) -> Self {
        for part in 0..N {
            self.values[part] *= factor;
            self.errors[part] *= factor.abs();
        }
        self
    }
}

/// How the integrand behaves at a break. The later ones make the nodes crowd more closely there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Singularity {
    /// It is smooth on either side.
    None,
    /// Half-integer powers, down to 1/√x, which x = u² removes.
    Root,
    /// ln x, which x = u⁴ turns into the mild u³ ln u.
    Logarithm,
}

/// An end of the range, which may be +∞, or a point within it.
#[derive(Debug, Clone, Copy)]
pub struct Break {
    pub at: f64,
    pub singularity: Singularity,
}

impl Break {
    pub fn plain(at: f64) -> Self {
        Self { at, singularity: Singularity::None }
    }

    pub fn root(at: f64) -> Self {
        Self { at, singularity: Singularity::Root }
    }
}

/// When to stop.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy<const N: usize> {
    pub relative: f64,
    /// Each value counts as at least this part of the largest. With `None` it is only carried
    /// along.
    pub floors: [Option<f64>; N],
    pub most_splits: usize,
}

/// The variable of integration x, as a function of the rule's u.
#[derive(Debug, Clone, Copy)]
enum Map {
    Plain,
    /// x = origin + length × u².
    Square {
        origin: f64,
        length: f64,
    },
    /// x = origin + length × u⁴.
    Fourth {
        origin: f64,
        length: f64,
    },
    /// x = origin/u.
    Tail {
        origin: f64,
    },
}

impl Map {
    /// x and |dx/du|.
    #[inline(always)]
    fn at(self, u: f64) -> (f64, f64) {
        match self {
            Self::Plain => (u, 1.0),
            Self::Square { origin, length } => (origin + length * u * u, 2.0 * u * length.abs()),
            Self::Fourth { origin, length } => {
                let cube = u * u * u;
                (origin + length * cube * u, 4.0 * cube * length.abs())
            }
            Self::Tail { origin } => (origin / u, origin / (u * u)),
        }
    }
}

struct Panel<const N: usize> {
    map: Map,
    range: [f64; 2],
    /// With the integrand's own errors.
    estimate: Estimate<N>,
    /// The difference between the two rules.
    truncation: [f64; N],
}

impl<const N: usize> Panel<N> {
    fn new(f: &mut (impl FnMut(f64) -> Estimate<N> + ?Sized), map: Map, range: [f64; 2]) -> Self {
        let middle = (range[0] + range[1]) / 2.0;
        let half = (range[1] - range[0]) / 2.0;
        let mut estimate = Estimate::ZERO;
        let mut truncation = [0.0; N];
        let mut at = |u: f64| {
            let (x, stretch) = map.at(u);
            f(x) * (stretch * half)
        };
        for [node, kronrod, gauss] in RULE {
            let above = at(middle + half * node);
            let below = if node == 0.0 { above } else { at(middle - half * node) };
            for (part, difference) in truncation.iter_mut().enumerate() {
                let sum = above.values[part] + below.values[part];
                let rounding = f64::EPSILON * (above.values[part].abs() + below.values[part].abs());
                estimate.values[part] += kronrod * sum;
                estimate.errors[part] +=
                    kronrod * (above.errors[part] + below.errors[part] + 2.0 * rounding);
                *difference += (kronrod - gauss) * sum;
            }
        }
        truncation.iter_mut().for_each(|difference| *difference = difference.abs());
        Self { map, range, estimate, truncation }
    }

    fn is_broken(&self) -> bool {
        !self.estimate.errors.iter().sum::<f64>().is_finite()
    }

    /// What splitting it could gain.
    fn excess(&self, part: usize) -> f64 {
        let truncation = self.truncation[part];
        if truncation > self.estimate.errors[part] { truncation } else { 0.0 }
    }

    /// Whether floating point still tells its nodes apart.
    fn can_split(&self) -> bool {
        let from = self.map.at(self.range[0]).0;
        let to = self.map.at(self.range[1]).0;
        (to - from).abs() > 64.0 * f64::EPSILON * from.abs().min(to.abs())
    }
}

/// `known` plus the integral from the least of `breaks` to the greatest. If that is +∞, the one
/// before it must be positive, and beyond all that happens.
pub fn integrate<const N: usize>(
    f: &mut dyn FnMut(f64) -> Estimate<N>,
    breaks: &mut Vec<Break>,
    accuracy: &Accuracy<N>,
    known: Estimate<N>,
) -> Estimate<N> {
    breaks.sort_by(|a, b| a.at.total_cmp(&b.at));
    breaks.dedup_by(|later, kept| {
        let is_same = later.at - kept.at <= 4.0 * f64::EPSILON * kept.at.abs();
        if is_same {
            kept.singularity = kept.singularity.max(later.singularity);
        }
        is_same
    });
    let mut panels = Vec::with_capacity(2 * breaks.len() + 4);
    for pair in breaks.windows(2) {
        cover(pair[0], pair[1], &mut |map, range| panels.push(Panel::new(f, map, range)));
    }
    let mut broken = 0;
    for _ in 0..accuracy.most_splits {
        let next = panels.iter().position(Panel::is_broken);
        broken += usize::from(next.is_some());
        if broken > MOST_BROKEN_PANELS {
            return Estimate::UNKNOWN;
        }
        let Some(index) = next.or_else(|| worst(&panels, accuracy, known)) else { break };
        let Panel { map, range: [from, to], .. } = panels[index];
        let middle = (from + to) / 2.0;
        panels[index] = Panel::new(f, map, [from, middle]);
        panels.push(Panel::new(f, map, [middle, to]));
    }
    panels.iter().fold(known, |sum, panel| {
        sum + panel.estimate + Estimate { values: [0.0; N], errors: panel.truncation }
    })
}

/// The same for a function that is nearly always smooth enough for one panel.
#[inline]
pub fn integrate_smooth(
    f: &mut impl FnMut(f64) -> Estimate<1>,
    [from, to]: [f64; 2],
    accuracy: &Accuracy<1>,
    known: Estimate<1>,
) -> Estimate<1> {
    let panel = Panel::new(f, Map::Plain, [from, to]);
    let sum = known + panel.estimate + Estimate { values: [0.0], errors: panel.truncation };
    if panel.excess(0) <= accuracy.relative * sum.values[0].abs() && !panel.is_broken() {
        return sum;
    }
    integrate(f, &mut [from, (from + to) / 2.0, to].map(Break::plain).to_vec(), accuracy, known)
}

/// The first panels between two breaks.
fn cover(from: Break, to: Break, add: &mut dyn FnMut(Map, [f64; 2])) {
    if to.at.is_infinite() {
        return add(Map::Tail { origin: from.at }, [0.0, 1.0]);
    }
    // Each singular end takes its share of the width, and leaves the rest to a plain panel.
    let mut crowd = |end: Break, width: f64| {
        let origin = end.at;
        match end.singularity {
            Singularity::None => 0.0,
            Singularity::Root => {
                add(Map::Square { origin, length: width / 2.0 }, [0.0, 1.0]);
                0.5
            }
            Singularity::Logarithm => {
                add(Map::Fourth { origin, length: width / 4.0 }, [0.0, 1.0]);
                0.25
            }
        }
    };
    let width = to.at - from.at;
    let lower_share = crowd(from, width);
    let upper_share = crowd(to, -width);
    if lower_share + upper_share < 1.0 {
        add(Map::Plain, [from.at + lower_share * width, to.at - upper_share * width]);
    }
}

/// The panel that keeps the integral furthest from its accuracy, unless that is reached.
fn worst<const N: usize>(
    panels: &[Panel<N>],
    accuracy: &Accuracy<N>,
    known: Estimate<N>,
) -> Option<usize> {
    let total = panels.iter().fold(known, |sum, panel| sum + panel.estimate);
    let watched = || (0..N).filter_map(|part| Some((part, accuracy.floors[part]?)));
    let largest = watched().map(|(part, _)| total.values[part].abs()).fold(0.0, f64::max);
    let mut worst = (0.0, None);
    for (part, floor) in watched() {
        let size = total.values[part].abs().max(floor * largest);
        let goal = (accuracy.relative * size).max(total.errors[part]).max(f64::MIN_POSITIVE);
        if panels.iter().map(|panel| panel.excess(part)).sum::<f64>() <= goal {
            continue;
        }
        for (index, panel) in panels.iter().enumerate() {
            let badness = panel.excess(part) / goal;
            if badness > worst.0 && panel.can_split() {
                worst = (badness, Some(index));
            }
        }
    }
    worst.1
}

/// Adds plain breaks wherever two positive ones are far apart by ratio. One panel across many
/// decades would have no node in the lowest of them.
pub fn fill_decades(breaks: &mut Vec<Break>) {
    /// Over this ratio the rule integrates 1/x to seven digits.
    const WIDEST_RATIO: f64 = 4.0;
    breaks.sort_by(|a, b| a.at.total_cmp(&b.at));
    for index in 1..breaks.len() {
        let from = breaks[index - 1].at;
        let ratio = breaks[index].at / from;
        if from > 0.0 && ratio > WIDEST_RATIO && ratio.is_finite() {
            let steps = (ratio.ln() / WIDEST_RATIO.ln()).ceil();
            let rung = |step: usize| Break::plain(from * ratio.powf(step as f64 / steps));
            breaks.extend((1..steps as usize).map(rung));
        }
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
