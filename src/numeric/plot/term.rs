//! One diagram of a plot, and the method that suits it.

use super::parameters::Parameters;
use super::sampled::Sampled;
use super::sunset::Sunset;
use crate::model::diagram::{Diagram, members};
use crate::model::document::{Arrow, Item};
use crate::model::theory::{Distribution, Particle};
use crate::numeric::integrator::Value;
use crate::numeric::medium::{Band, CutLine, Medium};
use crate::numeric::one_loop::bubble::{self, Bubble};
use crate::numeric::one_loop::lattice;
use crate::numeric::one_loop::traces::{Part, Trace};
use crate::numeric::{Complex, Random};
use crate::physics::integrate::{Bundle, Merging, Network, Process, generic_momenta, twins};

pub enum Method {
    NoSpace(Sampled),
    /// With the factor of its stalk.
    Tadpole(Band, f64),
    Bubble(Bubble),
    Sunset(Sunset),
    MonteCarlo(Sampled),
}

pub struct Term {
    /// The position of its diagram in the document.
    pub position: usize,
    pub name: String,
    /// Couplings, potentials, signs, weight and symmetry factor.
    pub factor: f64,
    /// The sign that the hard thermal loop already has.
    pub sign: f64,
    pub method: Method,
    /// Those of a bubble or a sunset.
    pub processes: Vec<Process>,
}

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

impl Method {
    /// `medium` has the highest temperature that is wanted.
    pub fn choose(
        diagram: &Diagram,
        parameters: &Parameters,
        medium: &Medium,
        part: Option<Part>,
        samples: bool,
    ) -> Result<(Self, Option<Bundle>), String> {
        let network = Network::new(diagram, 0)?;
        if let Some(imbalance) = crate::model::diagram::mu_imbalance(diagram) {
            return Err(format!("there is no equilibrium to plot, since {imbalance}"));
        }
        let bands = bands(diagram, parameters, medium)?;
        let whole = (network.vertices() == 2 && network.tadpoles == 0 && !network.is_local())
            .then(|| Merging::into_cuts(&network))
            .transpose()?;
        let cut = whole.and_then(|merging| Some(merging.nodes.last()?.cut.reversed()));
        let line = |cut: Bundle, line: usize| CutLine {
            band: bands[line],
            direction: if cut.along >> line & 1 == 1 { 1.0 } else { -1.0 },
        };
        let lines: Vec<CutLine> = cut
            .iter()
            .flat_map(|&cut| members(cut.lines().into()).map(move |n| line(cut, n)))
            .collect();
        if diagram.drawing.particles().any(Particle::has_numerator) {
            let (&[first, second], Some(part), 3, false) =
                (&lines[..], part, medium.dimensions, medium.is_lattice)
            else {
                return Err(NOT_TRACED.into());
            };
            if diagram.paths.clash(&diagram.drawing).is_some() {
                return Err(NOT_TRACED.into());
            }
            let trace = trace(diagram, parameters, part)?;
            return Ok((Self::Bubble(Bubble { lines: [first, second], trace: Some(trace) }), cut));
        }
        let momenta = generic_momenta(diagram);
        let stalks = || members(network.lines().into());
        let is_tadpole = network.tadpoles.count_ones() == 1
            && stalks().all(|line| momenta.lines[line].is_zero() && bands[line].is_relativistic);
        let sampled = || Sampled::new(diagram, &momenta, bands.clone());
        Ok(match lines[..] {
            _ if medium.dimensions == 0 => (Self::NoSpace(sampled()?), None),
            [first, second] if !samples => {
                (Self::Bubble(Bubble { lines: [first, second], trace: None }), cut)
            }
            [first, second, third] if !samples => {
                (Self::Sunset(Sunset([first, second, third])), cut)
            }
            _ if is_tadpole && !samples => {
                let stalk = stalks().map(|line| -bands[line].bottom.powi(-2)).product();
                (Self::Tadpole(bands[network.tadpoles.trailing_zeros() as usize], stalk), None)
            }
            _ if medium.eta == 0.0 && !network.is_local() => {
                return Err("Monte Carlo needs a width: set eta above 0".into());
            }
            _ => (Self::MonteCarlo(sampled()?), None),
        })
    }

    pub fn is_sampled(&self) -> bool {
        matches!(self, Self::Sunset(_) | Self::MonteCarlo(_))
    }

    /// A sampled method gives one round's estimate.
    pub fn values(&self, medium: &Medium, omegas: &[f64], random: &mut Random) -> Vec<Value> {
        match self {
            Self::NoSpace(own) => {
                omegas.iter().map(|&omega| own.without_space(medium, omega)).collect()
            }
            Self::Tadpole(band, stalk) => {
                let own = if medium.is_lattice {
                    lattice::tadpole(band, medium)
                } else {
                    bubble::tadpole(band, medium)
                } * *stalk;
                vec![Value { re: own.value, error: own.error, ..Value::default() }; omegas.len()]
            }
            Self::Bubble(own) => omegas.iter().map(|&omega| own.value(medium, omega)).collect(),
            Self::Sunset(own) => own.round(medium, omegas, random),
            Self::MonteCarlo(own) => own.round(medium, omegas, random),
        }
    }

    pub fn hard_thermal_loop(&self, medium: &Medium, omega: f64) -> Option<Complex> {
        let Self::Bubble(Bubble { lines, trace: Some(trace) }) = self else { return None };
        trace.hard_thermal_loop(lines, medium, omega)
    }

