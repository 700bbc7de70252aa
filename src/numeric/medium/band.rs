//! A free line in numbers: its energies, residues and occupations.

use super::conditions::{Medium, Wavevector};
use super::poles::{LineState, occupation};
use super::typed::{Typed, Unfit, directions, is_extreme, lengths, probes, uses_components};
use crate::model::theory::{Dispersion, Distribution, LineModel, Pole};
use crate::numeric::expression::Function;

/// Two formulas that agree to this part of their size are the same one, rounded differently.
const ROUNDING: f64 = 1e-14;

/// What a [`LineModel`] comes to. Unless its energy is typed, E = bottom + stiffness × k² with one
/// pole, and E² = bottom² + stiffness × k² with two.
///
/// Methods that take a squared momentum, or no momentum, know only those and thermal occupations.
#[derive(Debug, Clone, PartialEq)]
pub struct Band {
    pub dispersion: Dispersion,
    pub distribution: Distribution,
    pub is_charged: bool,
    /// The least energy: the mass, if it is relativistic.
    pub bottom: f64,
    pub stiffness: f64,
    pub mu: f64,
    pub typed: Typed,
}

/// The tight-binding band E = −2t Σ cos k.
#[derive(Debug, Clone, Copy)]
pub struct Hopping {
    pub dimensions: usize,
    /// t.
    pub amplitude: f64,
}

impl Band {
    /// On a lattice, `hopping` takes the place of a non-relativistic particle's mass.
    pub fn new(
        model: &LineModel,
        mass: f64,
        mu: f64,
        hopping: Option<Hopping>,
    ) -> Result<Self, Unfit> {
        let (bottom, stiffness) = match (model.dispersion, hopping) {
            (Dispersion::NonRelativistic, Some(Hopping { amplitude: ..=0.0, .. })) => {
                return Err(Unfit::NeedsHopping);
            }
            (Dispersion::NonRelativistic, Some(Hopping { dimensions, amplitude })) => {
                (-2.0 * dimensions as f64 * amplitude, amplitude)
            }
            _ if mass < 0.0 => return Err(Unfit::NegativeMass),
            (Dispersion::NonRelativistic, None) if mass == 0.0 => return Err(Unfit::NeedsMass),
            (Dispersion::NonRelativistic, None) => (0.0, 0.5 / mass),
            _ => (mass, 1.0),
        };
        let LineModel { dispersion, distribution, is_charged, .. } = *model;
        Ok(Self {
            dispersion,
            distribution,
            is_charged,
            bottom,
            stiffness,
            mu,
            typed: Typed::default(),
        })
    }

    /// With the energy E(k, kx, ky, kz). One that a bottom and a stiffness describe, such as an
    /// Einstein or an acoustic phonon's, is kept in that form, which has the fastest methods.
    pub fn with_energy(self, formula: Function, medium: &Medium) -> Result<Self, Unfit> {
        let energy = |k: &Wavevector| formula.value(&k.arguments(0.0));
        let mut probes = probes(medium, !uses_components(&formula));
        // As a limit, where the formula reads 0/0.
        let at_rest = Some(energy(&Wavevector::default())).filter(|energy| !energy.is_nan());
        probes.extend(at_rest.map(|_| Wavevector::default()));
        let mut lowest = (f64::INFINITY, Wavevector::default());
        for k in probes.iter().filter(|k| !is_extreme(k.length())) {
            let value = energy(k);
            if !value.is_finite() {
                return Err(Unfit::EnergyNotFinite(k.length()));
            }
            if self.has_two_poles() && value < 0.0 {
                return Err(Unfit::EnergyNotPositive(k.length()));
            }
            if self.has_two_poles() && !is_near(value, energy(&k.times(-1.0)), value) {
                return Err(Unfit::EnergyNotEven);
            }
            if value < lowest.0 {
                lowest = (value, *k);
            }
        }
        let least = bottom_near(&energy, lowest.1, medium);
        if self.has_two_poles() && least < 0.0 {
            return Err(Unfit::EnergyNotPositive(lowest.1.length()));
        }
        if !medium.is_lattice && !rises_in_the_end(&energy, medium.dimensions) {
            return Err(Unfit::NoBottom);
        }
        let mut typed = Typed { is_reshaped: true, ..self.typed.clone() };
        if medium.dimensions == 0 {
            return Ok(Self { bottom: least, ..self });
        }
        let fits = |band: &Self| {
            let agrees = |k: &Wavevector| {
                let expected = band.energy(k.square);
                is_near(energy(k), expected, expected.abs() + band.bottom.abs())
            };
            formula.edges().is_empty() && probes.iter().all(agrees)
        };
        if fits(&self) {
            return Ok(self);
        }
        let farthest = probes.iter().max_by(|a, b| a.square.total_cmp(&b.square));
        let mut fitted = Self { bottom: least, typed: typed.clone(), ..self };
        fitted.stiffness = farthest.map_or(0.0, |k| fitted.kinetic(energy(k)) / k.square);
        if fits(&fitted) {
            return Ok(fitted);
        }
        typed.energy = Some(formula);
        Ok(Self { typed, stiffness: 1.0, ..fitted })
    }

