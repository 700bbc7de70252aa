//! The phase space of two or three lines with any bands, on a lattice too.
//!
//! One line is drawn freely, if there are three. Of the other two, all components are drawn but
//! one, which is solved for. A channel is a choice of the free line and of that axis. Its density
//! on the surface ω = e holds |∂e/∂k| along its axis, which vanishes where it grazes the surface.
//! The weight is the inverse of the mean density of all channels, which stays finite there.

use super::crossing::{Crossing, Crossings};
use super::pair::{Pair, is_quadratic};
use super::phase_space::{OnShell, PhaseSpace};
use crate::numeric::sampling::engine::{Outcome, Profile};
use crate::numeric::sampling::line_density::LineDensity;
use crate::numeric::sampling::scales::Range;
use crate::numeric::sampling::space::plus;
use std::f64::consts::{PI, TAU};

pub struct ByComponents {
    process: Crossings,
    /// One for each line.
    densities: Vec<LineDensity>,
    momenta: Range,
}

impl ByComponents {
    pub fn new(process: &Crossings, densities: Vec<LineDensity>, momenta: Range) -> Self {
        Self { process: process.clone(), densities, momenta }
    }

    /// The number of choices of the free line.
    fn choices(&self) -> usize {
        if self.process.lines.len() == 3 { 3 } else { 1 }
    }

    /// The places of the pair and then of the free line. With two lines that is 2, which is unused.
    fn places(choice: usize) -> [usize; 3] {
        [choice, (choice + 1) % 3, (choice + 2) % 3]
    }

    /// Of one component of either line of a pair, where the pair has `total`.
    fn transverse(&self, total: f64) -> Profile {
        Profile::window(0.0, total, self.momenta.middle(), [f64::NEG_INFINITY, f64::INFINITY])
    }

    /// ∂e/∂k of one line, for the energy and the momentum that it carries across the cut.
    fn velocity(&self, line: &Crossing, across: [f64; 3], energy: f64, axis: usize) -> f64 {
        let band = &line.line.band;
        let medium = &self.process.medium;
        let slope = if band.is_parabolic() {
            let k = if medium.is_lattice { across[axis].sin() } else { across[axis] };
            2.0 * k * band.stiffness * band.residue(energy)
        } else {
            let mut step = [0.0; 3];
            step[axis] = 1e-6 * across[axis].abs().max(self.momenta.least);
            let [ahead, behind] =
                [1.0, -1.0].map(|sign| line.energy(plus(across, sign, step), medium));
            (ahead - behind) / (2.0 * step[axis])
        };
        line.emission() * slope
    }

    fn on_shell(&self, vectors: [[f64; 3]; 3]) -> OnShell {
        let Crossings { lines, medium, .. } = &self.process;
        let mut on_shell = OnShell::default();
        let mut velocities = [[0.0; 3]; 3];
        let mut residues = 1.0;
        for (place, line) in lines.iter().enumerate() {
            on_shell.momenta[place] = line.wavevector(vectors[place], medium);
            let energy = line.line.band.energy_at(&on_shell.momenta[place]);
            on_shell.energies[place] = energy;
            residues *= line.line.band.residue(energy);
            for (axis, velocity) in velocities[place].iter_mut().enumerate().take(medium.dimensions)
            {
                *velocity = self.velocity(line, vectors[place], energy, axis);
            }
        }
        let mut density = 0.0;
        for [first, second, free] in (0..self.choices()).map(Self::places) {
            let mut transverse = [1.0; 3];
            if !medium.is_lattice && medium.dimensions > 1 {
                for (axis, density) in transverse.iter_mut().enumerate().take(medium.dimensions) {
                    let k = vectors[first][axis];
                    *density = TAU * self.transverse(k + vectors[second][axis]).density(k);
                }
            }
            let along = |axis: usize| {
                let slope = (velocities[first][axis] - velocities[second][axis]).abs();
                TAU * slope * transverse[(axis + 1) % 3] * transverse[(axis + 2) % 3]
            };
            let drawn = self.densities.get(free).map_or(1.0, |density| {
                density.density(vectors[free].map(|component| medium.folded(component)))
            });
            density += drawn * (0..medium.dimensions).map(along).sum::<f64>();
        }
        on_shell.measure = residues * (self.choices() * medium.dimensions) as f64 / density;
        on_shell
    }
}

impl PhaseSpace for ByComponents {
    /// The free line's momentum, the pair's transverse components, and the channel.
    fn dimensions(&self) -> usize {
        self.process.medium.dimensions * (self.process.lines.len() - 1)
    }

    fn cost(&self) -> f64 {
        let lines = &self.process.lines;
        let solving = match lines.iter().all(is_quadratic) {
            true => 150.0,
            false if lines.iter().all(|line| line.line.band.is_parabolic()) => 2500.0,
            false => 12_000.0,
        };
        solving + 200.0 * self.process.medium.dimensions as f64
    }

    fn connected_axes(&self) -> usize {
        0
    }

    fn sum(&self, point: &[f64], weigh: &mut dyn FnMut(&OnShell) -> Outcome) -> Outcome {
        let Crossings { lines, medium, omega } = &self.process;
        let dimensions = medium.dimensions;
        let channels = self.choices() * dimensions;
        let channel = ((point[self.dimensions() - 1] * channels as f64) as usize).min(channels - 1);
        let [first, second, free] = Self::places(channel / dimensions);
        let solved = channel % dimensions;
        let mut uniform = point.iter().copied();
        let mut vectors = [[0.0; 3]; 3];
        let mut pair = Pair {
            lines: [&lines[first], &lines[second]],
            medium,
            total: medium.vector(),
            energy: *omega,
            across: [0.0; 3],
            axis: solved,
        };
        if let Some(line) = lines.get(free) {
            let mut drawn = [0.0; 3];
            drawn[..dimensions].fill_with(|| uniform.next().unwrap_or(0.0));
            vectors[free] = self.densities[free].draw(drawn, medium.direction);
            pair.total = plus(pair.total, -1.0, vectors[free]);
            pair.energy -= line.emission() * line.energy(vectors[free], medium);
        }
        for (axis, uniform) in (0..dimensions).filter(|&axis| axis != solved).zip(uniform) {
            pair.across[axis] = match medium.is_lattice {
                true => PI * (2.0 * uniform - 1.0),
                false => self.transverse(pair.total[axis]).draw(uniform),
            };
        }
        let mut sum = Outcome::Forbidden(f64::INFINITY);
        let mismatch = pair.solve(self.momenta, &mut |component| {
            [vectors[first], vectors[second]] = pair.momenta(component);
            sum = sum.and(weigh(&self.on_shell(vectors)));
        });
        sum.and(Outcome::Forbidden(mismatch.abs()))
    }
}
