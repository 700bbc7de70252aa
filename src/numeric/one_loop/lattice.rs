//! One loop on a cubic lattice, on the real axis.
//!
//! The external momentum lies along the first axis, so both lines see the other components only through
//! Σ cos k. The integral is one along that axis, with simple poles, inside one over that sum.

use super::bubble::OnShell;
use crate::numeric::medium::{Band, Medium};
use crate::numeric::tools::quadrature::{Break, Estimate, integrate, mean};
use crate::numeric::tools::roots::{changes, scan, slope};
use std::f64::consts::{PI, TAU};

/// The mean of `f` over the other components, which give it their share of a squared momentum. `count`
/// changes wherever `f` is singular.
fn across(dimensions: usize, f: &dyn Fn(f64) -> f64, count: &dyn Fn(f64) -> usize) -> Estimate {
    if dimensions == 1 {
        return Estimate { value: f(0.0), error: 0.0 };
    }
    let (last, square): (f64, fn(f64) -> f64) =
        if dimensions == 2 { (PI, |k| 2.0 - 2.0 * k.cos()) } else { (8.0, |own| own) };
    // For two components, the density of states of a square lattice.
    let density = |x: f64| {
        if dimensions == 2 {
            1.0 / PI
        } else {
            1.0 / (2.0 * TAU * mean(1.0, (x / 4.0 - 1.0).abs()))
        }
    };
    let singular = changes(&|x| count(square(x)), 0.0, last).into_iter().chain([last / 2.0]);
    integrate(
        &|x| density(x) * f(square(x)),
        0.0,
        last,
        &singular.map(Break::kink).collect::<Vec<_>>(),
        1.0,
    )
}

/// The mean over one period, which is made to start far from every break.
fn around(f: &dyn Fn(f64) -> f64, mut breaks: Vec<Break>) -> Estimate {
    let gap_after = |at: f64| {
        breaks
            .iter()
            .map(|own| (own.at - at).rem_euclid(TAU))
            .filter(|&gap| gap > 1e-9)
            .fold(TAU, f64::min)
    };
    let widest =
        breaks.iter().map(|own| own.at).max_by(|&a, &b| gap_after(a).total_cmp(&gap_after(b)));
    let start = widest.map_or(0.0, |at| at + gap_after(at) / 2.0);
    breaks.iter_mut().for_each(|own| own.at = start + (own.at - start).rem_euclid(TAU));
    integrate(f, start, start + TAU, &breaks, 1.0) * (1.0 / TAU)
}

/// The momenta along the axis at which `band` has this energy.
fn surface(band: &Band, energy: f64, rest: f64) -> impl Iterator<Item = Break> {
    let cosine = band
        .momentum(energy)
        .map(|k| 1.0 - (k * k - rest) / 2.0)
        .filter(|cosine| cosine.abs() < 1.0);
    cosine.into_iter().flat_map(|cosine| [cosine.acos(), -cosine.acos()]).map(Break::kink)
}

/// A line with both ends at one time, vacuum included.
pub fn tadpole(band: &Band, medium: &Medium) -> Estimate {
    let vacuum = if band.has_two_poles() { 0.5 } else { 0.0 };
    let level = if band.has_two_poles() { band.mu.abs() } else { band.mu };
    let along = |rest: f64| {
        let integrand = |k: f64| {
            let energy = band.energy(medium.square(k) + rest);
            let pole =
                |&sign: &f64| vacuum + band.signed_occupation(sign, energy, medium.temperature);
            band.residue(energy) * band.signs().iter().map(pole).sum::<f64>()
        };
        around(&integrand, surface(band, level, rest).chain([Break::kink(0.0)]).collect()).value
    };
    across(medium.dimensions, &along, &|rest| surface(band, level, rest).count())
}

impl OnShell<'_> {
    /// As in the continuum: the real part and, for the first line, the cut for each sign of the other's pole.
    pub fn on_lattice(&self) -> (Estimate, [Estimate; 2]) {
        const STEPS: i32 = 24;
        let (medium, band, vacuum) = (self.medium, &self.own().band, self.vacuum());
        let energy = |k: f64, rest: f64| band.energy(medium.square(k) + rest);
        let denominator = |k: f64, rest: f64| {
            self.denominator(energy(k, rest), medium.square(medium.momentum - k) + rest)
        };
        // The grid overlaps itself, so that it sees a turn anywhere in the period.
        let singular = |rest: f64| {
            let mut found = scan(
                &|k| denominator(k, rest),
                (-2..=STEPS + 2).map(|n| 0.1 + TAU * f64::from(n) / f64::from(STEPS)),
            );
            found.roots.retain(|k| (0.1..0.1 + TAU).contains(k));
            found
        };
        let edges = |rest: f64| {
            self.fermi_energies().into_iter().flat_map(move |level| surface(band, level, rest))
        };
        // At T = 0 a cut jumps where one of its roots crosses a Fermi surface.
        let count = |rest: f64| {
            let roots = singular(rest).roots;
            let below = |level: f64| roots.iter().filter(|&&k| energy(k, rest) < level).count();
            let [own, other] = self.fermi_energies().map(below);
            roots.len() + 8 * edges(rest).count() + 64 * own + 512 * other
        };
        let real = |rest: f64| {
            let found = singular(rest);
            let poles = found.roots.into_iter().map(|at| Break { at, is_pole: true });
            let breaks = poles.chain(found.turns.into_iter().map(Break::kink)).chain(edges(rest));
            around(
                &|k| self.weight(energy(k, rest), vacuum) / denominator(k, rest),
                breaks.collect(),
            )
            .value
        };
        let cut = |sign: f64| {
            let along = |rest: f64| {
                let density = |k: f64| {
                    self.cut_weight(energy(k, rest), sign)
                        / slope(&|k| denominator(k, rest), k, 1e-5).abs()
                };
                singular(rest).roots.into_iter().map(density).sum::<f64>() / TAU
            };
            let exists = self.line == 0 && self.other().band.signs().contains(&sign);
            if exists { across(medium.dimensions, &along, &count) } else { Estimate::default() }
        };
        (across(medium.dimensions, &real, &count), [1.0, -1.0].map(cut))
    }
}
