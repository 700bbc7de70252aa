//! The imaginary part of three parallel lines on the real axis, by integrating over their phase space.
//!
//! Each round is an unbiased estimate from evenly spread points with a random offset, so the scatter of
//! the rounds gives the error.

use crate::numeric::Random;
use crate::numeric::integrator::{ByPoles, choice};
use crate::numeric::medium::{CutLine, Medium};
use crate::numeric::tools::quadrature::mean;
use std::f64::consts::{PI, TAU};

pub struct Sunset(pub [CutLine; 3]);

/// One pole of a line at one momentum.
#[derive(Clone, Copy)]
struct Pole {
    sign: f64,
    flow: f64,
    /// X and Y, times Z.
    gain: f64,
    loss: f64,
}

fn poles(line: &CutLine, square: f64, temperature: f64) -> impl Iterator<Item = Pole> + Clone {
    let energy = line.band.energy(square);
    let pole = |sign: f64| {
        let [gain, loss] = line
            .gain_and_loss(sign, energy, temperature)
            .map(|own| own * line.band.residue(energy));
        Pole { sign, flow: line.direction * sign * energy, gain, loss }
    };
    let plus = pole(1.0);
    [plus, if line.band.has_two_poles() { pole(-1.0) } else { plus }]
        .into_iter()
        .take(line.band.signs().len())
}

impl Sunset {
    pub fn round(&self, medium: &Medium, omegas: &[f64], random: &mut Random) -> Vec<ByPoles> {
        let widest = omegas.iter().fold(0.0, |widest, omega| omega.abs().max(widest));
        let reach = |line: &CutLine| {
            let shared = line.band.momentum(line.band.bottom + widest / 3.0).unwrap_or(0.0) / 2.0;
            (1.5 * line.band.thermal_momentum(medium.temperature))
                .max(shared)
                .max(medium.momentum / 3.0)
        };
        let reach = self.0.iter().map(reach).fold(f64::MIN_POSITIVE, f64::max);
        let mut values = vec![ByPoles::default(); omegas.len()];
        match medium.is_lattice || medium.dimensions == 1 {
            true => self.by_components(medium, omegas, reach, random, &mut values),
            false => self.by_lengths(medium, omegas, reach, random, &mut values),
        }
        values
    }

    /// Two lengths are sampled, the δ function fixes the third, and the angles are integrated in closed form.
    fn by_lengths(
        &self,
        medium: &Medium,
        omegas: &[f64],
        reach: f64,
        random: &mut Random,
        values: &mut [ByPoles],
    ) {
        /// A Fibonacci lattice.
        const POINTS: usize = 610;
        const STRIDE: usize = 377;
        let ([first, second, third], temperature) = (&self.0, medium.temperature);
        let offsets = [random.uniform(), random.uniform()];
        for n in 0..POINTS {
            let [(k1, w1), (k2, w2)] =
                [(n, offsets[0]), (n * STRIDE, offsets[1])].map(|(place, offset)| {
                    let u = (place as f64 / POINTS as f64 + offset).fract();
                    (reach * u / (1.0 - u), reach / ((1.0 - u) * (1.0 - u)))
                });
            let weight = -PI * w1 * w2 * k1 * k2 / (2.0 * third.band.stiffness * POINTS as f64);
            for a in poles(first, k1 * k1, temperature) {
                for b in poles(second, k2 * k2, temperature) {
                    let (gain, loss) = (weight * a.gain * b.gain, weight * a.loss * b.loss);
                    for (omega, value) in omegas.iter().zip(values.iter_mut()) {
                        let (sign, energy) = third.pole_at(omega - a.flow - b.flow);
                        let angles = third
                            .band
                            .momentum(energy)
                            .map_or(0.0, |k3| closing(medium, k1, k2, k3));
                        if angles > 0.0 {
                            let [own_gain, own_loss] =
                                third.gain_and_loss(sign, energy, temperature);
                            value.im[choice(&[a.sign, b.sign, sign])] +=
                                angles * (gain * own_gain - loss * own_loss);
                        }
                    }
                }
            }
        }
    }

