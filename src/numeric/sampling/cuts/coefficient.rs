//! The coefficient c of a cut: the amplitudes on its two sides, with the cut lines on shell.
//!
//! Where both sides are trees, c is the numerator times each uncut line's r, at the energy and the
//! momentum that conservation gives it. Where a side has loops, c is read off the whole closed form
//! as the residue of its pole at ω = e, and the loops' momenta are sampled too.

use super::crossing::Crossings;
use super::cut::Cut;
use super::phase_space::OnShell;
use crate::model::diagram::LineSet;
use crate::numeric::Complex;
use crate::numeric::medium::{LineState, Wavevector};
use crate::numeric::point::{Arguments, Compiled, Energies, Factor, Memory, Momenta, direction};
use crate::numeric::sampling::line_density::LineDensity;
use crate::numeric::sampling::scales::Scales;
use crate::numeric::sampling::setup::Setup;

/// The residue is taken at ω = e + iε, with ε this part of the cut's energies.
const EPSILON: f64 = 1e-11;
/// Uncut lines' energies are moved by this part, so that no other cut has its pole at the same e.
const DETUNING: f64 = 1e-7;
/// c does not depend on the cut lines' occupations. With these, X − Y is never zero.
const STAND_INS: [f64; 3] = [0.13, 0.41, 0.23];

/// What a coefficient is made from.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub setup: &'a Setup,
    pub cut: &'a Cut,
    pub process: &'a Crossings,
    /// For trees.
    pub numerator: Option<&'a Factor>,
    /// For sides with loops.
    pub compiled: Option<&'a Compiled>,
    /// One for each of the cut's side chords.
    pub densities: &'a [LineDensity],
}

/// The momenta of all lines at one point of the phase space.
pub struct Coefficient<'a> {
    sides: Sides<'a>,
    sources: Vec<[f64; 3]>,
    momenta: Vec<Wavevector>,
    vectors: Vec<[f64; 3]>,
    /// k₀ of each line. It is right for those that lie on no loop of a side.
    flows: Vec<f64>,
    variables: Vec<f64>,
    states: Vec<LineState>,
    memory: Memory<Complex>,
}

impl<'a> Coefficient<'a> {
    pub fn new(sides: Sides<'a>) -> Self {
        Self {
            sides,
            sources: Vec::new(),
            momenta: Vec::new(),
            vectors: Vec::new(),
            flows: Vec::new(),
            variables: Vec::new(),
            states: Vec::new(),
            memory: Memory::default(),
        }
    }

    pub fn momenta(&self) -> &[Wavevector] {
        &self.momenta
    }

    /// Routes the momenta, with those of the sides' loops drawn from `point`. Returns the inverse
    /// of their density.
    pub fn move_to(&mut self, on_shell: &OnShell, point: &[f64]) -> f64 {
        let Sides { setup, cut, process, densities, .. } = self.sides;
        let medium = &setup.medium;
        let free = cut.lines.len() - 1;
        let mut weight = 1.0;
        self.sources.clear();
        self.sources.push(medium.vector());
        self.sources.extend(on_shell.momenta[..free].iter().map(|k| k.components));
        for (density, drawn) in densities.iter().zip(point.chunks(medium.dimensions)) {
            let uniform = [0, 1, 2].map(|axis| drawn.get(axis).copied().unwrap_or(0.0));
            let momentum = density.draw(uniform, medium.direction);
            weight /= density.density(momentum);
            self.sources.push(momentum);
        }
        let energy = |source: usize| match source.checked_sub(1) {
            None => process.omega,
            Some(place) if place < free => process.lines[place].sign * on_shell.energies[place],
            Some(_) => 0.0,
        };
        self.momenta.clear();
        self.vectors.clear();
        self.flows.clear();
        for line in 0..setup.bands.len() {
            let momentum = medium.wavevector(cut.routing.momentum(line, &self.sources));
            self.momenta.push(momentum);
            self.vectors.push(momentum.components);
            self.flows.push(cut.routing.carried(line, energy));
        }
        weight
    }

