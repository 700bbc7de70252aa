//! What a plot says about itself: its parameters, its definitions and its assumptions.

use super::dyson::{CorrectedLine, Dyson};
use super::error::PlotError;
use super::quantities::Reading;
use super::request::Request;
use super::setup::{Setup, USUAL_CUTOFF};
use crate::model::diagram::End;
use crate::model::document::{Arrow, Plotted};
use crate::model::theory::{Distribution, Name, Particle};
use crate::numeric::digits::significant;
use crate::numeric::integrator::NoValue;
use crate::numeric::parameters::{Catalogue, Key, Meaning, Parameter};
use crate::physics::numerator::{Part, ThermalMass};

pub(super) struct Statements<'a> {
    pub request: &'a Request,
    /// At the last point of a scan.
    pub setup: &'a Setup<'a>,
    /// There is at least one.
    pub lines: Vec<&'a CorrectedLine>,
}

impl<'a> Statements<'a> {
    fn line(&self) -> &CorrectedLine {
        self.lines[self.lines.len() - 1]
    }

    fn eta(&self) -> Option<f64> {
        let is_broadened = matches!(self.request.settings.show, Plotted::Spectral | Plotted::Map);
        let of_method = || self.lines.iter().find_map(|line| line.self_energy().eta());
        let is_broadened =
            is_broadened && (self.line().eta > 0.0 || !self.request.subject.has_baths());
        if is_broadened { Some(self.line().eta) } else { of_method() }
    }

    fn cutoff(&self) -> Option<f64> {
        self.lines.iter().find_map(|line| line.self_energy().cutoff())
    }

    /// Whether `particle` has the band that its mass or the hopping gives it.
    fn has_usual_band(&self, particle: &Particle) -> bool {
        !self.request.is_given(&Key::Energy(particle.name().into()))
    }

    /// Whether the plot reads `parameter` itself, and not just through a formula.
    fn reads(&self, parameter: &Parameter) -> bool {
        let particles = self.request.subject.particles();
        let dimensions = self.setup.medium.dimensions;
        match (&parameter.key, parameter.meaning) {
            (Key::Momentum, _) => dimensions > 0 && !self.request.has_components(),
            (Key::MomentumAlong(axis), _) => *axis < dimensions && self.request.has_components(),
            (Key::Temperature, _) => particles.iter().any(|particle| {
                let baths = &particle.line().baths;
                baths.is_empty()
                    || baths.iter().any(|bath| bath.symbols().contains(&&Name::new("T", "")))
            }),
            (Key::Eta, _) => self.eta().is_some(),
            (Key::Cutoff, _) => self.cutoff().is_some(),
            (Key::Level(_), _) => dimensions == 0,
            (Key::Hopping, _) => particles
                .iter()
                .any(|particle| particle.is_nonrelativistic() && self.has_usual_band(particle)),
            (Key::Symbol(name), Meaning::Mass) => {
                let couples =
                    self.request.subject.diagrams().into_iter().any(|diagram| {
                        diagram.coupling().symbols().any(|(symbol, _)| symbol == name)
                    });
                couples
                    || particles.iter().any(|particle| {
                        Catalogue::mass_of(particle).as_ref() == Some(name)
                            && (self.has_usual_band(particle) || particle.is_dirac())
                    })
            }
            (_, meaning) => meaning != Meaning::Introduced,
        }
    }

