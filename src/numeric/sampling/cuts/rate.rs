//! The rate of one process, as an integrand.

use super::by_components::ByComponents;
use super::by_energies::ByEnergies;
use super::coefficient::{Coefficient, Sides};
use super::crossing::Crossings;
use super::cut::Cut;
use super::phase_space::{OnShell, PhaseSpace};
use crate::model::diagram::LineSet;
use crate::numeric::integrator::Wanted;
use crate::numeric::point::{Compiled, Factor};
use crate::numeric::sampling::engine::{Function, Integrand, Outcome, Parts};
use crate::numeric::sampling::line_density::{Demands, LineDensity};
use crate::numeric::sampling::poles::{opening, vanishing};
use crate::numeric::sampling::scales::Scales;
use crate::numeric::sampling::setup::Setup;
use std::f64::consts::PI;
use std::sync::Arc;

/// A bound on the relative error of a sample, from its roots and derivatives.
const ROUNDING: f64 = 1e-8;
/// The same where the sides have loops, whose lines are detuned.
const ROUNDING_WITH_LOOPS: f64 = 1e-5;

/// What all the processes of a diagram share.
pub struct Shared {
    pub setup: Setup,
    pub numerator: Option<Factor>,
    /// Only if a side of some cut has loops.
    pub compiled: Option<Compiled>,
    pub singular: LineSet,
}

pub struct Rate {
    shared: Arc<Shared>,
    cut: Arc<Cut>,
    process: Crossings,
    scales: Scales,
    phase_space: Box<dyn PhaseSpace>,
    /// One for each of the cut's side chords.
    densities: Vec<LineDensity>,
    /// Whether c is 1.
    is_plain: bool,
}

impl Rate {
    pub fn new(shared: &Arc<Shared>, cut: &Arc<Cut>, process: Crossings, scales: Scales) -> Self {
        let setup = &shared.setup;
        let density = |&line: &usize| {
            let is_singular = shared.singular.contains(line);
            let tail = 1.0 / cut.side_chords().len().max(1) as f64;
            let demands = Demands { scales, tail, is_singular, has_derivative: false };
            LineDensity::new(&setup.bands[line], &setup.medium, demands)
        };
        let is_plain =
            setup.lines() - setup.contacts() == cut.bundle.lines() && shared.numerator.is_none();
        let has_directions = !is_plain || !setup.is_isotropic();
        let phase_space: Box<dyn PhaseSpace> =
            match ByEnergies::new(&process, &scales, has_directions) {
                Some(by_energies) => Box::new(by_energies),
                None => {
                    let densities = cut.positions.iter().map(density).collect();
                    Box::new(ByComponents::new(&process, densities, scales.momenta))
                }
            };
        Self {
            densities: cut.side_chords().iter().map(density).collect(),
            shared: shared.clone(),
            cut: cut.clone(),
            process,
            scales,
            phase_space,
            is_plain,
        }
    }

