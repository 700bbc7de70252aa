//! The real part: each line in turn is a particle of the medium.

use super::angles::{Denominator, Numerator};
use super::typed_angles::Ring;
use crate::numeric::medium::{Medium, Wavevector, shell};
use crate::numeric::one_loop::integrand::BubbleIntegrand;
use crate::numeric::one_loop::pair::{Pair, Rounded};
use crate::numeric::one_loop::polynomial::LoopPolynomial;
use crate::numeric::one_loop::ultraviolet::RealPart;
use crate::numeric::tools::quadrature::{
    Accuracy, Break, Estimate, Singularity, fill_decades, integrate,
};
use std::f64::consts::PI;

/// One line at one of its poles.
struct OnShell {
    line: usize,
    flow: f64,
    /// The first term with the same occupation, which may be this one.
    same_occupation: usize,
    /// How many terms it stands for.
    copies: f64,
    /// Whether it also brings the vacuum's share.
    has_vacuum: bool,
    /// Whether the other line's angle is left to quadrature.
    needs_quadrature: bool,
    /// In its line's momentum.
    numerator: Option<LoopPolynomial>,
}

/// Terms that are integrated together, over one length. Those of lines that are alike nearly cancel
/// at small ω and p, and do so here before the quadrature sees them.
pub struct Group {
    pub lines: Vec<usize>,
    terms: Vec<OnShell>,
}

/// The vacuum of two relativistic lines in a plane is known, though each of their poles diverges.
pub fn has_planar_vacuum(bubble: &BubbleIntegrand) -> bool {
    let [first, second] = [bubble.pair.band(0), bubble.pair.band(1)];
    bubble.real_part == RealPart::Whole
        && [first, second].iter().all(|band| band.has_two_poles() && band.is_parabolic())
        && first.stiffness == second.stiffness
}

/// −(1/8π√s) ln |(M + √s)/(M − √s)|, where M is the sum of the masses.
pub fn planar_vacuum(pair: &Pair, omega: f64) -> Rounded {
    let stiffness = pair.band(0).stiffness;
    let cone = stiffness.sqrt() * pair.medium.momentum;
    let threshold = pair.band(0).bottom + pair.band(1).bottom;
    let s = (omega - cone) * (omega + cone);
    let root = s.abs().sqrt();
    let integral = match s {
        0.0 => 1.0 / threshold,
        ..0.0 => root.atan2(threshold) / root,
        _ => (root.min(threshold) / root.max(threshold)).atanh() / root,
    };
    let value = integral / (-4.0 * PI * stiffness);
    let squares = threshold * threshold;
    Rounded::sum(value, value.abs() * (1.0 + squares / (s - squares).abs()))
}

impl Group {
    pub fn all(bubble: &BubbleIntegrand) -> Vec<Self> {
        let groups = if bubble.pair.are_alike { vec![vec![0, 1]] } else { vec![vec![0], vec![1]] };
        groups.into_iter().map(|lines| Self::new(bubble, lines)).collect()
    }

    fn new(bubble: &BubbleIntegrand, lines: Vec<usize>) -> Self {
        let pair = &bubble.pair;
        // The vacuum is the term in which both are emitted, or both absorbed. Beside a line with
        // one pole, that is one whole term of the other.
        let bearer = usize::from(!pair.band(0).has_two_poles());
        let needs_vacuum = bubble.real_part == RealPart::Whole && !has_planar_vacuum(bubble);
        let occupation = |line: usize, flow: f64| {
            let band = pair.band(line);
            let sign = pair.sign(line, flow);
            (band.distribution, sign * band.mu, band.typed_occupation(sign))
        };
        let mut terms: Vec<OnShell> = Vec::new();
        for flow in [1.0, -1.0] {
            let has_flow = |line: usize| pair.flows_of(line).any(|known| known == flow);
            for &line in lines.iter().filter(|&&line| has_flow(line)) {
                let other = pair.band(1 - line);
                let has_vacuum = needs_vacuum && line == bearer && has_flow(1 - line);
                let is_same =
                    |term: &OnShell| occupation(term.line, term.flow) == occupation(line, flow);
                let numerator = bubble.numerator.as_ref().map(|numerator| match line {
                    0 => numerator.clone(),
                    _ => numerator.for_other_line(pair.medium.momentum),
                });
                // The same particle on the other line differs at most in its numerator.
                if let Some(twin) =
                    terms.last_mut().filter(|term| term.flow == flow && is_same(term))
                {
                    twin.has_vacuum |= has_vacuum;
                    twin.numerator = twin.numerator.take().zip(numerator).map(|(a, b)| a + b);
                    twin.copies = if twin.numerator.is_some() { 1.0 } else { 2.0 };
                    continue;
                }
                terms.push(OnShell {
                    line,
                    flow,
                    same_occupation: terms.iter().position(is_same).unwrap_or(terms.len()),
                    copies: 1.0,
                    has_vacuum,
                    needs_quadrature: !other.is_parabolic() || has_vacuum && other.has_two_poles(),
                    numerator,
                });
            }
        }
        Self { lines, terms }
    }

