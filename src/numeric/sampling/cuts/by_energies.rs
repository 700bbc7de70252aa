//! The phase space of three isotropic lines in two or three dimensions.
//!
//! Two energies are drawn, where the occupations allow them, and the δ function fixes the third.
//! The angles are then an integral over one length q, the sum of a pair of the momenta, which has a
//! closed form. With |Z| k dk = dE/(2 stiffness) for either kind of band,
//!
//! ```text
//! measure = dE₁ dE₂ / Π (2 stiffness) × (range of q) / (16π⁴ p)        in three dimensions
//! ```

use super::angles::{closing, directions};
use super::crossing::{Crossing, Crossings};
use super::phase_space::{OnShell, PhaseSpace};
use crate::model::theory::Distribution;
use crate::numeric::medium::Wavevector;
use crate::numeric::sampling::engine::{Outcome, Profile};
use crate::numeric::sampling::scales::{Scales, along, occupied_momenta};

/// Thermal tails are drawn with this many T as their width.
const TAIL: f64 = 2.0;

pub struct ByEnergies {
    process: Crossings,
    /// The line whose energy is drawn first, and then two that are both emitted or both absorbed.
    order: [usize; 3],
    /// ω less the lines' bottoms, with the sign with which the pair carries it.
    available: f64,
    /// Ω, if the lines are thermal.
    excess: Option<f64>,
    /// Of the first line's kinetic energy E − bottom.
    first: Profile,
    /// For each line, the kinetic energy below which Bose enhancement levels off, or 0.
    soft: [f64; 3],
    /// The kinetic energy up to which it lasts.
    enhanced: f64,
    /// Whether the momenta's directions are needed, and not only their lengths.
    has_directions: bool,
}

impl ByEnergies {
    /// `None` where this method does not apply.
    pub fn new(process: &Crossings, scales: &Scales, has_directions: bool) -> Option<Self> {
        let Crossings { lines, medium, omega } = process;
        let is_invertible =
            |line: &Crossing| line.line.band.is_parabolic() && !line.line.band.is_flat();
        let has_closed_angles = medium.dimensions == 3 || medium.dimensions == 2 && !has_directions;
        if lines.len() != 3
            || medium.is_lattice
            || !has_closed_angles
            || !lines.iter().all(is_invertible)
        {
            return None;
        }
        let rotations = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
        let order =
            rotations.into_iter().find(|&[_, a, b]| lines[a].emission() == lines[b].emission())?;
        let bottoms: f64 = lines.iter().map(|line| line.emission() * line.line.band.bottom).sum();
        let mut space = Self {
            process: process.clone(),
            order,
            available: lines[order[1]].emission() * (omega - bottoms),
            excess: process.is_thermal().then(|| process.excess()),
            first: Profile::default(),
            soft: [0, 1, 2].map(|line| soft_energy(&lines[line], process, scales)),
            enhanced: if process.is_thermal() {
                medium.temperature
            } else {
                scales.energies.greatest
            },
            has_directions,
        };
        space.first = space.first_profile();
        Some(space)
    }

    fn line(&self, place: usize) -> &Crossing {
        &self.process.lines[self.order[place]]
    }

    /// −1 if the first line gives its energy to the pair, and 1 if it takes its share.
    fn sharing(&self) -> f64 {
        self.line(0).emission() * self.line(1).emission()
    }

    /// In equilibrium the weight lies where each ξ is between 0 and the Ω that is left to share.
    fn window(&self, line: &Crossing, excess: f64, limits: [f64; 2]) -> Profile {
        let kinetic = |excess: f64| line.emission() * (excess + line.mu()) - line.line.band.bottom;
        let width = TAIL * self.process.medium.temperature;
        Profile::window(kinetic(0.0), kinetic(excess), width, limits)
    }

    /// `bulk` between the `limits`, but logarithmic at each end that has a `soft` boson. The pieces
    /// do not overlap, so that a region of energies is one region of the cube.
    fn with_soft_ends(
        &self,
        limits: [f64; 2],
        soft: [f64; 2],
        bulk: impl Fn([f64; 2]) -> Profile,
    ) -> Profile {
        let span = ((limits[1] - limits[0]) / 3.0).min(self.enhanced);
        let [below, above] = soft.map(|soft| if 0.0 < soft && soft < span { span } else { 0.0 });
        if below + above == 0.0 {
            return bulk(limits);
        }
        let mut profile = Profile::default();
        profile.add_logarithmic(0.5, limits[0], below, soft[0]);
        profile.append(&bulk([limits[0] + below, limits[1] - above]), 1.0);
        profile.add_logarithmic(0.5, limits[1], -above, soft[1]);
        profile
    }

