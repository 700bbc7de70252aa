//! A one-loop numerator in numbers: a polynomial in ω and in the components of the loop's momentum.

use super::pair::Rounded;
use std::ops::{Add, Mul, Sub};

/// Positions among a term's powers.
pub const OMEGA: usize = 0;
/// k₀.
pub const ENERGY: usize = 1;
/// **k**·p̂.
pub const ALONG: usize = 2;
/// k² − (**k**·p̂)².
pub const ACROSS: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PowerTerm {
    pub coefficient: f64,
    pub powers: [usize; 4],
}

impl PowerTerm {
    /// Its power of the length of k.
    pub fn spatial_degree(&self) -> usize {
        self.powers[ALONG] + 2 * self.powers[ACROSS]
    }

    /// The powers of c = cos θ in c^a (1 − c²)^b, with their coefficients.
    pub fn cosines(&self) -> impl Iterator<Item = (usize, f64)> {
        let [.., along, across] = self.powers;
        (0..=across).map(move |n| (along + 2 * n, binomial(across, n) * power(-1.0, n)))
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct LoopPolynomial {
    pub terms: Vec<PowerTerm>,
}

impl LoopPolynomial {
    pub fn constant(coefficient: f64) -> Self {
        [PowerTerm { coefficient, powers: [0; 4] }].into_iter().collect()
    }

    pub fn variable(position: usize) -> Self {
        let powers = std::array::from_fn(|n| usize::from(n == position));
        Self { terms: vec![PowerTerm { coefficient: 1.0, powers }] }
    }

    pub fn as_constant(&self) -> Option<f64> {
        match self.terms[..] {
            [] => Some(0.0),
            [PowerTerm { coefficient, powers: [0, 0, 0, 0] }] => Some(coefficient),
            _ => None,
        }
    }

    /// In terms of the other line's momentum, which is (ω, p) less this one's.
    pub fn for_other_line(&self, momentum: f64) -> Self {
        let values = [
            Self::variable(OMEGA),
            Self::variable(OMEGA) - Self::variable(ENERGY),
            Self::constant(momentum) - Self::variable(ALONG),
            Self::variable(ACROSS),
        ];
        let substituted = |term: &PowerTerm| {
            let factors = values.iter().zip(term.powers);
            let factors = factors.flat_map(|(value, power)| std::iter::repeat_n(value, power));
            factors
                .fold(Self::constant(term.coefficient), |product, factor| product * factor.clone())
                .terms
        };
        self.terms.iter().flat_map(substituted).collect()
    }

    /// Its mean over the directions of k, whose length then stands in the place of k·p̂.
    pub fn over_directions(&self, dimensions: usize) -> Self {
        let mean = |term: &PowerTerm| {
            let cosines = term.cosines().map(|(n, factor)| factor * mean_cosine(n, dimensions));
            PowerTerm {
                coefficient: term.coefficient * cosines.sum::<f64>(),
                powers: [term.powers[OMEGA], term.powers[ENERGY], term.spatial_degree(), 0],
            }
        };
        self.terms.iter().map(mean).collect()
    }

    /// The factor of each power of ω, from the lowest.
    pub fn by_powers_of_omega(&self) -> Vec<Self> {
        let highest = self.terms.iter().map(|term| term.powers[OMEGA]).max().unwrap_or(0);
        let factor = |wanted: usize| {
            let terms = self.terms.iter().filter(|term| term.powers[OMEGA] == wanted);
            terms
                .map(|&PowerTerm { coefficient, powers: [_, energy, along, across] }| PowerTerm {
                    coefficient,
                    powers: [0, energy, along, across],
                })
                .collect()
        };
        (0..=highest).map(factor).collect()
    }

    /// How it grows with k, if k₀ grows as k to the power `growth`.
    pub fn degree(&self, growth: f64) -> f64 {
        let degree =
            |term: &PowerTerm| growth * term.powers[ENERGY] as f64 + term.spatial_degree() as f64;
        self.terms.iter().map(degree).fold(0.0, f64::max)
    }

    /// Its value, and the sum of its terms' magnitudes.
    #[inline]
    pub fn at(&self, variables: [f64; 4]) -> (Rounded, f64) {
        let mut value = 0.0;
        let mut size = 0.0;
        for term in &self.terms {
            let product = (0..4)
                .fold(term.coefficient, |product, n| product * power(variables[n], term.powers[n]));
            value += product;
            size += product.abs();
        }
        (Rounded::sum(value, size), size)
    }

    /// [N(k₀′) − N(k₀)] / (k₀′ − k₀), which is again a polynomial.
    #[inline]
    pub fn divided_difference(&self, variables: [f64; 4], other_energy: f64) -> f64 {
        let [omega, energy, along, across] = variables;
        let difference = |&PowerTerm { coefficient, powers }: &PowerTerm| {
            let degree = powers[ENERGY];
            let energies =
                (0..degree).map(|n| power(energy, n) * power(other_energy, degree - 1 - n));
            coefficient
                * energies.sum::<f64>()
                * power(omega, powers[OMEGA])
                * power(along, powers[ALONG])
                * power(across, powers[ACROSS])
        };
        self.terms.iter().map(difference).sum()
    }
}

/// Like terms are added. What is left of a cancellation is rounding, and is dropped.
impl FromIterator<PowerTerm> for LoopPolynomial {
    fn from_iter<I: IntoIterator<Item = PowerTerm>>(terms: I) -> Self {
        let mut sums: Vec<(PowerTerm, f64)> = Vec::new();
        for term in terms {
            match sums.iter_mut().find(|(sum, _)| sum.powers == term.powers) {
                Some((sum, size)) => {
                    sum.coefficient += term.coefficient;
                    *size += term.coefficient.abs();
                }
                None => sums.push((term, term.coefficient.abs())),
            }
        }
        sums.retain(|(sum, size)| sum.coefficient.abs() > 8.0 * f64::EPSILON * size);
        Self { terms: sums.into_iter().map(|(sum, _)| sum).collect() }
    }
}

impl Add for LoopPolynomial {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.terms.into_iter().chain(other.terms).collect()
    }
}

impl Sub for LoopPolynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let negated = |term: PowerTerm| PowerTerm { coefficient: -term.coefficient, ..term };
        self.terms.into_iter().chain(other.terms.into_iter().map(negated)).collect()
    }
}

impl Mul for LoopPolynomial {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = |left: &PowerTerm, right: &PowerTerm| PowerTerm {
            coefficient: left.coefficient * right.coefficient,
            powers: std::array::from_fn(|n| left.powers[n] + right.powers[n]),
        };
        let row = |left| other.terms.iter().map(move |right| product(left, right));
        self.terms.iter().flat_map(row).collect()
    }
}

/// For the few small powers that occur, this is quicker than `powi`.
#[inline(always)]
pub fn power(base: f64, exponent: usize) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * base)
}

pub fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |product, step| product * (n - step) as f64 / (step + 1) as f64)
}

/// The mean of cosⁿ θ over all directions.
pub fn mean_cosine(n: usize, dimensions: usize) -> f64 {
    let even = (0..n / 2).map(|step| (2 * step + 1) as f64 / (2 * step + dimensions) as f64);
    if n % 2 == 1 { 0.0 } else { even.product() }
}
