//! Two lines from one leg to the other: the choice of method at each frequency, and the frequencies
//! that need care.

use super::general;
use super::hard_thermal::HardThermalLoop;
use super::integrand::{BubbleIntegrand, Outcome};
use super::pair::{Pair, ROUNDING};
use super::parts::{self, GREATER, IMAGINARY, LESSER, REAL};
use super::polynomial::LoopPolynomial;
use super::radial::Radial;
use super::ultraviolet::{RealPart, converges_with_a_width, real_part_of_bubble};
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, ByPoles, Integrator, Mark, NoValue, Value, Wanted};
use crate::numeric::medium::{CutLine, Medium, uses_components};
use crate::numeric::refusal::Refusal;
use crate::numeric::thresholds::marks;
use crate::physics::integrate::Process;
use std::sync::OnceLock;

/// A value has an error below this part of it.
const UNSETTLED: f64 = 1e-4;

pub struct Bubble {
    integrand: BubbleIntegrand,
    radial: Option<Radial>,
    /// A numerator that is a constant, and the potentials outside the loop.
    factor: f64,
    processes: Vec<Process>,
    /// As it is before any mean over directions.
    numerator: LoopPolynomial,
    hard_thermal_loop: OnceLock<Option<HardThermalLoop>>,
}

impl Bubble {
    pub fn new(
        lines: [CutLine; 2],
        processes: Vec<Process>,
        mut medium: Medium,
        numerator: LoopPolynomial,
        wanted: Wanted,
    ) -> Result<Self, Refusal> {
        let constant = numerator.as_constant();
        medium.eta = medium.eta.filter(|&eta| eta > 0.0 && wanted == Wanted::Retarded);
        if constant.is_none() && medium.eta.is_some() {
            return Err(Refusal::NotCovered {
                what: "a loop with a numerator is taken on the real axis, so it has no use for eta",
                instead: "leave eta unset",
            });
        }
        if constant.is_some() && medium.cutoff.is_none() && lines.iter().any(is_local) {
            medium.momentum = 0.0;
        }
        let pair = Pair::new(lines, medium);
        if medium.eta.is_some() && !converges_with_a_width(&pair) {
            return Err(Refusal::NotCovered {
                what: "at ω + iη the imaginary part of this loop diverges in the ultraviolet",
                instead: "leave eta unset, or set a cutoff",
            });
        }
        let varying = constant.is_none().then(|| match medium.momentum {
            0.0 if pair.is_isotropic => numerator.over_directions(medium.dimensions),
            _ => numerator.clone(),
        });
        let integrand = BubbleIntegrand {
            real_part: real_part_of_bubble(&pair, constant.is_none().then_some(&numerator)),
            pair,
            numerator: varying,
            wants_lesser_and_greater: wanted == Wanted::LesserAndGreater,
        };
        Ok(Self {
            radial: Radial::new(&integrand),
            integrand,
            factor: constant.unwrap_or(1.0),
            processes,
            numerator,
            hard_thermal_loop: OnceLock::new(),
        })
    }

    fn pair(&self) -> &Pair {
        &self.integrand.pair
    }

    fn can_scatter(&self) -> bool {
        self.pair().flows().any(|flows| self.pair().is_scattering(flows))
    }

    fn outcome(&self, omega: f64) -> Result<Outcome, NoValue> {
        let pair = self.pair();
        if pair.medium.eta.is_some() {
            return self.by_quadrature(omega);
        }
        if omega == 0.0 && pair.medium.external().square == 0.0 && self.can_scatter() {
            return Err(NoValue::OrderOfLimits);
        }
        if let Some(cone) = self.massless_cone(omega) {
            let is_finite = self.vanishes_when_collinear(cone);
            return if is_finite { self.by_quadrature(cone) } else { Err(NoValue::Singular) };
        }
        match self.soft_threshold(omega) {
            Some(scale) => self.limit_from_both_sides(omega, scale),
            None => self.by_quadrature(omega),
        }
    }

