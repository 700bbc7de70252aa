//! Exact coefficients that are fast when whole, and cannot overflow unnoticed.

use crate::model::theory::Rational;
use std::ops::{Add, Mul, Neg};

/// A fraction in lowest terms. An overflow is kept through all arithmetic, as NaN is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Exact {
    numerator: i64,
    /// Zero after an overflow.
    denominator: i64,
}

impl Exact {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    const OVERFLOW: Self = Self { numerator: 1, denominator: 0 };

    pub const fn whole(numerator: i64) -> Self {
        Self { numerator, denominator: 1 }
    }

    pub fn fraction(numerator: i64, denominator: i64) -> Self {
        Self::reduced(numerator.into(), denominator.into())
    }

    pub fn is_zero(self) -> bool {
        self.numerator == 0
    }

    /// `None` after an overflow.
    pub fn rational(self) -> Option<Rational> {
        (self.denominator != 0)
            .then(|| Rational::new_raw(self.numerator.into(), self.denominator.into()))
    }

    fn reduced(numerator: i128, denominator: i128) -> Self {
        if denominator == 0 { Self::OVERFLOW } else { Rational::new(numerator, denominator).into() }
    }

    fn widened(self) -> [i128; 2] {
        [self.numerator.into(), self.denominator.into()]
    }
}

impl From<Rational> for Exact {
    fn from(ratio: Rational) -> Self {
        match (i64::try_from(*ratio.numer()), i64::try_from(*ratio.denom())) {
            (Ok(numerator), Ok(denominator)) => Self { numerator, denominator },
            _ => Self::OVERFLOW,
        }
    }
}

impl From<i64> for Exact {
    fn from(whole: i64) -> Self {
        Self::whole(whole)
    }
}

impl Add for Exact {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.denominator == 1 && other.denominator == 1 {
            return self.numerator.checked_add(other.numerator).map_or(Self::OVERFLOW, Self::whole);
        }
        let [a, b] = self.widened();
        let [c, d] = other.widened();
        Self::reduced(a * d + c * b, b * d)
    }
}

impl Mul for Exact {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.denominator == 1 && other.denominator == 1 {
            return self.numerator.checked_mul(other.numerator).map_or(Self::OVERFLOW, Self::whole);
        }
        let [a, b] = self.widened();
        let [c, d] = other.widened();
        Self::reduced(a * c, b * d)
    }
}

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        self.numerator.checked_neg().map_or(Self::OVERFLOW, |numerator| Self { numerator, ..self })
    }
}