    /// The parameters that the plot rests on, the scanned one among them.
    pub fn used(&self) -> Vec<&'a Parameter> {
        let all = &self.request.catalogue.all;
        let read = all.iter().filter(|parameter| self.reads(parameter));
        let needed = self
            .setup
            .parameters
            .needed_for(read.map(|parameter| parameter.key.spelled()).collect());
        all.iter().filter(|parameter| needed.contains(&parameter.key.spelled())).collect()
    }

    /// The number that the plot has for a parameter, even if none is set.
    pub fn value(&self, key: &Key) -> Option<f64> {
        match key {
            Key::Eta => self.eta(),
            Key::Cutoff => self.cutoff(),
            _ => self.setup.parameters.optional(key),
        }
    }

    /// `T = 1`, `d = 3` and so on.
    pub fn parameters(&self) -> Vec<String> {
        let scanned = self.request.scanned.as_ref().map(|parameter| parameter.key.spelled());
        let parameters = &self.setup.parameters;
        let stated = |parameter: &Parameter| {
            let key = &parameter.key;
            let rests_on = parameters.needed_for(vec![key.spelled()]);
            let varies = scanned.as_ref().is_some_and(|name| rests_on.contains(name));
            let usual = || Some(format!("{key} = {}", significant(self.value(key)?, 10)));
            parameters.stated(key, varies).or_else(usual)
        };
        let fixed =
            self.used().into_iter().filter(|parameter| Some(parameter.key.spelled()) != scanned);
        let mut stated: Vec<String> = fixed.filter_map(stated).collect();
        let settings = &self.request.settings;
        if scanned.is_some()
            && matches!(
                settings.show,
                Plotted::SelfEnergy | Plotted::Spectral | Plotted::Occupation
            )
        {
            let usual = if self.request.subject.external().is_potential() { "0" } else { "E" };
            let omega = settings.omega.trim();
            stated.push(format!("ω = {}", if omega.is_empty() { usual } else { omega }));
        }
        stated
    }

    pub fn all(&self) -> Vec<String> {
        let mut statements: Vec<String> = Vec::new();
        let mut lines = self.lines.clone();
        // A scan's first point is often a special one, such as T = 0.
        lines.reverse();
        for statement in lines.iter().flat_map(|line| line.self_energy().statements()) {
            if !statements.contains(&statement) {
                statements.push(statement);
            }
        }
        statements.extend(self.definition());
        statements.extend(self.request.part.map(|part| part.meaning().into()));
        statements.extend(self.thermal_mass());
        statements.extend(self.energies());
        statements.extend(self.assumptions());
        statements.extend(self.request.subject.remarks.iter().cloned());
        statements
    }

    fn definition(&self) -> Option<String> {
        let equation = self.line().equation;
        let on_shell = "at ω = E, the energy of a free particle with the external momentum";
        let (name, divided) = match equation {
            Dyson::TwoPoles | Dyson::Overdamped => ("Π", " / 2E"),
            Dyson::Longitudinal => ("Π_L", " / 2E"),
            _ => ("Σ", ""),
        };
        let retarded =
            if equation == Dyson::Longitudinal { name.into() } else { format!("{name}_R") };
        Some(match self.request.settings.show {
            Plotted::Spectral | Plotted::Map if self.request.subject.has_baths() => {
                let omega = if self.line().eta > 0.0 { "ω + iη" } else { "ω" };
                let function = equation.written(omega);
                format!("ρ = −2 Im {function}, where the self-energy includes the line's baths.")
            }
            Plotted::Occupation => format!(
                "n = ±{name}^</({name}^> − {name}^<), with the upper sign for bosons. The \
                 self-energy \
                 includes the line's baths, if it has any."
            ),
            Plotted::Spectral | Plotted::Map => {
                let width = match self.line().needs_slope() {
                    true => {
                        "To let a pole be seen it gets the width η, by adding \
                             −i |Re Π(ω + η) − Re Π(ω)| to Π."
                    }
                    false => "The width η lets the free δ function be seen.",
                };
                format!("ρ = −2 Im {}. {width}", equation.written("ω + iη"))
            }
            Plotted::Damping => format!("γ = −Im {retarded}{divided} {on_shell}."),
            Plotted::Collision => {
                let rate = match self.line().band.distribution {
                    Distribution::Bose => format!("[i{name}^< (1 + n) − i{name}^> n]"),
                    Distribution::Fermi => format!("[−i{name}^< (1 − n) − i{name}^> n]"),
                };
                format!("∂n/∂t = gain − loss = {rate}{divided} {on_shell}.")
            }
            Plotted::Poles => format!(
                "G = {}. Near a pole at ω − iγ it is Z/(ω′ − ω + iγ), with the residue Z. Here ω \
                 is \
                 a zero of Re 1/G, 1/Z is its slope, and γ = Z Im 1/G: this assumes a narrow pole. A \
                 broad peak is left out.",
                equation.written("ω")
            ),
            _ => return None,
        })
    }

    /// The mass of the hard thermal loop, where the lines are those that its formula assumes.
    fn thermal_mass(&self) -> Option<String> {
        let subject = &self.request.subject;
        let medium = &self.setup.medium;
        let is_usual = medium.dimensions == 3
            && !medium.is_lattice
            && !self.request.is_out_of_equilibrium()
            && subject.particles().into_iter().all(|particle| self.has_usual_band(particle));
        if !subject.numerators || !is_usual {
            return None;
        }
        let shares: Vec<_> =
            subject.members.iter().map(|one| (&one.diagram, one.exact_share)).collect();
        let mass = ThermalMass::of(&shares, self.request.part)?;
        Some(format!("The hard thermal loop has the mass {mass}."))
    }

    /// Each line's energy, or its potential.
    fn energies(&self) -> Option<String> {
        let parameters = &self.setup.parameters;
        let medium = &self.setup.medium;
        let square = if medium.is_lattice { "Σ (2 − 2 cos k_i)" } else { "k²" };
        let stated = |particle: &Particle| {
            let name = particle.name();
            let mass = Catalogue::mass_of(particle);
            if particle.is_potential() {
                let key = Key::Potential(name.into());
                let contact =
                    parameters.optional(&key).map(|_| format!("{name} is a contact potential"));
                return contact.or_else(|| parameters.stated(&key, true));
            }
            let usual = match (particle.is_nonrelativistic(), mass) {
                (true, _) if medium.dimensions == 0 => "0".into(),
                (true, _) if medium.is_lattice => "−2 hopping Σ cos k_i".into(),
                (true, Some(mass)) => format!("k²/2{mass}"),
                (_, Some(mass)) if medium.dimensions == 0 => mass.to_string(),
                (_, Some(mass)) => format!("√({square} + {mass}²)"),
                (_, None) if medium.is_lattice => format!("√({square})"),
                (_, None) => "k".into(),
            };
            parameters
                .stated(&Key::Energy(name.into()), true)
                .or(Some(format!("E_{name} = {usual}")))
        };
        let particles = self.request.subject.particles();
        let stated: Vec<String> = particles.into_iter().filter_map(stated).collect();
        let lines = 0..self.request.subject.first().drawing.lines.len();
        let has_levels = medium.dimensions == 0
            && lines.into_iter().any(|line| self.request.is_given(&Key::Level(line)));
        let unless = if has_levels { ", unless a line's own energy is set" } else { "" };
        Some(format!("The lines have: {}{unless}.", stated.join("; ")))
    }

    fn assumptions(&self) -> Vec<String> {
        let request = self.request;
        let medium = &self.setup.medium;
        let has_colour = request.subject.particles().iter().any(|particle| particle.has_colour());
        let scales = [medium.temperature, medium.momentum, self.line().energy.abs()];
        let is_cutoff_low = self.cutoff() == Some(USUAL_CUTOFF)
            && !request.is_given(&Key::Cutoff)
            && scales.into_iter().any(|scale| 2.0 * scale > USUAL_CUTOFF);
        let is_reference_mixed = self.line().equation == Dyson::Longitudinal
            && matches!(request.settings.show, Plotted::Spectral | Plotted::Map);
        let arrows = [0, 1].map(|leg| End::Leg(leg).arrow(&request.subject.first().drawing));
        let candidates = [
            (
                arrows == [Some(Arrow::Out), Some(Arrow::In)],
                "The particle enters by the second leg, and this plot is its own. For the \
                 antiparticle's, reverse the signs of the chemical potentials.",
            ),
            (
                medium.is_lattice && request.has_components(),
                "The lattice is cubic with unit spacing.",
            ),
            (
                medium.is_lattice && !request.has_components(),
                "The lattice is cubic with unit spacing, and p lies along an axis.",
            ),
            (
                request.is_out_of_equilibrium(),
                "The state is stationary, with the occupations that are given. The other \
                 particles are thermal.",
            ),
            (has_colour && !request.subject.numerators, "The colour factor is left to you."),
            (
                is_cutoff_low,
                "The usual cutoff is not far above this plot's energies: set a higher one.",
            ),
            (is_reference_mixed, "Below the light cone the factor ω² − p² makes this ρ negative."),
            (request.settings.log_y, "The logarithmic axis shows absolute values."),
        ];
        candidates
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, text)| text.into())
            .collect()
    }
}

