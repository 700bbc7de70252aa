//! What conservation and the occupations say about a process before anything is sampled.

use super::crossing::{Crossing, Crossings};
use crate::numeric::sampling::setup::have_one_energy;

/// Energies that differ by less than this part of their size are equal but for rounding.
const ROUNDING: f64 = 1e-13;
/// An ω within this part of a saddle's energy, as when it is typed to eight digits, is on it.
const ON_THE_SADDLE: f64 = 1e-7;

/// Whether the process certainly has no rate. If not, it may still have none.
pub fn is_closed(process: &Crossings) -> bool {
    is_out_of_reach(process) || lacks_particles(process) || is_forbidden_by_masses(process)
}

/// The least and the greatest energy that a line carries across the cut.
fn reach(crossing: &Crossing, process: &Crossings) -> [f64; 2] {
    let band = &crossing.line.band;
    let medium = &process.medium;
    let [bottom, top] = match band.is_parabolic() {
        true if band.is_flat() => [band.bottom; 2],
        true if medium.is_lattice => [band.bottom, band.energy(4.0 * medium.dimensions as f64)],
        true => [band.bottom, f64::INFINITY],
        // A typed band's bottom is known only roughly.
        false => [if band.has_two_poles() { 0.0 } else { f64::NEG_INFINITY }, f64::INFINITY],
    };
    if crossing.emission() > 0.0 { [bottom, top] } else { [-top, -bottom] }
}

fn is_out_of_reach(process: &Crossings) -> bool {
    let sum = |end: usize| process.lines.iter().map(|line| reach(line, process)[end]).sum::<f64>();
    process.omega <= sum(0) || process.omega >= sum(1)
}

/// X needs the absorbed particles in the medium, and Y the emitted ones. At T = 0, every ξ must
/// also have the sign of their sum Ω.
fn lacks_particles(process: &Crossings) -> bool {
    let temperature = process.medium.temperature;
    let lacks = |emission: f64| {
        process.lines.iter().any(|line| line.emission() == emission && line.is_empty(temperature))
    };
    if temperature > 0.0 || !process.is_thermal() {
        return lacks(1.0) && lacks(-1.0);
    }
    let side = process.excess().signum();
    let ranges = process.lines.iter().map(|line| {
        let [low, high] = reach(line, process).map(|energy| side * (energy - line.mu()));
        [low.min(high).max(0.0), low.max(high)]
    });
    let least: f64 = ranges.clone().map(|[least, _]| least).sum();
    lacks(-side) || least >= process.excess().abs() || ranges.clone().any(|[_, most]| most <= 0.0)
}

fn is_lorentz_invariant(process: &Crossings) -> bool {
    let is_relativistic = |crossing: &Crossing| {
        let band = &crossing.line.band;
        band.has_two_poles() && band.is_parabolic() && band.stiffness == 1.0
    };
    !process.medium.is_lattice && process.lines.iter().all(is_relativistic)
}

/// The number and the total mass of the lines with this `emission`.
fn side(process: &Crossings, emission: f64) -> (usize, f64) {
    let lines = process.lines.iter().filter(|line| line.emission() == emission);
    (lines.clone().count(), lines.map(|crossing| crossing.line.band.bottom).sum())
}

/// One particle can turn into several only if it is heavier than they are together.
fn is_forbidden_by_masses(process: &Crossings) -> bool {
    if !is_lorentz_invariant(process) {
        return false;
    }
    let p = process.medium.momentum;
    let frequency = process.omega.abs();
    let square = (frequency - p) * (frequency + p);
    // The external particle comes in if ω > 0, and else goes out.
    let (beside, beside_mass) = side(process, -process.omega.signum());
    let (opposite, opposite_mass) = side(process, process.omega.signum());
    let mass = square.max(0.0).sqrt();
    // In squares, since rounding moves ω² − p² by a part of ω², however small it is itself.
    let rounding = ROUNDING * frequency * frequency;
    match (beside, opposite) {
        (0, _) => square <= opposite_mass.powi(2) + rounding,
        (_, 0) => true,
        (_, 1) if square >= -rounding => {
            opposite_mass.powi(2) <= (mass + beside_mass).powi(2) + rounding
        }
        _ => false,
    }
}

/// In one dimension, ∫ δ(ω − e) over two momenta diverges as a logarithm at a saddle of e, where
/// the three lines have one velocity. At T = 0 such a point has no weight.
pub fn meets_a_saddle(process: &Crossings) -> bool {
    let Crossings { lines, medium, omega } = process;
    let is_cold = medium.temperature == 0.0 && process.is_thermal();
    if medium.dimensions != 1 || lines.len() != 3 || is_cold {
        return false;
    }
    let is_at = |energy: f64| {
        (omega - energy).abs() <= ON_THE_SADDLE * energy.abs().max(medium.temperature)
    };
    // Forward scattering: one line is the external particle, and the other two are one spectator.
    let scatters_forwards = (0..3).any(|kept| {
        let [kept, first, second] = [0, 1, 2].map(|step| &lines[(kept + step) % 3]);
        first.emission() != second.emission()
            && have_one_energy(&first.line.band, &second.line.band)
            && is_at(kept.emission() * kept.energy(medium.vector(), medium))
    });
    let is_mixed = lines.iter().any(|line| line.emission() != lines[0].emission());
    scatters_forwards || is_mixed && comoving_saddle(process).is_some_and(is_at)
}

/// The e of lines that all move with one velocity, where the bands' forms give it. It is a saddle
/// unless the odd line is heavier than the other two together.
fn comoving_saddle(process: &Crossings) -> Option<f64> {
    let p = process.medium.momentum;
    let sum = |term: fn(&Crossing) -> f64| -> f64 {
        process.lines.iter().map(|line| line.emission() * term(line)).sum()
    };
    let bottom = sum(|crossing| crossing.line.band.bottom);
    let is_galilean = |crossing: &Crossing| {
        crossing.line.band.is_parabolic() && !crossing.line.band.has_two_poles()
    };
    let (mass, energy) = if is_lorentz_invariant(process) {
        (bottom, p.hypot(bottom).copysign(bottom))
    } else if !process.medium.is_lattice && process.lines.iter().all(is_galilean) {
        let mass = sum(|crossing| 0.5 / crossing.line.band.stiffness);
        (mass, bottom + p * p / (2.0 * mass))
    } else {
        return None;
    };
    (mass * sum(|_| 1.0) > 0.0).then_some(energy)
}
