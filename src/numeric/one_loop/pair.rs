//! The two lines of a loop, which share the external momentum, and their thermal weights.
//!
//! A pole σE of a line drawn in the direction ±1 carries the energy e = ±σE from the first leg to
//! the second. Its sign is called the *flow*: 1 for a particle that is emitted, and −1 for one that
//! is absorbed.

use super::landmarks::Landmarks;
use crate::model::theory::Distribution;
use crate::numeric::medium::{Band, CutLine, Medium, Wavevector};

/// The relative error of a few operations in floating point.
pub const ROUNDING: f64 = 2.0 * f64::EPSILON;

/// A number, with a bound on what rounding has done to it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Rounded {
    pub value: f64,
    pub noise: f64,
}

impl Rounded {
    /// A sum of terms whose magnitudes add up to `size`.
    #[inline(always)]
    pub fn sum(value: f64, size: f64) -> Self {
        Self { value, noise: ROUNDING * size }
    }

    /// The result of a few products.
    #[inline(always)]
    pub fn product(value: f64) -> Self {
        Self::sum(value, value.abs())
    }

    #[inline(always)]
    pub fn exact(value: f64) -> Self {
        Self { value, noise: 0.0 }
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            noise: self.noise * other.value.abs() + self.value.abs() * other.noise,
        }
    }
}

/// What the lines carry from the first leg to the second: k and q = p − k.
#[derive(Debug, Clone, Copy)]
pub struct Momenta {
    pub lines: [Wavevector; 2],
    /// k² − q², with all its digits however small p is.
    pub difference: Rounded,
}

/// The thermal weights of one choice of poles, without the residues.
#[derive(Debug, Clone, Copy)]
pub struct Weights {
    /// n for a boson and −n for a fermion, for each line.
    pub occupied: [f64; 2],
    /// X.
    pub forward: f64,
    /// Y.
    pub inverse: f64,
    /// X − Y.
    pub net: Rounded,
}

#[derive(Debug, Clone)]
pub struct Pair {
    pub lines: [CutLine; 2],
    pub landmarks: [Landmarks; 2],
    pub medium: Medium,
    /// Whether they have the same energy at the same momentum.
    pub are_alike: bool,
    /// Whether both see their momenta only through [`Wavevector::square`].
    pub is_isotropic: bool,
}

impl Pair {
    pub fn new(lines: [CutLine; 2], medium: Medium) -> Self {
        let [first, second] = [&lines[0].band, &lines[1].band];
        let shape = |band: &Band| (band.dispersion, band.bottom, band.stiffness);
        let landmarks = Landmarks::new(first, &medium);
        let others =
            if first == second { landmarks.clone() } else { Landmarks::new(second, &medium) };
        Self {
            landmarks: [landmarks, others],
            are_alike: shape(first) == shape(second) && first.typed.energy == second.typed.energy,
            is_isotropic: first.is_isotropic(&medium) && second.is_isotropic(&medium),
            lines,
            medium,
        }
    }

    #[inline(always)]
    pub fn band(&self, line: usize) -> &Band {
        &self.lines[line].band
    }

    /// σ of the pole of `line` that has this flow.
    #[inline(always)]
    pub fn sign(&self, line: usize, flow: f64) -> f64 {
        self.lines[line].direction * flow
    }

    pub fn flows_of(&self, line: usize) -> impl Iterator<Item = f64> {
        self.band(line).signs().iter().map(move |&sign| self.sign(line, sign))
    }

    /// Each choice of poles.
    pub fn flows(&self) -> impl Iterator<Item = [f64; 2]> {
        self.flows_of(0).flat_map(|first| self.flows_of(1).map(move |second| [first, second]))
    }

    /// Whether the lines are the same, as they are read from the first leg to the second.
    pub fn are_interchangeable(&self) -> bool {
        let [first, second] = &self.lines;
        let band = &first.band;
        let [particle, antiparticle] = &band.typed.occupations;
        let is_neutral = band.has_two_poles() && band.mu == 0.0 && particle == antiparticle;
        *band == second.band && (first.direction == second.direction || is_neutral)
    }

