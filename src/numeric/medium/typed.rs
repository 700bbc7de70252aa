//! Users' formulas for a line, and the momenta at which they are tried before any integral.

use super::conditions::{Medium, Wavevector};
use crate::numeric::expression::Function;
use std::f64::consts::PI;
use std::ops::Range;

/// The formulas that stand in for a line's built-in functions.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Typed {
    /// E(k, kx, ky, kz), unless a bottom and a stiffness describe it.
    pub energy: Option<Function>,
    /// n and n̄, of k, kx, ky, kz and E.
    pub occupations: [Option<Function>; 2],
    /// V(q).
    pub potential: Option<Function>,
    /// Whether the band is other than the built-in one.
    pub is_reshaped: bool,
}

/// Why a line cannot be had with these numbers. It continues the particle's name.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub enum Unfit {
    #[error("has a negative mass")]
    NegativeMass,
    #[error("is non-relativistic, so it needs a mass")]
    NeedsMass,
    #[error("is on a lattice, so the hopping must be positive")]
    NeedsHopping,
    #[error("has an energy that is not finite at k = {0:.3e}")]
    EnergyNotFinite(f64),
    #[error("has poles at E and at −E, so its energy must be positive, but is not at k = {0:.3e}")]
    EnergyNotPositive(f64),
    #[error("has poles at E and at −E, so its energy must be the same at k and at −k")]
    EnergyNotEven,
    #[error(
        "has an energy that falls or oscillates at large k; in continuous space a band needs a \
         bottom, so describe holes as particles, or use a lattice"
    )]
    NoBottom,
    #[error("has an occupation that is not finite at k = {0:.3e}")]
    OccupationNotFinite(f64),
    #[error("has an occupation that is negative at k = {0:.3e}")]
    OccupationNegative(f64),
    #[error("is a fermion, but its occupation is above 1 at k = {0:.3e}")]
    OccupationAboveOne(f64),
    #[error("is not finite at q = {0:.3e}")]
    PotentialNotFinite(f64),
}

pub fn uses_components(function: &Function) -> bool {
    (1..=3).any(|axis| function.uses(axis))
}

/// The lengths of momenta that are tried closely. Far outside, a sound formula may overflow.
const USUAL_LENGTHS: Range<f64> = 1e-6..1e6;

/// Lengths over the whole range of the parameters, in steps of 5% among the usual ones. None is
/// round, so none falls on a user's `step`.
pub fn lengths() -> impl Iterator<Item = f64> {
    let next = |&k: &f64| Some(k * if USUAL_LENGTHS.contains(&k) { 1.05 } else { 2.1 });
    std::iter::successors(Some(1e-31), next).take_while(|&k| k < 1e31)
}

/// Whether a formula may overflow at this length.
pub(super) fn is_extreme(length: f64) -> bool {
    length != 0.0 && !USUAL_LENGTHS.contains(&length)
}

/// Unit vectors along the axes, the diagonals and one direction without symmetry.
pub fn directions(dimensions: usize) -> Vec<[f64; 3]> {
    const ALL: [[f64; 3]; 6] = [
        [1.0, 0.0, 0.0],
        [0.0, 1.0, 0.0],
        [1.0, -1.0, 0.0],
        [0.8, 0.5, 0.3],
        [0.0, 0.0, 1.0],
        [1.0, 1.0, 1.0],
    ];
    let unit = |mut vector: [f64; 3]| {
        vector[dimensions..].fill(0.0);
        let length = Wavevector { components: vector, square: 0.0 }.length();
        [1.0, -1.0].map(|sign| vector.map(|component| sign * component / length))
    };
    ALL[..[0, 1, 4, 6][dimensions]].iter().copied().flat_map(unit).collect()
}

/// Momenta all over space, without k = 0 unless there is no space.
pub(super) fn probes(medium: &Medium, is_isotropic: bool) -> Vec<Wavevector> {
    let dimensions = medium.dimensions;
    if dimensions == 0 {
        return vec![Wavevector::default()];
    }
    if medium.is_lattice {
        // Even, so that the zone's centre and corners are among the points.
        let steps: usize = [240, 24, 12][dimensions - 1];
        let point = |index: usize| {
            let place = |axis: usize| (index / steps.pow(axis as u32) % steps) as f64;
            medium.wavevector(std::array::from_fn(|axis| 2.0 * PI * place(axis) / steps as f64))
        };
        return (1..steps.pow(dimensions as u32)).map(point).collect();
    }
    let directions = if is_isotropic { vec![Medium::FIRST_AXIS] } else { directions(dimensions) };
    let ray = |direction: [f64; 3]| {
        lengths().map(move |k| Wavevector { components: direction.map(|x| k * x), square: k * k })
    };
    directions.into_iter().flat_map(ray).collect()
}