    fn by_quadrature(&self, omega: f64) -> Result<Outcome, NoValue> {
        let fast = self.radial.as_ref().and_then(|radial| radial.bubble(&self.integrand, omega));
        fast.or_else(|| general::bubble(&self.integrand, omega)).ok_or(NoValue::Unsettled)
    }

    /// The frequency of the light cone, if two massless lines are on it. They are then on shell
    /// together whenever they are collinear.
    fn massless_cone(&self, omega: f64) -> Option<f64> {
        let pair = self.pair();
        let band = pair.band(0);
        let is_massless = band.has_two_poles() && band.is_parabolic() && band.bottom == 0.0;
        let cone = (band.stiffness.sqrt() * pair.medium.momentum).copysign(omega);
        let is_on_cone = (omega - cone).abs() <= 1e-12 * cone.abs();
        (pair.are_alike && is_massless && is_on_cone && !pair.medium.is_lattice).then_some(cone)
    }

    fn vanishes_when_collinear(&self, cone: f64) -> bool {
        /// Parts of the external momentum that the first line may carry.
        const SHARES: [f64; 3] = [-1.3, 0.37, 2.9];
        SHARES.iter().all(|share| {
            let variables = [cone, share * cone, share * self.pair().medium.momentum, 0.0];
            let (value, size) = self.numerator.at(variables);
            value.value.abs() <= 1e-12 * size
        })
    }

    /// The size of the energies, if ω puts one line on shell beside a soft boson of no energy.
    fn soft_threshold(&self, omega: f64) -> Option<f64> {
        /// Nearer than this part of the energies, rounding hides the soft bosons.
        const NEAR: f64 = 1e-11;
        let pair = self.pair();
        (0..2).filter(|&line| pair.is_soft(1 - line)).find_map(|line| {
            let energy = pair
                .band(line)
                .energy_at(&pair.medium.external().times(pair.lines[line].direction));
            let scale = if energy == 0.0 { pair.medium.temperature } else { energy.abs() };
            let is_near = |flow: f64| (omega - flow * energy).abs() <= NEAR * scale;
            pair.flows_of(line).any(is_near).then_some(scale)
        })
    }

    /// The limit at such a threshold. Ever fewer momenta have ever more bosons, so that the value
    /// on it says nothing, and the limit exists only if it is approached alike at two distances.
    fn limit_from_both_sides(&self, omega: f64, scale: f64) -> Result<Outcome, NoValue> {
        const DISTANCES: [f64; 2] = [1e-8, 1e-7];
        let [near, far] = DISTANCES.map(|distance| {
            [1.0, -1.0].map(|side| self.by_quadrature(omega + side * distance * scale))
        });
        let [above, below] = [near[0]?, near[1]?];
        let mut limit = Outcome {
            parts: (above.parts + below.parts) * 0.5,
            by_poles: std::array::from_fn(|n| (above.by_poles[n] + below.by_poles[n]) / 2.0),
        };
        for other in far {
            let other = other?.parts.values;
            for (part, error) in limit.parts.errors.iter_mut().enumerate() {
                *error += (other[part] - limit.parts.values[part]).abs() / 2.0;
            }
        }
        let (magnitude, error) = parts::magnitude_and_error(&limit.parts);
        if error <= UNSETTLED * magnitude { Ok(limit) } else { Err(NoValue::Singular) }
    }

    /// The relative error that comes from rounding a sharp edge. At small p only a skin of width p
    /// around it scatters.
    fn blur_of_edges(&self) -> f64 {
        let pair = self.pair();
        let medium = &pair.medium;
        let of_line = |line: usize| {
            let band = pair.band(line);
            let landmarks = &pair.landmarks[line];
            let outermost = landmarks.radii.last().map_or(0.0, |last| last.min(landmarks.reach));
            let radius = if medium.is_lattice { 1.0 } else { outermost };
            let in_skins = radius / medium.external().square.sqrt();
            // A temperature smears a Fermi surface, but not a cutoff.
            let is_smeared =
                band.is_thermal() && medium.cutoff.is_none_or(|cutoff| cutoff > landmarks.reach);
            if landmarks.edges.is_empty() {
                0.0
            } else if is_smeared {
                in_skins.min((band.mu.abs() + band.bottom.abs()) / medium.temperature)
            } else {
                in_skins
            }
        };
        let matters = medium.momentum > 0.0 && self.can_scatter();
        if matters { 4.0 * ROUNDING * of_line(0).max(of_line(1)) } else { 0.0 }
    }