    /// Adds its terms to `known`, whose second value is the size of the imaginary part.
    /// `collinear` are its lines' momenta at which the angular mean is singular.
    pub fn integral(
        &self,
        pair: &Pair,
        omega: f64,
        collinear: impl Iterator<Item = f64>,
        accuracy: f64,
        known: Estimate<2>,
    ) -> Estimate<2> {
        let landmarks = || self.lines.iter().map(|&line| &pair.landmarks[line]);
        let reach = match self.terms.iter().any(|term| term.has_vacuum) {
            true => f64::INFINITY,
            false => landmarks().map(|landmarks| landmarks.reach).fold(0.0, f64::max),
        };
        if reach == 0.0 {
            return known;
        }
        let singularity =
            if pair.medium.dimensions == 2 { Singularity::Root } else { Singularity::Logarithm };
        let mut breaks: Vec<Break> = collinear.map(|at| Break { at, singularity }).collect();
        let singular = breaks.len();
        // A plain break beside a singular one would only be in the way of its crowded nodes.
        let mut add = |at: f64, is_needed: bool| {
            let is_beside = |other: &Break| (other.at - at).abs() < 0.1 * at;
            if is_needed || !breaks[..singular].iter().any(is_beside) {
                breaks.push(Break::plain(at));
            }
        };
        for landmarks in landmarks() {
            landmarks.radii.iter().for_each(|&radius| add(radius, !landmarks.edges.is_empty()));
        }
        if reach.is_infinite() {
            pair.scales(omega).into_iter().for_each(|scale| add(scale, false));
            let farthest = breaks.iter().map(|place| place.at).fold(0.0, f64::max);
            breaks.push(Break::plain(2.0 * farthest));
        }
        breaks.retain(|place| place.at <= reach);
        breaks.extend([Break::plain(0.0), Break::plain(reach)]);
        fill_decades(&mut breaks);
        let accuracy = Accuracy { relative: accuracy, floors: [Some(1.0); 2], most_splits: 100 };
        let at_omega = |term: &OnShell| Some(Numerator::new(term.numerator.as_ref()?, omega));
        let numerators: Vec<_> = self.terms.iter().map(at_omega).collect();
        integrate(
            &mut |k| self.integrand(pair, &numerators, omega, k),
            &mut breaks,
            &accuracy,
            known,
        )
    }

    /// Σ |Z| o × the mean of N/(A + B cos θ), with the measure.
    fn integrand(
        &self,
        pair: &Pair,
        numerators: &[Option<Numerator>],
        omega: f64,
        k: f64,
    ) -> Estimate<2> {
        let Medium { dimensions, temperature, .. } = pair.medium;
        let wavevector = Wavevector::along_first_axis(k);
        let band = pair.band(self.lines[0]);
        let energy = band.energy_at_length(k);
        let mut occupations = [0.0; 4];
        // Lines that are alike share the propagator of each flow, and the other's momenta.
        let mut shared: Option<(f64, Denominator, Rounded)> = None;
        let mut ring: Option<Ring> = None;
        let mut value = 0.0;
        let mut noise = 0.0;
        for (index, term) in self.terms.iter().enumerate() {
            let OnShell { line, flow, .. } = *term;
            if term.same_occupation == index {
                let sign = pair.sign(line, flow);
                occupations[index] =
                    pair.band(line).signed_occupation_at(sign, &wavevector, energy, temperature);
            }
            let occupied = term.copies * occupations[term.same_occupation];
            let vacuum = f64::from(term.has_vacuum);
            if occupied == 0.0 && !term.has_vacuum {
                continue;
            }
            let carried = flow * energy;
            if term.needs_quadrature {
                let rest = Rounded::sum(omega - carried, omega.abs() + energy.abs());
                let weight =
                    |other: f64| other * (occupied + if other == flow { vacuum } else { 0.0 });
                let ring = ring.get_or_insert_with(|| Ring::new(pair, k));
                let mean = ring.mean(1 - line, rest, weight);
                value += mean.values[0];
                noise += mean.errors[0];
                continue;
            }
            let (_, denominator, mut mean) = match shared {
                Some(known) if known.0 == flow => known,
                _ => {
                    let denominator = Denominator::beside(pair, line, omega, k, carried);
                    *shared.insert((flow, denominator, denominator.mean(dimensions)))
                }
            };
            if let Some(numerator) = &numerators[index] {
                mean = denominator.mean_with(&numerator.on_shell(k, carried), mean);
            }
            value += (occupied + vacuum) * mean.value;
            noise += (occupied + vacuum).abs() * mean.noise;
        }
        let measure = shell(dimensions, k) * band.residue(energy);
        Estimate { values: [value * measure, 0.0], errors: [noise * measure, 0.0] }
    }
}
