//! Any diagram at ω + iη, as the mean of its closed form over the loop momenta.
//!
//! Each spanning tree is a channel, in which the chords' momenta are drawn from their lines'
//! densities q. With the sum of all channels' densities as the weight,
//!
//! ```text
//! ∫ f = Σ over the channels ⟨ f / Σ over the channels Π q(chord) ⟩
//! ```
//!
//! so a peak of any line is drawn from in the channels in which that line is a chord.

use super::bonds::{at_leg, bundle, halves, instants};
use super::counting::{Subgraphs, Ultraviolet, infrared, singular_lines};
use super::engine::{Function, Integrand, Outcome, Parts};
use super::fermi_edge::resolvable_temperature;
use super::line_density::{Demands, LineDensity};
use super::poles::{Denominator, vanishing};
use super::routing::{Routing, chords};
use super::scales::Scales;
use super::setup::Setup;
use super::space::{length, times};
use super::spot_checks::SpotChecks;
use crate::model::diagram::{Diagram, LineSet};
use crate::numeric::integrator::{Account, NoValue, Question};
use crate::numeric::medium::Wavevector;
use crate::numeric::point::{Arguments, Compiled, Momenta};
use crate::numeric::refusal::{Named, Refusal};
use crate::numeric::{Complex, Random};
use std::sync::Arc;

const MOST_CHANNELS: usize = 24;
/// The work on one diagram at one frequency: a few seconds.
pub const BUDGET: f64 = 3e9;

pub struct Loops {
    setup: Setup,
    compiled: Compiled,
    eta: f64,
    channels: Vec<Routing>,
    doubled: LineSet,
    singular: LineSet,
    ultraviolet: Ultraviolet,
    /// Whether the temperature was raised to resolve ∂n/∂E.
    is_warmed: bool,
}

/// [`Loops`] at one frequency.
struct AtFrequency {
    loops: Arc<Loops>,
    omega: Complex,
    scales: Scales,
    densities: Vec<LineDensity>,
}

struct Channel {
    all: Arc<AtFrequency>,
    index: usize,
}

impl Loops {
    pub fn new(mut setup: Setup, diagram: &Diagram, question: &Question) -> Result<Self, Refusal> {
        let compiled = setup.structure.compiled(diagram)?;
        let eta = question.medium.eta.unwrap_or(question.usual_eta);
        let subgraphs = Subgraphs::new(&setup.graph)?;
        let momenta = Scales::new(&setup, eta).momenta;
        if let Some(lines) = infrared(&setup, &subgraphs, setup.lines(), momenta) {
            return Err(Refusal::Infrared(Named(lines)));
        }
        let singular = singular_lines(&setup, momenta);
        let ultraviolet = Ultraviolet::new(&setup, &subgraphs, setup.lines(), momenta);
        if ultraviolet.diverges() {
            setup.medium.cutoff.get_or_insert(question.usual_cutoff);
        }
        let doubled = setup.doubled();
        let width = compiled.has_poles().then_some(eta);
        let temperature = resolvable_temperature(&setup, doubled, width)?;
        let is_warmed = temperature > setup.medium.temperature;
        setup.medium.temperature = temperature;
        let mut loops = Self {
            setup,
            compiled,
            eta,
            channels: Vec::new(),
            doubled,
            singular,
            ultraviolet,
            is_warmed,
        };
        // Each channel must be able to afford some ten thousand samples.
        let affordable = (BUDGET / (1e4 * loops.cost())) as usize;
        loops.channels = channels(&loops.setup, affordable.clamp(1, MOST_CHANNELS));
        Ok(loops)
    }

    fn cost(&self) -> f64 {
        let evaluations = if self.doubled.is_empty() { 1.0 } else { 5.0 };
        let lines = self.setup.bands.len() as f64;
        100.0 * lines + evaluations * (60.0 * lines + 35.0 * self.compiled.size() as f64)
    }