    /// The lines of its one cut, where it has just one.
    pub fn cut_lines(&self) -> &[CutLine] {
        match self {
            Self::Bubble(own) => &own.lines,
            Self::Sunset(own) => &own.0,
            _ => &[],
        }
    }

    /// What is computed.
    pub fn statement(&self, medium: &Medium) -> &'static str {
        match self {
            Self::NoSpace(_) => "With no space, this is the closed form itself at ω + iη.",
            Self::Tadpole(band, _) if band.is_relativistic && !medium.is_lattice => {
                "One loop, by quadrature. The vacuum part diverges, so this is the thermal part alone."
            }
            Self::Tadpole(..) => "One loop, by quadrature.",
            Self::Bubble(own) if own.has_finite_vacuum(medium) => {
                "One loop on the real axis, by quadrature. Both parts include the vacuum."
            }
            Self::Bubble(_) => {
                "One loop on the real axis, by quadrature. The imaginary part includes the vacuum. The vacuum's real part diverges, \
                 so the real part is the thermal one: what the occupations add."
            }
            Self::Sunset(_) => {
                "The imaginary part on the real axis, sampled over phase space. The real part is not computed."
            }
            Self::MonteCarlo(_) if medium.is_lattice => {
                "Monte Carlo, from a fixed seed, at ω + iη, over the Brillouin zone."
            }
            Self::MonteCarlo(_) => {
                "Monte Carlo, from a fixed seed, at ω + iη, with the momentum of every line in a loop below the cutoff. Nothing is \
                 subtracted, so a divergent diagram depends on that cutoff."
            }
        }
    }
}

const NOT_TRACED: &str = "Dirac, Lorentz and colour structure is done for one loop of QED or Yukawa theory in three \
    dimensions of continuous space, and this is something else; export it with ordered fermion lines, and take the traces \
    in FORM";

/// The band of each line. The error names a line whose integrals do not exist.
fn bands(diagram: &Diagram, parameters: &Parameters, medium: &Medium) -> Result<Vec<Band>, String> {
    let (twins, momenta) = (twins(diagram), generic_momenta(diagram));
    let band = |(n, line): (usize, &crate::model::document::Line)| {
        let mut band = parameters.band(&line.field)?;
        if line.field.is_potential() {
            return Ok(Band { bottom: 1.0, ..band });
        }
        let level =
            parameters.given.real(&format!("E{}", n + 1))?.filter(|_| medium.dimensions == 0);
        band.bottom = level.unwrap_or(band.bottom);
        let place =
            || format!("{} ({})", diagram.drawing.describe(Item::Line(n)), line.field.name());
        let gap = band.bottom - if band.is_relativistic { band.mu.abs() } else { band.mu };
        let (is_boson, is_hot) =
            (band.distribution == Distribution::Bose, medium.temperature > 0.0);
        let is_massless = band.is_relativistic && band.bottom <= 0.0;
        let is_doubled = twins.iter().any(|group| group.kept == n);
        let diverges = match medium.dimensions {
            _ if momenta.lines[n].is_zero() => is_massless,
            0 => is_massless || is_boson && gap == 0.0,
            1 | 2 => {
                is_boson && gap == 0.0 && is_hot
                    || is_massless && (medium.dimensions == 1 || is_doubled)
            }
            _ => is_doubled && (is_massless || is_boson && gap == 0.0 && is_hot),
        };
        match () {
            () if is_boson && gap < 0.0 => Err(format!(
                "{} is a boson whose chemical potential lies above its mass, or the bottom of its band, so it would condense",
                place()
            )),
            () if diverges => Err(format!(
                "the integral diverges in the infrared, since {} has no gap; give it a mass, or lower its chemical potential",
                place()
            )),
            () => Ok(band),
        }
    };
    diagram.drawing.lines.iter().enumerate().map(band).collect()
}

fn trace(diagram: &Diagram, parameters: &Parameters, part: Part) -> Result<Trace, String> {
    let (legs, lines) = (&diagram.drawing.legs, &diagram.drawing.lines);
    let is_dirac = |particle: &Particle| particle.is_dirac() && particle.is_charged();
    let is_scalar = |particle: &Particle| {
        !particle.has_numerator() && !particle.is_nonrelativistic() && !particle.anticommutes()
    };
    let ([first, second], [one, other]) = (&legs[..], &lines[..]) else {
        return Err(NOT_TRACED.into());
    };
    let is_boson = |particle: &Particle| is_scalar(particle) || particle.is_gauge();
    let (fermion, boson) = if is_dirac(&one.field) { (0, &other.field) } else { (1, &one.field) };
    let is_loop = is_dirac(&one.field) && is_dirac(&other.field) && is_boson(&first.field);
    let is_open = is_dirac(&first.field) && is_dirac(&lines[fermion].field) && is_boson(boson);
    if first.field != second.field || !(is_loop || is_open) {
        return Err(NOT_TRACED.into());
    }
    if is_open && first.arrow == Arrow::Out {
        return Err(
            "the fermion's arrow leaves through leg 1; swap the two legs, so that it comes in there".into()
        );
    }
    Ok(Trace {
        part,
        fermion,
        is_gauge: boson.is_gauge(),
        external_mass: parameters.band(&first.field)?.bottom,
    })
}
