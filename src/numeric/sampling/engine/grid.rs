//! An adaptive density in the manner of VEGAS (Lepage): each axis is cut into bins, and a bin is
//! drawn more often where the integrand is large.
//!
//! The bins themselves stay put. If they moved, one could join the rim of a small support to a wide
//! empty stretch, and that rim would then never be met.

use super::lattice_rule::MARGIN;

const BINS: usize = 48;
/// The share of the samples that stays spread evenly over the bins, whatever has been seen.
const DEFENSIVE: f64 = 0.08;

#[derive(Clone)]
pub struct Grid {
    axes: Vec<Axis>,
}

#[derive(Clone)]
struct Axis {
    edges: [f64; BINS + 1],
    /// The probability below each edge.
    below: [f64; BINS + 1],
}

/// The sum of the squared samples in each bin of each axis.
#[derive(Clone)]
pub struct Histogram(Vec<[f64; BINS]>);

impl Histogram {
    pub fn new(dimensions: usize) -> Self {
        Self(vec![[0.0; BINS]; dimensions])
    }

    /// `bins` has one for each axis.
    pub fn record(&mut self, bins: &[usize], square: f64) {
        for (squares, &bin) in self.0.iter_mut().zip(bins) {
            squares[bin] += square;
        }
    }

    pub fn add(&mut self, other: &Self) {
        for (sum, more) in self.0.iter_mut().flatten().zip(other.0.iter().flatten()) {
            *sum += more;
        }
    }
}

fn evenly() -> [f64; BINS + 1] {
    std::array::from_fn(|edge| edge as f64 / BINS as f64)
}

impl Grid {
    pub fn uniform(dimensions: usize) -> Self {
        Self { axes: vec![Axis { edges: evenly(), below: evenly() }; dimensions] }
    }

    /// Writes the image of `uniform` to `point`, and its bins to `bins`. Returns the Jacobian.
    pub fn map(&self, uniform: &[f64], point: &mut [f64], bins: &mut [usize]) -> f64 {
        let mut jacobian = 1.0;
        for (index, Axis { edges, below }) in self.axes.iter().enumerate() {
            let bin = below[1..BINS].partition_point(|&share| share <= uniform[index]);
            let stretch = (edges[bin + 1] - edges[bin]) / (below[bin + 1] - below[bin]);
            let image = edges[bin] + (uniform[index] - below[bin]) * stretch;
            point[index] = image.clamp(MARGIN, 1.0 - MARGIN);
            bins[index] = bin;
            jacobian *= stretch;
        }
        jacobian
    }

    /// Puts a third of an axis's bins on `from..to`. On either side they grow geometrically.
    pub fn gather(&mut self, axis: usize, from: f64, to: f64) {
        const THIRD: usize = BINS / 3;
        if (to - from) * THIRD as f64 > 1.0 {
            // The even bins resolve it.
            return;
        }
        let step = (to - from).max(MARGIN) / THIRD as f64;
        let outwards = |bins: usize, span: f64| {
            step * ((span / step).ln_1p() * bins as f64 / THIRD as f64).exp_m1()
        };
        let edge = |edge: usize| match edge {
            ..THIRD => from - outwards(THIRD - edge, from),
            _ if edge <= 2 * THIRD => from + (to - from) * (edge - THIRD) as f64 / THIRD as f64,
            _ => to + outwards(edge - 2 * THIRD, 1.0 - to),
        };
        let edges: [f64; BINS + 1] = std::array::from_fn(edge);
        // The wide outer bins keep a fair share, in case the search found only a part.
        let below =
            std::array::from_fn(|edge| (edges[edge] + 2.0 * edge as f64 / BINS as f64) / 3.0);
        self.axes[axis] = Axis { edges, below };
    }

    /// The variance is least if each bin is drawn in proportion to the root of its ∫ f². `trust`,
    /// from 0 to 1, is how far the density moves that way.
    pub fn refine(&mut self, histogram: &Histogram, trust: f64) {
        for (Axis { below, .. }, squares) in self.axes.iter_mut().zip(&histogram.0) {
            let shares: [f64; BINS] = std::array::from_fn(|bin| below[bin + 1] - below[bin]);
            let integral = |bin: usize| squares[bin] * shares[bin];
            let smoothed: [f64; BINS] = std::array::from_fn(|bin| {
                let neighbours =
                    integral(bin.saturating_sub(1)) + integral((bin + 1).min(BINS - 1));
                (neighbours + 3.0 * integral(bin)).sqrt()
            });
            let total: f64 = smoothed.iter().sum();
            if total.is_normal() {
                for (bin, (wanted, share)) in smoothed.iter().zip(shares).enumerate() {
                    let best = (1.0 - DEFENSIVE) * wanted / total + DEFENSIVE / BINS as f64;
                    below[bin + 1] = below[bin] + trust * best + (1.0 - trust) * share;
                }
            }
        }
    }
}