    fn first_profile(&self) -> Profile {
        let limits = if self.sharing() > 0.0 {
            [0.0, self.available.max(0.0)]
        } else {
            [(-self.available).max(0.0), f64::INFINITY]
        };
        // Soft bosons of any line peak where the first has least, or leaves least to the others.
        let softest = self.soft.into_iter().filter(|&soft| soft > 0.0).reduce(f64::min);
        self.with_soft_ends(limits, [softest.unwrap_or(0.0), 0.0], |limits| match self.excess {
            Some(excess) => self.window(self.line(0), excess, limits),
            None if self.sharing() > 0.0 => Profile::window(0.0, limits[1], 0.0, limits),
            None => {
                let reach = self.greatest_occupied_energy();
                Profile::window(0.0, limits[0] + reach, reach / 2.0, limits)
            }
        })
    }

    /// The kinetic energy up to which any of the lines has particles to speak of.
    fn greatest_occupied_energy(&self) -> f64 {
        let medium = &self.process.medium;
        let occupied = |line: &Crossing| {
            let band = &line.line.band;
            band.energy_at(&along(occupied_momenta(band, medium).greatest, medium)) - band.bottom
        };
        self.process.lines.iter().map(occupied).fold(0.0, f64::max)
    }

    /// The three kinetic energies, and the inverse of their density.
    fn kinetic_energies(&self, point: &[f64]) -> Result<([f64; 3], f64), Outcome> {
        if self.first.weight() == 0.0 {
            return Err(Outcome::Forbidden(f64::MAX));
        }
        let first = self.first.draw(point[0]);
        let shared = (self.available - self.sharing() * first).max(0.0);
        let taken = self.line(0).excess(self.line(0).line.band.bottom + first);
        let soft = [1, 2].map(|place| self.soft[self.order[place]]);
        let profile = self.with_soft_ends([0.0, shared], soft, |limits| match self.excess {
            Some(excess) => self.window(self.line(1), excess - taken, limits),
            None => Profile::window(0.0, shared, 0.0, limits),
        });
        if profile.weight() == 0.0 {
            return Err(Outcome::Forbidden(f64::MAX));
        }
        let second = profile.draw(point[1]);
        let mut kinetic = [0.0; 3];
        for (&line, energy) in self.order.iter().zip([first, second, shared - second]) {
            kinetic[line] = energy.max(0.0);
        }
        Ok((kinetic, 1.0 / (self.first.density(first) * profile.density(second))))
    }
}

/// n ≈ T/(E − μ) levels off at a kinetic energy of the order of the gap.
fn soft_energy(crossing: &Crossing, process: &Crossings, scales: &Scales) -> f64 {
    /// An occupation above this is worth a peak.
    const ENHANCED: f64 = 2.0;
    let band = &crossing.line.band;
    let gap = band.bottom - crossing.sign * band.mu;
    let temperature = process.medium.temperature;
    let at_rest =
        band.signed_occupation_at(crossing.sign, &Wavevector::default(), band.bottom, temperature);
    let is_filled = !crossing.is_empty(temperature) && (at_rest > ENHANCED || at_rest.is_nan());
    match band.distribution == Distribution::Bose && is_filled {
        true if gap > 0.0 && band.is_thermal() => gap,
        true => 1e-3 * scales.energies.least,
        false => 0.0,
    }
}

impl PhaseSpace for ByEnergies {
    fn dimensions(&self) -> usize {
        if self.has_directions { 5 } else { 2 }
    }

    fn cost(&self) -> f64 {
        if self.has_directions { 600.0 } else { 200.0 }
    }

    fn connected_axes(&self) -> usize {
        2
    }

    fn sum(&self, point: &[f64], weigh: &mut dyn FnMut(&OnShell) -> Outcome) -> Outcome {
        let Crossings { lines, medium, .. } = &self.process;
        let (kinetic, mut measure) = match self.kinetic_energies(point) {
            Ok(drawn) => drawn,
            Err(miss) => return miss,
        };
        let mut on_shell = OnShell::default();
        let mut lengths = [0.0; 3];
        for (place, crossing) in lines.iter().enumerate() {
            let band = &crossing.line.band;
            // E² − m² = (E − m)(E + m).
            let sum = if band.has_two_poles() { kinetic[place] + 2.0 * band.bottom } else { 1.0 };
            lengths[place] = (kinetic[place] * sum / band.stiffness).sqrt();
            on_shell.energies[place] = band.bottom + kinetic[place];
            on_shell.momenta[place] = Wavevector::along_first_axis(lengths[place]);
            measure /= 2.0 * band.stiffness;
        }
        match closing(medium.dimensions, lengths, medium.momentum) {
            Ok(angles) => measure *= angles,
            Err(miss) => return miss,
        }
        if self.has_directions {
            let (vectors, weight) = directions(lengths, medium, &point[2..]);
            on_shell.momenta =
                [0, 1, 2].map(|place| lines[place].wavevector(vectors[place], medium));
            measure *= weight;
        }
        on_shell.measure = measure;
        weigh(&on_shell)
    }
}
