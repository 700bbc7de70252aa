//! A line with both ends at one time: the tadpole, and with a potential the Hartree and Fock terms.
//!
//! It is Σ ∫ d^dk/(2π)^d |Z| (½ ± n) N V(p − k) over the line's poles, without the ½ for a
//! non-relativistic line, which is normal ordered.

use super::chart::{Chart, Point};
use super::hard_thermal::HardThermalLoop;
use super::nested::{Fraction, Integrand, Nested, is_settled};
use super::pair::{Pair, Rounded};
use super::parts::{Parts, REAL};
use super::polynomial::{LoopPolynomial, power};
use super::ultraviolet::{RealPart, real_part_of_tadpole};
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, Integrator, NoValue, Value, Wanted};
use crate::numeric::medium::{CutLine, Medium, Wavevector};
use crate::numeric::refusal::Refusal;
use std::sync::OnceLock;

pub struct Tadpole {
    /// The second line is the potential, or stands for the constant 1.
    pair: Pair,
    numerator: LoopPolynomial,
    real_part: RealPart,
    wanted: Wanted,
    /// The factor of each power of ω, unless one does not settle.
    integrals: OnceLock<Option<Vec<Parts>>>,
    hard_thermal_loop: Option<OnceLock<Option<HardThermalLoop>>>,
}

impl Tadpole {
    pub fn new(
        lines: [CutLine; 2],
        mut medium: Medium,
        numerator: LoopPolynomial,
        wanted: Wanted,
        wants_hard_thermal_loop: bool,
    ) -> Result<Self, Refusal> {
        if lines[1].band.is_built_in() {
            medium.momentum = 0.0;
        }
        let pair = Pair::new(lines, medium);
        let real_part = real_part_of_tadpole(&pair, &numerator);
        if real_part == RealPart::Divergent {
            return Err(Refusal::NotCovered {
                what: "the integral diverges in the ultraviolet, since the occupation falls off \
                       too slowly at large k",
                instead: "set a cutoff",
            });
        }
        if is_too_long_ranged(&pair) {
            return Err(Refusal::NotCovered {
                what: "the integral diverges in the infrared, since the potential grows too fast \
                       at small q for this dimension",
                instead: "screen it",
            });
        }
        Ok(Self {
            pair,
            numerator,
            real_part,
            wanted,
            integrals: OnceLock::new(),
            hard_thermal_loop: wants_hard_thermal_loop.then(OnceLock::new),
        })
    }

    fn integral(&self, numerator: &LoopPolynomial) -> Option<Parts> {
        let medium = &self.pair.medium;
        let numerator = match medium.momentum {
            0.0 if self.pair.is_isotropic => numerator.over_directions(medium.dimensions),
            _ => numerator.clone(),
        };
        let has_vacuum = self.real_part == RealPart::Whole && self.pair.band(0).has_two_poles();
        let density =
            Density { pair: &self.pair, numerator, vacuum: if has_vacuum { 0.5 } else { 0.0 } };
        let charts = Chart::atlas(&self.pair, 0.0);
        let over = |chart| Nested::new(&self.pair, chart, &density, 0, 0.0).integral();
        let sum = charts.iter().map(over).fold(Parts::ZERO, |sum, parts| sum + parts);
        is_settled(&sum, charts[0].axes.len()).then_some(sum)
    }
}

/// Whether ∫ d^dq V(q) diverges at q = 0, where the line is occupied.
fn is_too_long_ranged(pair: &Pair) -> bool {
    const NEAR: [f64; 2] = [1e-36, 1e-32];
    let medium = &pair.medium;
    let weight = |q: f64| {
        power(q, medium.dimensions)
            * pair.band(1).potential_at(&Wavevector::along_first_axis(q)).abs()
    };
    let band = pair.band(0);
    let k = medium.external().times(pair.lines[0].direction);
    let occupied = band.signed_occupation_at(1.0, &k, band.energy_at(&k), medium.temperature);
    weight(NEAR[0]) > 0.9 * weight(NEAR[1]) && occupied != 0.0
}

struct Density<'a> {
    pair: &'a Pair,
    numerator: LoopPolynomial,
    vacuum: f64,
}

impl Integrand for Density<'_> {
    fn denominator(&self, _: &Point, _: [f64; 2]) -> f64 {
        1.0
    }

    fn fraction(&self, point: &Point) -> Fraction {
        let pair = self.pair;
        let mut fraction = Fraction { denominator: Rounded::exact(1.0), ..Fraction::default() };
        if pair.is_cut_off(&point.momenta) {
            return fraction;
        }
        let k = pair.along_arrow(0, &point.momenta);
        let energy = pair.band(0).energy_at(&k);
        let factor =
            pair.band(0).residue(energy) * pair.band(1).potential_at(&point.momenta.lines[1]);
        for flow in pair.flows_of(0) {
            let weight = self.vacuum + pair.occupation(0, flow, &k, energy)[0];
            if weight != 0.0 {
                let (numerator, size) =
                    self.numerator.at([0.0, flow * energy, point.along, point.across]);
                fraction.real.value += factor * weight * numerator.value;
                fraction.size += (factor * weight).abs() * size;
            }
        }
        Fraction { real: Rounded::sum(fraction.real.value, fraction.size), ..fraction }
    }
}

impl Integrator for Tadpole {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        let all = || {
            self.numerator.by_powers_of_omega().iter().map(|factor| self.integral(factor)).collect()
        };
        let integrals = self.integrals.get_or_init(all).as_ref().ok_or(NoValue::Unsettled)?;
        let sum = integrals.iter().rev().fold(Parts::ZERO, |sum, &parts| sum * omega + parts);
        let absent_or_zero = (self.wanted == Wanted::LesserAndGreater).then_some(0.0);
        Ok(Value {
            re: Some(sum.values[REAL]),
            im: Some(0.0),
            lesser: absent_or_zero,
            greater: absent_or_zero,
            error: sum.errors[REAL],
            ..Value::default()
        })
    }

    fn account(&self) -> Account {
        let cutoff = self.pair.medium.cutoff;
        let statement = match self.real_part {
            RealPart::Thermal => {
                "One loop, by quadrature. The vacuum part diverges, so this is the thermal part \
                 alone."
            }
            _ if cutoff.is_some() => {
                "One loop, by quadrature, with its momentum below the cutoff. Nothing is \
                 subtracted."
            }
            _ => "One loop, by quadrature.",
        };
        Account { statements: vec![statement.into()], cutoff, ..Account::default() }
    }

    fn hard_thermal_loop(&self, omega: f64) -> Option<Complex> {
        let make = || HardThermalLoop::of_tadpole(&self.pair, &self.numerator);
        self.hard_thermal_loop.as_ref()?.get_or_init(make).as_ref()?.at(omega)
    }
}