    pub fn account(&self) -> Account {
        let medium = &self.setup.medium;
        let place = if self.compiled.depends_on_legs() { ", at ω + iη," } else { "," };
        let region = match medium.cutoff {
            _ if medium.is_lattice => "over the Brillouin zone.",
            Some(_) => "with the momentum of every line in a loop below the cutoff.",
            None => "over all momenta. Every subgraph converges, so there is no cutoff.",
        };
        let mut statements = vec![format!("Monte Carlo, from a fixed seed{place} {region}")];
        if self.ultraviolet.diverges() {
            let how = match self.ultraviolet.degree {
                ..0.45 => "as a logarithm".into(),
                degree => format!("with the power {degree} of the cutoff"),
            };
            statements.push(format!(
                "By power counting the subgraph of {} diverges in the ultraviolet, {how}. Nothing \
                 is subtracted, so the result depends on the cutoff.",
                Named(self.ultraviolet.lines)
            ));
        }
        if self.is_warmed {
            statements.push(
                "Beside an insertion, ∂n/∂E is a δ function or nearly so. It is given a width of \
                 a thousandth of the nearest scale, which changes the result far less than its \
                 error."
                    .into(),
            );
        }
        Account {
            statements,
            eta: self.compiled.depends_on_legs().then_some(self.eta),
            cutoff: medium.cutoff,
            is_slow: true,
            ..Account::default()
        }
    }

    /// One integrand for each channel.
    pub fn integrands(self: &Arc<Self>, omega: f64) -> Result<Vec<Arc<dyn Integrand>>, NoValue> {
        let setup = &self.setup;
        let omega = Complex::new(omega, self.eta);
        let frequency = if self.compiled.has_poles() { omega.norm() } else { 0.0 };
        let scales = Scales::new(setup, frequency);
        let density = |line: usize| {
            let demands = Demands {
                scales,
                // The variance is finite below twice the integrand's fall.
                tail: self.ultraviolet.fall_per_loop.clamp(0.1, 1.0),
                is_singular: self.singular.contains(line),
                has_derivative: self.doubled.contains(line),
            };
            LineDensity::new(&setup.bands[line], &setup.medium, demands)
        };
        let densities = setup.lines().iter().map(density).collect();
        let all = Arc::new(AtFrequency { loops: self.clone(), omega, scales, densities });
        let channel = |index| Channel { all: all.clone(), index };
        if !setup.is_thermal() {
            channel(0).refuse_poles()?;
        }
        let shared = |index| Arc::new(channel(index)) as Arc<dyn Integrand>;
        Ok((0..self.channels.len()).map(shared).collect())
    }
}

/// Up to `most` different spanning trees. All hold the contact potentials, which have no peak.
fn channels(setup: &Setup, most: usize) -> Vec<Routing> {
    let mut random = Random::new(0);
    let mut order: Vec<usize> = (setup.lines() - setup.contacts()).iter().collect();
    let mut found: Vec<LineSet> = Vec::new();
    for _ in 0..8 * MOST_CHANNELS {
        for place in 1..order.len() {
            order.swap(place, random.below(place + 1));
        }
        let chords = chords(&setup.graph, setup.contacts().iter().chain(order.iter().copied()));
        if found.len() < most && !found.contains(&chords) {
            found.push(chords);
        }
    }
    found.into_iter().map(|chords| Routing::new(&setup.graph, chords.iter().collect())).collect()
}

impl Channel {
    /// Fills in the momentum of every line. The cube has all the lengths first, then all the polar
    /// angles, since the lattice rule is best in its first axes.
    fn draw(&self, point: &[f64], sources: &mut Vec<[f64; 3]>, momenta: &mut Vec<Wavevector>) {
        let Loops { setup, channels, .. } = &*self.all.loops;
        let routing = &channels[self.index];
        let count = routing.chords.len();
        let mut axis = setup.medium.direction;
        let mut first_azimuth = 0.0;
        sources.clear();
        sources.push(setup.medium.vector());
        for (place, &chord) in routing.chords.iter().enumerate() {
            let mut uniform =
                [0, 1, 2].map(|kind| point.get(kind * count + place).copied().unwrap_or(0.0));
            // Angles that the integrand depends on should be axes of the cube.
            if !setup.medium.is_lattice {
                uniform[2] += first_azimuth;
            }
            let momentum = self.all.densities[chord].draw(uniform, axis);
            if place == 0 && setup.medium.momentum == 0.0 {
                axis = times(1.0 / length(momentum), momentum);
            } else if place == 0 {
                first_azimuth = uniform[2];
            }
            sources.push(momentum);
        }
        momenta.clear();
        let momentum = |line: usize| setup.medium.wavevector(routing.momentum(line, sources));
        momenta.extend((0..setup.bands.len()).map(momentum));
    }

