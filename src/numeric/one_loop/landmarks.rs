//! Where a line's functions change, so that no quadrature steps over a Fermi surface or a scale.

use super::rising::Rising;
use crate::model::theory::Distribution;
use crate::numeric::expression::Function;
use crate::numeric::medium::{Band, Medium, Wavevector, directions, lengths, uses_components};
use crate::numeric::tools::roots::{Sample, zeros};

/// A thermal occupation is negligible this many T above the Fermi level, or the bottom of the band.
const THERMAL_REACH: f64 = 40.0;
/// In units of T. Between any two, one panel of the quadrature follows an occupation.
pub const THERMAL_STEPS: [f64; 3] = [4.0, 14.0, THERMAL_REACH];

/// A surface in momentum space, at which the integrand jumps, or as good as jumps.
#[derive(Debug, Clone)]
pub enum Edge {
    Length(f64),
    Energy(f64),
    /// Where a formula has this value, for the particle (`sign` = 1) or the antiparticle.
    Level {
        formula: Function,
        level: f64,
        sign: f64,
    },
}

impl Edge {
    /// Zero on the edge. `k` is along the line's arrow.
    #[inline]
    pub fn distance(&self, k: &Wavevector, energy: f64) -> f64 {
        match self {
            Self::Length(length) => k.length() - length,
            Self::Energy(level) => energy - level,
            Self::Level { formula, level, sign } => {
                formula.value(&k.times(*sign).arguments(energy)) - level
            }
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Landmarks {
    pub edges: Vec<Edge>,
    /// The momenta around which anything changes, in ascending order. In an isotropic continuum
    /// the edges are among them.
    pub radii: Vec<f64>,
    /// Beyond this momentum it is empty.
    pub reach: f64,
    /// A typed energy, if it is of that kind.
    pub rising: Option<Rising>,
}

impl Landmarks {
    pub fn new(band: &Band, medium: &Medium) -> Self {
        let mut landmarks = Self { reach: f64::INFINITY, ..Self::default() };
        let is_round = !medium.is_lattice && band.is_isotropic(medium);
        let rays = if is_round { vec![Medium::FIRST_AXIS] } else { directions(medium.dimensions) };
        for ray in rays {
            landmarks.follow(band, medium, ray, is_round);
        }
        if !is_round {
            landmarks.add_surfaces(band, medium);
        }
        if let Some(potential) = &band.typed.potential {
            landmarks.add_profile(potential, &|formula, q| formula.value(&[q]), true);
        }
        if let Some(cutoff) = medium.cutoff.filter(|_| !band.signs().is_empty()) {
            landmarks.add_radius(cutoff, true);
        }
        landmarks.radii.retain(|&radius| radius > 0.0);
        landmarks.radii.sort_by(f64::total_cmp);
        // Those of other directions differ a little, and one of them will do.
        let closest = if is_round { 1.0 } else { 1.5 };
        landmarks.radii.dedup_by(|later, kept| *later <= closest * *kept);
        landmarks
    }

    fn add_radius(&mut self, radius: f64, is_edge: bool) {
        self.radii.push(radius);
        self.edges.extend(is_edge.then_some(Edge::Length(radius)));
    }

    /// Notes what happens along one ray from k = 0. Only if the line `is_round` are those edges.
    fn follow(&mut self, band: &Band, medium: &Medium, ray: [f64; 3], is_round: bool) {
        let on_ray = |k: f64| medium.wavevector(ray.map(|cosine| k * cosine));
        let energy = |k: f64| band.energy_at(&on_ray(k));
        let table = band.typed.energy.as_ref().map(|_| tabulated(&energy));
        let radii_at = |level: f64| match &table {
            Some(table) => crossings(&energy, table, level),
            None => band.momentum(level).into_iter().collect(),
        };
        if band.has_two_poles() {
            // Where it turns relativistic.
            self.radii.extend(radii_at(2.0_f64.sqrt() * band.bottom));
        }
        let mut reach = 0.0_f64;
        for (level, is_sharp) in thermal_levels(band, medium.temperature) {
            for radius in radii_at(level) {
                self.add_radius(radius, is_round && is_sharp);
                reach = reach.max(radius);
            }
        }
        let value = |formula: &Function, k: f64| formula.value(&on_ray(k).arguments(energy(k)));
        let [particle, antiparticle] = &band.typed.occupations;
        let antiparticle =
            antiparticle.iter().filter(|&formula| Some(formula) != particle.as_ref());
        for formula in particle.iter().chain(antiparticle) {
            self.add_profile(formula, &value, is_round);
        }
        if let Some(formula) = &band.typed.energy {
            self.add_profile(formula, &value, is_round);
        }
        if is_round {
            let typed = band.typed.energy.as_ref().zip(table);
            self.rising = typed.and_then(|(formula, table)| Rising::new(formula, table));
            // A band that levels off may stay occupied for ever.
            let far = band.bottom.max(band.mu.abs()) + THERMAL_REACH * medium.temperature;
            let empties = (band.is_parabolic() || self.rising.is_some()) && energy(1e31) > far;
            if band.is_thermal() && empties {
                self.reach = reach;
            }
        }
    }

    /// Notes where a formula of the length jumps, is steep, or falls off.
    fn add_profile(
        &mut self,
        formula: &Function,
        value: &dyn Fn(&Function, f64) -> f64,
        are_edges: bool,
    ) {
        for edge in formula.edges() {
            let distance = |k: f64| value(&edge, k);
            for radius in zeros(&distance, &mut tabulated(&distance)).roots {
                self.add_radius(radius, are_edges);
            }
        }
        let profile = |k: f64| value(formula, k);
        let table = tabulated(&profile);
        for (radius, is_sharp) in steep_places(&profile, &table) {
            self.add_radius(radius, are_edges && is_sharp);
        }
        let weight = |(k, value): Sample| (k * k * value).abs();
        let peaks = table.windows(3).filter(|three| is_peak([0, 1, 2].map(|n| weight(three[n]))));
        self.radii.extend(
            peaks
                .take(MOST_PLACES)
                .flat_map(|three| [1.0, 3.0, 9.0].map(|multiple| multiple * three[1].0)),
        );
    }

    /// The edges of a line that is not round.
    fn add_surfaces(&mut self, band: &Band, medium: &Medium) {
        let sharp = |(level, is_sharp): (f64, bool)| is_sharp.then_some(Edge::Energy(level));
        self.edges.extend(thermal_levels(band, medium.temperature).into_iter().filter_map(sharp));
        let zeros_of = |formula: &Function, sign: f64| {
            formula.edges().into_iter().map(move |formula| Edge::Level {
                formula,
                level: 0.0,
                sign,
            })
        };
        self.edges.extend(band.typed.energy.iter().flat_map(|formula| zeros_of(formula, 1.0)));
        for &sign in band.signs() {
            let Some(formula) = band.typed_occupation(sign) else { continue };
            self.edges.extend(zeros_of(formula, sign));
            if uses_components(formula) || formula.uses(0) {
                if band.distribution == Distribution::Fermi && formula.edges().is_empty() {
                    self.edges.push(Edge::Level { formula: formula.clone(), level: 0.5, sign });
                }
            } else {
                let profile = |above: f64| {
                    formula.value(&Wavevector::default().arguments(band.bottom + above))
                };
                let places = steep_places(&profile, &tabulated(&profile));
                let levels =
                    places.into_iter().map(|(above, is_sharp)| (band.bottom + above, is_sharp));
                self.edges.extend(levels.filter_map(sharp));
            }
        }
        if medium.temperature > 0.0 && !band.signs().is_empty() {
            // The rim of a dilute gas, which may fill a small pocket anywhere.
            let rim = band.bottom + THERMAL_REACH * medium.temperature;
            self.edges.extend((band.mu.min(rim) < rim).then_some(Edge::Energy(rim)));
        }
    }

    /// The momentum at which `band`, if it rises throughout, has this energy.
    pub fn momentum(&self, band: &Band, energy: f64) -> Option<f64> {
        match &self.rising {
            Some(rising) => rising.inverse(energy).map(|(k, _)| k),
            None => band.momentum(energy),
        }
    }
}

/// A formula with more steep places than these oscillates, and is left to adaptive quadrature.
const MOST_PLACES: usize = 12;

/// The energies at which the thermal occupations change, each with whether it bounds a sharp edge.
fn thermal_levels(band: &Band, temperature: f64) -> Vec<(f64, bool)> {
    let is_thermal = |&&sign: &&f64| band.typed_occupation(sign).is_none();
    let Some(mu) =
        band.signs().iter().filter(is_thermal).map(|sign| sign * band.mu).reduce(f64::max)
    else {
        return Vec::new();
    };
    let is_degenerate = mu - band.bottom > THERMAL_REACH * temperature || temperature == 0.0;
    let mut levels = vec![(mu, is_degenerate)];
    for step in THERMAL_STEPS.into_iter().filter(|_| temperature > 0.0) {
        let is_sharp = is_degenerate && step == THERMAL_REACH;
        levels.push((mu.max(band.bottom) + step * temperature, is_sharp));
        levels.push((mu - step * temperature, is_sharp));
    }
    // A Bose gas near condensation varies on the scale of its gap.
    let gap = band.bottom - mu;
    let is_critical = band.distribution == Distribution::Bose && gap < temperature;
    levels.extend(is_critical.then_some((band.bottom + gap, false)));
    // A typed band may have a deeper valley than the one that was found.
    levels.retain(|&(level, _)| level > band.bottom || !band.is_parabolic());
    levels
}

fn tabulated(f: &dyn Fn(f64) -> f64) -> Vec<Sample> {
    lengths().map(|k| (k, f(k))).filter(|(_, value)| value.is_finite()).collect()
}

fn crossings(f: &dyn Fn(f64) -> f64, table: &[Sample], level: f64) -> Vec<f64> {
    let mut offsets: Vec<Sample> = table.iter().map(|&(k, value)| (k, value - level)).collect();
    let mut roots = zeros(&|k| f(k) - level, &mut offsets).roots;
    roots.truncate(MOST_PLACES);
    roots
}

/// By more than rounding.
fn is_peak([before, here, after]: [f64; 3]) -> bool {
    here > before * (1.0 + 1e-6) && here >= after * (1.0 - 1e-6) && before + after < 1.99999 * here
}

/// The places at which `f` is steepest against ln k. A sharp one, such as a Fermi edge, comes with
/// its shoulders.
fn steep_places(f: &dyn Fn(f64) -> f64, table: &[Sample]) -> Vec<(f64, bool)> {
    /// A change below this part of the values may be rounding.
    const LEAST_CHANGE: f64 = 1e-7;
    /// An edge is sharp if it is narrower than this part of its radius.
    const SHARP: f64 = 0.03;
    let slope = |pair: &[Sample]| (pair[1].1 - pair[0].1).abs() / (pair[1].0 / pair[0].0).ln();
    let slopes: Vec<f64> = table.windows(2).map(slope).collect();
    let highest = slopes.iter().zip(table).filter(|(_, (k, _))| (1e-6..1e6).contains(k));
    let noise = 1e-13 * highest.map(|(&slope, _)| slope).fold(0.0, f64::max).min(1.0);
    let is_steep = |&cell: &usize| {
        let here = slopes[cell];
        here > 1.001 * slopes[cell - 1].min(slopes[cell + 1])
            && here > slopes[cell - 1]
            && here >= slopes[cell + 1]
            && here > (LEAST_CHANGE * table[cell].1.abs()).max(noise)
    };
    let mut places = Vec::new();
    for cell in (1..slopes.len().saturating_sub(1)).filter(is_steep).take(MOST_PLACES) {
        let [from, to] = narrowed(f, [table[cell - 1].0, table[cell + 2].0]);
        let middle = (from + to) / 2.0;
        let is_sharp = to - from < SHARP * middle;
        places.push((middle, is_sharp));
        let is_jump = to - from < 1e-13 * middle;
        for (widths, is_outermost) in [(1.0, false), (4.0, false), (16.0, true)] {
            let shoulder =
                |side: f64| (middle + side * widths * (to - from), is_sharp && is_outermost);
            places.extend(
                [-1.0, 1.0]
                    .map(shoulder)
                    .into_iter()
                    .filter(|_| !is_jump && to - from < middle / 8.0),
            );
        }
    }
    places
}

/// Halves the range for as long as one half holds most of the change of `f`.
fn narrowed(f: &dyn Fn(f64) -> f64, mut range: [f64; 2]) -> [f64; 2] {
    const MOST: f64 = 0.65;
    for _ in 0..52 {
        let place = |quarters: usize| range[0] + (range[1] - range[0]) * quarters as f64 / 4.0;
        let values: [f64; 5] = std::array::from_fn(|quarters| f(place(quarters)));
        let change = |quarter: usize| (values[quarter + 1] - values[quarter]).abs();
        let in_half = |start: usize| change(start) + change(start + 1);
        let steepest = (0..3).max_by(|&a, &b| in_half(a).total_cmp(&in_half(b))).unwrap_or(0);
        if in_half(steepest) <= MOST * (in_half(0) + in_half(2)) {
            break;
        }
        range = [place(steepest), place(steepest + 2)];
    }
    range
}