    /// Whether one is absorbed and re-emitted with the same band, as in Landau damping. Then little
    /// energy goes with a small p, whatever k is.
    pub fn is_scattering(&self, flows: [f64; 2]) -> bool {
        self.are_alike && flows[0] != flows[1]
    }

    #[inline(always)]
    pub fn along_arrow(&self, line: usize, momenta: &Momenta) -> Wavevector {
        momenta.lines[line].times(self.lines[line].direction)
    }

    #[inline(always)]
    pub fn energies(&self, momenta: &Momenta) -> [f64; 2] {
        [
            self.band(0).energy_at(&self.along_arrow(0, momenta)),
            self.band(1).energy_at(&self.along_arrow(1, momenta)),
        ]
    }

    /// e₁ + e₂.
    #[inline(always)]
    pub fn transfer(&self, flows: [f64; 2], momenta: &Momenta, energies: [f64; 2]) -> Rounded {
        if flows[0] != flows[1]
            && let Some(gap) = self.gap(momenta, energies)
        {
            return Rounded { value: flows[0] * gap.value, noise: gap.noise };
        }
        let size = |line: usize| energies[line].abs() + self.band(line).bottom.min(0.0).abs();
        Rounded::sum(flows[0] * energies[0] + flows[1] * energies[1], size(0) + size(1))
    }

    /// E₁ − E₂, where there is a better way than to subtract them.
    #[inline(always)]
    fn gap(&self, momenta: &Momenta, energies: [f64; 2]) -> Option<Rounded> {
        /// Over this part of k, the slope in the middle gives a difference to eleven digits.
        const CLOSE: f64 = 1e-5;
        let [first, second] = [self.band(0), self.band(1)];
        if let Some(formula) = &first.typed.energy {
            let is_close = momenta.difference.value.abs() < 2.0 * CLOSE * momenta.lines[0].square;
            if !(is_close && self.are_alike && self.landmarks[0].rising.is_some()) {
                return None;
            }
            let middle = (momenta.lines[0].length() + momenta.lines[1].length()) / 2.0;
            let (_, slope) = formula.value_and_slope(&[middle, 0.0, 0.0, 0.0], 0);
            return Some(momenta.difference.times(Rounded::exact(slope / (2.0 * middle))));
        }
        let is_parallel =
            first.stiffness == second.stiffness && first.dispersion == second.dispersion;
        if !is_parallel || !second.is_parabolic() {
            return None;
        }
        let kinetic = momenta.difference.times(Rounded::exact(first.stiffness));
        let at_rest = second.kinetic(first.bottom);
        let divisor = if first.has_two_poles() { energies[0] + energies[1] } else { 1.0 };
        (divisor > 0.0).then(|| Rounded {
            value: (kinetic.value + at_rest) / divisor,
            noise: (kinetic.noise + ROUNDING * at_rest.abs()) / divisor,
        })
    }

    /// ±n and 1 ± n at the pole of `line` that has this flow. `k` is along its arrow.
    #[inline(always)]
    pub fn occupation(&self, line: usize, flow: f64, k: &Wavevector, energy: f64) -> [f64; 2] {
        let band = self.band(line);
        let sign = self.sign(line, flow);
        let temperature = self.medium.temperature;
        let occupied = band.signed_occupation_at(sign, k, energy, temperature);
        let is_nearly_full = occupied < -0.999 && band.typed_occupation(sign).is_none();
        // The few holes deep in a Fermi sea are the particles at the mirrored energy.
        let holes = || -band.signed_occupation(-sign, -energy, temperature);
        [occupied, if is_nearly_full { holes() } else { 1.0 + occupied }]
    }

