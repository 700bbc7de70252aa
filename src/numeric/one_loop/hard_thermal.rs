//! The hard thermal loop: the terms of a loop that grow as T² or faster, for masses, ω and p far
//! below T.
//!
//! A particle of the medium then has K = sk (1, v), with s its flow and v a unit vector. The other
//! line's denominator is A − 2sk u, with u = ω − p cos θ and A = P² + m² − m′², and its inverse is
//! −Σ Aⁿ/(2sk u)ⁿ⁺¹. What is left of the numerator's powers of k is integrated with the occupation.

use super::pair::Pair;
use super::polynomial::{
    ALONG, ENERGY, LoopPolynomial, OMEGA, PowerTerm, binomial, mean_cosine, power,
};
use crate::model::theory::Distribution;
use crate::numeric::Complex;
use crate::numeric::medium::{Band, occupation};
use crate::numeric::tools::quadrature::{Accuracy, Break, Estimate, integrate};
use std::f64::consts::PI;

pub struct HardThermalLoop {
    /// What stands over each power of u, from the zeroth. Here `ALONG` counts powers of cos θ.
    over_powers: Vec<LoopPolynomial>,
    momentum: f64,
}

impl HardThermalLoop {
    /// `None` if nothing in it grows as T², or its lines are not the built-in relativistic ones.
    pub fn of_bubble(pair: &Pair, numerator: &LoopPolynomial) -> Option<Self> {
        let p = pair.medium.momentum;
        let degree = numerator.degree(1.0) as usize;
        if degree == 0 || !(0..2).all(|line| applies(pair, line)) {
            return None;
        }
        let numerators = [numerator.clone(), numerator.for_other_line(p)];
        let omega = || LoopPolynomial::variable(OMEGA);
        let mut over_powers = vec![LoopPolynomial::default(); degree + 1];
        // Each order in T is added up alone, so that what cancels in a higher one leaves no trace.
        for order in 0..degree {
            let moments = [0, 1].map(|line| moment(pair, line, order));
            for n in 0..degree - order {
                let of_line = |line: usize| {
                    let masses = pair.band(1 - line).kinetic(pair.band(line).bottom);
                    let offset = omega() * omega() + LoopPolynomial::constant(masses - p * p);
                    let factor = LoopPolynomial::constant(-moments[line] / power(2.0, n + 1));
                    let hard = of_degree(&numerators[line], order + n + 1) * factor;
                    std::iter::repeat_n(offset, n).fold(hard, |product, offset| product * offset)
                };
                over_powers[n + 1] = over_powers[n + 1].clone() + (of_line(0) + of_line(1));
            }
        }
        Some(Self { over_powers, momentum: p })
    }

    /// The first line closes on itself.
    pub fn of_tadpole(pair: &Pair, numerator: &LoopPolynomial) -> Option<Self> {
        let of_order = |order: usize| {
            of_degree(numerator, order) * LoopPolynomial::constant(moment(pair, 0, order))
        };
        (applies(pair, 0) && pair.band(1).is_built_in()).then(|| {
            let orders = (0..=numerator.degree(1.0) as usize).map(of_order);
            Self {
                over_powers: vec![orders.flat_map(|order| order.terms).collect()],
                momentum: 0.0,
            }
        })
    }

    /// `None` on a singularity.
    pub fn at(&self, omega: f64) -> Option<Complex> {
        let mean = |(n, polynomial): (usize, &LoopPolynomial)| {
            let with_omega = |term: &PowerTerm| PowerTerm {
                coefficient: term.coefficient * power(omega, term.powers[OMEGA]),
                powers: [0, 0, term.powers[ALONG], 0],
            };
            mean_over_u(&polynomial.terms.iter().map(with_omega).collect(), n, omega, self.momentum)
        };
        Some(self.over_powers.iter().enumerate().map(mean).sum::<Complex>())
            .filter(|sum| sum.is_finite())
    }
}

fn applies(pair: &Pair, line: usize) -> bool {
    let band = pair.band(line);
    pair.medium.dimensions == 3
        && !pair.medium.is_lattice
        && band.has_two_poles()
        && band.is_built_in()
}

