//! The closed form as a flat program, which evaluates without allocating.

use super::number::Number;
use crate::model::diagram::{LegSet, LineSet};

/// One pole of a line, or one choice of poles for a bundle.
#[derive(Debug, Clone)]
pub struct Pole<N> {
    pub energy: N,
    /// Z X, where Z is the residue and X = (N + 1)/2 goes with emitting a quantum into the line.
    pub gain: N,
    /// Z Y, where Y = (N − 1)/2 goes with absorbing one from it.
    pub loss: N,
}

/// A bundle, as an earlier one and one more pole.
pub(super) struct Join {
    pub earlier: Option<u32>,
    pub pole: u32,
    pub is_against: bool,
}

/// One vertex's removal, for one choice of signs: Σ (X − Y) G / (ω − Σ e).
pub(super) struct Step {
    /// The sum to which its value is added.
    pub sum: u32,
    /// The position of its set of legs.
    pub legs: u32,
    /// Its summands end here, and start where those of the step before end.
    pub end: u32,
}

/// (X − Y) G, for one bundle.
pub(super) struct Summand {
    pub bundle: u32,
    /// The sum that is G. The first is the constant 1, for the root alone.
    pub next: u32,
}

pub struct Program {
    pub(super) joins: Vec<Join>,
    pub(super) steps: Vec<Step>,
    pub(super) summands: Vec<Summand>,
    pub(super) sum_count: usize,
    pub(super) leg_sets: Vec<LegSet>,
    pub(super) tadpoles: LineSet,
    pub(super) normal_ordered: LineSet,
    pub(super) two_poles: LineSet,
}

/// What one evaluation leaves for the next.
pub struct Workspace<N> {
    bundles: Vec<Pole<N>>,
    /// X − Y of each bundle.
    weights: Vec<N>,
    /// Σ e of each step.
    energies: Vec<N>,
    /// The product of all tadpoles.
    tadpoles: N,
    /// ω of each set of legs.
    inflows: Vec<N>,
    sums: Vec<N>,
}

impl<N: Number> Default for Workspace<N> {
    fn default() -> Self {
        Self {
            bundles: Vec::new(),
            weights: Vec::new(),
            energies: Vec::new(),
            tadpoles: N::integer(1),
            inflows: Vec::new(),
            sums: Vec::new(),
        }
    }
}

impl Program {
    /// The number of denominators in one evaluation.
    pub fn size(&self) -> usize {
        self.steps.len()
    }

    pub fn depends_on_legs(&self) -> bool {
        self.leg_sets.iter().any(|legs| !legs.is_empty())
    }

    /// Does the work that is the same for all external energies. Line n has its pole at E in
    /// `poles[2n]`, and the one at −E in `poles[2n + 1]`.
    pub fn prepare<N: Number>(&self, poles: &[Pole<N>], space: &mut Workspace<N>) {
        let Workspace { bundles, weights, energies, tadpoles, .. } = space;
        bundles.clear();
        for join in &self.joins {
            let Pole { energy, gain, loss } = &poles[join.pole as usize];
            let (gain, loss) = if join.is_against { (loss, gain) } else { (gain, loss) };
            let add = |sum: &N| if join.is_against { sum.minus(energy) } else { sum.plus(energy) };
            bundles.push(match join.earlier.map(|earlier| &bundles[earlier as usize]) {
                Some(earlier) => Pole {
                    energy: add(&earlier.energy),
                    gain: earlier.gain.times(gain),
                    loss: earlier.loss.times(loss),
                },
                None => {
                    Pole { energy: add(&N::integer(0)), gain: gain.clone(), loss: loss.clone() }
                }
            });
        }
        weights.clear();
        weights.extend(bundles.iter().map(|bundle| bundle.gain.minus(&bundle.loss)));
        energies.clear();
        energies.extend(self.each_step().map(|(_, summands)| {
            let carried = summands.iter().map(|summand| &bundles[summand.bundle as usize].energy);
            carried.fold(N::integer(0), |sum, energy| sum.plus(energy))
        }));
        *tadpoles = (self.tadpoles.iter())
            .fold(N::integer(1), |product, line| product.times(&self.tadpole(line, poles)));
    }

    /// Σ Z N/2 = Σ Z (X + Y)/2 over the line's poles, or Y if it is normal-ordered.
    fn tadpole<N: Number>(&self, line: usize, poles: &[Pole<N>]) -> N {
        let positive = &poles[2 * line];
        if self.normal_ordered.contains(line) {
            return positive.loss.clone();
        }
        let mut sum = positive.gain.plus(&positive.loss);
        if self.two_poles.contains(line) {
            let negative = &poles[2 * line + 1];
            sum = sum.plus(&negative.gain).plus(&negative.loss);
        }
        sum.over(&N::integer(2))
    }

    /// The value for the prepared poles, with these energies coming in through the legs.
    pub fn evaluate<N: Number>(&self, legs: &[N], space: &mut Workspace<N>) -> N {
        let Workspace { weights, energies, tadpoles, inflows, sums, .. } = space;
        inflows.clear();
        let inflow = |set: &LegSet| set.iter().fold(N::integer(0), |sum, leg| sum.plus(&legs[leg]));
        inflows.extend(self.leg_sets.iter().map(inflow));
        sums.clear();
        sums.resize(self.sum_count, N::integer(0));
        sums[0] = N::integer(1);
        for ((step, summands), energy) in self.each_step().zip(energies.iter()) {
            let mut above = N::integer(0);
            for &Summand { bundle, next } in summands {
                above = above.plus(&weights[bundle as usize].times(&sums[next as usize]));
            }
            let sum = &mut sums[step.sum as usize];
            *sum = sum.plus(&above.over(&inflows[step.legs as usize].minus(energy)));
        }
        sums[self.sum_count - 1].times(tadpoles)
    }

    fn each_step(&self) -> impl Iterator<Item = (&Step, &[Summand])> {
        let mut start = 0;
        self.steps.iter().map(move |step| {
            let summands = &self.summands[start..step.end as usize];
            start = step.end as usize;
            (step, summands)
        })
    }
}
