//! The bubble's integral: all that its two methods are given, and what they give.
//!
//! With the flows s₁ and s₂, and with o = ±n for each line,
//!
//! Π_R = Σ ∫ d^dk/(2π)^d |Z₁ Z₂| [(s₁ + s₂)/2 + s₂ o₁ + s₁ o₂] / (ω − e₁ − e₂ + i0).
//!
//! A numerator is taken at k₀ = e₁ beside o₁, and at k₀ = ω − e₂ beside o₂: each particle of the
//! medium is on its shell. That includes the contact terms of any power of k₀.

use super::pair::{Pair, Rounded, Weights};
use super::parts::{IMAGINARY, Parts};
use super::polynomial::LoopPolynomial;
use super::ultraviolet::RealPart;
use crate::numeric::integrator::choice;

pub struct BubbleIntegrand {
    pub pair: Pair,
    /// In the first line's momentum. `None` stands for 1.
    pub numerator: Option<LoopPolynomial>,
    pub real_part: RealPart,
    pub wants_lesser_and_greater: bool,
}

impl BubbleIntegrand {
    /// X − Y, X and Y, each times `factor`.
    #[inline(always)]
    pub fn cut(&self, weights: &Weights, factor: Rounded) -> [Rounded; 3] {
        let wanted = |weight: f64| {
            let weight = if self.wants_lesser_and_greater { weight } else { 0.0 };
            Rounded::product(weight).times(factor)
        };
        [weights.net.times(factor), wanted(weights.forward), wanted(weights.inverse)]
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Outcome {
    pub parts: Parts,
    /// The imaginary part for each [`choice`] of poles.
    pub by_poles: [f64; 4],
}

impl Outcome {
    pub const ZERO: Self = Self { parts: Parts::ZERO, by_poles: [0.0; 4] };

    pub fn add(&mut self, pair: &Pair, flows: [f64; 2], parts: Parts) {
        self.parts += parts;
        self.by_poles[choice(&[pair.sign(0, flows[0]), pair.sign(1, flows[1])])] +=
            parts.values[IMAGINARY];
    }
}
