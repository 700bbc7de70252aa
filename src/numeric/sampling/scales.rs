//! The momenta and energies at which an integrand changes.

use super::setup::Setup;
use super::space::times;
use crate::model::theory::Distribution;
use crate::numeric::medium::{Band, Medium, Wavevector, directions};
use crate::numeric::tools::roots::scan;
use std::f64::consts::PI;

/// The least and the greatest of some positive numbers.
#[derive(Debug, Clone, Copy)]
pub struct Range {
    pub least: f64,
    pub greatest: f64,
}

impl Range {
    /// Those that are 0 or not finite are left out. With none left, the unit stands in.
    pub fn of(scales: impl IntoIterator<Item = f64>) -> Self {
        let scales: Vec<f64> =
            scales.into_iter().filter(|scale| scale.is_finite() && *scale > 0.0).collect();
        let end = |pick: fn(f64, f64) -> f64| scales.iter().copied().reduce(pick).unwrap_or(1.0);
        Self { least: end(f64::min), greatest: end(f64::max) }
    }

    pub fn middle(self) -> f64 {
        (self.least * self.greatest).sqrt()
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Scales {
    pub momenta: Range,
    pub energies: Range,
}

impl Scales {
    /// `frequency` is |ω + iη|.
    pub fn new(setup: &Setup, frequency: f64) -> Self {
        let medium = &setup.medium;
        let mut momenta = vec![medium.momentum];
        let mut energies = vec![frequency, medium.temperature];
        for band in setup.particles().iter().map(|line| &setup.bands[line]) {
            let level = level(band).max(band.bottom);
            let gap = if band.distribution == Distribution::Bose { gap(band) } else { 0.0 };
            let above = [frequency, medium.temperature, gap, level - band.bottom];
            momenta.extend(above.map(|excess| momentum_at(band, band.bottom + excess, medium)));
            energies.extend(above);
            energies.push(band.energy_at(&medium.external()) - band.bottom);
            if band.has_two_poles() {
                momenta.push(momentum_at(band, 1.5 * band.bottom, medium));
                energies.push(band.bottom);
            }
            if !band.is_thermal() {
                let Range { least, greatest } = occupied_momenta(band, medium);
                momenta.extend([least, greatest]);
                energies.push(band.energy_at(&along(greatest, medium)) - band.bottom);
            }
        }
        momenta.extend(setup.potentials.iter().map(|line| range_of(&setup.bands[line])));
        let most = if medium.is_lattice { Some(PI) } else { medium.cutoff };
        let momenta = momenta.into_iter().map(|k| most.map_or(k, |most| k.min(most)));
        Self {
            momenta: Range::of(momenta.chain(most.filter(|_| medium.is_lattice))),
            energies: Range::of(energies),
        }
    }
}

/// The chemical potential of whichever pole is more occupied.
pub fn level(band: &Band) -> f64 {
    if band.has_two_poles() { band.mu.abs() } else { band.mu }
}

/// How far the band's bottom lies above its chemical potential.
pub fn gap(band: &Band) -> f64 {
    band.bottom - level(band)
}

/// A momentum of this length, in a direction without symmetry.
pub fn along(length: f64, medium: &Medium) -> Wavevector {
    const GENERIC: [[f64; 3]; 3] = [[1.0, 0.0, 0.0], [0.8, 0.6, 0.0], [0.8, 0.48, 0.36]];
    medium.wavevector(times(length, GENERIC[medium.dimensions - 1]))
}

/// The lengths at which users' formulas are looked at: 18 decades, in steps of 15%.
fn ladder() -> impl Iterator<Item = f64> + Clone {
    std::iter::successors(Some(1.07e-9), |k| Some(k * 1.15)).take_while(|&k| k < 1e9)
}

/// The greatest momentum at which `band` is below `energy`, roughly if it is typed. 0 if none is.
fn momentum_at(band: &Band, energy: f64, medium: &Medium) -> f64 {
    if band.is_parabolic() || energy <= band.bottom {
        return band.momentum(energy).unwrap_or(0.0);
    }
    crossings(band, energy, medium).last().copied().unwrap_or(0.0)
}

/// The lengths at which `band` has this energy, along one ray, in ascending order.
pub fn crossings(band: &Band, energy: f64, medium: &Medium) -> Vec<f64> {
    if band.is_parabolic() {
        return band.momentum(energy).into_iter().collect();
    }
    let within = ladder().take_while(|&k| !medium.is_lattice || k < 4.0);
    let mut roots = scan(&|k| band.energy_at(&along(k, medium)) - energy, within).roots;
    roots.retain(|k| k.is_finite());
    roots
}

/// The lengths between which most of a band's typed particles lie.
pub fn occupied_momenta(band: &Band, medium: &Medium) -> Range {
    /// A decade that has less than this part of the fullest one's particles does not count.
    const SHARE: f64 = 0.05;
    /// An occupation that falls slowly has no such end. A cutoff or a convergent integral has.
    const FARTHEST: f64 = 1e4;
    let most = if medium.is_lattice { 4.0 } else { medium.cutoff.unwrap_or(FARTHEST) };
    let rays = directions(medium.dimensions);
    let number = |k: f64| {
        let at = |&ray: &[f64; 3]| occupation(band, &medium.wavevector(times(k, ray)), medium);
        (k, k.powi(medium.dimensions as i32) * rays.iter().map(at).fold(0.0, f64::max))
    };
    let numbers: Vec<(f64, f64)> = ladder().take_while(|&k| k < most).map(number).collect();
    let fullest = numbers.iter().map(|&(_, number)| number).fold(0.0, f64::max);
    Range::of(numbers.iter().filter(|&&(_, number)| number > SHARE * fullest).map(|&(k, _)| k))
}

/// The greater of n and n̄.
pub fn occupation(band: &Band, k: &Wavevector, medium: &Medium) -> f64 {
    let energy = band.energy_at(k);
    let at = |&sign: &f64| band.signed_occupation_at(sign, k, energy, medium.temperature).abs();
    band.signs().iter().map(at).fold(0.0, f64::max)
}

/// The momentum at which a typed potential has changed by half, or 0 if it has no such scale.
fn range_of(potential: &Band) -> f64 {
    let at = |q: f64| potential.potential_at(&Wavevector::along_first_axis(q));
    let centre = at(0.0);
    if potential.typed.potential.is_none() || !centre.is_normal() {
        return 0.0;
    }
    ladder().find(|&q| (at(q) / centre - 1.0).abs() > 0.5).unwrap_or(0.0)
}
