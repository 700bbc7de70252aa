//! Path integrals in zero dimensions, done by their definition: no diagram enters here.
//!
//! There is one real field φ and a few Grassmann pairs ψ̄ₐ, ψₐ. The weight is
//! exp(−φ²/2 − Σ ψ̄ₐψₐ + V), so that ⟨φφ⟩ = ⟨ψₐψ̄ₐ⟩ = 1. All is a power series in a coupling t.

use keldraw::internal::model::theory::Rational;
use num_traits::Zero;
use std::collections::BTreeMap;
use std::ops::{Add, Mul};

/// The highest power of t that is kept.
pub const ORDER: usize = 6;

/// The coefficients of t⁰ to t^ORDER.
pub type Series = [Rational; ORDER + 1];

pub fn power_of_t(power: usize) -> Series {
    std::array::from_fn(|n| i128::from(n == power).into())
}

pub fn product(a: &Series, b: &Series) -> Series {
    std::array::from_fn(|n| (0..=n).map(|k| a[k] * b[n - k]).sum())
}

pub fn power(base: &Series, exponent: usize) -> Series {
    (0..exponent).fold(power_of_t(0), |all, _| product(&all, base))
}

/// a + factor × b.
pub fn plus(a: &Series, factor: impl Into<Rational>, b: &Series) -> Series {
    let factor = factor.into();
    std::array::from_fn(|n| a[n] + factor * b[n])
}

pub fn quotient(a: &Series, b: &Series) -> Series {
    let mut ratio = Series::default();
    for n in 0..=ORDER {
        ratio[n] = (a[n] - (0..n).map(|k| ratio[k] * b[n - k]).sum::<Rational>()) / b[0];
    }
    ratio
}

/// Of a series that starts with 1, from t d/dt ln Z = (t dZ/dt)/Z.
pub fn logarithm(z: &Series) -> Series {
    let slope = quotient(&std::array::from_fn(|n| z[n] * n as i128), z);
    std::array::from_fn(|n| slope[n] / n.max(1) as i128)
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Monomial {
    t: usize,
    phi: i128,
    /// The Grassmann numbers in ascending order. Bit 2a is ψₐ, and the next is ψ̄ₐ.
    odd: u32,
}

#[derive(Clone, Default)]
pub struct Polynomial(BTreeMap<Monomial, Rational>);

impl Polynomial {
    fn of(monomial: Monomial, coefficient: Rational) -> Self {
        Self(BTreeMap::from([(monomial, coefficient)]))
    }

    pub fn one() -> Self {
        Self::coupling(0, 1)
    }

    /// t^power / divisor.
    pub fn coupling(power: usize, divisor: i128) -> Self {
        Self::of(Monomial { t: power, ..Monomial::default() }, Rational::new(1, divisor))
    }

    pub fn phi(power: i128) -> Self {
        Self::of(Monomial { phi: power, ..Monomial::default() }, 1.into())
    }

    pub fn psi(flavour: usize) -> Self {
        Self::of(Monomial { odd: 1 << (2 * flavour), ..Monomial::default() }, 1.into())
    }

    pub fn psi_bar(flavour: usize) -> Self {
        Self::of(Monomial { odd: 2 << (2 * flavour), ..Monomial::default() }, 1.into())
    }

    /// Σ ψ̄ₐψₐ.
    pub fn density(flavours: usize) -> Self {
        (0..flavours).fold(Self::default(), |sum, a| sum + Self::psi_bar(a) * Self::psi(a))
    }

    /// Of a polynomial whose powers end, since it is nilpotent or of positive order in t.
    fn exp(&self) -> Self {
        let mut sum = Self::default();
        let mut term = Self::one();
        for n in 1.. {
            if term.0.is_empty() {
                break;
            }
            sum = sum + term.clone();
            term = term * self.clone() * Self::coupling(0, n);
        }
        sum
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for (monomial, coefficient) in other.0 {
            *self.0.entry(monomial).or_default() += coefficient;
        }
        self
    }
}

impl Mul for Polynomial {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mut product = Self::default();
        for (a, left) in &self.0 {
            for (b, right) in
                other.0.iter().filter(|(b, _)| a.odd & b.odd == 0 && a.t + b.t <= ORDER)
            {
                // Each number on the right passes those on the left that belong after it.
                let numbers = (0..16).filter(|bit| b.odd >> bit & 1 == 1);
                let exchanges: u32 = numbers.map(|bit| (a.odd >> bit).count_ones()).sum();
                let monomial = Monomial { t: a.t + b.t, phi: a.phi + b.phi, odd: a.odd | b.odd };
                *product.0.entry(monomial).or_default() += left * right * (-1_i128).pow(exchanges);
            }
        }
        product.0.retain(|_, coefficient| !coefficient.is_zero());
        product
    }
}

pub struct PathIntegral {
    flavours: usize,
    /// exp(−Σ ψ̄ψ + V).
    weight: Polynomial,
}

impl PathIntegral {
    pub fn new(flavours: usize, interaction: Polynomial) -> Self {
        let free = Polynomial::density(flavours) * Polynomial::coupling(0, -1);
        Self { flavours, weight: free.exp() * interaction.exp() }
    }

    /// Berezin's integral takes the term with every Grassmann number, and ⟨φ²ⁿ⟩ = (2n − 1)!!.
    pub fn integral(&self, fields: Polynomial) -> Series {
        let mut series = Series::default();
        for (monomial, coefficient) in (fields * self.weight.clone()).0 {
            if monomial.odd.count_ones() as usize == 2 * self.flavours && monomial.phi % 2 == 0 {
                series[monomial.t] += coefficient * (1..monomial.phi).step_by(2).product::<i128>();
            }
        }
        series
    }

    pub fn average(&self, fields: Polynomial) -> Series {
        quotient(&self.integral(fields), &self.integral(Polynomial::one()))
    }

    /// ⟨x₁x₂x₃x₄⟩ less its three products of pairs, for Grassmann numbers.
    pub fn connected(&self, fields: &[Polynomial; 4]) -> Series {
        let pair = |a: usize, b: usize| self.average(fields[a].clone() * fields[b].clone());
        let all = self.average(fields.iter().cloned().fold(Polynomial::one(), Mul::mul));
        let splits = [(-1, [0, 1, 2, 3]), (1, [0, 2, 1, 3]), (-1, [0, 3, 1, 2])];
        splits.into_iter().fold(all, |rest, (sign, [a, b, c, d])| {
            plus(&rest, sign, &product(&pair(a, b), &pair(c, d)))
        })
    }
}
