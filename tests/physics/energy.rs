//! Momenta as numbers. The models have no space, so a momentum is an energy.

use keldraw::internal::model::diagram::Momentum;

/// A letter in either case, then perhaps one digit.
fn slot(name: &str) -> usize {
    let name = name.to_lowercase().into_bytes();
    assert!(matches!(name[..], [b'a'..=b'z'] | [b'a'..=b'z', b'1'..=b'9']), "{name:?}");
    usize::from(name[0] - b'a') * 10 + name.get(1).map_or(0, |digit| usize::from(digit - b'0'))
}

/// A value for every name.
#[derive(Clone)]
pub struct Point(Vec<f64>);

impl Point {
    /// Values with no simple relation between them.
    pub fn generic() -> Self {
        Self(
            (0..260)
                .map(|slot| 1.3 * f64::from(slot * slot + 1).sqrt().mul_add(7.7, 0.4).sin())
                .collect(),
        )
    }

    pub fn set(&mut self, name: &str, value: f64) {
        self.0[slot(name)] = value;
    }

    pub fn with(mut self, name: &str, value: f64) -> Self {
        self.set(name, value);
        self
    }

    pub fn energy(&self, momentum: &Momentum) -> f64 {
        Linear::read(&momentum.to_string()).at(self)
    }
}

/// A sum such as `p+2k_{1}-r`.
#[derive(Debug, Clone, PartialEq)]
pub struct Linear(Vec<(usize, f64)>);

impl Linear {
    pub fn read(text: &str) -> Self {
        let text = text.replace(['_', '{', '}', ' '], "").replace('-', "+-");
        let part = |part: &str| {
            let (factor, name) = part.split_at(part.find(char::is_alphabetic).unwrap());
            let implied = if factor.ends_with(char::is_numeric) { "" } else { "1" };
            (slot(name), format!("{factor}{implied}").parse().unwrap())
        };
        Self(text.split('+').filter(|part| !matches!(*part, "" | "0")).map(part).collect())
    }

    pub fn negated(&self) -> Self {
        Self(self.0.iter().map(|&(slot, factor)| (slot, -factor)).collect())
    }

    pub fn at(&self, point: &Point) -> f64 {
        self.0.iter().map(|&(slot, factor)| factor * point.0[slot]).sum()
    }
}
