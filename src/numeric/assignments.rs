//! Lists such as `T=0.7, m=1, w1=0.9+0.2i`, and numbers as text.

use super::Complex;
use crate::model::theory::{Coupling, Name, Rational, plain_form};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Assignments(Vec<(String, Complex)>);

/// One spelling for `mu`, `μ` and `\mu`. `w` stands for ω.
fn spelling(name: &str) -> String {
    Name::parse(name).map_or_else(|_| name.trim().into(), |name| name.to_string().replace('ω', "w"))
}

impl Assignments {
    /// The error names the entry and the cause.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut all = Self::default();
        let text: String = text.chars().map(plain_form).collect();
        for entry in text.split([',', ';']).map(str::trim).filter(|entry| !entry.is_empty()) {
            let shown: String = entry.chars().take(60).collect();
            let (name, value) = entry
                .split_once('=')
                .ok_or_else(|| format!("\"{shown}\" is not of the form NAME=VALUE"))?;
            let value = number(value).ok_or_else(|| {
                format!("\"{shown}\": write a finite number, such as 0.5 or 0.9+0.2i")
            })?;
            if all.complex(name).is_some() {
                return Err(format!("{} is given twice", name.trim()));
            }
            all.0.push((spelling(name), value));
        }
        Ok(all)
    }

    pub fn complex(&self, name: &str) -> Option<Complex> {
        let name = spelling(name);
        self.0.iter().find(|(own, _)| *own == name).map(|(_, value)| *value)
    }

    pub fn real(&self, name: &str) -> Result<Option<f64>, String> {
        match self.complex(name) {
            Some(value) if value.im != 0.0 => Err(format!("{name} must be real")),
            value => Ok(value.map(|value| value.re)),
        }
    }

    /// A name that is not given counts as 1.
    pub fn coupling(&self, coupling: &Coupling) -> Result<f64, String> {
        let power = |(name, power): &(Name, i32)| {
            Ok(self.real(&name.to_string())?.unwrap_or(1.0).powi(*power))
        };
        Ok(to_float(coupling.number)
            * coupling.powers.iter().map(power).product::<Result<f64, String>>()?)
    }

    pub fn set(&mut self, name: &str, value: Option<f64>) {
        let name = spelling(name);
        match (self.0.iter().position(|(own, _)| *own == name), value) {
            (Some(position), Some(value)) => self.0[position].1 = value.into(),
            (Some(position), None) => _ = self.0.remove(position),
            (None, value) => self.0.extend(value.map(|value| (name, value.into()))),
        }
    }

    /// These values, with the real ones of `newer` in their place.
    pub fn with(mut self, newer: &Self) -> Result<Self, String> {
        for (name, _) in &newer.0 {
            self.set(name, newer.real(name)?);
        }
        Ok(self)
    }

    /// Fails on the first name that is none of `known`, so that a typing slip cannot pass for a default.
    pub fn check_names(&self, known: &[String]) -> Result<(), String> {
        match self.0.iter().find(|(name, _)| !known.iter().any(|own| spelling(own) == *name)) {
            Some((name, _)) => {
                Err(format!("nothing here is named \"{name}\"; the names are {}", known.join(", ")))
            }
            None => Ok(()),
        }
    }

    /// The real values, as [`Self::parse`] reads them.
    pub fn to_text(&self) -> String {
        let entries: Vec<String> = self
            .0
            .iter()
            .map(|(name, value)| format!("{name}={}", significant(value.re, 15)))
            .collect();
        entries.join(",")
    }
}

pub fn to_float(number: Rational) -> f64 {
    *number.numer() as f64 / *number.denom() as f64
}

fn number(text: &str) -> Option<Complex> {
    let text = text.replace(char::is_whitespace, "").replace(['j', 'I'], "i").replace("*i", "i");
    text.parse::<Complex>().ok().filter(|value| value.is_finite())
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
