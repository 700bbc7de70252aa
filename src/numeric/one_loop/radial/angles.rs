//! The mean over directions of a propagator 1/(A + B cos θ), times a quadratic in cos θ.

use crate::numeric::one_loop::pair::{Pair, ROUNDING, Rounded};
use crate::numeric::one_loop::polynomial::{ACROSS, ALONG, ENERGY, LoopPolynomial, OMEGA, power};
use std::f64::consts::PI;

/// A + B cos θ, with B ≥ 0.
#[derive(Debug, Clone, Copy)]
pub struct Denominator {
    pub a: Rounded,
    pub b: f64,
}

impl Denominator {
    /// That of the other line, if its band is parabolic, when `line` is on shell with the momentum
    /// `k` and carries the energy `carried`. What cancels at small ω and p is left out beforehand.
    #[inline(always)]
    pub fn beside(pair: &Pair, line: usize, omega: f64, k: f64, carried: f64) -> Self {
        let p = pair.medium.momentum;
        let on_shell = pair.band(line);
        let other = pair.band(1 - line);
        let stiffness = other.stiffness;
        let direction = pair.lines[1 - line].direction;
        let terms = if !on_shell.is_parabolic() || on_shell.dispersion != other.dispersion {
            let rest = direction * (omega - carried);
            let slope = if other.has_two_poles() { 2.0 * rest.abs() } else { 1.0 };
            let kinetic = other.kinetic(rest);
            let recoil = stiffness * (p * p + k * k);
            let size = slope * (omega.abs() + carried.abs()) + kinetic.abs() + recoil;
            return Self { a: Rounded::sum(kinetic - recoil, size), b: 2.0 * stiffness * p * k };
        } else if other.has_two_poles() {
            // (ω − e)² − m′² − s′ (p² + k²), with e² = m² + s k².
            let cone = stiffness.sqrt() * p;
            [
                (omega - cone) * (omega + cone),
                -2.0 * omega * carried,
                other.kinetic(on_shell.bottom),
                (on_shell.stiffness - stiffness) * k * k,
            ]
        } else {
            let together = direction * pair.lines[line].direction;
            [
                direction * omega,
                -(together * on_shell.bottom + other.bottom),
                -stiffness * p * p,
                -(together * on_shell.stiffness + stiffness) * k * k,
            ]
        };
        let size = terms[0].abs() + terms[1].abs() + terms[2].abs() + terms[3].abs();
        Self {
            a: Rounded::sum(terms[0] + terms[1] + terms[2] + terms[3], size),
            b: 2.0 * stiffness * p * k,
        }
    }

    /// ||A| − B|, which vanishes at the collinear points. It is never taken as less than its
    /// rounding.
    #[inline(always)]
    fn margin(&self) -> Rounded {
        let noise = self.a.noise + ROUNDING * self.b;
        Rounded { value: (self.a.value.abs() - self.b).abs().max(noise), noise }
    }

    /// The principal value of the mean of 1/(A + B cos θ).
    #[inline(always)]
    pub fn mean(&self, dimensions: usize) -> Rounded {
        let a = self.a.value;
        let b = self.b;
        let margin = self.margin();
        if dimensions == 2 {
            let value =
                if a.abs() > b { a.signum() / (margin.value * (a.abs() + b)).sqrt() } else { 0.0 };
            return Rounded { value, noise: value.abs() * margin.noise / margin.value };
        }
        // ln |(A + B)/(A − B)| / 2B.
        let value = a.signum() * (2.0 * a.abs().min(b) / margin.value).ln_1p() / (2.0 * b);
        let noise = (self.a.noise + ROUNDING * a.abs()) / (margin.value * (a.abs() + b));
        Rounded { value, noise: noise + ROUNDING * value.abs() }
    }

