//! One loop on the real axis, in continuous space.
//!
//! For two lines X − Y is linear in their N's. So the real part is a sum of terms in which one line is on
//! shell, with its N/2, and the other is a whole propagator 1/(A + B cos θ). The angle is integrated in
//! closed form, and the length of the momentum by quadrature between the points where |A| = |B|. The
//! imaginary part comes from the cut, process by process, between the same points.

use super::traces::{Flow, Trace};
use crate::numeric::integrator::{ByPoles, choice};
use crate::numeric::medium::{Band, CutLine, Medium, shell};
use crate::numeric::tools::quadrature::{Break, Estimate, integrate};
use crate::numeric::tools::roots::{scan, slope};
use std::f64::consts::PI;

#[derive(Debug, Clone)]
pub struct Bubble {
    pub lines: [CutLine; 2],
    pub trace: Option<Trace>,
}

/// One line at one of its poles.
#[derive(Clone, Copy)]
pub(super) struct OnShell<'a> {
    pub bubble: &'a Bubble,
    pub medium: &'a Medium,
    pub omega: f64,
    pub line: usize,
    pub sign: f64,
}

/// The thermal part of a line with both ends at one time.
pub fn tadpole(band: &Band, medium: &Medium) -> Estimate {
    let Medium { dimensions, temperature, .. } = *medium;
    let integrand = |k: f64| {
        let energy = band.energy(k * k);
        let occupied: f64 = band
            .signs()
            .iter()
            .map(|&sign| band.signed_occupation(sign, energy, temperature))
            .sum();
        shell(dimensions, k) * band.residue(energy) * occupied
    };
    let edge: Vec<Break> = band.momentum(band.mu.abs()).map(Break::kink).into_iter().collect();
    integrate(&integrand, 0.0, f64::INFINITY, &edge, band.thermal_momentum(temperature))
}

impl Bubble {
    /// Whether the part without occupations is finite, so that the real part can be whole.
    pub fn has_finite_vacuum(&self, medium: &Medium) -> bool {
        let [first, second] = &self.lines;
        match (first.band.has_two_poles(), second.band.has_two_poles()) {
            _ if medium.is_lattice => true,
            (false, false) => first.direction != second.direction || medium.dimensions == 1,
            _ => medium.dimensions < 3,
        }
    }

    /// The real part in vacuum, for two relativistic lines in a plane. Each of their poles alone would diverge.
    fn planar_vacuum(&self, medium: &Medium, omega: f64) -> Option<f64> {
        let applies = medium.dimensions == 2
            && !medium.is_lattice
            && self.lines.iter().all(|own| own.band.has_two_poles());
        let (threshold, s) = (
            self.lines[0].band.bottom + self.lines[1].band.bottom,
            (omega - medium.momentum) * (omega + medium.momentum),
        );
        let root = s.abs().sqrt();
        applies.then(|| match s {
0.0 => 1.0 / threshold,
..0.0 => root.atan2(threshold) / root,
_ => (root.min(threshold) / root.max(threshold)).atanh() / root,
} / (-4.0 * PI))
    }

    pub fn value(&self, medium: &Medium, omega: f64) -> ByPoles {
        let mut value =
            ByPoles { re: self.planar_vacuum(medium, omega).unwrap_or(0.0), ..ByPoles::default() };
        // A real field's line is the same either way round, so like lines give like terms.
        let [first, second] = &self.lines;
        let is_reversible = first.band.has_two_poles() && first.band.mu == 0.0;
        let are_alike = self.trace.is_none()
            && first.band == second.band
            && (is_reversible || first.direction == second.direction);
        for line in 0..2 - usize::from(are_alike) {
            for &sign in self.lines[line].band.signs() {
                let term = OnShell { bubble: self, medium, omega, line, sign };
                let (real, cuts) =
                    if medium.is_lattice { term.on_lattice() } else { term.in_continuum() };
                let real = real * if are_alike { 2.0 } else { 1.0 };
                (value.re, value.error) = (value.re + real.value, value.error + real.error);
                for (other, part) in [1.0, -1.0].into_iter().zip(cuts) {
                    value.im[choice(&[sign, other])] += part.value;
                    value.error += part.error;
                }
            }
        }
        value
    }
}

