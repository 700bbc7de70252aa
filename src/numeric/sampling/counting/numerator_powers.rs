//! The powers of λ in a numerator, when some loop momenta are multiplied by λ.
//!
//! The momenta are random, so a power is absent only if it cancels identically.

use crate::model::diagram::LineSet;
use crate::numeric::Random;
use crate::numeric::sampling::routing::Routing;
use crate::numeric::sampling::setup::Setup;
use crate::physics::numerator::{Variable, Vector};

/// A sum that is below this part of its terms has cancelled.
const CANCELLED: f64 = 1e-10;

/// The least and the greatest power, where the chords that are `scaled` carry λ times their
/// momenta. `None` if the numerator vanishes.
pub fn numerator_powers(setup: &Setup, chords: LineSet, scaled: LineSet) -> Option<[f64; 2]> {
    let Some(polynomial) = &setup.structure.polynomial else { return Some([0.0; 2]) };
    let routing = Routing::new(&setup.graph, chords.iter().collect());
    let mut random = Random::new(0);
    // Energy and components of each source. The external momentum lies along the first axis.
    let mut sources: Vec<[f64; 4]> =
        (0..=chords.len()).map(|_| [(); 4].map(|()| random.uniform() + 0.5)).collect();
    sources.iter_mut().for_each(|source| source[1 + setup.medium.dimensions..].fill(0.0));
    sources[0][2..].fill(0.0);
    // One component of a vector, as a + bλ.
    let linear = |vector: Vector, component: usize| {
        let Vector::Line(line) = vector else { return vec![sources[0][component]] };
        let is_scaled = |source: usize| source > 0 && scaled.contains(routing.chords[source - 1]);
        let part = |wanted: bool| {
            routing.carried(line, |source| {
                sources[source][component] * f64::from(is_scaled(source) == wanted)
            })
        };
        vec![part(false), part(true)]
    };
    let series = |variable: &Variable| match *variable {
        Variable::Energy(vector) => linear(vector, 0),
        Variable::Along(vector) => linear(vector, 1),
        Variable::Spatial(first, second) => (1..4).fold(Vec::new(), |sum, axis| {
            added(sum, product(&linear(first, axis), &linear(second, axis)).into_iter())
        }),
        // Only whether a symbol is zero matters, and its size would upset the test of cancellation.
        _ if setup.structure.constants.value(variable) == 0.0 => vec![0.0],
        _ => vec![random.uniform() + 0.5],
    };
    let variables = polynomial.variables();
    let values: Vec<Vec<f64>> = variables.iter().map(series).collect();
    let mut sum = Vec::new();
    let mut sizes = Vec::new();
    for (monomial, coefficient) in polynomial.terms() {
        let value = |variable| &values[variables.partition_point(|other| other < variable)];
        let coefficient = *coefficient.numer() as f64 / *coefficient.denom() as f64;
        let term = (monomial.iter().map(value))
            .fold(vec![coefficient], |term, factor| product(&term, factor));
        sizes = added(sizes, term.iter().map(|part| part.abs()));
        sum = added(sum, term.into_iter());
    }
    let present = || (0..sum.len()).filter(|&power| sum[power].abs() > CANCELLED * sizes[power]);
    Some([present().next()? as f64, present().next_back()? as f64])
}

/// Whether the numerator holds the energy of a line.
pub fn has_line_energy(setup: &Setup) -> bool {
    let mut variables =
        setup.structure.polynomial.iter().flat_map(|polynomial| polynomial.variables());
    variables.any(|variable| matches!(variable, Variable::Energy(Vector::Line(_))))
}

fn added(mut sum: Vec<f64>, series: impl ExactSizeIterator<Item = f64>) -> Vec<f64> {
    sum.resize(sum.len().max(series.len()), 0.0);
    sum.iter_mut().zip(series).for_each(|(total, part)| *total += part);
    sum
}

fn product(first: &[f64], second: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; first.len() + second.len() - 1];
    for (power, a) in first.iter().enumerate() {
        for (other, b) in second.iter().enumerate() {
            product[power + other] += a * b;
        }
    }
    product
}
