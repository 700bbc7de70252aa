//! The bubble for any bands and occupations, by nested quadrature, one choice of poles at a time.
//!
//! It keeps X − Y together, so nothing cancels at small p.

use super::chart::{Chart, Place, Point};
use super::integrand::{BubbleIntegrand, Outcome};
use super::nested::{Fraction, Integrand, Nested, is_settled};
use super::pair::{ROUNDING, Rounded};
use super::parts::{self, Parts};
use super::ultraviolet::RealPart;

/// `None` if it does not settle.
pub fn bubble(bubble: &BubbleIntegrand, omega: f64) -> Option<Outcome> {
    let pair = &bubble.pair;
    let charts = Chart::atlas(pair, omega);
    let axes = charts[0].axes.len();
    let mut outcome = Outcome::ZERO;
    let is_massless =
        |line: usize| pair.band(line).has_two_poles() && pair.band(line).bottom == 0.0;
    let is_soft_at_rest = pair.medium.momentum == 0.0
        && pair.medium.eta.is_none()
        && (0..2).all(is_massless)
        && (0..2).any(|line| pair.is_soft(line))
        && matches!(bubble.real_part, RealPart::Whole | RealPart::Thermal);
    // Exchanging two equal lines exchanges their flows, and changes nothing else.
    let is_symmetric = bubble.numerator.is_none() && pair.are_interchangeable();
    for flows in pair.flows().filter(|flows| !(is_symmetric && flows[0] < flows[1])) {
        let poles = Poles { bubble, omega, flows, is_soft_at_rest };
        let parts = charts.iter().fold(Parts::ZERO, |sum, chart| sum + poles.integral(chart));
        outcome.add(pair, flows, parts);
        if is_symmetric && flows[0] > flows[1] {
            outcome.add(pair, [flows[1], flows[0]], parts);
        }
    }
    is_settled(&outcome.parts, axes).then_some(outcome)
}

struct Poles<'a> {
    bubble: &'a BubbleIntegrand,
    omega: f64,
    flows: [f64; 2],
    /// Whether both residues, and a Bose function, are infinite at k = 0.
    is_soft_at_rest: bool,
}

impl Poles<'_> {
    fn integral(&self, chart: &Chart) -> Parts {
        let pair = &self.bubble.pair;
        let width = pair.medium.eta.unwrap_or(0.0);
        let with_innermost = |axis: usize| Nested::new(pair, chart, self, axis, width).integral();
        let innermost = self.steepest_axis(chart);
        let first_try = with_innermost(innermost);
        if chart.axes.len() != 2 || is_settled(&first_try, 2) {
            return first_try;
        }
        let second_try = with_innermost(1 - innermost);
        let error = |parts: &Parts| parts::magnitude_and_error(parts).1;
        if error(&second_try) < error(&first_try) { second_try } else { first_try }
    }

    /// The poles are taken along the axis on which the denominator changes most.
    fn steepest_axis(&self, chart: &Chart) -> usize {
        /// Coordinates without any symmetry.
        const SOMEWHERE: [[f64; 3]; 2] = [[0.7, 1.9, 1.2], [2.3, 0.5, 2.8]];
        let pair = &self.bubble.pair;
        if chart.is_polar() {
            return usize::from(pair.is_scattering(self.flows) && pair.medium.momentum > 0.0);
        }
        let axes = 0..chart.axes.len();
        let change = |&axis: &usize| -> f64 {
            let on_line = |start: &[f64; 3]| {
                let mut places = [Place::ORIGIN; 3];
                axes.clone().for_each(|other| places[other] = chart.place(other, start[other]));
                let denominator = |&at: &f64| {
                    places[axis] = chart.place(axis, at);
                    let momenta = chart.point(&places).momenta;
                    pair.transfer(self.flows, &momenta, pair.energies(&momenta)).value
                };
                let values: Vec<f64> = chart.axes[axis].grid.iter().map(denominator).collect();
                let extreme =
                    |pick: fn(f64, f64) -> f64| values.iter().copied().fold(f64::NAN, pick);
                extreme(f64::max) - extreme(f64::min)
            };
            // The first axis is the cheapest, and keeps its place unless it is much flatter.
            SOMEWHERE.iter().map(on_line).sum::<f64>() * if axis == 0 { 8.0 } else { 1.0 }
        };
        axes.clone().rev().max_by(|a, b| change(a).total_cmp(&change(b))).unwrap_or(0)
    }
}

impl Integrand for Poles<'_> {
    #[inline]
    fn denominator(&self, point: &Point, energies: [f64; 2]) -> f64 {
        self.omega - self.bubble.pair.transfer(self.flows, &point.momenta, energies).value
    }

    fn fraction(&self, point: &Point) -> Fraction {
        let Self { bubble, omega, flows, .. } = *self;
        let pair = &bubble.pair;
        let momenta = &point.momenta;
        let energies = pair.energies(momenta);
        let transfer = pair.transfer(flows, momenta, energies);
        let denominator = Rounded {
            value: omega - transfer.value,
            noise: transfer.noise + ROUNDING * omega.abs(),
        };
        if pair.is_cut_off(momenta) {
            return Fraction { denominator, ..Fraction::default() };
        }
        let along_arrows = [&pair.along_arrow(0, momenta), &pair.along_arrow(1, momenta)];
        let weights = pair.weights(flows, along_arrows, energies, transfer);
        let thermal = [flows[1] * weights.occupied[0], flows[0] * weights.occupied[1]];
        let (real, beside_contact) = match bubble.real_part {
            RealPart::Thermal if flows[0] == flows[1] => (
                Rounded::sum(thermal[0] + thermal[1], thermal[0].abs() + thermal[1].abs()),
                thermal[1],
            ),
            RealPart::Whole | RealPart::Thermal => (weights.net, thermal[1]),
            RealPart::ThermalOf(line) => (Rounded::exact(thermal[line]), thermal[1] * line as f64),
            RealPart::Divergent => (Rounded::exact(0.0), 0.0),
        };
        let residues = pair.band(0).residue(energies[0]) * pair.band(1).residue(energies[1]);
        let mut factor = Rounded::exact(residues);
        let mut size = residues * real.value.abs();
        let mut contact = 0.0;
        if let Some(numerator) = &bubble.numerator {
            let variables = [omega, flows[0] * energies[0], point.along, point.across];
            let (value, terms) = numerator.at(variables);
            factor = factor.times(value);
            size *= terms;
            contact = residues
                * beside_contact
                * numerator.divided_difference(variables, omega - flows[1] * energies[1]);
        }
        if self.is_soft_at_rest {
            // At k = 0 each choice of poles diverges as its weight over ω. Those weights add up to
            // 0 at every k, so they can be taken away from all.
            let weight = (thermal[0] + thermal[1]) * factor.value + denominator.value * contact;
            contact -= weight * omega / (omega * omega + energies[0] * energies[0]);
        }
        Fraction {
            denominator,
            real: real.times(factor),
            cut: bubble.cut(&weights, factor),
            regular: contact,
            size,
        }
    }
}