/// Why some points have no value.
pub(super) fn gaps(
    request: &Request,
    refused: &[(f64, PlotError)],
    readings: &[Reading],
) -> Vec<String> {
    let mut statements = Vec::new();
    if let Some(((at, cause), parameter)) = refused.first().zip(request.scanned.as_ref()) {
        let others = match refused.len() {
            1 => String::new(),
            count => format!(" and {} more points", count - 1),
        };
        let at = significant(*at, 6);
        statements.push(format!("There is no value at {} = {at}{others}: {cause}.", parameter.key));
    }
    for reason in readings.iter().filter_map(|reading| reading.totals.as_ref().err()) {
        let statement = format!("Where a point has no value, {reason}.");
        if *reason != NoValue::Pending && !statements.contains(&statement) {
            statements.push(statement);
        }
    }
    let lacks_real_part =
        |reading: &Reading| reading.total().is_some_and(|total| total.re.is_none());
    if request.settings.show == Plotted::Spectral && readings.iter().any(lacks_real_part) {
        statements.push("A diagram whose real part is not computed has it taken as 0.".into());
    }
    statements
}

/// Whether Im Π has the sign of growth somewhere, beyond its error. In equilibrium it damps.
pub(super) fn grows(request: &Request, readings: &[Reading]) -> bool {
    let has_no_sign = matches!(request.part, Some(Part::Momentum | Part::Mass));
    let grows = |reading: &Reading| {
        let band = &reading.line.band;
        let is_odd = band.distribution == Distribution::Bose;
        let sign = if is_odd { (reading.omega - band.mu).signum() } else { 1.0 };
        let is_negative = |(rho, error): (f64, f64)| rho < -4.0 * error;
        match reading.line.equation {
            Dyson::Dirac(_) => reading.spectral().is_some_and(is_negative),
            _ => reading.total().is_some_and(|total| {
                let noise = 4.0 * total.error + 1e-10 * total.known_re.abs();
                total.im.is_some_and(|im| sign * im > noise)
            }),
        }
    };
    !has_no_sign
        && !request.subject.is_driven()
        && !request.is_out_of_equilibrium()
        && readings.iter().any(grows)
}

pub(super) fn on_growth(request: &Request) -> String {
    let cause = match request.subject.inner().iter().any(|particle| particle.is_gauge()) {
        true => "That is a gauge artefact: in Feynman gauge, unphysical polarisations take part.",
        false => "A single diagram may: only the sum of all those of an order must damp.",
    };
    format!("At some points the imaginary part has the wrong sign, that of growth. {cause}")
}
