//! The diagrams of a plot, added up at each point.

use super::parameters::{self, Parameters};
use crate::model::diagram::Diagram;
use crate::model::document::{Document, PlotSettings, Plotted};
use crate::numeric::integrator::{NoValue, Question, Wanted};
use crate::numeric::medium::{Band, Medium};
use crate::numeric::one_loop::parts_of;
use crate::numeric::one_loop::traces::Part;
use crate::numeric::self_energy::{Run, SelfEnergy, Summand, Total};
use crate::numeric::to_float;
use crate::physics::amplitude::Membership;
use num_traits::{One, Zero};

/// Π_R at one point. A part that is not computed, or does not exist there, is `None`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The frequency; for the damping rate, the temperature.
    pub at: f64,
    /// The real part.
    pub re: Option<f64>,
    /// The imaginary part.
    pub im: Option<f64>,
    /// One standard deviation of either part if it is sampled, and else an estimate.
    pub error: f64,
    pub(super) processes: Vec<f64>,
}

pub struct Plot {
    pub parameters: Parameters,
    pub(super) settings: PlotSettings,
    pub(super) medium: Medium,
    /// For the damping rate, one for each temperature.
    self_energies: Vec<SelfEnergy>,
    /// One for each self-energy, once the work is begun.
    runs: Vec<Run>,
    /// The position of each term's diagram in the document.
    pub(super) positions: Vec<usize>,
    pub(super) part: Option<Part>,
    /// The external particle's.
    pub(super) band: Band,
    pub(super) letter: &'static str,
    pub(super) in_view: usize,
    pub(super) remarks: Vec<String>,
    pub(super) points: Vec<f64>,
    /// Another one gives other random numbers.
    pub seed: u64,
}

impl Plot {
    /// The diagrams that are plotted, and what the user should know about that choice.
    fn members(document: &Document) -> Result<Membership, String> {
        let mut membership = Membership::of(document)?;
        if document.drawing().legs.len() != 2 {
            return Err("a plot is of a self-energy, so the diagram needs two external legs".into());
        }
        let is_summed = document.view.summed;
        membership.chosen.retain(|own| {
            own.position == document.current() || is_summed && !own.diagram.weight.is_zero()
        });
        if !is_summed {
            membership.remarks.clear();
            membership.chosen.iter_mut().for_each(|own| own.diagram.weight = One::one());
        }
        Ok(membership)
    }

    /// What can be set, and which functions can be chosen, even if the present values are refused.
    pub fn controls(document: &Document) -> Result<(Parameters, &'static [Part]), String> {
        Self::controls_of(&Self::members(document)?, &document.view.plot)
    }

    fn controls_of(
        membership: &Membership,
        settings: &PlotSettings,
    ) -> Result<(Parameters, &'static [Part]), String> {
        let diagrams: Vec<&Diagram> = membership.chosen.iter().map(|own| &own.diagram).collect();
        Ok((Parameters::new(&diagrams, settings)?, parts_of(diagrams[0])))
    }

    /// Checks everything, and computes nothing yet. The error names the cause.
    pub fn new(document: &Document) -> Result<Self, String> {
        let (view, membership) = (&document.view, Self::members(document)?);
        let (settings, (parameters, parts)) =
            (view.plot.clone(), Self::controls_of(&membership, &view.plot)?);
        let (medium, first) = (parameters.medium()?, &membership.chosen[0].diagram);
        let part = match (settings.show, settings.part.trim()) {
            _ if parts.is_empty() => None,
            (Plotted::Spectral | Plotted::Damping, _) => parts.last().copied(),
            (_, "") => parts.first().copied(),
            (_, name) => Some(
                *parts.iter().find(|own| own.keyword().eq_ignore_ascii_case(name)).ok_or_else(
                    || {
                        let names: Vec<&str> = parts.iter().map(|own| own.keyword()).collect();
                        format!(
                            "this self-energy has no part \"{name}\"; its parts are {}",
                            names.join(", ")
                        )
                    },
                )?,
            ),
        };
        let given = (!settings.points.trim().is_empty())
            .then(|| parameters::points(&settings.points))
            .transpose()?;
        let is_damping = settings.show == Plotted::Damping;
        if is_damping && given.iter().flatten().any(|&temperature| temperature < 0.0) {
            return Err("a temperature on the axis is negative".into());
        }
        let mut summands = Vec::new();
        for chosen in &membership.chosen {
            let diagram = &chosen.diagram;
            let potentials = diagram.drawing.lines.iter().filter(|line| line.field.is_potential());
            let potentials: f64 =
                potentials.map(|line| parameters.value(line.field.name())).product();
            let factor = to_float(chosen.share(view)?)
                * parameters.given.coupling(diagram.coupling())?
                * potentials;
            let bands = parameters.bands(diagram)?;
            summands.push(Summand { name: &chosen.name, diagram, factor, bands });
        }
        let band = parameters.band(&first.drawing.legs[0].field)?;
        let question = Question {
            medium,
            legs: [band.clone(), parameters.band(&first.drawing.legs[1].field)?],
            part,
            numerators: false,
            monte_carlo: settings.monte_carlo,
            wanted: if is_damping { Wanted::Rate } else { Wanted::Retarded },
            usual_eta: parameters.value("eta"),
            usual_cutoff: parameters.value("cutoff"),
        };
        let self_energy_at = |temperature: f64| {
            let question =
                Question { medium: Medium { temperature, ..medium }, ..question.clone() };
            SelfEnergy::new(&summands, &question).map_err(|refusal| refusal.to_string())
        };
        let hottest = given.iter().flatten().copied().reduce(f64::max).unwrap_or(1.0);
        let self_energy = self_energy_at(if is_damping { hottest } else { medium.temperature })?;
        let mut remarks = membership.remarks.clone();
        remarks.extend(membership.symmetry_note(view).filter(|_| view.summed));
        let factor =
            membership.chosen[0].symmetry_factor.filter(|own| !own.is_one() && !view.summed);
        let included = if view.symmetry_factor { "included" } else { "not included" };
        remarks.extend(factor.map(|factor| format!("The symmetry factor {factor} is {included}.")));
        let particles = || membership.chosen.iter().flat_map(|own| own.diagram.drawing.particles());
        remarks.extend(
            particles()
                .any(|own| own.is_potential())
                .then(|| "A potential is a contact one: V(p) is a constant.".into()),
        );
        let has_colour = particles().any(|own| own.has_colour());
        remarks.extend(has_colour.then(|| "The colour factor is left to you.".into()));
        let mut plot = Self {
            band,
            letter: crate::physics::formula::Function::of_diagram(first).letter(),
            in_view: document.current(),
            points: Vec::new(),
            self_energies: vec![self_energy],
            runs: Vec::new(),
            positions: membership.chosen.iter().map(|chosen| chosen.position).collect(),
            seed: 0,
            parameters,
            settings,
            medium,
            part,
            remarks,
        };
        plot.points = given.unwrap_or_else(|| plot.usual_points(&summands));
        if is_damping {
            plot.self_energies =
                plot.points.iter().copied().map(self_energy_at).collect::<Result<_, _>>()?;
        }
        Ok(plot)
    }

