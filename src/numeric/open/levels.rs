//! An open system with no space: each line is one level, and there is nothing left to integrate.

use super::baths::{Baths, Symbols};
use super::integrand::{Integrand, Momenta, Point};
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
/// Lagrange's weights for the middle of six points, each with its multiple of the widths. They
/// leave an error near 10⁻⁷.
const STENCIL: [(f64, f64); 6] =
    [(0.75, 0.98), (0.75, 1.02), (-0.3, 0.96), (-0.3, 1.04), (0.05, 0.94), (0.05, 1.06)];
/// Thermal weights hold up to this many times the greatest frequency in the problem.
const MARGIN: f64 = 8.0;

pub struct Levels {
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
        let lines: Vec<Line> =
            lines.iter().map(|(baths, band)| baths.line(band, temperature, reach)).collect();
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

    pub fn work(&self) -> usize {
        self.points.len() * self.integrand.work()
    }

    /// Each component of i × the diagram, without couplings and signs, and its rounding error.
    pub fn values(&self, inflow: &dyn Fn(LegSet) -> Complex) -> Vec<(Complex, f64)> {
        let mut scratch = Scratch::default();
        let mut values = vec![(Complex::ZERO, 0.0); self.components];
        for (component, (sum, error)) in values.iter_mut().enumerate() {
            for (weight, point) in &self.points {
                let (value, rounding) =
                    self.integrand.value(component, point, inflow, &mut scratch);
                *sum += weight * value;
                *error += weight.abs() * rounding;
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