    /// The same with a numerator, in three dimensions. `plain` is [`Self::mean`].
    #[inline(always)]
    pub fn mean_with(&self, numerator: &Quadratic, plain: Rounded) -> Rounded {
        /// Below this B/|A| the first terms of the logarithm would cancel.
        const SMALL: f64 = 0.05;
        let a = self.a.value;
        let [constant, linear, square] = numerator.coefficients;
        if self.b < SMALL * a.abs() {
            let ratio = self.b / a;
            let x = ratio * ratio;
            let series = parabola(&[1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0], x)
                + x * x * x * parabola(&[1.0 / 9.0, 1.0 / 11.0, 1.0 / 13.0], x);
            let value = constant * plain.value + (square - linear * ratio) * series / a;
            return Rounded { value, noise: 2.0 * numerator.size * plain.noise };
        }
        // N(c) = N(c₀) + (c − c₀) × a linear function, where c₀ is the pole.
        let pole = -a / self.b;
        let at_pole = numerator.at(pole).times(plain);
        let rest = (linear + square * pole) / self.b;
        let noise = at_pole.noise + ROUNDING * numerator.size * (1.0 + pole.abs()) / self.b;
        Rounded { value: at_pole.value + rest, noise }
    }

    /// The mean of δ(A + B cos θ), where |A| < B.
    #[inline(always)]
    pub fn density(&self, dimensions: usize) -> Rounded {
        if dimensions == 3 {
            return Rounded::exact(0.5 / self.b);
        }
        let margin = self.margin();
        let value = 1.0 / (PI * (margin.value * (self.a.value.abs() + self.b)).sqrt());
        Rounded { value, noise: value * margin.noise / margin.value }
    }
}

/// A numerator at one frequency, which is at most quadratic in k₀ and in the components of k.
#[derive(Debug, Clone, Copy, Default)]
pub struct Numerator {
    /// The factors of 1, k·p̂, (k·p̂)² and k² − (k·p̂)², each by the powers of k₀.
    factors: [[f64; 3]; 4],
    /// The sums of their terms' magnitudes, by the degree in k and by that in k₀.
    sizes: [[f64; 3]; 3],
}

/// A numerator as a function of cos θ alone.
#[derive(Debug, Clone, Copy)]
pub struct Quadratic {
    coefficients: [f64; 3],
    /// Of the terms that they are made of.
    size: f64,
}

impl Numerator {
    pub fn can_be(polynomial: &LoopPolynomial) -> bool {
        polynomial.terms.iter().all(|term| term.spatial_degree() <= 2 && term.powers[ENERGY] <= 2)
    }

    pub fn new(polynomial: &LoopPolynomial, omega: f64) -> Self {
        let mut numerator = Self::default();
        for term in &polynomial.terms {
            let value = term.coefficient * power(omega, term.powers[OMEGA]);
            let kind = term.powers[ALONG] + 3 * term.powers[ACROSS];
            numerator.factors[kind][term.powers[ENERGY]] += value;
            numerator.sizes[term.spatial_degree()][term.powers[ENERGY]] += value.abs();
        }
        numerator
    }

    /// With this length of k, and this k₀.
    #[inline(always)]
    pub fn on_shell(&self, k: f64, energy: f64) -> Quadratic {
        let [constant, along, square, across] = &self.factors;
        let across = k * k * parabola(across, energy);
        let coefficients = [
            parabola(constant, energy) + across,
            k * parabola(along, energy),
            k * k * parabola(square, energy) - across,
        ];
        let [none, once, twice] = &self.sizes;
        let energy = energy.abs();
        let sizes = [parabola(none, energy), parabola(once, energy), parabola(twice, energy)];
        Quadratic { coefficients, size: parabola(&sizes, k) }
    }
}

impl Quadratic {
    #[inline(always)]
    pub fn at(&self, cosine: f64) -> Rounded {
        Rounded::sum(parabola(&self.coefficients, cosine), self.size * (1.0 + cosine * cosine))
    }
}

#[inline(always)]
fn parabola(coefficients: &[f64; 3], x: f64) -> f64 {
    coefficients[0] + x * (coefficients[1] + x * coefficients[2])
}
