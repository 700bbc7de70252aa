//! An open system with no space: each line is one level, and there is nothing left to integrate.

use super::baths::{Baths, Symbols};
use super::integrand::{Integrand, Momenta, Point};
use super::matsubara::Fit;
use super::modes::Line;
use super::program::Scratch;
use crate::model::diagram::{Diagram, LegSet};
use crate::model::document::Item;
use crate::model::theory::{Dispersion, Distribution};
use crate::numeric::Complex;
use crate::numeric::medium::{Band, Wavevector};
use crate::numeric::refusal::Refusal;
use crate::physics::open::TimeOrders;

/// Where two poles of a line are closer than this, in the sense of [`Line::clearance`], the value
/// is interpolated from other widths.
const CLOSEST: f64 = 0.01;
/// Lagrange's weights for the middle of six points, each with its multiple of the widths.
const STENCIL: [(f64, f64); 6] =
    [(0.75, 0.98), (0.75, 1.02), (-0.3, 0.96), (-0.3, 1.04), (0.05, 0.94), (0.05, 1.06)];
/// As a part of the value.
const STENCIL_ERROR: f64 = 6e-8;
/// Thermal weights hold up to this many times the greatest frequency in the problem.
const MARGIN: f64 = 8.0;

/// The fine fit's error is taken as this many times its difference from the rough one.
const CAUTION: f64 = 2.0;

pub struct Levels {
    fine: Fitted,
    /// Only with a thermal bath.
    rough: Option<Fitted>,
    /// For each component, the two fits' difference at an imaginary frequency, where it is smooth.
    /// At a real one it may vanish by chance.
    usual_differences: Vec<f64>,
}

/// One component of i × the diagram, without couplings and signs.
#[derive(Debug, Clone, Copy)]
pub struct Outcome {
    pub value: Complex,
    pub rounding: f64,
    /// The error from writing thermal weights as sums of poles. It does not shrink with the value.
    pub misfit: f64,
}

/// The diagram with one fit of its thermal weights.
struct Fitted {
    integrand: Integrand,
    components: usize,
    /// Each with its weight.
    points: Vec<(f64, Point)>,
}

impl Levels {
    /// For frequencies on the legs up to `reach`. A free line is at the `temperature`.
    pub fn new(
        diagram: &Diagram,
        components: &[TimeOrders],
        lines: &[(Baths, Band)],
        temperature: f64,
        reach: f64,
        symbols: Symbols,
    ) -> Result<Self, Refusal> {
        for (position, (baths, band)) in lines.iter().enumerate() {
            check(diagram, position, baths, band)?;
        }
        let has_log_tail = lines.iter().any(|(_, band)| band.dispersion == Dispersion::Overdamped);
        // An overdamped line's f falls only as 1/ω, so its frequencies count much further out.
        let reach = MARGIN * (reach + scale(lines)) * if has_log_tail { 1e4 } else { 1.0 };
        let fitted = |fit: Fit| {
            let lines = lines.iter().map(|(baths, band)| baths.line(band, temperature, reach, fit));
            Fitted::new(diagram, components, lines.collect(), symbols)
        };
        let is_exact = lines.iter().all(|(baths, _)| baths.are_rational());
        let mut levels = Self {
            fine: fitted(Fit::Fine)?,
            rough: (!is_exact).then(|| fitted(Fit::Rough)).transpose()?,
            usual_differences: vec![0.0; components.len()],
        };
        if !is_exact {
            /// A part of the lines' scale that is low enough to feel the temperature.
            const OFF_AXIS: f64 = 0.1;
            let probe = Complex::new(0.0, OFF_AXIS * scale(lines));
            let outcomes = levels.values(&|_| probe);
            levels.usual_differences = outcomes.iter().map(|outcome| outcome.misfit).collect();
        }
        Ok(levels)
    }

    pub fn work(&self) -> usize {
        self.fine.work() + self.rough.as_ref().map_or(0, Fitted::work)
    }