impl OnShell<'_> {
    #[inline(always)]
    pub fn own(&self) -> &CutLine {
        &self.bubble.lines[self.line]
    }

    #[inline(always)]
    pub fn other(&self) -> &CutLine {
        &self.bubble.lines[1 - self.line]
    }

    /// What is left of ω for the other line.
    #[inline(always)]
    pub fn rest(&self, energy: f64) -> f64 {
        self.omega - self.own().direction * self.sign * energy
    }

    /// The other line's denominator at this squared momentum.
    #[inline(always)]
    pub fn denominator(&self, energy: f64, square: f64) -> f64 {
        let other = self.other();
        other.band.kinetic(other.direction * self.rest(energy)) - other.band.stiffness * square
    }

    /// This term's share of the vacuum. The two lines' halves may be moved between them, and are, where each
    /// alone would diverge.
    pub fn vacuum(&self) -> f64 {
        let (own, other) = (self.own(), self.other());
        match (own.band.has_two_poles(), other.band.has_two_poles()) {
            _ if !self.bubble.has_finite_vacuum(self.medium) => 0.0,
            (true, true) if self.medium.dimensions == 2 && !self.medium.is_lattice => 0.0,
            (false, false) if own.direction != other.direction => 0.0,
            (true, false) => f64::from(own.direction * self.sign == other.direction),
            (false, true) => 0.0,
            _ => 0.5,
        }
    }

    /// Z N/2.
    #[inline(always)]
    pub fn weight(&self, energy: f64, vacuum: f64) -> f64 {
        let band = &self.own().band;
        band.residue(energy)
            * (vacuum + band.signed_occupation(self.sign, energy, self.medium.temperature))
    }

    /// −π Z (X − Y) on the cut, if the other line's pole then has the sign `wanted`.
    #[inline(always)]
    pub fn cut_weight(&self, energy: f64, wanted: f64) -> f64 {
        let (own, other, temperature) = (self.own(), self.other(), self.medium.temperature);
        let (sign, its_energy) = other.pole_at(self.rest(energy));
        if sign != wanted {
            return 0.0;
        }
        // X − Y = ±1 + n ± n′, written so that the ones cancel exactly.
        let (emits, other_emits) = (own.direction * self.sign, other.direction * sign);
        let occupied = other_emits * own.band.signed_occupation(self.sign, energy, temperature)
            + emits * other.band.signed_occupation(sign, its_energy, temperature);
        -PI * own.band.residue(energy) * ((emits + other_emits) / 2.0 + occupied)
    }

    /// The energies of this line at which it, or the other on the cut, is at its Fermi surface.
    pub fn fermi_energies(&self) -> [f64; 2] {
        let (own, other) = (self.own(), self.other());
        [
            self.sign * own.band.mu,
            own.direction * self.sign * (self.omega - other.direction * other.band.mu),
        ]
    }

    /// E, A and B.
    #[inline(always)]
    fn at(&self, k: f64) -> (f64, f64, f64) {
        let (p, energy) = (self.medium.momentum, self.own().band.energy(k * k));
        (energy, self.denominator(energy, p * p + k * k), 2.0 * self.other().band.stiffness * p * k)
    }

    /// The coefficients of 1, cos θ and cos² θ in the numerator.
    #[inline(always)]
    fn numerator(&self, k: f64, energy: f64) -> [f64; 3] {
        let Some(trace) = &self.bubble.trace else { return [1.0, 0.0, 0.0] };
        let (p, rest) = (self.medium.momentum, self.rest(energy));
        let [back, across, ahead] = [-1.0, 0.0, 1.0].map(|cosine: f64| {
            let (mut energies, mut along) =
                ([self.omega - rest, rest], [k * cosine, p - k * cosine]);
            energies.rotate_left(self.line);
            along.rotate_left(self.line);
            trace.numerator(
                &self.bubble.lines,
                p,
                &Flow { energies, along, across: k * k * (1.0 - cosine * cosine) },
            )
        });
        [across, (ahead - back) / 2.0, (ahead + back) / 2.0 - across]
    }

    /// The real part and, for the first line, the cut for each sign of the other's pole.
    fn in_continuum(&self) -> (Estimate, [Estimate; 2]) {
        let Medium { dimensions, temperature, momentum, .. } = *self.medium;
        let (band, vacuum) = (&self.own().band, self.vacuum());
        let thermal = band.thermal_momentum(temperature);
        let reach =
            [band.momentum(band.bottom + self.omega.abs()).unwrap_or(0.0), momentum, thermal]
                .into_iter()
                .fold(0.0, f64::max);
        let reach = if reach > 0.0 { reach } else { band.bottom.max(1e-9) };
        let has_poles = dimensions == 1 || momentum == 0.0;
        let directions: &[f64] = if momentum == 0.0 { &[1.0] } else { &[1.0, -1.0] };
        let (mut breaks, mut cuts) = (Vec::new(), [Estimate::default(); 2]);
        for &cosine in directions {
            let collinear = |k: f64| {
                let (_, a, b) = self.at(k);
                a + b * cosine
            };
            let found = scan(&collinear, GRID.iter().map(|step| reach * step));
            breaks.extend(found.turns.into_iter().map(Break::kink));
            breaks.extend(found.roots.iter().map(|&at| Break { at, is_pole: has_poles }));
            for &k in found.roots.iter().filter(|&&k| has_poles && self.line == 0 && k > 0.0) {
                let (energy, steepness) = (self.at(k).0, slope(&collinear, k, 1e-5 * k).abs());
                let [constant, _, square] = self.numerator(k, energy);
                let density = shell(dimensions, k) * (constant + square / 3.0)
                    / (directions.len() as f64 * steepness);
                cuts.iter_mut()
                    .zip([1.0, -1.0])
                    .for_each(|(cut, sign)| cut.value += density * self.cut_weight(energy, sign));
            }
        }
        let edges = self.fermi_energies().map(|energy| band.momentum(energy).map(Break::kink));
        let real = |k: f64| {
            let (energy, a, b) = self.at(k);
            shell(dimensions, k)
                * self.weight(energy, vacuum)
                * mean_over_angles(dimensions, a, b, self.numerator(k, energy))
        };
        breaks.extend(edges[0]);
        let last =
            if vacuum == 0.0 { band.thermal_momentum(45.0 * temperature) } else { f64::INFINITY };
        // An interval that ended on a pole would lose its principal value.
        let last = last
            * if breaks.iter().any(|own| (own.at - last).abs() < 1e-3 * last) { 1.01 } else { 1.0 };
        breaks.extend((vacuum != 0.0).then(|| Break::kink(1.2345 * reach)));
        let real = integrate(&real, 0.0, last, &breaks, reach);
        if self.line == 0 && !has_poles {
            breaks.extend(edges[1]);
            self.add_cuts(
                breaks.iter().map(|own| own.at).collect(),
                if thermal > 0.0 { thermal } else { reach },
                &mut cuts,
            );
        }
        (real, cuts)
    }

    fn add_cuts(&self, mut ends: Vec<f64>, reach: f64, cuts: &mut [Estimate; 2]) {
        ends.extend([0.0, f64::INFINITY]);
        ends.sort_by(f64::total_cmp);
        for pair in ends.windows(2) {
            let (energy, a, b) = self.at(if pair[1].is_finite() {
                (pair[0] + pair[1]) / 2.0
            } else {
                2.0 * pair[0] + reach
            });
            if a.abs() >= b {
                continue;
            }
            let sign = self.other().pole_at(self.rest(energy)).0;
            let integrand = |k: f64| {
                let (energy, a, b) = self.at(k);
                let ([constant, linear, square], cosine) = (self.numerator(k, energy), -a / b);
                let density = if self.medium.dimensions == 2 {
                    1.0 / (PI * ((b - a) * (b + a)).sqrt())
                } else {
                    0.5 / b
                };
                shell(self.medium.dimensions, k)
                    * self.cut_weight(energy, sign)
                    * density
                    * (constant + cosine * (linear + cosine * square))
            };
            let cut = &mut cuts[usize::from(sign < 0.0)];
            *cut = *cut + integrate(&integrand, pair[0], pair[1], &[], reach);
        }
    }
}

