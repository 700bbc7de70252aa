//! Beside a self-energy insertion the integrand holds ∂n/∂E, which for a cold fermion is a δ
//! function that no sample would meet.
//!
//! It is taken at a temperature far below every scale. By Sommerfeld's expansion that changes the
//! result by (πT/scale)²/6, or a few parts in a million.

use super::scales::{gap, level};
use super::setup::Setup;
use crate::model::diagram::LineSet;
use crate::model::theory::Distribution;
use crate::numeric::refusal::Refusal;

/// The least temperature, as a part of the nearest scale.
const LEAST_TEMPERATURE: f64 = 1e-3;

/// The temperature to sample at. `width` is η, if a denominator holds it.
pub fn resolvable_temperature(
    setup: &Setup,
    doubled: LineSet,
    width: Option<f64>,
) -> Result<f64, Refusal> {
    let medium = &setup.medium;
    let seas = setup.lines_with(|band| band.distribution == Distribution::Fermi && gap(band) < 0.0);
    let sharp = seas & doubled;
    if sharp.is_empty() {
        return Ok(medium.temperature);
    }
    let mut nearest = width.unwrap_or(f64::INFINITY);
    for band in setup.particles().iter().map(|line| &setup.bands[line]) {
        if gap(band) != 0.0 {
            nearest = nearest.min(gap(band).abs());
        }
        if medium.is_lattice && band.is_parabolic() && band.distribution == Distribution::Fermi {
            // The van Hove singularities, at which each component of k is 0 or π.
            let distance = |corners: usize| (band.energy(4.0 * corners as f64) - level(band)).abs();
            nearest = (1..=medium.dimensions).map(distance).fold(nearest, f64::min);
        }
    }
    let least = LEAST_TEMPERATURE * nearest;
    let is_unknown = |line: usize| {
        let band = &setup.bands[line];
        !band.is_parabolic() && (medium.is_lattice || !band.is_isotropic(medium))
    };
    if sharp.iter().any(is_unknown) && medium.temperature < 10.0 * least {
        return Err(Refusal::NotCovered {
            what: "beside an insertion ∂n/∂E is nearly a δ function, on a Fermi surface whose \
                   shape is not known",
            instead: "raise T to a hundredth of the Fermi energy",
        });
    }
    if least == 0.0 && medium.temperature == 0.0 {
        return Err(Refusal::NotCovered {
            what: "beside an insertion ∂n/∂E is a δ function, and the Fermi level lies on a van \
                   Hove singularity",
            instead: "move μ, or raise T",
        });
    }
    Ok(medium.temperature.max(least))
}