    fn statement(&self) -> String {
        let medium = &self.pair().medium;
        let method = if medium.eta.is_some() {
            "One loop at ω + iη, by quadrature."
        } else {
            "One loop on the real axis, by quadrature."
        };
        let parts = match self.integrand.real_part {
            RealPart::Whole if medium.cutoff.is_some() => {
                "Both parts include the vacuum, with the momenta of both lines below the cutoff. \
                 Nothing is subtracted."
            }
            RealPart::Whole => "Both parts include the vacuum.",
            RealPart::Thermal => {
                "The imaginary part includes the vacuum. The vacuum's real part diverges, so the \
                 real part is the thermal one: what the occupations add."
            }
            RealPart::ThermalOf(_) => {
                "The imaginary part is whole. The vacuum's real part diverges, and so does the \
                 flat band's occupation times it. The real part is what the other line's \
                 occupation adds; set a cutoff for the whole."
            }
            RealPart::Divergent => {
                "The real part diverges, since an occupation falls off too slowly at large k; set \
                 a cutoff for it."
            }
        };
        format!("{method} {parts}")
    }
}

/// Whether a line is the same at every momentum, as an Einstein phonon is. It takes up any p.
fn is_local(line: &CutLine) -> bool {
    let mut occupations = line.band.typed.occupations.iter().flatten();
    line.band.is_flat() && !occupations.any(|formula| formula.uses(0) || uses_components(formula))
}

impl Integrator for Bubble {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        let blur = self.blur_of_edges();
        if blur > UNSETTLED {
            return Err(NoValue::Unsettled);
        }
        let Outcome { parts, by_poles } = self.outcome(omega)?;
        let parts = parts * self.factor;
        let (magnitude, error) = parts::magnitude_and_error(&parts);
        let mut shares = ByPoles::default();
        (0..by_poles.len()).for_each(|choice| shares.im[choice] = self.factor * by_poles[choice]);
        let wants_both = self.integrand.wants_lesser_and_greater;
        Ok(Value {
            re: (self.integrand.real_part != RealPart::Divergent).then_some(parts.values[REAL]),
            im: Some(parts.values[IMAGINARY]),
            lesser: wants_both.then_some(2.0 * parts.values[LESSER]),
            greater: wants_both.then_some(2.0 * parts.values[GREATER]),
            error: (error + blur * magnitude) * if wants_both { 2.0 } else { 1.0 },
            ..shares.value(&self.processes)
        })
    }

    fn account(&self) -> Account {
        let pair = self.pair();
        let medium = &pair.medium;
        let marks = match &self.radial {
            _ if pair.lines.iter().all(|line| !line.band.typed.is_reshaped) => {
                marks(&pair.lines, medium)
            }
            Some(radial) => radial.thresholds().map(Mark::Threshold).collect(),
            None => Vec::new(),
        };
        let is_one_integral = medium.dimensions == 1
            || medium.momentum == 0.0 && pair.is_isotropic && !medium.is_lattice;
        Account {
            statements: vec![self.statement()],
            eta: medium.eta,
            cutoff: medium.cutoff,
            marks,
            processes: self.processes.clone(),
            is_slow: self.radial.is_none() && !is_one_integral,
        }
    }

    fn hard_thermal_loop(&self, omega: f64) -> Option<Complex> {
        let make = || HardThermalLoop::of_bubble(self.pair(), &self.numerator);
        self.hard_thermal_loop.get_or_init(make).as_ref()?.at(omega)
    }
}
