//! The closed form where its denominators nearly or wholly vanish, as a limit with many digits.
//!
//! Two different tiny shifts of the lines' energies must give the same value.

use super::compiled::{Arguments, Compiled, Memory, direction};
use super::precise::Precise;
use crate::numeric::{Analytic, Complex};

/// With more denominators than this, thousands of bits would take minutes.
const MOST_FOR_A_SECOND_TRY: usize = 5000;
/// The two shifts, as parts of the least energy. Each vanishing denominator costs some 120 bits.
const SHIFTS: [f64; 2] = [1e-30, 1e-36];
/// The two values must agree to this part.
pub const AGREEMENT: f64 = 1e-14;

/// `None` on a true pole.
pub fn limit(compiled: &Compiled, arguments: &Arguments) -> Option<Complex> {
    with_bits::<768, 1024>(compiled, arguments).or_else(|| {
        let is_small = compiled.size() < MOST_FOR_A_SECOND_TRY;
        is_small.then(|| with_bits::<4096, 5120>(compiled, arguments))?
    })
}

fn with_bits<const COARSE: usize, const FINE: usize>(
    compiled: &Compiled,
    arguments: &Arguments,
) -> Option<Complex> {
    let coarse = shifted::<Precise<COARSE>>(compiled, arguments, 0);
    let fine = shifted::<Precise<FINE>>(compiled, arguments, 1);
    let value = Complex::new(agreed(coarse.re, fine.re)?, agreed(coarse.im, fine.im)?);
    value.is_finite().then_some(value)
}

fn shifted<N: Analytic>(compiled: &Compiled, arguments: &Arguments, round: usize) -> Complex {
    let energies = arguments.lines.iter().map(|line| line.energy.abs());
    let scales = energies.chain([arguments.temperature]).filter(|&scale| scale > 0.0);
    let step = SHIFTS[round] * scales.reduce(f64::min).unwrap_or(1.0);
    let shift = |line: usize| (step * direction(line, round)).into();
    compiled.evaluate::<N>(arguments, shift, &mut Memory::default()).rounded()
}

fn agreed(coarse: f64, fine: f64) -> Option<f64> {
    // A tiny part that shrinks with the shift is zero in the limit.
    let vanishes = coarse.abs() < 1e-20 && fine.abs() <= 1e-3 * coarse.abs();
    if (coarse - fine).abs() <= AGREEMENT * fine.abs() {
        Some(fine)
    } else {
        vanishes.then_some(0.0)
    }
}
