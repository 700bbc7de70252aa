//! Any diagram at ω + iη: its closed form itself where there is no space, and else its mean over random
//! loop momenta.

use crate::model::diagram::{Diagram, Momenta, Momentum};
use crate::numeric::integrator::ByPoles;
use crate::numeric::medium::{Band, Medium, shell};
use crate::numeric::{Complex, Evaluator, Random};
use crate::physics::integrate::{Network, Program};
use std::f64::consts::{PI, TAU};

/// Denominators in one round, which then takes about a twentieth of a second.
const WORK_PER_ROUND: usize = 1_500_000;

pub struct Sampled {
    program: Program,
    pub bands: Vec<Band>,
    /// For each line, the factor of the external momentum, and then that of each loop's.
    routing: Vec<Vec<f64>>,
    loops: usize,
    eta: f64,
    cutoff: f64,
}

impl Sampled {
    /// `momenta` must have a plain name for the first leg and for each loop.
    pub fn new(
        diagram: &Diagram,
        momenta: &Momenta,
        bands: Vec<Band>,
        eta: f64,
        cutoff: f64,
    ) -> Result<Self, String> {
        let program =
            Program::new(&Network::new(diagram, crate::model::diagram::LineSet::EMPTY)?, 0)?;
        let loops = momenta.loop_names();
        let names: Vec<_> = momenta.legs[0].names().take(1).chain(&loops).collect();
        let route =
            |momentum: &Momentum| names.iter().map(|name| momentum.factor(name) as f64).collect();
        let mut routing: Vec<Vec<f64>> = momenta.lines.iter().map(route).collect();
        // A contact potential is the same at every momentum, so no cutoff applies to it.
        (0..routing.len())
            .filter(|&line| diagram.binds(line))
            .for_each(|line| routing[line].fill(0.0));
        Ok(Self { program, bands, routing, loops: loops.len(), eta, cutoff })
    }

    pub fn round(&self, medium: &Medium, omegas: &[f64], random: &mut Random) -> Vec<ByPoles> {
        let omegas: Vec<Complex> =
            omegas.iter().map(|&omega| Complex::new(omega, self.eta)).collect();
        let samples =
            (WORK_PER_ROUND / (self.program.size().max(1) * (omegas.len() + 8))).clamp(2, 4096);
        let (mut evaluator, mut sums) =
            (Evaluator::new(&self.program, 1e-4), vec![Complex::ZERO; omegas.len()]);
        let usual = |band: &Band| band.thermal_momentum(medium.temperature).max(band.bottom);
        let reach = self
            .bands
            .iter()
            .map(usual)
            .fold(medium.momentum.max(self.cutoff / 20.0), f64::max)
            .min(self.cutoff);
        let mut lines = Vec::new();
        for _ in 0..samples {
            let (mut vectors, mut weight) =
                (vec![[medium.momentum, 0.0, 0.0]], 1.0 / samples as f64);
            for (vector, own) in (0..self.loops).map(|_| draw(medium, reach, self.cutoff, random)) {
                vectors.push(vector);
                weight *= own;
            }
            lines.clear();
            for (band, route) in self.bands.iter().zip(&self.routing) {
                let component = |axis: usize| {
                    medium.square(
                        route.iter().zip(&vectors).map(|(factor, own)| factor * own[axis]).sum(),
                    )
                };
                let square: f64 = (0..medium.dimensions).map(component).sum();
                let is_in_a_loop = route[1..].iter().any(|&factor| factor != 0.0);
                if !medium.is_lattice && is_in_a_loop && square > self.cutoff * self.cutoff {
                    break;
                }
                lines.push(band.state(square));
            }
            if lines.len() == self.bands.len() {
                evaluator.add(&lines, medium.temperature, &omegas, weight, &mut sums);
            }
        }
        sums.into_iter().map(value).collect()
    }
}

fn value(sum: Complex) -> ByPoles {
    ByPoles {
        re: sum.re,
        im: std::array::from_fn(|n| if n == 0 { sum.im } else { 0.0 }),
        error: 0.0,
    }
}

/// A loop momentum, and its d^dk/(2π)^d over its probability. Lengths near `reach` are drawn most often.
fn draw(medium: &Medium, reach: f64, cutoff: f64, random: &mut Random) -> ([f64; 3], f64) {
    let [u, turn, tilt] = [(); 3].map(|()| random.uniform());
    if medium.is_lattice {
        return ([u, turn, tilt].map(|own| TAU * own), 1.0);
    }
    let squeeze = 1.0 - u * (1.0 - reach / cutoff);
    let (k, weight) = (reach * u / squeeze, reach / (squeeze * squeeze));
    let (sine, cosine) = (TAU * turn).sin_cos();
    let direction = match medium.dimensions {
        1 => [(PI * (turn - 0.5)).signum(), 0.0, 0.0],
        2 => [cosine, sine, 0.0],
        _ => {
            let across = 2.0 * (tilt * (1.0 - tilt)).sqrt();
            [2.0 * tilt - 1.0, across * cosine, across * sine]
        }
    };
    (direction.map(|own| k * own), weight * shell(medium.dimensions, k))
}
