//! A thermal weight as a sum of a few poles.
//!
//! With ν the Matsubara frequencies above 0, tanh(x/2T) = Σ 4T x/(x² + ν²), and coth(x/2T) is the
//! same sum over its own frequencies, plus 2T/x. The sum converges far too slowly to be cut off, so
//! it is replaced by its Gauss rule in u = asinh(Λ/ν). For |x| < Λ the summand is analytic in a
//! strip of fixed width round real u, and the number of poles grows only as ln(Λ/T).

use crate::model::theory::Distribution;
use crate::numeric::Complex;
use std::f64::consts::TAU;

/// Beyond this many frequencies the sum is an integral, to a part in 10⁷ of the whole.
const SUMMED_ONE_BY_ONE: usize = 400;
/// The points of that integral for each pole that is asked for.
const POINTS_PER_POLE: usize = 100;

/// How closely an expansion follows N.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Fine,
    /// Several times worse in every respect, so that its difference from the fine one bounds that
    /// one's error.
    Rough,
}

/// Two poles of N(x), at ±iν, each with this residue.
#[derive(Debug, Clone, Copy)]
pub struct PolePair {
    pub frequency: f64,
    pub residue: f64,
}

#[derive(Debug, Clone)]
pub struct Expansion {
    pub pairs: Vec<PolePair>,
    /// 2T for bosons, and 0 for fermions.
    residue_at_zero: f64,
}

impl Expansion {
    /// Within about 10⁻⁷ of N for |x| below `reach`. `temperature` must be above 0.
    pub fn new(distribution: Distribution, temperature: f64, reach: f64, fit: Fit) -> Self {
        let (reach, summed, spare_poles) = match fit {
            Fit::Fine => (reach, SUMMED_ONE_BY_ONE, 2.0),
            Fit::Rough => (reach / 2.0, SUMMED_ONE_BY_ONE / 2, 1.0),
        };
        let (first, residue_at_zero) = match distribution {
            Distribution::Bose => (1.0, 2.0 * temperature),
            Distribution::Fermi => (0.5, 0.0),
        };
        let spacing = TAU * temperature;
        let position = |frequency: f64| (reach / frequency).asinh();
        // Measured: each unit of u takes 2.3 poles for seven digits.
        let poles = (spare_poles + 2.3 * position(first * spacing)).ceil() as usize;

        // Each frequency counts with the weight −du/dν, which makes the tail uniform in u.
        let density = |frequency: f64| reach / (frequency * frequency.hypot(reach));
        let frequencies = (0..summed).map(|index| (index as f64 + first) * spacing);
        let mut measure: Vec<(f64, f64)> =
            frequencies.map(|frequency| (position(frequency), density(frequency))).collect();
        let tail = position((summed as f64 + first - 0.5) * spacing);
        let panels = POINTS_PER_POLE * poles / 2;
        let width = tail / panels as f64;
        for panel in 0..panels {
            // The two-point Gauss-Legendre rule.
            for side in [-1.0, 1.0] {
                let offset = 0.5 + side * 0.5 / 3f64.sqrt();
                measure.push(((panel as f64 + offset) * width, 0.5 * width / spacing));
            }
        }

        let pair = |(position, weight): (f64, f64)| {
            let frequency = reach / position.sinh();
            PolePair { frequency, residue: 2.0 * temperature * weight / density(frequency) }
        };
        Self { pairs: gauss_rule(&measure, poles).into_iter().map(pair).collect(), residue_at_zero }
    }

    /// N(x).
    pub fn at(&self, x: Complex) -> Complex {
        let term = |pair: &PolePair| 2.0 * pair.residue * x / (x * x + pair.frequency.powi(2));
        let at_zero =
            if self.residue_at_zero == 0.0 { Complex::ZERO } else { self.residue_at_zero / x };
        self.pairs.iter().map(term).sum::<Complex>() + at_zero
    }
}

/// The nodes and weights that integrate polynomials of degree below 2 × `size` like `measure`, a
/// list of positions from 0 and weights (Golub and Welsch, Math. Comp. 23 (1969) 221).
fn gauss_rule(measure: &[(f64, f64)], size: usize) -> Vec<(f64, f64)> {
    let total: f64 = measure.iter().map(|(_, weight)| weight).sum();
    let jacobi = Jacobi::of(measure, total, size);
    let highest = measure.iter().map(|(position, _)| *position).fold(0.0, f64::max);
    let node = |index: usize| {
        let position = jacobi.eigenvalue(index, 2.0 * highest);
        (position, total * jacobi.first_component_squared(position))
    };
    (0..size).map(node).collect()
}

/// The tridiagonal matrix of "multiply by the position", among a measure's orthonormal polynomials.
struct Jacobi {
    diagonal: Vec<f64>,
    /// Element n joins rows n and n + 1.
    beside: Vec<f64>,
}

impl Jacobi {
    /// By Lanczos's recursion, kept orthogonal explicitly.
    fn of(measure: &[(f64, f64)], total: f64, size: usize) -> Self {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut basis: Vec<Vec<f64>> =
            vec![measure.iter().map(|(_, weight)| (weight / total).sqrt()).collect()];
        let mut matrix = Self { diagonal: Vec::new(), beside: Vec::new() };
        for row in 0..size {
            let values = basis[row].iter().zip(measure);
            let mut next: Vec<f64> =
                values.map(|(value, (position, _))| value * position).collect();
            matrix.diagonal.push(dot(&next, &basis[row]));
            for earlier in basis.iter().rev() {
                let overlap = dot(&next, earlier);
                next.iter_mut().zip(earlier).for_each(|(value, along)| *value -= overlap * along);
            }
            let length = dot(&next, &next).sqrt();
            matrix.beside.push(length);
            basis.push(next.iter().map(|value| value / length).collect());
        }
        matrix.beside.pop();
        matrix
    }

    /// The pivots of the matrix less `shift`, eliminating upwards from the last row.
    fn pivots(&self, shift: f64) -> Vec<f64> {
        let mut pivots: Vec<f64> = self.diagonal.iter().map(|entry| entry - shift).collect();
        for (row, beside) in self.beside.iter().enumerate().rev() {
            pivots[row] -= beside * beside / pivots[row + 1];
        }
        pivots
    }

    /// Number `index`, counted from the least, by bisection: a negative pivot marks an eigenvalue
    /// below the shift. All lie between 0 and `bound`.
    fn eigenvalue(&self, index: usize, bound: f64) -> f64 {
        let mut low = 0.0;
        let mut high = bound;
        for _ in 0..f64::MANTISSA_DIGITS + 8 {
            let middle = 0.5 * (low + high);
            if self.pivots(middle).iter().filter(|pivot| **pivot < 0.0).count() > index {
                high = middle;
            } else {
                low = middle;
            }
        }
        0.5 * (low + high)
    }

    /// Of the unit eigenvector. The pivots give each component from the one above it, which is
    /// stable also where the vector dies away.
    fn first_component_squared(&self, eigenvalue: f64) -> f64 {
        let pivots = self.pivots(eigenvalue);
        let mut component = 1.0;
        let mut norm = 1.0;
        for (beside, pivot) in self.beside.iter().zip(&pivots[1..]) {
            component *= -beside / pivot;
            norm += component * component;
        }
        1.0 / norm
    }
}
