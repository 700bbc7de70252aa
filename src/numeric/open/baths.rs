//! A particle's baths in numbers.

use super::matsubara::{Expansion, Fit};
use super::modes::{Line, Weight};
use crate::model::theory::{Dispersion, Distribution, Name, Noise, Particle};
use crate::numeric::Complex;
use crate::numeric::medium::{Band, occupation};
use crate::numeric::refusal::Refusal;

/// A thermal bath is taken at no less than this part of the line's width. That changes a result by
/// about its square.
const COLDEST: f64 = 1e-4;

/// The value of each name in a theory's baths and tables.
pub type Symbols<'a> = &'a dyn Fn(&Name) -> f64;

#[derive(Debug, Clone, Copy, PartialEq)]
enum State {
    Flat { occupation: f64 },
    Classical { temperature: f64 },
    Thermal { temperature: f64, mu: f64 },
}

/// Those of one particle. A free one has none.
#[derive(Debug, Clone)]
pub struct Baths {
    dispersion: Dispersion,
    distribution: Distribution,
    /// Each width Γ_j, which is above 0. No two are in the same state.
    baths: Vec<(f64, State)>,
}

impl Baths {
    pub fn of(particle: &Particle, symbols: Symbols) -> Result<Self, Refusal> {
        let model = particle.line();
        let unfit = |cause| Refusal::Bath { particle: particle.name().into(), cause };
        let optional = |name: &Option<Name>| name.as_ref().map_or(0.0, symbols);
        let mut baths: Vec<(f64, State)> = Vec::new();
        for bath in &model.baths {
            let width = symbols(&bath.width);
            let state = match &bath.noise {
                Noise::Flat { occupation } => State::Flat { occupation: optional(occupation) },
                Noise::Classical { temperature } => {
                    State::Classical { temperature: symbols(temperature) }
                }
                Noise::Thermal { temperature, mu } => {
                    State::Thermal { temperature: symbols(temperature), mu: optional(mu) }
                }
            };
            match state {
                _ if width < 0.0 => return Err(unfit("has a negative width")),
                State::Flat { occupation } if occupation < 0.0 => {
                    return Err(unfit("has a negative occupation"));
                }
                State::Flat { occupation }
                    if occupation > 1.0 && model.distribution == Distribution::Fermi =>
                {
                    return Err(unfit("has an occupation above 1, which no fermion can"));
                }
                State::Classical { temperature } | State::Thermal { temperature, .. }
                    if temperature < 0.0 =>
                {
                    return Err(unfit("has a negative temperature"));
                }
                _ => {}
            }
            match baths.iter_mut().find(|(_, known)| *known == state) {
                Some((total, _)) => *total += width,
                None if width > 0.0 => baths.push((width, state)),
                None => {}
            }
        }
        if baths.is_empty() && !model.is_free() {
            return Err(unfit(
                "has no width, so nothing fixes the occupation; give it a small one, or delete it",
            ));
        }
        Ok(Self { dispersion: model.dispersion, distribution: model.distribution, baths })
    }

    /// Γ.
    pub fn width(&self) -> f64 {
        self.baths.iter().map(|(width, _)| width).sum()
    }

    pub fn are_rational(&self) -> bool {
        self.thermal_scales().next().is_none()
    }

    /// For each thermal bath, the frequency up to which its N varies.
    pub(super) fn thermal_scales(&self) -> impl Iterator<Item = f64> {
        self.baths.iter().filter_map(|(_, state)| match state {
            State::Thermal { temperature, mu } => Some(mu.abs() + temperature),
            _ => None,
        })
    }

    /// The baths stand for the self-energy i times this: −Γ/2, or −Γω with a friction.
    pub fn damping(&self, omega: Complex) -> Complex {
        match self.dispersion {
            Dispersion::NonRelativistic => (-0.5 * self.width()).into(),
            _ => -self.width() * omega,
        }
    }

    /// Im Π_F = 2 N Im Π_R of that self-energy, where N is the mean of the baths' weights.
    pub fn noise(&self, omega: f64) -> f64 {
        let sign = f64::from(self.distribution.sign());
        let has_friction = self.dispersion != Dispersion::NonRelativistic;
        let one = |&(width, state): &(f64, State)| match state {
            State::Flat { occupation } => -width * (1.0 + 2.0 * sign * occupation),
            State::Classical { temperature } => -4.0 * width * temperature,
            State::Thermal { temperature, .. } if has_friction && omega == 0.0 => {
                -4.0 * width * temperature
            }
            State::Thermal { temperature, mu } => {
                let excess = omega - mu;
                let weight =
                    1.0 + 2.0 * sign * occupation(self.distribution, excess.abs(), temperature);
                -width * weight * excess.signum() * if has_friction { 2.0 * omega } else { 1.0 }
            }
        };
        self.baths.iter().map(one).sum()
    }

    /// The line of `band` in these baths. Thermal weights hold up to the frequency `reach`.
    /// A free line is at the `temperature`.
    pub(super) fn line(&self, band: &Band, temperature: f64, reach: f64, fit: Fit) -> Line {
        let width = self.width();
        let weight = |state: State| match state {
            State::Flat { occupation } => {
                Weight::Flat(1.0 + 2.0 * f64::from(self.distribution.sign()) * occupation)
            }
            State::Classical { temperature } => Weight::Classical { temperature },
            State::Thermal { temperature, mu } => {
                // An overdamped line's width is a friction, and its rate is E²/Γ.
                let rate = match self.dispersion {
                    Dispersion::NonRelativistic => width,
                    _ => width.min(band.bottom * band.bottom / width),
                };
                let temperature =
                    temperature.max(COLDEST * rate * if fit == Fit::Rough { 2.0 } else { 1.0 });
                Weight::Thermal {
                    mu,
                    expansion: Expansion::new(self.distribution, temperature, reach, fit),
                }
            }
        };
        let baths = self.baths.iter().map(|&(part, state)| (part / width, weight(state))).collect();
        Line { band: band.clone(), width, baths, temperature }
    }
}
