//! Exact numbers as floating point, and floating point as text.

use crate::model::theory::Rational;

pub fn to_float(number: Rational) -> f64 {
    *number.numer() as f64 / *number.denom() as f64
}

/// `value` rounded to so many digits, with an exponent only if it is very large or small.
pub fn significant(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".into(),
        1e-4..1e9 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}
