//! The points along an axis.

use super::chart::Axis;
use super::error::PlotError;
use super::request::Request;
use super::setup::Setup;
use crate::model::document::Plotted;
use crate::model::theory::{quoted, spelled_out};
use crate::numeric::expression::{Function, parse};
use crate::numeric::medium::Band;
use crate::numeric::parameters::{Key, Parameter};
use std::f64::consts::PI;

const MOST_POINTS: usize = 10_000;
/// A logarithmic axis that would start at 0 or below spans this factor.
const LOGARITHMIC_SPAN: f64 = 100.0;

/// Points as the user gives them.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Points {
    /// No text.
    Usual,
    /// `FROM:TO`, which leaves the points between to us.
    Between([f64; 2]),
    /// `FROM:TO:POINTS`, or values with commas between them.
    Exactly(Vec<f64>),
}

impl Points {
    pub fn parse(text: &str, is_logarithmic: bool) -> Result<Self, PlotError> {
        if text.trim().is_empty() {
            return Ok(Self::Usual);
        }
        let is_range = text.contains(':');
        let values = text.split(if is_range { ':' } else { ',' }).take(MOST_POINTS + 1).map(number);
        let values: Vec<f64> = values.collect::<Result<_, _>>()?;
        if is_logarithmic && values.iter().any(|&value| value <= 0.0) {
            return Err(PlotError::NotPositive);
        }
        let is_count =
            |count: f64| count.fract() == 0.0 && (1.0..=MOST_POINTS as f64).contains(&count);
        match values[..] {
            _ if !is_range && values.len() <= MOST_POINTS => Ok(Self::Exactly(values)),
            [from, to] => Ok(Self::Between([from, to])),
            [from, to, count] if is_count(count) => {
                Ok(Self::Exactly(spaced([from, to], count as usize, is_logarithmic)))
            }
            _ => Err(PlotError::Points(MOST_POINTS)),
        }
    }

    /// Where the points are left to us, about `steps` + 1 round ones, by default over `usual`.
    pub fn or(self, usual: [f64; 2], steps: usize, is_logarithmic: bool) -> Vec<f64> {
        match self {
            Self::Exactly(points) => points,
            Self::Between(ends) if is_logarithmic => spaced(ends, steps + 1, true),
            Self::Between(ends) => round_points(ends, steps),
            Self::Usual if is_logarithmic => {
                spaced([usual[0].max(usual[1] / LOGARITHMIC_SPAN), usual[1]], steps + 1, true)
            }
            Self::Usual => round_points(usual, steps),
        }
    }
}

/// Also `pi` or `1/3`.
fn number(text: &str) -> Result<f64, PlotError> {
    let function =
        parse(text).ok().and_then(|formula| Function::new(&formula, &mut |_| Err(())).ok());
    let value = function.and_then(|function| function.as_constant());
    value
        .filter(|value| value.abs() < 1e30)
        .ok_or_else(|| PlotError::NotANumber(quoted(text.trim())))
}

pub(super) fn spaced([from, to]: [f64; 2], count: usize, is_logarithmic: bool) -> Vec<f64> {
    let steps = (count - 1).max(1) as f64;
    let point = |step: usize| match is_logarithmic {
        true => from * (to / from).powf(step as f64 / steps),
        false => from + (to - from) * step as f64 / steps,
    };
    (0..count).map(point).collect()
}

/// The least of 1, 2 and 5 times a power of ten that is not below `rough`.
pub fn round_step(rough: f64) -> f64 {
    least_multiple(rough, &[1.0, 2.0, 5.0, 10.0])
}

fn least_multiple(rough: f64, multiples: &[f64]) -> f64 {
    let unit = 10_f64.powf(rough.log10().floor());
    let mut steps = multiples.iter().map(|multiple| multiple * unit);
    steps.find(|&step| step >= rough * (1.0 - 1e-12)).unwrap_or(rough)
}

