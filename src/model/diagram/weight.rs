//! The number by which a diagram counts in a sum.

use crate::model::document::limits;
use crate::model::theory::{Rational, plain_form};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "cannot read the weight \"{typed}\": write a whole number or a fraction such as -1/2, with \
     parts up to {}",
    limits::WEIGHT
)]
pub struct WeightError {
    typed: String,
}

/// Reads `2`, `-1/2` or `0.25`. Empty text is 1.
pub fn parse_weight(text: &str) -> Result<Rational, WeightError> {
    let plain: String = text.trim().chars().map(plain_form).collect();
    match fraction(&plain) {
        Some((above, below)) if below != 0 => Ok(Rational::new(above, below)),
        _ => Err(WeightError { typed: text.into() }),
    }
}

fn fraction(text: &str) -> Option<(i128, i128)> {
    if text.is_empty() {
        return Some((1, 1));
    }
    if let Some((above, below)) = text.split_once('/') {
        return Some((integer(above)?, integer(below)?));
    }
    match text.split_once('.') {
        Some((whole, decimals)) if decimals.bytes().all(|c| c.is_ascii_digit()) => {
            let power_of_ten = format!("1{}", "0".repeat(decimals.len()));
            Some((integer(&format!("{whole}{decimals}"))?, integer(&power_of_ten)?))
        }
        _ => Some((integer(text)?, 1)),
    }
}

fn integer(digits: &str) -> Option<i128> {
    let value = digits.trim().parse::<i64>().ok()?;
    (-limits::WEIGHT..=limits::WEIGHT).contains(&value).then_some(value.into())
}
