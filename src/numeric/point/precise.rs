//! Complex numbers with hundreds of digits, for the points at which floating point has none left.

use crate::numeric::{Analytic, Complex};
use crate::physics::integrate::Number;
use dashu_float::round::mode::HalfEven;
use dashu_float::{DBig, FBig};

type Real = FBig<HalfEven, 2>;

/// `None` after a division by zero.
#[derive(Clone)]
pub struct Precise<const BITS: usize>(Option<(Real, Real)>);

impl<const BITS: usize> Precise<BITS> {
    fn real(value: f64) -> Option<Real> {
        let decimal: DBig = format!("{value:e}").parse().ok()?;
        Some(
            decimal
                .with_rounding::<HalfEven>()
                .with_base_and_precision::<2>(BITS)
                .value()
                .with_precision(BITS)
                .value(),
        )
    }

    fn combined(&self, other: &Self, rule: impl Fn([&Real; 4]) -> Option<(Real, Real)>) -> Self {
        Self(self.0.as_ref().zip(other.0.as_ref()).and_then(|((a, b), (c, d))| rule([a, b, c, d])))
    }
}

impl<const BITS: usize> Number for Precise<BITS> {
    fn integer(value: i32) -> Self {
        Self(Some([value, 0].map(|part| Real::from(part).with_precision(BITS).value()).into()))
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, |[a, b, c, d]| Some((a + c, b + d)))
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, |[a, b, c, d]| Some((a - c, b - d)))
    }

    fn times(&self, other: &Self) -> Self {
        self.combined(other, |[a, b, c, d]| Some((a * c - b * d, a * d + b * c)))
    }

    fn over(&self, other: &Self) -> Self {
        self.combined(other, |[a, b, c, d]| {
            let norm = Some(c * c + d * d).filter(|norm| !norm.repr().is_zero())?;
            Some(((a * c + b * d) / &norm, (b * c - a * d) / &norm))
        })
    }
}

impl<const BITS: usize> Analytic for Precise<BITS> {
    fn given(value: Complex) -> Self {
        Self(Self::real(value.re).zip(Self::real(value.im)))
    }

    /// Energies are real wherever this type is used.
    fn exponential(&self) -> Self {
        Self(
            self.0
                .as_ref()
                .filter(|(_, im)| im.repr().is_zero())
                .map(|(re, im)| (re.exp(), im.clone())),
        )
    }

    fn rounded(&self) -> Complex {
        let float = |part: &Real| part.to_f64().value();
        self.0.as_ref().map_or(f64::NAN.into(), |(re, im)| Complex::new(float(re), float(im)))
    }
}
