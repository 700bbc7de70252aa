//! The diagrams of a plot, added up at each point.

use super::parameters::{self, Parameters};
use super::term::{Method, Term, parts_of};
use crate::model::diagram::{Diagram, members};
use crate::model::document::{Document, PlotSettings, Plotted};
use crate::numeric::integrator::Value;
use crate::numeric::medium::{Band, Medium};
use crate::numeric::one_loop::traces::Part;
use crate::numeric::tools::parallel;
use crate::numeric::{Random, to_float};
use crate::physics::amplitude::Membership;
use crate::physics::integrate::Process;
use num_traits::{One, Zero};

/// With fewer rounds, their scatter says too little about the error.
const FEWEST_ROUNDS: usize = 16;
const MOST_ROUNDS: usize = 1024;
/// Sampling ends when every error is below this part of the curve's height.
const GOAL: f64 = 2e-3;
/// Quadrature that has not settled to this part of the curve's height has met a singularity.
const UNSETTLED: f64 = 1e-4;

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

/// Sums over rounds.
#[derive(Clone, Default)]
struct Total {
    parts: [f64; 2],
    squares: [f64; 2],
    error: f64,
    processes: Vec<f64>,
}

pub struct Plot {
    pub parameters: Parameters,
    pub(super) settings: PlotSettings,
    pub(super) medium: Medium,
    pub(super) terms: Vec<Term>,
    pub(super) part: Option<Part>,
    /// The external particle's.
    pub(super) band: Band,
    pub(super) letter: &'static str,
    pub(super) in_view: usize,
    pub(super) remarks: Vec<String>,
    pub(super) points: Vec<f64>,
    /// The terms that are computed once, at as many points as are done.
    fixed: Vec<Total>,
    sampled: Vec<Total>,
    rounds: usize,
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
        let mut hottest = medium;
        if settings.show == Plotted::Damping {
            let temperatures = given.as_deref().unwrap_or(&[1.0]);
            if temperatures.iter().any(|&own| own < 0.0) {
                return Err("a temperature on the axis is negative".into());
            }
            hottest.temperature = temperatures.iter().copied().fold(0.0, f64::max);
        }
        let mut terms = Vec::new();
        for chosen in &membership.chosen {
            let blame = |cause| Membership::blame(view, &chosen.name, cause);
            let (diagram, sign) = (&chosen.diagram, f64::from(chosen.diagram.sign()));
            let (method, cut) =
                Method::choose(diagram, &parameters, &hottest, part, settings.monte_carlo)
                    .map_err(blame)?;
            let potentials = diagram.drawing.lines.iter().filter(|line| line.field.is_potential());
            let potentials: f64 =
                potentials.map(|line| parameters.value(line.field.name())).product();
            let factor = sign
                * to_float(chosen.share(view)?)
                * parameters.given.coupling(diagram.coupling())?
                * potentials;
            let processes = cut.and_then(|cut| Process::all(diagram, cut)).unwrap_or_default();
            terms.push(Term {
                position: chosen.position,
                name: chosen.name.clone(),
                factor,
                sign,
                method,
                processes,
            });
        }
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
            band: parameters.band(&first.drawing.legs[0].field)?,
            letter: crate::physics::formula::Function::of_diagram(first).letter(),
            in_view: document.current(),
            points: Vec::new(),
            fixed: Vec::new(),
            sampled: Vec::new(),
            rounds: 0,
            seed: 0,
            parameters,
            settings,
            medium,
            terms,
            part,
            remarks,
        };
        plot.points = given.unwrap_or_else(|| plot.usual_points());
        plot.sampled = vec![Total::default(); plot.points.len()];
        Ok(plot)
    }

    /// The energy of the free external particle.
    pub(super) fn on_shell(&self) -> f64 {
        self.band.energy(self.medium.square(self.medium.momentum))
    }

    /// They do not depend on T, so that the axis stays put while it changes.
    fn usual_points(&self) -> Vec<f64> {
        let is_slow = self.terms.iter().any(|term| matches!(term.method, Method::MonteCarlo(_)))
            || self.medium.is_lattice;
        let count = if is_slow && self.medium.dimensions > 0 { 60 } else { 200 };
        let bands = || {
            self.terms.iter().flat_map(|term| match &term.method {
                Method::NoSpace(own) | Method::MonteCarlo(own) => own.bands.clone(),
                other => other.cut_lines().iter().map(|line| line.band).collect(),
            })
        };
        let p = self.medium.momentum;
        let top = 4.0 * self.medium.dimensions as f64;
        let reach = |band: Band| match band.is_relativistic {
            _ if self.medium.is_lattice => 1.5 * (band.energy(top) - band.bottom.min(0.0)),
            true => 5.0 * band.bottom.max(0.6 * p).max(0.4 * band.mu.abs()),
            false => 4.0 + 2.0 * band.mu.abs() + 2.0 * band.energy(p * p),
        };
        let last = bands().chain([self.band]).map(reach).fold(0.0, f64::max);
        let last = if last > 0.0 { last } else { 5.0 };
        match self.settings.show {
            Plotted::Damping => parameters::evenly(0.0, 3.0, count / 5 + 1),
            // A fermion's plasmino lies at negative frequencies.
            Plotted::Spectral if self.part == Some(Part::Particle) => {
                parameters::evenly(-last, last, count)
            }
            _ if bands().all(|band| band.is_relativistic && band.mu == 0.0) => {
                parameters::evenly(0.0, last, count)
            }
            _ => parameters::evenly(-last, last, count),
        }
    }

    pub fn is_sampled(&self) -> bool {
        self.terms.iter().any(|term| term.method.is_sampled())
    }

    /// Whether each point takes long, although nothing is sampled.
    fn is_slow(&self) -> bool {
        self.medium.is_lattice && self.medium.dimensions > 1
    }

    /// Whether every point has a value, however rough.
    pub fn is_outlined(&self) -> bool {
        self.fixed.len() == self.points.len() && (self.rounds > 0 || !self.is_sampled())
    }

    pub fn is_done(&self) -> bool {
        self.percent() == 100
    }

    pub fn percent(&self) -> u8 {
        if self.fixed.len() < self.points.len() || !self.is_sampled() {
            return (100 * self.fixed.len() / self.points.len().max(1)) as u8;
        }
        let samples = self.samples();
        let worst = samples.iter().map(|own| own.error).fold(0.0, f64::max);
        let goal = GOAL * height(&samples);
        match self.rounds {
            MOST_ROUNDS.. => 100,
            FEWEST_ROUNDS.. if self.rounds.is_multiple_of(FEWEST_ROUNDS) && worst <= goal => 100,
            // The error falls as the square root of the work.
            _ => {
                (99.0
                    * (goal / worst).powi(2).min(1.0).max(self.rounds as f64 / MOST_ROUNDS as f64))
                    as u8
            }
        }
    }

    /// Does a little more of the work. The results do not depend on the number of `threads`.
    pub fn refine(&mut self, threads: usize) {
        let (done, count) = (self.fixed.len(), self.points.len());
        if done < count {
            let next = if self.is_slow() { 2 * threads } else { 256 * threads };
            let job = |n: usize| self.totals(&self.points[done + n..=done + n], false, 0).remove(0);
            let fresh = parallel::map(next.min(count - done), threads, &job);
            self.fixed.extend(fresh);
        } else if self.is_sampled() {
            let rounds =
                (2 * threads).next_power_of_two().min(FEWEST_ROUNDS - self.rounds % FEWEST_ROUNDS);
            for totals in parallel::map(rounds, threads, &|n| {
                self.totals(&self.points, true, (self.rounds + n) as u64)
            }) {
                self.sampled.iter_mut().zip(totals).for_each(|(sum, own)| sum.add(&own));
            }
            self.rounds += rounds;
        }
    }

    /// The sum of the sampled terms in one round, or that of the others.
    fn totals(&self, points: &[f64], sampled: bool, round: u64) -> Vec<Total> {
        let mut random =
            Random::new(self.seed.wrapping_mul(MOST_ROUNDS as u64).wrapping_add(round));
        let mut totals = vec![Total::default(); points.len()];
        for term in &self.terms {
            let mut at =
                |medium: &Medium, omegas: &[f64]| term.method.values(medium, omegas, &mut random);
            let values: Vec<Value> = match self.settings.show {
                _ if term.method.is_sampled() != sampled => vec![Value::default(); points.len()],
                Plotted::Damping => points
                    .iter()
                    .flat_map(|&temperature| {
                        at(&Medium { temperature, ..self.medium }, &[self.on_shell()])
                    })
                    .collect(),
                _ => at(&self.medium, points),
            };
            for (total, value) in totals.iter_mut().zip(values) {
                total.parts[0] += term.factor * value.re;
                total.parts[1] += term.factor * value.im.iter().sum::<f64>();
                total.error += term.factor.abs() * value.error;
                total.processes.extend(
                    term.processes.iter().map(|process| term.factor * share(process, &value)),
                );
            }
        }
        totals.iter_mut().for_each(|total| total.squares = total.parts.map(|part| part * part));
        totals
    }

    /// The points that are done so far.
    pub fn samples(&self) -> Vec<Sample> {
        let has_real_part = !self.terms.iter().any(|term| matches!(term.method, Method::Sunset(_)));
        let rounds = self.rounds.max(1) as f64;
        let sample = |((&at, fixed), sampled): ((&f64, &Total), &Total)| {
            let [re, im] = [0, 1].map(|part| {
                Some(fixed.parts[part] + sampled.parts[part] / rounds).filter(|own| own.is_finite())
            });
            let variance = |part: usize| {
                (sampled.squares[part] - sampled.parts[part].powi(2) / rounds).max(0.0)
            };
            let scatter =
                (variance(0).max(variance(1)) / (rounds * (rounds - 1.0).max(1.0))).sqrt();
            let process = |(n, own): (usize, &f64)| {
                own + sampled.processes.get(n).map_or(0.0, |sum| sum / rounds)
            };
            let processes = fixed.processes.iter().enumerate().map(process).collect();
            Sample {
                at,
                re: re.filter(|_| has_real_part),
                im,
                error: fixed.error + scatter,
                processes,
            }
        };
        let mut samples: Vec<Sample> =
            self.points.iter().zip(&self.fixed).zip(&self.sampled).map(sample).collect();
        let unsettled = (UNSETTLED * height(&samples)).max(1e-14);
        for (sample, fixed) in samples.iter_mut().zip(&self.fixed) {
            if fixed.error.is_nan() || fixed.error > unsettled || self.is_singular(sample.at) {
                *sample = Sample { at: sample.at, ..Sample::default() };
            }
        }
        samples
    }

    /// Where a loop's two denominators are equal at every momentum, or all along one direction.
    fn is_singular(&self, at: f64) -> bool {
        let omega = if self.settings.show == Plotted::Damping { self.on_shell() } else { at };
        self.terms.iter().any(|term| match term.method.cut_lines() {
            [first, second]
                if (first.band.bottom, first.band.stiffness)
                    == (second.band.bottom, second.band.stiffness) =>
            {
                let (p, band) = (self.medium.momentum, first.band);
                let can_scatter = band.is_relativistic || first.direction != second.direction;
                let is_massless = band.is_relativistic && band.bottom == 0.0;
                can_scatter && omega == 0.0 && p == 0.0
                    || is_massless && (omega.abs() - p).abs() <= 1e-12 * p
            }
            _ => false,
        })
    }
}

impl Total {
    fn add(&mut self, other: &Self) {
        for part in 0..2 {
            self.parts[part] += other.parts[part];
            self.squares[part] += other.squares[part];
        }
        self.processes.resize(other.processes.len(), 0.0);
        self.processes.iter_mut().zip(&other.processes).for_each(|(sum, own)| *sum += own);
    }
}

/// A process names its poles by the diagram's lines, and a value by the cut's.
fn share(process: &Process, value: &Value) -> f64 {
    let within_cut = |negative: u64| -> usize {
        members(process.cut.lines().into())
            .enumerate()
            .map(|(n, line)| ((negative >> line & 1) as usize) << n)
            .sum()
    };
    process.choices.iter().map(|&negative| value.im[within_cut(negative)]).sum()
}

fn height(samples: &[Sample]) -> f64 {
    samples
        .iter()
        .flat_map(|own| [own.re, own.im])
        .flatten()
        .fold(0.0, |height, part| part.abs().max(height))
}