    /// The energy of the free external particle.
    pub(super) fn on_shell(&self) -> f64 {
        self.band.energy(self.medium.square(self.medium.momentum))
    }

    /// They do not depend on T, so that the axis stays put while it changes.
    fn usual_points(&self, summands: &[Summand]) -> Vec<f64> {
        let is_slow = self.self_energy().is_slow() || self.medium.is_lattice;
        let count = if is_slow && self.medium.dimensions > 0 { 60 } else { 200 };
        let bands = || {
            summands.iter().flat_map(|summand| {
                let lines = summand.diagram.drawing.lines.iter().zip(&summand.bands);
                lines.filter(|(line, _)| !line.field.is_potential()).map(|(_, band)| band.clone())
            })
        };
        let p = self.medium.momentum;
        let top = 4.0 * self.medium.dimensions as f64;
        let reach = |band: Band| match band.dispersion
            != crate::model::theory::Dispersion::NonRelativistic
        {
            _ if self.medium.is_lattice => 1.5 * (band.energy(top) - band.bottom.min(0.0)),
            true => 5.0 * band.bottom.max(0.6 * p).max(0.4 * band.mu.abs()),
            false => 4.0 + 2.0 * band.mu.abs() + 2.0 * band.energy(p * p),
        };
        let last = bands().chain([self.band.clone()]).map(reach).fold(0.0, f64::max);
        let last = if last > 0.0 { last } else { 5.0 };
        match self.settings.show {
            Plotted::Damping => parameters::evenly(0.0, 3.0, count / 5 + 1),
            // A fermion's plasmino lies at negative frequencies.
            Plotted::Spectral if self.part == Some(Part::Particle) => {
                parameters::evenly(-last, last, count)
            }
            _ if bands().all(|band| {
                band.dispersion != crate::model::theory::Dispersion::NonRelativistic
                    && band.mu == 0.0
            }) =>
            {
                parameters::evenly(0.0, last, count)
            }
            _ => parameters::evenly(-last, last, count),
        }
    }

    /// For the damping rate, that of the last temperature.
    pub(super) fn self_energy(&self) -> &SelfEnergy {
        &self.self_energies[self.self_energies.len() - 1]
    }

    pub fn is_sampled(&self) -> bool {
        self.self_energy().is_sampled()
    }

    /// Whether every point has a value, however rough.
    pub fn is_outlined(&self) -> bool {
        !self.runs.is_empty() && self.runs.iter().all(Run::is_outlined)
    }

    pub fn is_done(&self) -> bool {
        self.percent() == 100
    }

    pub fn percent(&self) -> u8 {
        let sum: usize = self.runs.iter().map(|run| usize::from(run.percent())).sum();
        (sum / self.runs.len().max(1)) as u8
    }

    /// Does a little more of the work. The results do not depend on the number of `threads`.
    pub fn refine(&mut self, threads: usize) {
        if self.runs.is_empty() {
            let on_shell = [self.on_shell()];
            let omegas =
                if self.settings.show == Plotted::Damping { &on_shell } else { &self.points[..] };
            let start = |self_energy: &SelfEnergy| self_energy.start(omegas, self.seed);
            self.runs = self.self_energies.iter().map(start).collect();
        }
        self.runs.iter_mut().for_each(|run| run.refine(threads));
    }

    /// A point that is not begun has no parts.
    pub fn samples(&self) -> Vec<Sample> {
        let sample = |(&at, total): (&f64, Result<Total, NoValue>)| match total {
            Ok(Total { re, im, error, shares, .. }) => {
                Sample { at, re, im, error, processes: shares }
            }
            Err(_) => Sample { at, ..Sample::default() },
        };
        self.points.iter().zip(self.runs.iter().flat_map(Run::values)).map(sample).collect()
    }
}
