//! Where one line's momentum is drawn: where its particles are, and at its Fermi surface.
//!
//! Densities are relative to the measure d^dk/(2π)^d.

use super::engine::Profile;
use super::scales::{Scales, crossings, gap, level};
use super::space::{around, length, times};
use crate::model::theory::Distribution;
use crate::numeric::medium::{Band, Medium, shell};
use std::f64::consts::{PI, TAU};

/// No momentum is drawn beyond so many times the greatest scale. A convergent integral has at most
/// the root of its inverse out there.
pub const FARTHEST: f64 = 1e8;

#[derive(Clone)]
pub struct LineDensity {
    dimensions: usize,
    /// Of |k|. On a lattice, of the distance from the zone's centre or corner.
    radial: Profile,
    zone: Option<Zone>,
}

/// The shares of the ways to draw from the Brillouin zone. They add up to 1.
#[derive(Clone)]
struct Zone {
    uniform: f64,
    centre: f64,
    corner: f64,
    surface: f64,
    /// Σ (2 − 2 cos k) on the Fermi surface, and the width of its edge in k.
    fermi_square: f64,
    edge: f64,
}

/// What the density must allow for, besides the line itself.
#[derive(Clone, Copy)]
pub struct Demands {
    pub scales: Scales,
    /// The density of ln k falls as this power of k in the ultraviolet.
    pub tail: f64,
    /// Whether the integrand is singular at k = 0.
    pub is_singular: bool,
    /// Whether it holds ∂n/∂E.
    pub has_derivative: bool,
}

impl LineDensity {
    pub fn new(band: &Band, medium: &Medium, demands: Demands) -> Self {
        let scales = demands.scales.momenta;
        let most = if medium.is_lattice { PI } else { medium.cutoff.unwrap_or(f64::INFINITY) };
        let bulk = (1.5 * scales.greatest).min(most);
        let mut radial = Profile::default();
        radial.add_logarithmic(1.0, 0.0, bulk, scales.least);
        match medium.cutoff {
            Some(cutoff) => {
                radial.add_logarithmic((cutoff / bulk).ln().min(1.0), bulk, cutoff - bulk, bulk)
            }
            None if medium.is_lattice => {}
            None => radial.add(0.4, bulk, FARTHEST * bulk, bulk, 1.0 + demands.tail),
        }
        if demands.is_singular {
            radial.add_logarithmic(0.15, 0.0, scales.least, 1e-5 * scales.least);
        }
        let has_surface = band.distribution == Distribution::Fermi && gap(band) < 0.0;
        // Without a derivative the edge is a mere step, which need not be resolved.
        let edge =
            |sharp: f64, k: f64| if demands.has_derivative { sharp } else { sharp.max(0.03 * k) };
        let mut zone = None;
        if medium.is_lattice {
            let fermi_square = band.kinetic(level(band)) / band.stiffness;
            let rest = 4.0 * medium.dimensions as f64 - fermi_square;
            let is_crossed = has_surface && band.is_parabolic() && rest > 0.0;
            let slope = band.stiffness * band.residue(level(band));
            let shares = [
                1.0,
                0.5 * f64::from(demands.is_singular || scales.least < 0.5),
                0.5 * f64::from(has_surface && rest < 1.0),
                0.5 * f64::from(is_crossed && medium.temperature < 0.2 * slope),
            ];
            let [uniform, centre, corner, surface] =
                shares.map(|share| share / shares.iter().sum::<f64>());
            let edge = edge(medium.temperature / slope, 1.0);
            zone = Some(Zone { uniform, centre, corner, surface, fermi_square, edge });
        } else if has_surface {
            for fermi in crossings(band, level(band), medium).into_iter().filter(|&k| k < most) {
                let warmer = crossings(band, level(band) + medium.temperature, medium);
                let sharp = warmer.iter().map(|k| (k - fermi).abs()).fold(fermi, f64::min);
                radial.add_logarithmic(0.3, fermi, -fermi, edge(sharp, fermi));
                radial.add_logarithmic(0.3, fermi, fermi.min(most - fermi), edge(sharp, fermi));
            }
        }
        Self { dimensions: medium.dimensions, radial, zone }
    }

