//! Where both lines are on shell with their momenta along p.
//!
//! With x the first line's momentum along p, the lengths are |x| and |p − x|. The energy e₁ + e₂
//! does not depend on ω, so it is tabulated once, with its turning points: the thresholds.

use crate::numeric::medium::Wavevector;
use crate::numeric::one_loop::pair::{Momenta, Pair, ROUNDING, Rounded};
use crate::numeric::tools::roots::{Sample, minimum, root};

pub struct Collinear {
    pub flows: [f64; 2],
    /// e₁ + e₂ against x. It is monotonic from each entry to the next.
    table: Vec<Sample>,
    pub thresholds: Vec<f64>,
}

/// A value of x at which e₁ + e₂ = ω.
#[derive(Debug, Clone, Copy)]
pub struct Crossing {
    pub at: f64,
    /// How far rounding may have moved it.
    pub blur: f64,
}

fn momenta(pair: &Pair, x: f64) -> Momenta {
    let p = pair.medium.momentum;
    Momenta {
        lines: [Wavevector::along_first_axis(x), Wavevector::along_first_axis(p - x)],
        difference: Rounded::product(p * (2.0 * x - p)),
    }
}

fn transfer(pair: &Pair, flows: [f64; 2], x: f64) -> Rounded {
    let momenta = momenta(pair, x);
    pair.transfer(flows, &momenta, pair.energies(&momenta))
}

/// Values of x that crowd towards 0 and p, where one momentum vanishes.
fn grid(pair: &Pair) -> Vec<f64> {
    let p = pair.medium.momentum;
    let scales = pair.scales(0.0);
    let is_parabolic = pair.lines.iter().all(|line| line.band.is_parabolic());
    let ratio = if is_parabolic { 2.0 } else { 1.15 };
    let last = 100.0 * scales[scales.len() - 1];
    // Far out only the leading powers are left, and wide steps will do.
    let next = |&length: &f64| Some(length * if length < last { ratio } else { 1e3 });
    let lengths = std::iter::successors(Some(scales[0] / 100.0), next)
        .take_while(|&length| length < 1e30 * last);
    let mut grid = vec![0.0, p / 2.0, p];
    for length in lengths {
        grid.extend([-length, p + length]);
        grid.extend([length, p - length].into_iter().filter(|_| length < 0.45 * p));
    }
    grid.sort_by(f64::total_cmp);
    grid
}

impl Collinear {
    /// One for each choice of poles.
    pub fn all(pair: &Pair) -> Vec<Self> {
        let point = |x: f64| (x, momenta(pair, x), pair.energies(&momenta(pair, x)));
        let points: Vec<_> = grid(pair).into_iter().map(point).collect();
        let of = |flows: [f64; 2]| {
            let mut table: Vec<Sample> = Vec::new();
            let mut skipped = None;
            for (x, momenta, energies) in &points {
                let Rounded { value, noise } = pair.transfer(flows, momenta, *energies);
                // On a plateau rounding would make turns, so only its two ends are kept.
                match table.last() {
                    _ if !value.is_finite() => {}
                    Some(&(_, level)) if (value - level).abs() <= 4.0 * noise => {
                        skipped = Some((*x, level))
                    }
                    _ => table.extend(skipped.take().into_iter().chain([(*x, value)])),
                }
            }
            let thresholds = sharpen_turns(&|x| transfer(pair, flows, x).value, &mut table);
            Self { flows, table, thresholds }
        };
        pair.flows().map(of).collect()
    }

    pub fn crossings(&self, pair: &Pair, omega: f64) -> Vec<Crossing> {
        let mismatch = |x: f64| transfer(pair, self.flows, x).value - omega;
        let crosses = |ends: &&[Sample]| (ends[0].1 < omega) != (ends[1].1 < omega);
        let crossing = |ends: &[Sample]| {
            let at =
                root(&mismatch, (ends[0].0, ends[0].1 - omega), (ends[1].0, ends[1].1 - omega));
            let width = ends[1].0 - ends[0].0;
            let step = 1e-3
                * width
                    .min(ends[0].0.abs().min(ends[1].0.abs()).max(at.abs()) + pair.medium.momentum);
            let noise = transfer(pair, self.flows, at).noise + ROUNDING * omega.abs();
            let slope = mismatch(at + step).abs().min(mismatch(at - step).abs()) / step;
            // At a threshold the slope vanishes, and the blur is a root of the noise.
            Crossing { at, blur: (noise / slope).min(1e-7 * width) + ROUNDING * at.abs() }
        };
        self.table.windows(2).filter(crosses).map(crossing).collect()
    }
}

/// Moves each entry that is higher or lower than both neighbours to the true extremum, and gives
/// those extrema.
fn sharpen_turns(f: &dyn Fn(f64) -> f64, table: &mut [Sample]) -> Vec<f64> {
    let mut extrema = Vec::new();
    for middle in 1..table.len().saturating_sub(1) {
        let sign = (table[middle - 1].1 - table[middle].1).signum();
        let three = [middle - 1, middle, middle + 1].map(|n| (table[n].0, sign * table[n].1));
        if three[1].1 < three[0].1 && three[1].1 <= three[2].1 {
            let (at, value) = minimum(&|x| sign * f(x), three);
            table[middle] = (at, sign * value);
            extrema.push(sign * value);
        }
    }
    extrema
}