    /// One for each component. `inflow` gives the frequency that comes in through some legs.
    pub fn values(&self, inflow: &dyn Fn(LegSet) -> Complex) -> Vec<Outcome> {
        let rough = self.rough.as_ref().map(|rough| rough.values(inflow));
        let outcome = |(component, (value, rounding)): (usize, (Complex, f64))| {
            let difference =
                rough.as_ref().map_or(0.0, |rough| (rough[component].0 - value).norm());
            let misfit = (CAUTION * difference).max(self.usual_differences[component]);
            Outcome { value, rounding, misfit }
        };
        self.fine.values(inflow).into_iter().enumerate().map(outcome).collect()
    }
}

impl Fitted {
    fn new(
        diagram: &Diagram,
        components: &[TimeOrders],
        lines: Vec<Line>,
        symbols: Symbols,
    ) -> Result<Self, Refusal> {
        let at_rest = Wavevector::default();
        let is_clear = lines.iter().all(|line| line.clearance(&at_rest) >= CLOSEST);
        let momenta = Momenta {
            lines: &vec![at_rest; lines.len()],
            legs: &vec![[0.0; 3]; diagram.graph.legs.len()],
        };
        let integrand = Integrand::new(diagram, components, lines, symbols)
            .map_err(Refusal::outside_the_rule)?;
        let load = |&(weight, stretch): &(f64, f64)| {
            let mut point = Point::default();
            integrand.load(momenta, stretch, &mut point, &mut Scratch::default());
            (weight, point)
        };
        let stencil: &[_] = if is_clear { &[(1.0, 1.0)] } else { &STENCIL };
        Ok(Self {
            points: stencil.iter().map(load).collect(),
            components: components.len(),
            integrand,
        })
    }

    fn work(&self) -> usize {
        self.points.len() * self.integrand.work()
    }

    /// Each component, and its error from rounding and interpolation.
    fn values(&self, inflow: &dyn Fn(LegSet) -> Complex) -> Vec<(Complex, f64)> {
        let mut scratch = Scratch::default();
        let mut values = vec![(Complex::ZERO, 0.0); self.components];
        for (component, (sum, error)) in values.iter_mut().enumerate() {
            for (weight, point) in &self.points {
                let (value, rounding) =
                    self.integrand.value(component, point, inflow, &mut scratch);
                *sum += weight * value;
                *error += weight.abs() * rounding;
            }
            if self.points.len() > 1 {
                *error += STENCIL_ERROR * sum.norm();
            }
        }
        values
    }
}

/// The greatest frequency at which one of the lines has structure.
pub fn scale(lines: &[(Baths, Band)]) -> f64 {
    let of_line = |(baths, band): &(Baths, Band)| {
        let thermal = baths.thermal_scales().fold(0.0, f64::max);
        thermal
            + match band.dispersion {
                Dispersion::Overdamped => band.bottom.powi(2) / baths.width(),
                _ => band.bottom.abs() + baths.width(),
            }
    };
    lines.iter().map(of_line).fold(0.0, f64::max)
}

/// Fails if the line's own fluctuations are infinite.
fn check(diagram: &Diagram, line: usize, baths: &Baths, band: &Band) -> Result<(), Refusal> {
    let particle = diagram.drawing.lines[line].field.name();
    let unfit = |cause| Err(Refusal::Bath { particle: particle.into(), cause });
    match band.dispersion {
        Dispersion::Relativistic | Dispersion::Overdamped if band.bottom <= 0.0 => {
            let place = diagram.drawing.describe(Item::Line(line));
            Err(Refusal::Gapless(format!("{place} ({particle})")))
        }
        _ if baths.are_rational() => Ok(()),
        Dispersion::NonRelativistic if band.distribution == Distribution::Bose => unfit(
            "is thermal, but a boson with one pole has spectral weight at ω = μ, where that makes \
             its occupation infinite; give the bath an occupation",
        ),
        Dispersion::Overdamped if diagram.is_tadpole(line) => unfit(
            "is thermal, and without inertia its quantum noise makes a tadpole infinite; make the \
             bath classical",
        ),
        _ => Ok(()),
    }
}