    /// `uniform` has one number for each dimension. In continuous space they give the length, the
    /// angle from `axis`, and the azimuth about it.
    pub fn draw(&self, uniform: [f64; 3], axis: [f64; 3]) -> [f64; 3] {
        let Some(zone) = &self.zone else { return self.draw_radially(uniform, axis) };
        let mut choice = uniform[0];
        let mut falls_in = |share: f64| {
            choice -= share;
            (choice < 0.0).then_some([1.0 + choice / share, uniform[1], uniform[2]])
        };
        if let Some(uniform) = falls_in(zone.surface) {
            self.draw_at_the_surface(zone, uniform)
        } else if let Some(uniform) = falls_in(zone.centre) {
            self.draw_radially(uniform, Medium::FIRST_AXIS)
        } else if let Some(uniform) = falls_in(zone.corner) {
            self.mirrored(self.draw_radially(uniform, Medium::FIRST_AXIS))
        } else {
            self.in_the_zone([choice / zone.uniform, uniform[1], uniform[2]])
        }
    }

    /// On a lattice, `k` must lie in the first zone.
    pub fn density(&self, k: [f64; 3]) -> f64 {
        let radial = |k: [f64; 3]| {
            let length = length(k);
            self.radial.density(length) / shell(self.dimensions, length)
        };
        let Some(zone) = &self.zone else { return radial(k) };
        let mut density = zone.uniform;
        if zone.centre > 0.0 {
            density += zone.centre * radial(k);
        }
        if zone.corner > 0.0 {
            density += zone.corner * radial(self.mirrored(k));
        }
        if zone.surface > 0.0 {
            let along =
                |axis: usize| PI * self.across_the_surface(zone, k, axis).density(k[axis].abs());
            let sum: f64 = (0..self.dimensions).map(along).sum();
            density += zone.surface * sum / self.dimensions as f64;
        }
        density
    }

    fn draw_radially(&self, [radial, polar, azimuth]: [f64; 3], axis: [f64; 3]) -> [f64; 3] {
        match self.dimensions {
            1 => {
                let signed = 2.0 * radial - 1.0;
                [self.radial.draw(signed.abs()).copysign(signed), 0.0, 0.0]
            }
            2 => {
                let (sine, cosine) = (TAU * polar).sin_cos();
                let [x, y, _] = axis;
                times(self.radial.draw(radial), [cosine * x - sine * y, cosine * y + sine * x, 0.0])
            }
            _ => times(self.radial.draw(radial), around(axis, 2.0 * polar - 1.0, TAU * azimuth)),
        }
    }

    fn in_the_zone(&self, uniform: [f64; 3]) -> [f64; 3] {
        let component = |axis: usize| PI * (2.0 * uniform[axis] - 1.0);
        std::array::from_fn(|axis| if axis < self.dimensions { component(axis) } else { 0.0 })
    }

    /// Exchanges the zone's centre with its corner.
    fn mirrored(&self, k: [f64; 3]) -> [f64; 3] {
        let component = |axis: usize| k[axis] - PI.copysign(k[axis]);
        std::array::from_fn(|axis| if axis < self.dimensions { component(axis) } else { 0.0 })
    }

    /// One axis is chosen. The other components are uniform, and that one is near the surface.
    fn draw_at_the_surface(&self, zone: &Zone, uniform: [f64; 3]) -> [f64; 3] {
        let place = uniform[0] * self.dimensions as f64;
        let axis = (place as usize).min(self.dimensions - 1);
        let signed = 2.0 * (place - axis as f64) - 1.0;
        let mut k = self.in_the_zone(uniform);
        k.swap(0, axis);
        k[axis] = self.across_the_surface(zone, k, axis).draw(signed.abs()).copysign(signed);
        k
    }

    /// The profile of |k| along `axis`, where the other components are those of `k`.
    fn across_the_surface(&self, zone: &Zone, k: [f64; 3], axis: usize) -> Profile {
        let others = (0..self.dimensions).filter(|&other| other != axis);
        let square: f64 = others.map(|other| 2.0 - 2.0 * k[other].cos()).sum();
        let crossing = (1.0 - (zone.fermi_square - square) / 2.0).clamp(-1.0, 1.0).acos();
        let mut profile = Profile::default();
        profile.add_logarithmic(1.0, crossing, -crossing, zone.edge);
        profile.add_logarithmic(1.0, crossing, PI - crossing, zone.edge);
        profile
    }
}
