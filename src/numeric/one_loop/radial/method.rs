//! When the fast method applies, and how its pieces add up.

use super::angles::Numerator;
use super::collinear::{Collinear, Crossing};
use super::cut::Cut;
use super::real::{Group, has_planar_vacuum, planar_vacuum};
use crate::numeric::one_loop::integrand::{BubbleIntegrand, Outcome};
use crate::numeric::one_loop::parts::{self, IMAGINARY};
use crate::numeric::one_loop::ultraviolet::RealPart;
use crate::numeric::tools::quadrature::Estimate;

/// A result whose error is above this part of it is left to the general method.
const GOOD_ENOUGH: f64 = 5e-5;

pub struct Radial {
    collinear: Vec<Collinear>,
    groups: Vec<Group>,
}

impl Radial {
    /// `None` where it does not apply.
    pub fn new(bubble: &BubbleIntegrand) -> Option<Self> {
        let pair = &bubble.pair;
        let medium = &pair.medium;
        let are_parabolic = pair.lines.iter().all(|line| line.band.is_parabolic());
        let rises = |line: usize| match pair.band(line) {
            band if band.is_parabolic() => band.stiffness > 0.0,
            _ => pair.landmarks[line].rising.is_some(),
        };
        let has_simple_numerator = bubble.numerator.as_ref().is_none_or(|numerator| {
            medium.dimensions == 3 && are_parabolic && Numerator::can_be(numerator)
        });
        let applies = !medium.is_lattice
            && medium.dimensions >= 2
            && medium.momentum > 0.0
            && medium.eta.is_none()
            && medium.cutoff.is_none()
            && pair.is_isotropic
            && (0..2).all(rises)
            && has_simple_numerator
            && matches!(bubble.real_part, RealPart::Whole | RealPart::Thermal);
        applies.then(|| Self { collinear: Collinear::all(pair), groups: Group::all(bubble) })
    }

    /// The frequencies at which a process opens or closes.
    pub fn thresholds(&self) -> impl Iterator<Item = f64> {
        self.collinear.iter().flat_map(|table| &table.thresholds).copied()
    }

    /// `None` if too much has cancelled.
    pub fn bubble(&self, bubble: &BubbleIntegrand, omega: f64) -> Option<Outcome> {
        let pair = &bubble.pair;
        let accuracy = accuracy(bubble, omega);
        let numerator = bubble.numerator.as_ref().map(|numerator| Numerator::new(numerator, omega));
        let mut outcome = Outcome::ZERO;
        let mut all_crossings: Vec<Crossing> = Vec::new();
        for table in &self.collinear {
            let crossings = table.crossings(pair, omega);
            let cut = Cut { bubble, omega, flows: table.flows, accuracy, numerator };
            outcome.add(pair, table.flows, cut.integral(&crossings));
            all_crossings.extend(crossings);
        }
        let mut real = Estimate::exact([0.0, outcome.parts.values[IMAGINARY]]);
        if has_planar_vacuum(bubble) {
            let vacuum = planar_vacuum(pair, omega);
            real += Estimate { values: [vacuum.value, 0.0], errors: [vacuum.noise, 0.0] };
        }
        for group in &self.groups {
            let lengths = |crossing: &Crossing| {
                let both = [crossing.at.abs(), (pair.medium.momentum - crossing.at).abs()];
                group.lines.iter().map(move |&line| both[line])
            };
            real =
                group.integral(pair, omega, all_crossings.iter().flat_map(lengths), accuracy, real);
        }
        outcome.parts += parts::real(real.values[0], real.errors[0], 0.0);
        let (magnitude, error) = parts::magnitude_and_error(&outcome.parts);
        (error.is_finite() && error <= GOOD_ENOUGH * magnitude).then_some(outcome)
    }
}

/// The relative accuracy that is asked of each integral.
fn accuracy(bubble: &BubbleIntegrand, omega: f64) -> f64 {
    let pair = &bubble.pair;
    if bubble.numerator.is_some() {
        // In the sum of a gauge theory's diagrams, all of Π⁰⁰ but the part p²/ω² cancels.
        1e-6 * (pair.medium.momentum / omega).powi(2).clamp(1e-4, 1.0)
    } else if pair.lines.iter().all(|line| line.band.is_parabolic()) {
        1e-7
    } else {
        1e-5
    }
}