    /// With n and n̄, of k, kx, ky, kz and E. One that is `None` stays thermal, but a neutral
    /// particle is its own antiparticle. The energy must be set before.
    pub fn with_occupations(
        mut self,
        [particle, antiparticle]: [Option<Function>; 2],
        medium: &Medium,
    ) -> Result<Self, Unfit> {
        let antiparticle = if self.is_charged { antiparticle } else { particle.clone() };
        self.typed.occupations = [particle, antiparticle.filter(|_| self.has_two_poles())];
        for formula in self.typed.occupations.iter().flatten() {
            let probes = probes(medium, self.is_isotropic(medium));
            for k in probes.iter().filter(|k| !is_extreme(k.length())) {
                let n = formula.value(&k.arguments(self.energy_at(k)));
                if !n.is_finite() {
                    return Err(Unfit::OccupationNotFinite(k.length()));
                }
                if n < -ROUNDING {
                    return Err(Unfit::OccupationNegative(k.length()));
                }
                if self.distribution == Distribution::Fermi && n > 1.0 + ROUNDING {
                    return Err(Unfit::OccupationAboveOne(k.length()));
                }
            }
        }
        Ok(self)
    }

    /// With the potential V(q). It may be infinite at q = 0.
    pub fn with_potential(mut self, formula: Function) -> Result<Self, Unfit> {
        if let Some(q) = lengths().find(|&q| !is_extreme(q) && !formula.value(&[q]).is_finite()) {
            return Err(Unfit::PotentialNotFinite(q));
        }
        self.typed.potential = Some(formula);
        Ok(self)
    }

    #[inline(always)]
    pub fn has_two_poles(&self) -> bool {
        self.dispersion.has_two_poles()
    }

    /// Whether no formula of the user's changes it.
    pub fn is_built_in(&self) -> bool {
        self.typed == Typed::default()
    }

    pub fn is_thermal(&self) -> bool {
        self.typed.occupations == [None, None]
    }

    /// Whether its bottom and its stiffness describe its energy.
    #[inline(always)]
    pub fn is_parabolic(&self) -> bool {
        self.typed.energy.is_none()
    }

    /// Whether it has one energy at all momenta.
    pub fn is_flat(&self) -> bool {
        self.is_parabolic() && self.stiffness == 0.0
    }

    /// Whether it sees a momentum only through [`Wavevector::square`].
    pub fn is_isotropic(&self, medium: &Medium) -> bool {
        let Typed { energy, occupations, potential, .. } = &self.typed;
        let sees_more =
            |formula: &Function| uses_components(formula) || medium.is_lattice && formula.uses(0);
        !energy.iter().chain(occupations.iter().flatten()).chain(potential).any(sees_more)
    }

    #[inline(always)]
    pub fn energy(&self, square: f64) -> f64 {
        match self.dispersion {
            Dispersion::NonRelativistic => self.bottom + self.stiffness * square,
            _ => (self.bottom * self.bottom + self.stiffness * square).sqrt(),
        }
    }

    /// `k` is along the line's arrow.
    #[inline(always)]
    pub fn energy_at(&self, k: &Wavevector) -> f64 {
        match &self.typed.energy {
            Some(formula) => formula.value(&k.arguments(0.0)),
            None => self.energy(k.square),
        }
    }

    /// For an isotropic band in continuous space.
    #[inline(always)]
    pub fn energy_at_length(&self, k: f64) -> f64 {
        match &self.typed.energy {
            Some(formula) => formula.value(&[k]),
            None => self.energy(k * k),
        }
    }

    /// V(q) if it is typed, and else 1: a constant potential counts among the couplings.
    #[inline]
    pub fn potential_at(&self, q: &Wavevector) -> f64 {
        self.typed.potential.as_ref().map_or(1.0, |formula| formula.value(&[q.length()]))
    }