    /// `transfer` is e₁ + e₂.
    #[inline(always)]
    pub fn weights(
        &self,
        flows: [f64; 2],
        along_arrows: [&Wavevector; 2],
        energies: [f64; 2],
        transfer: Rounded,
    ) -> Weights {
        let mut occupied = [0.0; 2];
        let mut forward = 1.0;
        let mut inverse = 1.0;
        for line in 0..2 {
            let [absorbed, emitted] =
                self.occupation(line, flows[line], along_arrows[line], energies[line]);
            occupied[line] = absorbed;
            forward *= if flows[line] > 0.0 { emitted } else { absorbed };
            inverse *= if flows[line] > 0.0 { absorbed } else { emitted };
        }
        // X − Y = ±1 ± n ± n′, written so that the ones cancel exactly.
        let vacuum = (flows[0] + flows[1]) / 2.0;
        let linear = vacuum + flows[1] * occupied[0] + flows[0] * occupied[1];
        let size = vacuum.abs() + occupied[0].abs() + occupied[1].abs();
        let cancels = linear.abs() < 0.01 * size;
        let balanced = || self.balanced(flows, [forward, inverse], transfer);
        let net = cancels.then(balanced).flatten().unwrap_or(Rounded::sum(linear, size));
        Weights { occupied, forward, inverse, net }
    }

    /// X − Y from detailed balance, X = ±Y e^((e − μ)/T), which cancels nothing.
    fn balanced(
        &self,
        flows: [f64; 2],
        [forward, inverse]: [f64; 2],
        transfer: Rounded,
    ) -> Option<Rounded> {
        let is_thermal =
            |line: usize| self.band(line).typed_occupation(self.sign(line, flows[line])).is_none();
        if !(is_thermal(0) && is_thermal(1)) {
            return None;
        }
        let is_mixed = self.band(0).distribution != self.band(1).distribution;
        if is_mixed || self.medium.temperature == 0.0 {
            return Some(Rounded::sum(forward - inverse, forward.abs() + inverse.abs()));
        }
        let mu: f64 = self.lines.iter().map(|line| line.direction * line.band.mu).sum();
        let exponent = (transfer.value - mu) / self.medium.temperature;
        let net = if exponent > 0.0 {
            -forward * (-exponent).exp_m1()
        } else {
            inverse * exponent.exp_m1()
        };
        let slope = forward.abs().min(inverse.abs()) / self.medium.temperature;
        Some(Rounded { value: net, noise: ROUNDING * net.abs() + slope * transfer.noise })
    }

    /// Whether a momentum lies beyond the cutoff. A potential's may.
    #[inline(always)]
    pub fn is_cut_off(&self, momenta: &Momenta) -> bool {
        self.medium.cutoff.is_some_and(|cutoff| {
            (0..2).any(|line| {
                momenta.lines[line].square > cutoff * cutoff && !self.band(line).signs().is_empty()
            })
        })
    }

    /// Whether `line` is a boson whose occupation grows without bound towards k = 0.
    pub fn is_soft(&self, line: usize) -> bool {
        let band = self.band(line);
        band.distribution == Distribution::Bose
            && band.has_two_poles()
            && band.bottom == 0.0
            && (self.medium.temperature > 0.0 || !band.is_thermal())
    }

    /// The momenta around which anything changes at this frequency, in ascending order. There is
    /// at least one.
    pub fn scales(&self, omega: f64) -> Vec<f64> {
        let mut scales = vec![self.medium.momentum];
        for (line, landmarks) in self.landmarks.iter().enumerate() {
            let band = self.band(line);
            scales.extend(&landmarks.radii);
            let bottoms = self.band(0).bottom.abs() + self.band(1).bottom.abs();
            let reached = [omega.abs(), bottoms].map(|energy| band.bottom + energy);
            let has_poles = !band.signs().is_empty();
            let momentum = |energy: f64| landmarks.momentum(band, energy).filter(|_| has_poles);
            scales.extend(reached.into_iter().filter_map(momentum));
        }
        scales.retain(|&scale| scale > 0.0);
        scales.sort_by(f64::total_cmp);
        if scales.is_empty() { vec![1.0] } else { scales }
    }
}
