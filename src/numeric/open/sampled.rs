//! An open system's loop momenta, drawn from the unit cube.
//!
//! Each basis of loop momenta is a channel, which draws every chord's momentum from one density.
//! All channels divide by the sum of their densities, so that none meets a peak that it misses.

use super::in_space::{InSpace, Workspace, parts};
use crate::numeric::integrator::NoValue;
use crate::numeric::medium::{Wavevector, shell};
use crate::numeric::sampling::engine::{Function, Integrand, Outcome, Parts};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

struct Channel {
    space: Arc<InSpace>,
    routing: usize,
    channels: usize,
    omega: f64,
    /// Half the momenta that are drawn are shorter than this, unless the cutoff is near.
    reach: f64,
}

/// Those whose sum is the self-energy at `omega`.
pub fn integrands(space: &Arc<InSpace>, omega: f64) -> Result<Vec<Arc<dyn Integrand>>, NoValue> {
    if omega == 0.0 && space.diverges_in_the_infrared(omega) {
        return Err(NoValue::Singular);
    }
    let reach = space.reach(omega).min(space.medium.cutoff.unwrap_or(f64::INFINITY));
    // The zone is drawn from evenly, whatever the basis.
    let channels = if space.medium.is_lattice { 1 } else { space.routings.len() };
    let channel = |routing| -> Arc<dyn Integrand> {
        Arc::new(Channel { space: space.clone(), routing, channels, omega, reach })
    };
    Ok((0..channels).map(channel).collect())
}

impl Channel {
    /// 1 − reach/cutoff, in |k| = reach u / (1 − slope u).
    fn slope(&self) -> f64 {
        1.0 - self.space.medium.cutoff.map_or(0.0, |cutoff| self.reach / cutoff)
    }

    fn draw(&self, uniform: &[f64]) -> [f64; 3] {
        let length = |u: f64| self.reach * u / (1.0 - self.slope() * u);
        match *uniform {
            _ if self.space.medium.is_lattice => {
                std::array::from_fn(|axis| uniform.get(axis).map_or(0.0, |u| TAU * u - PI))
            }
            [radial, turn] => {
                let (sine, cosine) = (TAU * turn).sin_cos();
                [cosine, sine, 0.0].map(|part| part * length(radial))
            }
            [radial, tilt, turn] => {
                let (sine, cosine) = (TAU * turn).sin_cos();
                let across = 2.0 * (tilt * (1.0 - tilt)).sqrt();
                [2.0 * tilt - 1.0, across * cosine, across * sine].map(|part| part * length(radial))
            }
            _ => {
                let signed = 2.0 * uniform[0] - 1.0;
                [length(signed.abs()).copysign(signed), 0.0, 0.0]
            }
        }
    }

    /// That of [`Self::draw`], relative to d^dk/(2π)^d.
    fn density(&self, k: &Wavevector) -> f64 {
        if self.space.medium.is_lattice {
            return 1.0;
        }
        let length = k.length();
        self.reach
            / (self.reach + self.slope() * length).powi(2)
            / shell(self.space.medium.dimensions, length)
    }
}

impl Integrand for Channel {
    fn dimensions(&self) -> usize {
        self.space.loops() * self.space.medium.dimensions
    }

    fn cost(&self) -> f64 {
        /// Measured: the nanoseconds of one choice of modes, and of one line.
        const PER_CHOICE: f64 = 40.0;
        const PER_LINE: f64 = 60.0;
        let integrand = &self.space.integrand;
        PER_CHOICE * integrand.work() as f64 + PER_LINE * integrand.lines.len() as f64
    }

    fn function(&self) -> Function<'_> {
        let space = &self.space;
        let mut work = Workspace::default();
        let mut sources = Vec::new();
        Box::new(move |uniform| {
            sources.clear();
            sources.push(space.medium.vector());
            sources
                .extend(uniform.chunks(space.medium.dimensions).map(|numbers| self.draw(numbers)));
            let Some(value) =
                space.at(&space.routings[self.routing], &sources, self.omega, &mut work)
            else {
                return Outcome::Hit { parts: Parts::default(), rounding: 0.0 };
            };
            let of_channel = |chords: &[usize]| -> f64 {
                chords.iter().map(|&chord| self.density(&work.momenta[chord])).product()
            };
            let routings = space.routings[..self.channels].iter();
            let weight = routings.map(|routing| of_channel(&routing.chords)).sum::<f64>().recip();
            Outcome::Hit { parts: Parts(parts(&value)) * weight, rounding: value.error * weight }
        })
    }

    fn is_typed(&self) -> bool {
        self.space.integrand.lines.iter().any(|line| !line.band.is_built_in())
    }
}
