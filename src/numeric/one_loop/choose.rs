//! The integrator for a diagram of one loop.

use super::bubble::{self, Bubble};
use super::lattice;
use super::traces::{Part, Trace};
use crate::model::diagram::Diagram;
use crate::model::theory::Particle;
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, ByPoles, Integral, Integrator, NoValue, Value};
use crate::numeric::medium::{Band, Medium};
use crate::numeric::refusal::Refusal;
use crate::numeric::single_cut::{SingleCut, marks};
use crate::physics::integrate::{Network, Process, generic_momenta};

/// Quadrature that has not settled to this part of its value has met a singularity.
const UNSETTLED: f64 = 1e-4;

/// The functions that a diagram's self-energy has, if it needs a trace. The first is the default.
pub fn parts_of(diagram: &Diagram) -> &'static [Part] {
    let legs = &diagram.drawing.legs;
    match legs.first().map(|leg| &leg.field) {
        _ if !diagram.drawing.particles().any(Particle::is_dirac) => &[],
        Some(field) if field.is_gauge() => &[Part::Longitudinal, Part::Transverse],
        Some(field) if field.is_dirac() => {
            &[Part::Energy, Part::Momentum, Part::Mass, Part::Particle]
        }
        _ => &[Part::Scalar],
    }
}

/// `None` leaves the diagram to the other methods.
pub fn integrator(integral: &Integral) -> Result<Option<Box<dyn Integrator>>, Refusal> {
    let Integral { diagram, bands, question } = *integral;
    let medium = question.medium;
    let needs_trace = diagram.drawing.particles().any(Particle::has_numerator);
    if medium.dimensions == 0 || question.monte_carlo && !needs_trace {
        return Ok(None);
    }
    if let Some(SingleCut { lines, processes }) = SingleCut::of(integral)?
        && let Ok(lines) = lines.try_into()
    {
        let trace = needs_trace.then(|| trace(integral)).transpose()?;
        let sign = f64::from(diagram.sign());
        return Ok(Some(Box::new(Loop {
            bubble: Bubble { lines, trace },
            medium,
            processes,
            sign,
        })));
    }
    let network = Network::new(diagram, crate::model::diagram::LineSet::EMPTY)
        .map_err(Refusal::outside_the_rule)?;
    let momenta = generic_momenta(diagram);
    let stalks = || network.lines().iter();
    let is_tadpole = network.tadpoles.len() == 1
        && stalks().all(|line| momenta.lines[line].is_zero() && bands[line].has_two_poles());
    if !is_tadpole || needs_trace {
        return Ok(None);
    }
    let band = bands[network.tadpoles.bits().trailing_zeros() as usize].clone();
    let stalk = stalks().map(|line| -bands[line].bottom.powi(-2)).product();
    Ok(Some(Box::new(Tadpole { band, stalk, medium })))
}

fn settled(value: ByPoles, processes: &[Process]) -> Result<Value, NoValue> {
    let size = value.re.abs().max(value.im.iter().sum::<f64>().abs());
    let is_settled = value.error <= (UNSETTLED * size).max(1e-10) && size.is_finite();
    is_settled.then(|| value.value(processes)).ok_or(NoValue::Unsettled)
}

/// A closed loop, on lines of zero momentum that each contribute the factor −1/m².
struct Tadpole {
    band: Band,
    stalk: f64,
    medium: Medium,
}

impl Integrator for Tadpole {
    fn at(&self, _: f64) -> Result<Value, NoValue> {
        let tadpole = if self.medium.is_lattice { lattice::tadpole } else { bubble::tadpole };
        let estimate = tadpole(&self.band, &self.medium) * self.stalk;
        settled(ByPoles { re: estimate.value, error: estimate.error, ..ByPoles::default() }, &[])
    }

    fn account(&self) -> Account {
        let statement = if self.band.has_two_poles() && !self.medium.is_lattice {
            "One loop, by quadrature. The vacuum part diverges, so this is the thermal part alone."
        } else {
            "One loop, by quadrature."
        };
        Account { statements: vec![statement.into()], ..Account::default() }
    }
}

struct Loop {
    bubble: Bubble,
    medium: Medium,
    processes: Vec<Process>,
    sign: f64,
}

impl Loop {
    /// Where the two denominators are equal at every momentum, or all along one direction.
    fn is_singular(&self, omega: f64) -> bool {
        let [first, second] = &self.bubble.lines;
        let (band, p) = (&first.band, self.medium.momentum);
        let are_alike =
            (band.bottom, band.stiffness) == (second.band.bottom, second.band.stiffness);
        let can_scatter = band.has_two_poles() || first.direction != second.direction;
        let is_massless = band.has_two_poles() && band.bottom == 0.0;
        are_alike
            && (can_scatter && omega == 0.0 && p == 0.0
                || is_massless && (omega.abs() - p).abs() <= 1e-12 * p)
    }
}

impl Integrator for Loop {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        if self.is_singular(omega) {
            return Err(NoValue::Singular);
        }
        settled(self.bubble.value(&self.medium, omega), &self.processes)
    }

    fn account(&self) -> Account {
        let statement = if self.bubble.has_finite_vacuum(&self.medium) {
            "One loop on the real axis, by quadrature. Both parts include the vacuum."
        } else {
            "One loop on the real axis, by quadrature. The imaginary part includes the vacuum. \
             The vacuum's real part diverges, so the real part is the thermal one: what the \
             occupations add."
        };
        Account {
            statements: vec![statement.into()],
            marks: marks(&self.bubble.lines, &self.medium),
            processes: self.processes.clone(),
            is_slow: self.medium.is_lattice && self.medium.dimensions > 1,
            ..Account::default()
        }
    }

    fn hard_thermal_loop(&self, omega: f64) -> Option<Complex> {
        let limit =
            self.bubble.trace?.hard_thermal_loop(&self.bubble.lines, &self.medium, omega)?;
        Some(limit * self.sign)
    }
}

fn trace(integral: &Integral) -> Result<Trace, Refusal> {
    let Integral { diagram, question, .. } = *integral;
    let drawing = &diagram.drawing;
    let is_dirac = |particle: &Particle| particle.is_dirac() && particle.is_charged();
    let is_scalar = |particle: &Particle| {
        !particle.has_numerator() && !particle.is_nonrelativistic() && !particle.anticommutes()
    };
    let is_boson = |particle: &Particle| is_scalar(particle) || particle.is_gauge();
    let ([first, second], [one, other], Some(part)) =
        (&drawing.legs[..], &drawing.lines[..], question.part)
    else {
        return Err(Refusal::NotTraced);
    };
    let (fermion, boson) = if is_dirac(&one.field) { (0, &other.field) } else { (1, &one.field) };
    let is_loop = is_dirac(&one.field) && is_dirac(&other.field) && is_boson(&first.field);
    let is_open =
        is_dirac(&first.field) && is_dirac(&drawing.lines[fermion].field) && is_boson(boson);
    let is_in_space = question.medium.dimensions == 3 && !question.medium.is_lattice;
    let clashes = diagram.paths.clash(drawing).is_some();
    if first.field != second.field || !(is_loop || is_open) || !is_in_space || clashes {
        return Err(Refusal::NotTraced);
    }
    Ok(Trace { part, fermion, is_gauge: boson.is_gauge(), external_mass: question.legs[0].bottom })
}