    /// The squared momentum at which a pole lies at `energy`, times the stiffness. The propagator's
    /// denominator is this less stiffness × k².
    #[inline(always)]
    pub fn kinetic(&self, energy: f64) -> f64 {
        match self.dispersion {
            Dispersion::NonRelativistic => energy - self.bottom,
            _ => (energy - self.bottom) * (energy + self.bottom),
        }
    }

    /// The momentum at this energy, if the band reaches it.
    pub fn momentum(&self, energy: f64) -> Option<f64> {
        let reaches = energy > self.bottom && self.stiffness > 0.0;
        reaches.then(|| (self.kinetic(energy) / self.stiffness).sqrt())
    }

    /// The signs σ of its poles.
    pub fn signs(&self) -> &'static [f64] {
        &[1.0, -1.0][..self.dispersion.poles().len()]
    }

    /// |Z|.
    #[inline(always)]
    pub fn residue(&self, energy: f64) -> f64 {
        self.dispersion.residue().at(Pole::Particle, energy)
    }

    /// n for a boson and −n for a fermion, at the pole σE. Then N/2 = σ (½ + this).
    #[inline(always)]
    pub fn signed_occupation(&self, sign: f64, energy: f64, temperature: f64) -> f64 {
        let excess = energy - sign * self.mu;
        f64::from(self.distribution.sign()) * occupation(self.distribution, excess, temperature)
    }

    /// The formula for the occupation at the pole σE, if it is not thermal.
    #[inline(always)]
    pub fn typed_occupation(&self, sign: f64) -> Option<&Function> {
        self.typed.occupations[usize::from(sign < 0.0)].as_ref()
    }

    /// [`Self::signed_occupation`], typed or thermal. `k` is along the line's arrow, so the
    /// antiparticle's momentum is −k.
    #[inline(always)]
    pub fn signed_occupation_at(
        &self,
        sign: f64,
        k: &Wavevector,
        energy: f64,
        temperature: f64,
    ) -> f64 {
        match self.typed_occupation(sign) {
            Some(formula) => {
                f64::from(self.distribution.sign())
                    * formula.value(&k.times(sign).arguments(energy))
            }
            None => self.signed_occupation(sign, energy, temperature),
        }
    }

    /// The momentum up to which it is occupied to speak of.
    pub fn thermal_momentum(&self, temperature: f64) -> f64 {
        let mu = if self.has_two_poles() { self.mu.abs() } else { self.mu };
        self.momentum(mu.max(self.bottom) + temperature).unwrap_or(0.0)
    }

    /// What the closed form needs of it. `k` is along the line's arrow.
    #[inline]
    pub fn state_at(&self, k: &Wavevector) -> LineState {
        let energy = self.energy_at(k);
        let typed = |sign: f64| {
            self.typed_occupation(sign).map(|n| n.value(&k.times(sign).arguments(energy)))
        };
        LineState {
            distribution: self.distribution,
            has_two_poles: self.has_two_poles(),
            energy,
            mu: self.mu,
            occupations: [typed(1.0), typed(-1.0)],
        }
    }
}

fn is_near(a: f64, b: f64, size: f64) -> bool {
    (a - b).abs() <= ROUNDING * size
}

/// The least energy in the valley of `start`, by steps along the axes that halve when they fail.
fn bottom_near(energy: &dyn Fn(&Wavevector) -> f64, start: Wavevector, medium: &Medium) -> f64 {
    const ROUNDS: usize = 80;
    let mut best = start;
    let mut least = energy(&start);
    let mut step = if medium.is_lattice { 0.2 } else { 0.2 * start.length() };
    for _ in 0..ROUNDS {
        let before = least;
        for (axis, sign) in (0..medium.dimensions).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            let mut components = best.components;
            components[axis] += sign * step;
            let trial = medium.wavevector(components);
            let value = energy(&trial);
            if value < least - ROUNDING * least.abs() {
                best = trial;
                least = value;
            }
        }
        if least == before {
            step /= 2.0;
        }
    }
    least
}

/// Whether an energy stops falling at large momenta, in every direction.
fn rises_in_the_end(energy: &dyn Fn(&Wavevector) -> f64, dimensions: usize) -> bool {
    /// Beyond any momentum in the range of the parameters.
    const FAR: f64 = 1e31;
    directions(dimensions).into_iter().all(|direction| {
        let at =
            |k: f64| energy(&Wavevector { components: direction.map(|x| k * x), square: k * k });
        let far: Vec<f64> = (0..12).map(|doublings| at(FAR * f64::from(1 << doublings))).collect();
        far.windows(2).all(|pair| pair[1] >= pair[0] - ROUNDING * pair[0].abs())
    })
}