/// Where the zeros of A ± B are looked for, in units of the largest momentum in the problem.
const GRID: [f64; 22] = [
    0.0, 1e-6, 1e-3, 0.03, 0.08, 0.15, 0.25, 0.35, 0.45, 0.55, 0.7, 0.85, 1.05, 1.3, 1.7, 2.4, 3.5,
    6.0, 12.0, 40.0, 300.0, 1e4,
];

/// The principal value of the mean of the numerator over A + B cos θ.
#[inline(always)]
fn mean_over_angles(
    dimensions: usize,
    a: f64,
    b: f64,
    [constant, linear, square]: [f64; 3],
) -> f64 {
    match dimensions {
        1 => a / ((a - b) * (a + b)),
        2 if a.abs() > b => a.signum() / ((a - b) * (a + b)).sqrt(),
        2 => 0.0,
        _ if b < 0.05 * a.abs() => {
            // The logarithm's first terms would cancel.
            let (ratio, x) = (b / a, b * b / (a * a));
            let series = 1.0 / 3.0 + x * (1.0 / 5.0 + x * (1.0 / 7.0 + x * (1.0 / 9.0 + x / 11.0)));
            (constant * (1.0 + x * series) + (square - linear * ratio) * series) / a
        }
        _ => {
            let plain = ((a + b) / (a - b)).abs().ln() / (2.0 * b);
            constant * plain + (linear - square * a / b) * (1.0 - a * plain) / b
        }
    }
}
