//! From the parameters' values to the medium, the bands and the self-energy.

use super::dyson::{CorrectedLine, Dyson};
use super::error::PlotError;
use super::request::Request;
use super::subject::PlottedDiagram;
use crate::model::document::{PlotComponent, Plotted};
use crate::model::theory::{Dispersion, Name, Particle};
use crate::numeric::integrator::{Question, Wanted};
use crate::numeric::medium::{Band, Hopping, Medium};
use crate::numeric::open::Baths;
use crate::numeric::parameters::{
    Catalogue, Definition, Key, Parameter, ParameterError, Parameters,
};
use crate::numeric::self_energy::{SelfEnergy, Summand};

/// That of a divergent diagram, unless one is set. It follows no other parameter, so that a
/// curve moves with those alone.
pub(super) const USUAL_CUTOFF: f64 = 6.0;

/// A request with a value for every parameter.
pub(super) struct Setup<'a> {
    request: &'a Request,
    pub parameters: Parameters,
    pub medium: Medium,
}

impl<'a> Setup<'a> {
    /// With the scanned parameter `at` this value.
    pub fn new(request: &'a Request, at: Option<f64>) -> Result<Self, PlotError> {
        let parameters = request.parameters(at)?;
        let medium = medium(request, &parameters)?;
        Ok(Self { request, parameters, medium })
    }

    /// The width that is set, or else one that suits the usual axis.
    pub fn eta(&self) -> f64 {
        let usual = match self.request.settings.show {
            Plotted::Poles => return 0.0,
            _ if self.request.subject.has_baths() => 0.0,
            _ if self.request.catalogue.is_hot => 0.02,
            Plotted::Map => 0.03,
            _ if self.medium.dimensions == 0 => 0.05,
            _ => 0.2,
        };
        self.parameters.optional(&Key::Eta).unwrap_or(usual)
    }

    /// The one frequency of a scan, which may be a formula. `None` is the mass shell.
    pub fn frequency(&self) -> Result<Option<f64>, PlotError> {
        let settings = &self.request.settings;
        let is_on_shell = matches!(settings.show, Plotted::Damping | Plotted::Collision);
        match settings.omega.trim() {
            _ if is_on_shell => Ok(None),
            "" if self.request.subject.external().is_potential() => Ok(Some(0.0)),
            "" => Ok(None),
            text if text.contains([':', ',']) => Err(PlotError::NotFor {
                quantity: settings.show,
                because: "with a parameter on the axis, give one frequency",
            }),
            text => {
                let definition = Definition::new("the frequency", text);
                Ok(Some(self.parameters.value_of(&definition, &self.request.catalogue)?))
            }
        }
    }

    pub fn line(&self) -> Result<CorrectedLine, PlotError> {
        let subject = &self.request.subject;
        let settings = &self.request.settings;
        let legs = &subject.first().drawing.legs;
        let band = self.band(&legs[0].field)?;
        let external = self.medium.external();
        let potential = self.parameters.function(&Key::Potential(legs[0].field.name().into()));
        let potential = potential.map_or(0.0, |potential| potential.value(&[self.medium.momentum]));
        // On shell, and with no Dyson equation, a fermion's particle part is all that is needed.
        let has_equation =
            matches!(settings.show, Plotted::Spectral | Plotted::Poles | Plotted::Map);
        let mass = if has_equation { self.mass(&legs[0].field)? } else { 0.0 };
        let (equation, mut parts) =
            Dyson::of(&legs[0].field, self.request.part, mass, potential, self.medium.momentum);
        if settings.show == Plotted::SelfEnergy {
            parts = vec![self.request.part];
        }
        let summands: Vec<Summand> =
            subject.members.iter().map(|member| self.summand(member)).collect::<Result<_, _>>()?;
        let mut question = Question {
            medium: self.medium,
            legs: [band.clone(), self.band(&legs[1].field)?],
            part: None,
            numerators: subject.numerators,
            monte_carlo: settings.monte_carlo,
            wanted: self.wanted(),
            usual_eta: self.eta(),
            usual_cutoff: USUAL_CUTOFF,
            is_advanced: settings.component == PlotComponent::Advanced,
            symbols: self.symbols(),
        };
        let baths = Baths::of(&legs[0].field, &|name| question.symbol(name))?;
        check_quantity(settings.show, &legs[0].field)?;
        let mut self_energies = Vec::new();
        for part in parts {
            question.part = part;
            self_energies.push(SelfEnergy::new(&summands, &question)?);
        }
        Ok(CorrectedLine {
            equation,
            baths,
            medium: self.medium,
            energy: band.energy_at(&external),
            band,
            eta: self.eta(),
            self_energies,
        })
    }

