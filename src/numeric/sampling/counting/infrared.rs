//! The degree of convergence of a set of lines whose momenta all vanish as k:
//!
//! ```text
//! degree = D × (independent momenta among them) − Σ powers of their propagators + power of N
//! ```
//!
//! In vacuum the frequencies vanish too, and D = d + 1. A hot boson has its static mode, with
//! n Z ∝ T/k², and a potential has no frequency, so that D = d. A hot fermion is never singular.

use super::numerator_powers::numerator_powers;
use super::powers::Soft;
use super::subgraphs::{Subgraphs, loops};
use crate::model::diagram::LineSet;
use crate::model::theory::Distribution;
use crate::numeric::sampling::routing::chords_avoiding;
use crate::numeric::sampling::scales::Range;
use crate::numeric::sampling::setup::Setup;

/// A degree below this converges too slowly to be told from a logarithm.
const MARGINAL: f64 = 0.45;

/// A line's factor goes as k^(−power).
#[derive(Debug, Clone, Copy)]
struct Singularity {
    power: f64,
    is_static: bool,
}

fn singularity(setup: &Setup, line: usize, momenta: Range) -> Singularity {
    let band = &setup.bands[line];
    let soft = Soft::of(band, &setup.medium, momenta);
    if setup.potentials.contains(line) {
        return Singularity { power: -soft.potential.min(0.0), is_static: true };
    }
    let residue = if band.has_two_poles() { soft.energy } else { 0.0 };
    let is_boson = band.distribution == Distribution::Bose;
    if is_boson && soft.occupation < 0.0 {
        return Singularity { power: residue - soft.occupation, is_static: true };
    }
    let is_hot = setup.medium.temperature > 0.0 || band.mu != 0.0;
    let is_safe = !is_boson && band.is_thermal() && is_hot;
    Singularity { power: if is_safe { 0.0 } else { 2.0 * residue }, is_static: false }
}

/// The lines whose factors diverge at zero momentum.
pub fn singular_lines(setup: &Setup, momenta: Range) -> LineSet {
    setup.lines().iter().filter(|&line| singularity(setup, line, momenta).power > 0.0).collect()
}

/// The fewest of the `counted` lines that make the integral diverge.
pub fn infrared(
    setup: &Setup,
    subgraphs: &Subgraphs,
    counted: LineSet,
    momenta: Range,
) -> Option<LineSet> {
    let singular = singular_lines(setup, momenta) & counted;
    let singularities: Vec<Singularity> =
        setup.lines().iter().map(|line| singularity(setup, line, momenta)).collect();
    let diverging = |hard: LineSet, singular: LineSet| {
        let soft = singular - hard;
        soft.first()?;
        let independent = loops(&setup.graph, setup.lines()) - loops(&setup.graph, hard);
        let is_static = soft.iter().any(|line| singularities[line].is_static);
        let measure = (setup.medium.dimensions + usize::from(!is_static)) * independent;
        let powers: f64 = soft.iter().map(|line| singularities[line].power).sum();
        let chords = chords_avoiding(&setup.graph, hard);
        let [numerator, _] = numerator_powers(setup, chords, setup.lines() - hard)?;
        (measure as f64 - powers + numerator < MARGINAL).then_some(soft)
    };
    let through = subgraphs.through.iter().filter_map(|&hard| diverging(hard, singular));
    // With p = 0, potentials that carry ω from one leg to the other can be soft too.
    let at_rest = subgraphs.closed.iter().filter(|_| setup.medium.external().square == 0.0);
    let potentials = at_rest.filter_map(|&hard| diverging(hard, singular & setup.potentials));
    through.chain(potentials).min_by_key(|soft| soft.len())
}