/// The terms of this degree in K, at K = (1, v).
fn of_degree(numerator: &LoopPolynomial, degree: usize) -> LoopPolynomial {
    let terms =
        numerator.terms.iter().filter(|term| term.powers[ENERGY] + term.spatial_degree() == degree);
    let in_cosines = |term: &PowerTerm| {
        let PowerTerm { coefficient, powers } = *term;
        let monomial = move |(n, factor)| PowerTerm {
            coefficient: coefficient * factor,
            powers: [powers[OMEGA], 0, n, 0],
        };
        term.cosines().map(monomial).collect::<Vec<_>>()
    };
    terms.flat_map(in_cosines).collect()
}

/// Σ over the flows s of ∫ d³k/((2π)³ 2k) (sk)^order × ±n(k), without the mass.
fn moment(pair: &Pair, line: usize, order: usize) -> f64 {
    let Band { distribution, mu, .. } = *pair.band(line);
    let temperature = pair.medium.temperature;
    // A boson's chemical potential is below its mass, and vanishes with it.
    let mu = if distribution == Distribution::Bose { 0.0 } else { mu };
    let of_flow = |flow: f64| {
        let level = pair.sign(line, flow) * mu;
        let mut integrand = |k: f64| {
            Estimate::exact(
                [power(k, order + 1) * occupation(distribution, k - level, temperature)],
            )
        };
        let places =
            [-40.0, -8.0, 0.0, 8.0, 40.0, 120.0].map(|step| level.max(0.0) + step * temperature);
        let mut breaks =
            places.iter().chain(&[0.0]).map(|place| Break::plain(place.max(0.0))).collect();
        let accuracy = Accuracy { relative: 1e-12, floors: [Some(1.0)], most_splits: 50 };
        power(flow, order)
            * integrate(&mut integrand, &mut breaks, &accuracy, Estimate::ZERO).values[0]
    };
    f64::from(distribution.sign()) * (of_flow(1.0) + of_flow(-1.0)) / (4.0 * PI * PI)
}

/// The mean over c = cos θ of a polynomial in c, over (ω + i0 − pc)ⁿ.
fn mean_over_u(polynomial: &LoopPolynomial, n: usize, omega: f64, p: f64) -> Complex {
    /// With p/ω below ½, these are enough for every digit.
    const SERIES: usize = 80;
    let terms = || polynomial.terms.iter().map(|term| (term.powers[ALONG], term.coefficient));
    if polynomial.terms.is_empty() {
        return Complex::ZERO;
    }
    if n == 0 {
        return terms().map(|(m, coefficient)| coefficient * mean_cosine(m, 3)).sum::<f64>().into();
    }
    if omega.abs() >= 2.0 * p {
        let mut sum = 0.0;
        let mut factor = 1.0 / power(omega, n);
        for step in 0..SERIES {
            let even = terms().filter(|(m, _)| (m + step).is_multiple_of(2));
            sum += factor
                * even.map(|(m, coefficient)| coefficient / (m + step + 1) as f64).sum::<f64>();
            factor *= p / omega * (n + step) as f64 / (step + 1) as f64;
        }
        return sum.into();
    }
    // The polynomial in powers of x − c, each of which has a plain integral.
    let x = omega / p;
    let highest = terms().map(|(m, _)| m).max().unwrap_or(0);
    let of_power = |j: usize| {
        let share = |(m, coefficient): (usize, f64)| PowerTerm {
            coefficient: coefficient * binomial(m, j) * power(x, m - j) * power(-1.0, j),
            powers: [0; 4],
        };
        let coefficient =
            terms().filter(|&(m, _)| m >= j).map(share).collect::<LoopPolynomial>().as_constant();
        let exponent = j as i32 - n as i32 + 1;
        let integral = match exponent {
            0 => Complex::new(
                ((x + 1.0) / (x - 1.0)).abs().ln(),
                if x.abs() < 1.0 { -PI } else { 0.0 },
            ),
            _ => {
                (((x + 1.0).powi(exponent) - (x - 1.0).powi(exponent)) / f64::from(exponent)).into()
            }
        };
        // On the light cone an integral diverges, but its coefficient may vanish.
        coefficient
            .filter(|&coefficient| coefficient != 0.0)
            .map(|coefficient| integral * coefficient)
    };
    (0..=highest).filter_map(of_power).sum::<Complex>() / (2.0 * power(p, n))
}