    pub fn value(&mut self, on_shell: &OnShell) -> f64 {
        let Sides { setup, cut, process, numerator, compiled, .. } = self.sides;
        let potential = |line: usize| setup.bands[line].potential_at(&self.momenta[line]);
        let potentials: f64 = setup.potentials.iter().map(potential).product();
        if let Some(compiled) = compiled.filter(|_| !cut.in_loops.is_empty()) {
            return potentials * self.residue(compiled, on_shell);
        }
        let uncut = setup.particles() - cut.bundle.lines();
        let denominators: f64 = uncut.iter().map(|line| self.inverse_propagator(line)).product();
        let numerator = numerator.map_or(1.0, |numerator| {
            let energies = Energies { lines: &self.flows, legs: &[process.omega] };
            let direction = setup.medium.direction;
            let momenta = Momenta { lines: &self.vectors, legs: &self.sources[..1], direction };
            numerator.real(&energies, &momenta, &mut self.variables)
        });
        potentials * numerator / denominators
    }

    /// 1/r = k₀² − E², or k₀ − E for one pole.
    fn inverse_propagator(&self, line: usize) -> f64 {
        let band = &self.sides.setup.bands[line];
        let energy = band.energy_at(&self.momenta[line]);
        let flow = self.flows[line];
        (flow - energy) * if band.has_two_poles() { flow + energy } else { 1.0 }
    }

    /// c Z (X − Y) = −ε Im Π(e + iε).
    fn residue(&mut self, compiled: &Compiled, on_shell: &OnShell) -> f64 {
        let Sides { setup, cut, process, .. } = self.sides;
        self.states.clear();
        for (line, (band, k)) in setup.bands.iter().zip(&self.momenta).enumerate() {
            let mut state = band.state_at(k);
            state.energy *= 1.0 + DETUNING * direction(line, 0);
            self.states.push(state);
        }
        let mut total = 0.0;
        let mut weights = [1.0; 2];
        for (place, (&line, crossing)) in cut.positions.iter().zip(&process.lines).enumerate() {
            let band = &crossing.line.band;
            let energy = on_shell.energies[place];
            self.states[line].energy = energy;
            self.states[line].occupations = [Some(STAND_INS[place]); 2];
            let occupied = f64::from(band.distribution.sign()) * STAND_INS[place];
            let [gain, loss] = crossing.line.weights(crossing.sign, occupied);
            weights =
                [weights[0] * gain, weights[1] * loss].map(|weight| weight * band.residue(energy));
            total += crossing.emission() * energy;
        }
        let epsilon = EPSILON * on_shell.energies.iter().map(|energy| energy.abs()).sum::<f64>();
        let direction = setup.medium.direction;
        let arguments = Arguments {
            lines: &self.states,
            temperature: setup.medium.temperature,
            legs: &[Complex::new(total, epsilon)],
            momenta: Momenta { lines: &self.vectors, legs: &self.sources[..1], direction },
        };
        let value = compiled.evaluate(&arguments, |_| Complex::ZERO, &mut self.memory);
        -epsilon * value.im / (weights[0] - weights[1])
    }

    /// Each denominator in units of the least scale, with its lines. The `singular` potentials
    /// count too, by their momenta.
    pub fn denominators(&self, singular: LineSet, scales: &Scales) -> Vec<(LineSet, f64)> {
        let Sides { setup, cut, process, .. } = self.sides;
        let mut all = Vec::new();
        for bond in &cut.inner {
            let lines = bond.denominator.bundle.lines();
            if let Some(line) = lines.first().filter(|_| lines.len() == 1) {
                if bond.denominator.negative.is_empty() {
                    let unit = scales.energies.least.powi(setup.bands[line].signs().len() as i32);
                    all.push((lines, self.inverse_propagator(line) / unit));
                }
                continue;
            }
            let sum = |lines: LineSet| lines.iter().map(|line| self.flows[line]).sum::<f64>();
            let inflow =
                bond.external * process.omega - sum(bond.leaving.along) + sum(bond.leaving.against);
            all.push((lines, bond.denominator.at(setup, inflow, &self.momenta, scales)));
        }
        for line in ((singular & setup.potentials) - cut.in_loops).iter() {
            all.push((LineSet::single(line), self.momenta[line].length() / scales.momenta.least));
        }
        all
    }
}