    fn coefficient(&self) -> Coefficient<'_> {
        Coefficient::new(Sides {
            setup: &self.shared.setup,
            cut: &self.cut,
            process: &self.process,
            numerator: self.shared.numerator.as_ref(),
            compiled: self.shared.compiled.as_ref(),
            densities: &self.densities,
        })
    }

    /// The sum of `weigh` over the solutions at `point` that have a weight. It gets their X and Y.
    fn sum(&self, point: &[f64], mut weigh: impl FnMut(&OnShell, [f64; 2]) -> Outcome) -> Outcome {
        let point = &point[..self.phase_space.dimensions()];
        self.phase_space.sum(point, &mut |on_shell| match self.gain_and_loss(on_shell) {
            Ok(weights) => weigh(on_shell, weights),
            Err(distance) => Outcome::Blocked(distance),
        })
    }

    /// X and Y. The error says how far the point is from having any weight.
    fn gain_and_loss(&self, on_shell: &OnShell) -> Result<[f64; 2], f64> {
        let Crossings { lines, medium, .. } = &self.process;
        if let Some(cutoff) = medium.cutoff {
            let longest = on_shell.momenta.iter().map(|k| k.square).fold(0.0, f64::max).sqrt();
            if longest > cutoff {
                return Err(longest - cutoff);
            }
        }
        let mut weights = [1.0; 2];
        for ((crossing, k), &energy) in lines.iter().zip(&on_shell.momenta).zip(&on_shell.energies)
        {
            let [gain, loss] = crossing.gain_and_loss(k, energy, medium.temperature);
            weights = [weights[0] * gain, weights[1] * loss];
        }
        if weights != [0.0; 2] {
            return Ok(weights);
        }
        if !self.process.is_thermal() {
            return Err(f64::MAX);
        }
        let side = self.process.excess().signum();
        let energies = lines.iter().zip(on_shell.energies);
        Err(energies.map(|(line, energy)| (-side * line.excess(energy)).max(0.0)).sum())
    }

    /// The lines of a denominator of the coefficient that vanishes in the phase space.
    pub fn pole(&self) -> Option<LineSet> {
        let setup = &self.shared.setup;
        let singular = self.shared.singular;
        if self.cut.inner.is_empty() && !singular.intersects(setup.potentials) {
            return None;
        }
        let mut coefficient = self.coefficient();
        let mut lines = Vec::new();
        let mut visit = |point: &[f64], report: &mut dyn FnMut(f64, &[f64])| {
            self.sum(point, |on_shell, [gain, loss]| {
                coefficient.move_to(on_shell, &point[self.phase_space.dimensions()..]);
                let values: Vec<f64>;
                (lines, values) =
                    coefficient.denominators(singular, &self.scales).into_iter().unzip();
                // A soft boson's n has no bound, and must not make all else look negligible.
                let weight = gain.abs().max(loss.abs()).min(1.0);
                report(weight, &values);
                Outcome::Hit { parts: Parts([weight; 4]), rounding: 0.0 }
            })
        };
        let massless = setup.lines_with(|band| band.has_two_poles() && band.bottom == 0.0);
        let is_gapless = !(singular | massless).is_empty();
        vanishing(&mut visit, self.dimensions(), is_gapless).map(|index| lines[index])
    }

    /// Whether any point of its phase space has a weight.
    pub fn is_open(&self) -> bool {
        let hit = Outcome::Hit { parts: Parts::default(), rounding: 0.0 };
        opening(&mut |point| self.sum(point, |_, _| hit), self.phase_space.dimensions()).is_some()
    }
}

impl Integrand for Rate {
    fn dimensions(&self) -> usize {
        self.phase_space.dimensions() + self.densities.len() * self.process.medium.dimensions
    }

    fn cost(&self) -> f64 {
        let coefficient = match (&self.shared.compiled, &self.shared.setup.structure.polynomial) {
            _ if self.is_plain => 0.0,
            (Some(compiled), _) if !self.densities.is_empty() => {
                1000.0 + 20.0 * compiled.size() as f64
            }
            (_, Some(polynomial)) => 250.0 + 3.0 * polynomial.size() as f64,
            (_, None) => 150.0,
        };
        self.phase_space.cost() + coefficient
    }

    fn connected_axes(&self) -> usize {
        self.phase_space.connected_axes()
    }

    fn doubt(&self) -> f64 {
        // A search along the surface ω = e is less sure than one over two energies.
        if self.connected_axes() == 0 { 1e-3 * self.scales.energies.greatest } else { 0.0 }
    }

    fn is_typed(&self) -> bool {
        self.shared.setup.is_typed()
    }

    fn function(&self) -> Function<'_> {
        let setup = &self.shared.setup;
        let bounded = setup.bounded();
        let is_thermal = self.process.is_thermal();
        let excess = self.process.excess();
        // For a boson in equilibrium Y = X exp(−Ω/T), and X − Y would cancel at small Ω.
        let imbalance = -(-excess.abs() / setup.medium.temperature).exp_m1();
        let has_components = f64::from(setup.wanted == Wanted::LesserAndGreater);
        let rounding = if self.densities.is_empty() { ROUNDING } else { ROUNDING_WITH_LOOPS };
        let mut coefficient = self.coefficient();
        Box::new(move |point| {
            self.sum(point, |on_shell, [gain, loss]| {
                let mut factor = -PI * on_shell.measure;
                if !self.is_plain {
                    factor *=
                        coefficient.move_to(on_shell, &point[self.phase_space.dimensions()..]);
                    let is_beyond = |cutoff: f64| {
                        bounded
                            .iter()
                            .any(|line| coefficient.momenta()[line].square > cutoff * cutoff)
                    };
                    if setup.medium.cutoff.is_some_and(is_beyond) {
                        return Outcome::Blocked(f64::MAX);
                    }
                    factor *= coefficient.value(on_shell);
                }
                let difference = match is_thermal && gain * loss > 0.0 {
                    true if excess > 0.0 => gain * imbalance,
                    true => -loss * imbalance,
                    false => gain - loss,
                };
                let [lesser, greater] = [loss, gain].map(|weight| 2.0 * has_components * weight);
                let parts = Parts([0.0, difference, lesser, greater]) * factor;
                Outcome::Hit { parts, rounding: rounding * parts.size() }
            })
        })
    }
}
