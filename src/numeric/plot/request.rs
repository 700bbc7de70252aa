//! What is to be plotted: the diagrams, and the settings as they apply to them.

use super::error::PlotError;
use super::subject::Subject;
use crate::model::document::{PlotComponent, PlotSettings, Plotted};
use crate::numeric::one_loop::parts_of;
use crate::numeric::parameters::{
    Catalogue, Definition, Definitions, Key, Parameter, Parameters, spelling,
};
use crate::physics::numerator::Part;

/// A saved choice that does not apply to these diagrams falls back to the usual one, so that one
/// document can hold a photon's and an electron's self-energy.
#[derive(Debug, Clone)]
pub struct Request {
    pub subject: Subject,
    pub settings: PlotSettings,
    pub catalogue: Catalogue,
    pub given: Definitions,
    pub part: Option<Part>,
    /// The parameter along the horizontal axis, where that is not ω.
    pub scanned: Option<Parameter>,
    /// Another one gives other random numbers.
    pub seed: u64,
}

impl Request {
    /// This fails only where there are no controls to show. The values are checked later.
    pub fn new(subject: Subject, settings: &PlotSettings) -> Result<Self, PlotError> {
        let mut settings = settings.clone();
        let mut given = Definitions::parse(&settings.set)?;
        // A component of the momentum on the axis counts as given.
        if (0..3).any(|axis| Key::MomentumAlong(axis).spelled() == spelling(&settings.scan)) {
            given.set(Definition::new(&settings.scan, "0"));
        }
        let catalogue =
            Catalogue::new(&subject.diagrams(), settings.lattice, subject.numerators, &given)?;
        if settings.show != Plotted::SelfEnergy {
            settings.component = PlotComponent::Retarded;
        }
        let scanned = catalogue.named(&settings.scan).cloned();
        if scanned.is_none() && !settings.scan.is_empty() {
            settings.points.clear();
        }
        let usual_axis = match settings.show {
            Plotted::Damping => Some(Key::Temperature),
            Plotted::Collision | Plotted::Map => Some(Key::Momentum),
            _ => None,
        };
        let scanned = scanned.or_else(|| catalogue.named(&usual_axis?.to_string()).cloned());
        let mut request =
            Self { subject, settings, catalogue, given, part: None, scanned, seed: 0 };
        let parts = request.parts();
        let is_chosen =
            |part: &&Part| part.keyword().eq_ignore_ascii_case(request.settings.part.trim());
        request.part = parts.iter().find(is_chosen).or(parts.first()).copied();
        Ok(request)
    }

    /// The functions that can be chosen for this quantity. The first is the usual one.
    pub fn parts(&self) -> Vec<Part> {
        let all = parts_of(self.subject.first(), self.subject.numerators);
        if self.settings.show == Plotted::SelfEnergy {
            return all;
        }
        let with_dyson_equation = [
            Part::Transverse,
            Part::Longitudinal,
            Part::Particle,
            Part::Left,
            Part::Right,
            Part::Scalar,
        ];
        with_dyson_equation.into_iter().filter(|part| all.contains(part)).collect()
    }

    /// With the scanned parameter `at` this value.
    pub fn parameters(&self, at: Option<f64>) -> Result<Parameters, PlotError> {
        let mut given = self.given.clone();
        if let Some((parameter, value)) = self.scanned.as_ref().zip(at) {
            given.set(Definition::new(&parameter.key.to_string(), &format!("{value:e}")));
        }
        Ok(Parameters::new(&self.catalogue, &given)?)
    }

    pub fn is_given(&self, key: &Key) -> bool {
        self.given.get(&key.to_string()).is_some()
    }

    /// Whether the external momentum is given by its components.
    pub fn has_components(&self) -> bool {
        (0..3).any(|axis| self.is_given(&Key::MomentumAlong(axis)))
    }

    /// Whether some occupation is the user's own.
    pub fn is_out_of_equilibrium(&self) -> bool {
        self.catalogue.all.iter().any(|parameter| {
            matches!(parameter.key, Key::Occupation(_) | Key::AntiOccupation(_))
                && self.is_given(&parameter.key)
        })
    }
}
