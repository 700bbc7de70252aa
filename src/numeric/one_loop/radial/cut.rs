//! The imaginary part: both lines are on shell, which fixes the angle.

use super::angles::{Denominator, Numerator};
use super::collinear::Crossing;
use super::typed_angles::Shell;
use crate::numeric::medium::{Wavevector, shell};
use crate::numeric::one_loop::integrand::BubbleIntegrand;
use crate::numeric::one_loop::landmarks::THERMAL_STEPS;
use crate::numeric::one_loop::pair::Rounded;
use crate::numeric::one_loop::parts::{self, Parts};
use crate::numeric::tools::quadrature::{Accuracy, Break, Estimate, fill_decades, integrate};
use std::f64::consts::PI;

/// One choice of poles at one frequency.
pub struct Cut<'a> {
    pub bubble: &'a BubbleIntegrand,
    pub omega: f64,
    pub flows: [f64; 2],
    pub accuracy: f64,
    pub numerator: Option<Numerator>,
}

impl Cut<'_> {
    /// The first line's momentum can be on the cut from one crossing's length to the next, then not
    /// up to the third, and so on.
    pub fn integral(&self, crossings: &[Crossing]) -> Parts {
        let length = |crossing: &Crossing| Crossing { at: crossing.at.abs(), ..*crossing };
        let mut ends: Vec<Crossing> = crossings.iter().map(length).collect();
        ends.sort_by(|a, b| a.at.total_cmp(&b.at));
        ends.push(Crossing { at: f64::INFINITY, blur: 0.0 });
        let windows = ends.chunks_exact(2).map(|window| self.window(window[0], window[1]));
        let Estimate { values, errors } = windows.fold(Estimate::ZERO, |sum, window| sum + window);
        parts::cut(&[0, 1, 2].map(|n| Rounded { value: values[n], noise: errors[n] }), 1.0, 0.0)
    }

    fn window(&self, from: Crossing, to: Crossing) -> Estimate<3> {
        let pair = &self.bubble.pair;
        let end = if pair.medium.dimensions == 2 { Break::root } else { Break::plain };
        let mut breaks: Vec<Break> = self
            .landmarks(from.at)
            .filter(|&k| from.at < k && k < to.at)
            .map(Break::plain)
            .collect();
        let first_panel = breaks.iter().map(|place| place.at).fold(to.at, f64::min);
        breaks.extend([end(from.at), end(to.at)]);
        if to.at.is_infinite() {
            let farthest = breaks.iter().map(|place| place.at).filter(|k| k.is_finite());
            breaks.push(Break::plain(1.5 * farthest.fold(pair.medium.momentum, f64::max)));
        }
        fill_decades(&mut breaks);
        // The window may be as narrow as the blur of its ends, or look closed.
        let inside =
            (from.at + first_panel.min(2.0 * from.at + pair.medium.momentum) + from.blur) / 2.0;
        let blurred =
            self.integrand(inside).values.map(|value| value.abs() * (from.blur + to.blur));
        let known = Estimate { values: [0.0; 3], errors: blurred };
        let accuracy =
            Accuracy { relative: self.accuracy, floors: [Some(0.0); 3], most_splits: 100 };
        integrate(&mut |k| self.integrand(k), &mut breaks, &accuracy, known)
    }

    /// The first line's momenta at which either occupation changes, in a window from `start`.
    fn landmarks(&self, start: f64) -> impl Iterator<Item = f64> {
        let pair = &self.bubble.pair;
        let energy =
            move |line: usize, k: f64| pair.band(line).energy_at(&Wavevector::along_first_axis(k));
        let of_other = pair.landmarks[1]
            .radii
            .iter()
            .map(move |&radius| self.flows[0] * (self.omega - self.flows[1] * energy(1, radius)));
        // Far above the thermal energies, a rate falls off from the start of the window.
        let temperature = pair.medium.temperature;
        let is_cold = temperature > 0.0
            && pair.landmarks[0].radii.last().is_none_or(|&last| start > last / 4.0);
        let of_start = THERMAL_STEPS.map(|step| energy(0, start) + step * temperature);
        let energies = of_other.chain(of_start.into_iter().filter(move |_| is_cold));
        let momenta = energies.filter_map(|level| pair.landmarks[0].momentum(pair.band(0), level));
        pair.landmarks[0].radii.iter().copied().chain(momenta)
    }

    /// −π |Z₁| N × the mean of δ(A + B cos θ), times X − Y, X and Y, with the measure.
    fn integrand(&self, k: f64) -> Estimate<3> {
        let Self { bubble, omega, flows, .. } = *self;
        let pair = &bubble.pair;
        let dimensions = pair.medium.dimensions;
        let first = Wavevector::along_first_axis(k);
        let energy = pair.band(0).energy_at(&first);
        let carried = flows[0] * energy;
        let other = pair.band(1);
        let other_energy = (flows[1] * (omega - carried)).max(other.bottom);
        let mut factor = -PI * shell(dimensions, k) * pair.band(0).residue(energy);
        let (denominator, other_length) = if other.is_parabolic() {
            let length = if other.is_thermal() { None } else { other.momentum(other_energy) };
            (Denominator::beside(pair, 0, omega, k, carried), length.unwrap_or(0.0))
        } else {
            let energy = Rounded::sum(other_energy, omega.abs() + energy.abs());
            let Some(shell) = Shell::new(pair, 1, energy) else { return Estimate::ZERO };
            factor *= shell.strength;
            (shell.denominator(pair.medium.momentum, k), shell.momentum)
        };
        let mut factor = denominator.density(dimensions).times(Rounded::exact(factor));
        if let Some(numerator) = &self.numerator {
            let cosine = -denominator.a.value / denominator.b;
            factor = factor.times(numerator.on_shell(k, carried).at(cosine));
        }
        let second = Wavevector::along_first_axis(other_length);
        let weights =
            pair.weights(flows, [&first, &second], [energy, other_energy], Rounded::exact(omega));
        let [net, forward, inverse] = bubble.cut(&weights, factor);
        Estimate {
            values: [net.value, forward.value, inverse.value],
            errors: [net.noise, forward.noise, inverse.noise],
        }
    }
}