    /// Out of equilibrium, a denominator without ω has a numerator that does not vanish with it.
    fn refuse_poles(&self) -> Result<(), NoValue> {
        let Loops { setup, singular, .. } = &*self.all.loops;
        let whole = instants(setup).map_err(|_| NoValue::Unsettled)?;
        let with_both_legs =
            halves(setup, whole, at_leg(setup, 0)).filter(|half| half.contains(at_leg(setup, 1)));
        let denominators: Vec<Denominator> = with_both_legs
            .flat_map(|half| Denominator::all(setup, bundle(setup, half, whole - half)))
            .filter(|denominator| denominator.bundle.lines().len() > 1)
            .collect();
        let mut sources = Vec::new();
        let mut momenta = Vec::new();
        let mut visit = |point: &[f64], report: &mut dyn FnMut(f64, &[f64])| {
            self.draw(point, &mut sources, &mut momenta);
            let at =
                |denominator: &Denominator| denominator.at(setup, 0.0, &momenta, &self.all.scales);
            report(1.0, &denominators.iter().map(at).collect::<Vec<_>>());
            Outcome::Hit { parts: Parts::default(), rounding: 0.0 }
        };
        let is_gapless = !(*singular - setup.potentials).is_empty();
        match vanishing(&mut visit, self.dimensions(), is_gapless) {
            Some(index) => {
                Err(NoValue::PoleOutOfEquilibrium(Named(denominators[index].bundle.lines())))
            }
            None => Ok(()),
        }
    }
}

impl Integrand for Channel {
    fn dimensions(&self) -> usize {
        let loops = &self.all.loops;
        loops.setup.medium.dimensions * loops.channels[self.index].chords.len()
    }

    fn cost(&self) -> f64 {
        self.all.loops.cost()
    }

    fn is_typed(&self) -> bool {
        self.all.loops.setup.is_typed()
    }

    fn function(&self) -> Function<'_> {
        let Loops { setup, compiled, channels, doubled, .. } = &*self.all.loops;
        let medium = &setup.medium;
        let bounded = setup.bounded();
        let chords: LineSet =
            channels.iter().flat_map(|channel| channel.chords.iter().copied()).collect();
        let mut closed_form = SpotChecks::new(compiled, !doubled.is_empty());
        let mut sources = Vec::new();
        let mut momenta: Vec<Wavevector> = Vec::new();
        let mut vectors = Vec::new();
        let mut states = Vec::new();
        let mut densities = vec![0.0; setup.bands.len()];
        Box::new(move |point| {
            self.draw(point, &mut sources, &mut momenta);
            if let Some(cutoff) = medium.cutoff {
                let longest = bounded.iter().map(|line| momenta[line].square).fold(0.0, f64::max);
                if longest > cutoff * cutoff {
                    return Outcome::Forbidden(longest.sqrt() - cutoff);
                }
            }
            for line in chords.iter() {
                densities[line] = self.all.densities[line].density(momenta[line].components);
            }
            let density_of = |channel: &Routing| -> f64 {
                channel.chords.iter().map(|&chord| densities[chord]).product()
            };
            let potential = |line: usize| setup.bands[line].potential_at(&momenta[line]);
            let weight = setup.potentials.iter().map(potential).product::<f64>()
                / channels.iter().map(density_of).sum::<f64>();

            states.clear();
            states.extend(setup.bands.iter().zip(&momenta).map(|(band, k)| band.state_at(k)));
            vectors.clear();
            vectors.extend(momenta.iter().map(|k| k.components));
            let arguments = Arguments {
                lines: &states,
                temperature: medium.temperature,
                legs: &[self.all.omega],
                momenta: Momenta {
                    lines: &vectors,
                    legs: &sources[..1],
                    direction: medium.direction,
                },
            };
            let found = closed_form.sample(&arguments, weight);
            if found.value == Complex::ZERO {
                return Outcome::Blocked(f64::MAX);
            }
            let parts = Parts([found.value.re, found.value.im, 0.0, 0.0]);
            Outcome::Hit { parts, rounding: found.error }
        })
    }
}