/// The two ends, and between them the multiples of a round step. There are at most `steps` steps
/// if the ends are round themselves.
fn round_points([from, to]: [f64; 2], steps: usize) -> Vec<f64> {
    let (low, high) = (from.min(to), from.max(to));
    if high - low <= 1e-9 * high.abs() {
        return vec![low];
    }
    let step = least_multiple((high - low) / steps as f64, &[1.0, 2.0, 2.5, 5.0, 10.0]);
    // A division by a power of ten gives 0.3 itself, where 3 × 0.1 does not.
    let scale = 10_f64.powf(1.0 - step.log10().floor());
    let first = (low / step + 0.25).ceil();
    let inner = (0..=steps).map(|count| (first + count as f64) * (step * scale).round() / scale);
    let inner = inner.take_while(|&point| point < high - step / 4.0);
    [low].into_iter().chain(inner).chain([high]).collect()
}

pub(super) fn ends(points: &[f64]) -> [f64; 2] {
    [f64::min, f64::max].map(|pick| points.iter().copied().reduce(pick).unwrap_or(0.0))
}

/// The frequencies that hold a self-energy's features. They do not depend on T, so that the axis
/// stays put while that changes.
pub(super) fn usual_frequencies(setup: &Setup, request: &Request) -> Result<[f64; 2], PlotError> {
    let medium = &setup.medium;
    let p = medium.momentum;
    let particles = request.subject.particles().into_iter();
    let bands =
        particles.filter(|particle| !particle.is_potential()).map(|particle| setup.band(particle));
    let bands: Vec<Band> = bands.collect::<Result<_, _>>()?;
    let corner = medium.with_vector([0, 1, 2].map(|axis| f64::from(axis < medium.dimensions) * PI));
    let reach = |band: &Band| match band.has_two_poles() {
        _ if medium.is_lattice => 1.5 * (band.energy_at(&corner.external()) - band.bottom.min(0.0)),
        true => 5.0 * band.bottom.max(0.6 * p).max(0.4 * band.mu.abs()),
        false => 4.0 + 2.0 * band.mu.abs() + 2.0 * band.energy_at(&medium.external()).abs(),
    };
    let last = bands.iter().map(reach).fold(0.0, f64::max);
    let last = match last > 0.0 && last.is_finite() {
        true => least_multiple(last, &[1.0, 1.5, 2.0, 2.5, 4.0, 5.0, 8.0, 10.0]),
        false => 5.0,
    };
    // A fermion's plasmino lies at negative frequencies.
    let has_plasmino =
        request.settings.show != Plotted::SelfEnergy && request.subject.external().is_dirac();
    let is_odd = request.subject.external().is_potential()
        || bands.iter().all(|band| band.has_two_poles() && band.mu == 0.0);
    Ok([if is_odd && !has_plasmino { 0.0 } else { -last }, last])
}

/// The horizontal axis over `points`: the scanned parameter's, or else ω's.
pub(super) fn horizontal(request: &Request, points: &[f64]) -> Axis {
    let (column, label) = match request.scanned.as_ref().map(|parameter| &parameter.key) {
        None => ("omega".into(), r"$\omega$".into()),
        Some(Key::Eta) => ("eta".into(), r"$\eta$".into()),
        Some(key @ (Key::Hopping | Key::Cutoff)) => (key.to_string(), key.to_string()),
        Some(key @ Key::MomentumAlong(_)) => {
            (key.to_string(), format!("$p_{}$", &key.to_string()[1..]))
        }
        Some(key) => {
            let name = key.to_string();
            let label = match name.split_once('_') {
                Some((stem, script)) => format!("${stem}_{{{script}}}$"),
                None => format!("${name}$"),
            };
            (spelled_out(&name), label)
        }
    };
    Axis { column, label, range: ends(points), is_logarithmic: request.settings.log_x }
}

/// The values of the scanned parameter, about `steps` + 1 where they are left to us.
pub(super) fn scan(
    request: &Request,
    parameter: &Parameter,
    steps: usize,
) -> Result<Vec<f64>, PlotError> {
    let usual = match parameter.key {
        Key::Temperature => [0.0, 3.0],
        Key::Momentum if request.catalogue.is_hot => [0.0, 1.0],
        Key::Momentum if !request.settings.lattice => [0.0, 3.0],
        _ => parameter.range,
    };
    let steps = if parameter.key == Key::Dimensions { 3 } else { steps };
    let is_logarithmic = request.settings.log_x;
    Ok(Points::parse(&request.settings.points, is_logarithmic)?.or(usual, steps, is_logarithmic))
}