    fn symbols(&self) -> Vec<(Name, f64)> {
        let valued = |parameter: &Parameter| match &parameter.key {
            Key::Symbol(name) => Some((name.clone(), self.parameters.optional(&parameter.key)?)),
            Key::Temperature => Some((Name::new("T", ""), self.medium.temperature)),
            _ => None,
        };
        self.request.catalogue.all.iter().filter_map(valued).collect()
    }

    fn wanted(&self) -> Wanted {
        let settings = &self.request.settings;
        match (settings.show, settings.component) {
            (Plotted::Damping, _) => Wanted::Rate,
            (Plotted::Collision | Plotted::Occupation, _) => Wanted::LesserAndGreater,
            (_, PlotComponent::Retarded | PlotComponent::Advanced) => Wanted::Retarded,
            _ => Wanted::LesserAndGreater,
        }
    }

    fn summand(&self, member: &'a PlottedDiagram) -> Result<Summand<'a>, PlotError> {
        let diagram = &member.diagram;
        let constant = diagram.coupling().constant_factor();
        // The integrators of open systems put in an i by themselves.
        if constant.im != 0.0 && diagram.openness().is_none() {
            return Err(PlotError::ComplexCoupling(member.name.clone()));
        }
        let mut factor = member.share * (constant.re + constant.im);
        for (name, power) in diagram.coupling().symbols() {
            factor *= self.parameters.symbol(name)?.powi(*power);
        }
        let mut bands = Vec::new();
        for (position, line) in diagram.drawing.lines.iter().enumerate() {
            let mut band = self.band(&line.field)?;
            if line.field.is_potential() {
                // One that depends on q is in the band.
                factor *= self
                    .parameters
                    .optional(&Key::Potential(line.field.name().into()))
                    .unwrap_or(1.0);
            } else if let Some(level) = self.level(position) {
                band.bottom = level;
            }
            bands.push(band);
        }
        Ok(Summand { name: &member.name, diagram, factor, bands })
    }

    fn level(&self, line: usize) -> Option<f64> {
        self.parameters.optional(&Key::Level(line)).filter(|_| self.medium.dimensions == 0)
    }

    fn symbol(&self, name: Option<&Name>) -> Result<f64, ParameterError> {
        name.map_or(Ok(0.0), |name| self.parameters.symbol(name))
    }

    fn mass(&self, particle: &Particle) -> Result<f64, ParameterError> {
        if self.hops(particle) {
            Ok(0.0)
        } else {
            self.symbol(Catalogue::mass_of(particle).as_ref())
        }
    }

    fn hops(&self, particle: &Particle) -> bool {
        self.medium.is_lattice && particle.is_nonrelativistic()
    }

    /// With the user's own energy, occupations and potential, where those are given.
    pub fn band(&self, particle: &Particle) -> Result<Band, ParameterError> {
        let name = || particle.name().to_owned();
        let unfit = |key: Key| {
            move |cause| ParameterError::out_of_range(&key, format!("in {key}: {} {cause}", name()))
        };
        let hopping = match self.hops(particle) {
            true => Some(Hopping {
                dimensions: self.medium.dimensions,
                amplitude: self.parameters.number(&Key::Hopping)?,
            }),
            false => None,
        };
        let mass = self.mass(particle)?;
        let mut band = Band::new(particle.line(), mass, self.symbol(particle.mu())?, hopping)
            .map_err(|cause| ParameterError::out_of_range(name(), format!("{} {cause}", name())))?;
        if let Some(energy) = self.parameters.function(&Key::Energy(name())) {
            band = band.with_energy(energy, &self.medium).map_err(unfit(Key::Energy(name())))?;
        }
        let keys = [Key::Occupation(name()), Key::AntiOccupation(name())];
        let occupations = keys.each_ref().map(|key| self.parameters.function(key));
        if let Some(given) = occupations.iter().position(Option::is_some) {
            band = band
                .with_occupations(occupations, &self.medium)
                .map_err(unfit(keys[given].clone()))?;
        }
        let potential = self.parameters.function(&Key::Potential(name()));
        if let Some(potential) =
            potential.filter(|potential| particle.is_potential() && potential.uses(0))
        {
            band = band.with_potential(potential).map_err(unfit(Key::Potential(name())))?;
        }
        Ok(band)
    }
}

/// Fails if the external line's baths leave the quantity without a meaning.
fn check_quantity(quantity: Plotted, external: &Particle) -> Result<(), PlotError> {
    let because = match (quantity, external.line().dispersion) {
        (Plotted::Damping | Plotted::Collision | Plotted::Poles, Dispersion::Overdamped) => {
            "an overdamped field has no mass shell; see its self-energy or its spectral function"
        }
        (Plotted::Poles, _) if !external.line().is_free() => {
            "baths move the poles away from the real axis; see the spectral function"
        }
        _ => return Ok(()),
    };
    Err(PlotError::NotFor { quantity, because })
}

fn medium(request: &Request, parameters: &Parameters) -> Result<Medium, ParameterError> {
    let require = |holds: bool, key: Key, cause: &str| match holds {
        true => Ok(()),
        false => Err(ParameterError::out_of_range(key, cause)),
    };
    let dimensions = parameters.number(&Key::Dimensions)?;
    let temperature = parameters.number(&Key::Temperature)?;
    let eta = parameters.optional(&Key::Eta);
    let cutoff = parameters.optional(&Key::Cutoff);
    let is_whole = [0.0, 1.0, 2.0, 3.0].contains(&dimensions);
    require(is_whole, Key::Dimensions, "space has d = 0, 1, 2 or 3 dimensions")?;
    require(temperature >= 0.0, Key::Temperature, "the temperature T is negative")?;
    require(
        request.has_components() || parameters.number(&Key::Momentum)? >= 0.0,
        Key::Momentum,
        "the external momentum p is a length, so it cannot be negative",
    )?;
    require(
        eta.is_none_or(|eta| eta >= 0.0),
        Key::Eta,
        "eta is negative, but a retarded function lies above the real axis",
    )?;
    require(cutoff.is_none_or(|cutoff| cutoff > 0.0), Key::Cutoff, "the cutoff must be positive")?;
    let dimensions = dimensions as usize;
    let mut vector = [0.0; 3];
    for (axis, component) in vector.iter_mut().enumerate() {
        let key = Key::MomentumAlong(axis);
        let value = parameters.number(&key)?;
        let is_beyond = axis >= dimensions && value != 0.0 && request.is_given(&key);
        require(
            !is_beyond,
            key.clone(),
            &format!("{key} needs more than d = {dimensions} dimensions"),
        )?;
        *component = if axis < dimensions { value } else { 0.0 };
    }
    let medium = Medium {
        dimensions,
        temperature,
        momentum: 0.0,
        direction: Medium::FIRST_AXIS,
        is_lattice: request.settings.lattice,
        // Elsewhere η belongs to the Dyson equation, or to a method that cannot do without.
        eta: eta.filter(|_| request.settings.show == Plotted::SelfEnergy),
        cutoff,
    };
    Ok(medium.with_vector(vector))
}