    /// All components are sampled but one. Along that, each short step feeds the frequencies that it passes.
    fn by_components(
        &self,
        medium: &Medium,
        omegas: &[f64],
        reach: f64,
        random: &mut Random,
        values: &mut [ByPoles],
    ) {
        const POINTS: usize = 64;
        const STEPS: usize = 256;
        let ([first, second, third], temperature) = (&self.0, medium.temperature);
        // A component, and its dk/du over 2π.
        let component = |u: f64| match medium.is_lattice {
            true => (TAU * u, 1.0),
            false => {
                (reach * (PI * (u - 0.5)).tan(), reach / (2.0 * (PI * (u - 0.5)).cos().powi(2)))
            }
        };
        let mut order: Vec<usize> = (0..omegas.len()).collect();
        order.sort_by(|&a, &b| omegas[a].total_cmp(&omegas[b]));
        for n in 0..POINTS {
            let (k1, weight) = component((n as f64 + random.uniform()) / POINTS as f64);
            let mut squares = [medium.square(k1), 0.0, 0.0];
            for _ in 1..medium.dimensions {
                let (a, b) = (TAU * random.uniform(), TAU * random.uniform());
                squares
                    .iter_mut()
                    .zip([a, b, a + b])
                    .for_each(|(square, k)| *square += medium.square(k));
            }
            let offset = random.uniform();
            let others = |step: f64| {
                let u = (step + offset) / STEPS as f64;
                let (k2, own) =
                    component(if medium.is_lattice { u } else { u.clamp(1e-4, 1.0 - 1e-4) });
                (
                    squares[1] + medium.square(k2),
                    squares[2] + medium.square(medium.momentum - k1 - k2),
                    own,
                )
            };
            let energies = |(second_square, third_square, _)| {
                (second.band.energy(second_square), third.band.energy(third_square))
            };
            for step in (0..STEPS).map(|step| step as f64) {
                let (ends, (second_square, third_square, own)) =
                    ([step - 0.5, step + 0.5].map(others).map(energies), others(step));
                let thirds = poles(third, third_square, temperature);
                let pairs = poles(second, second_square, temperature)
                    .flat_map(|b| thirds.clone().map(move |c| (b, c)));
                for (a, (b, c)) in pairs
                    .flat_map(|pair| poles(first, squares[0], temperature).map(move |a| (a, pair)))
                {
                    let [start, end] = ends.map(|(e2, e3)| {
                        a.flow + second.direction * b.sign * e2 + third.direction * c.sign * e3
                    });
                    let passed = &order[order.partition_point(|&n| omegas[n] < start.min(end))..];
                    let share =
                        -PI * weight * own * (a.gain * b.gain * c.gain - a.loss * b.loss * c.loss)
                            / (POINTS * STEPS) as f64;
                    for &n in passed.iter().take_while(|&&n| omegas[n] < start.max(end)) {
                        values[n].im[choice(&[a.sign, b.sign, c.sign])] +=
                            share / (end - start).abs();
                    }
                }
            }
        }
    }
}

/// The measure of the directions in which three momenta of these lengths add up to the external one,
/// over the product of the lengths.
#[inline(always)]
fn closing(medium: &Medium, k1: f64, k2: f64, k3: f64) -> f64 {
    let p = medium.momentum;
    // Each pair can add up to any length q between its difference and its sum.
    let (lows, highs) = ([(k1 - k2).abs(), (p - k3).abs()], [k1 + k2, p + k3]);
    let (low, high) = (lows[0].max(lows[1]), highs[0].min(highs[1]));
    match medium.dimensions {
        _ if low > high => 0.0,
        2 => {
            let [a, b, c, d] =
                [lows[0].min(lows[1]), low, high, highs[0].max(highs[1])].map(|q| q * q);
            1.0 / (2.0 * PI.powi(3) * mean(((c - a) * (d - b)).sqrt(), ((b - a) * (d - c)).sqrt()))
        }
        _ if p == 0.0 => 1.0 / (8.0 * PI.powi(4)),
        _ => (high - low) / (16.0 * PI.powi(4) * p),
    }
}
