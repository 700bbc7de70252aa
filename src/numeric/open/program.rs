//! The sum over time orders and modes of `physics::open`, in numbers.
//!
//! Going forwards in time, each stage holds one number for each choice of modes on the lines that
//! cross it: the sum over everything earlier. What does not depend on the legs' frequencies is
//! worked out once, when the lines are loaded.

use super::modes::Mode;
use crate::model::diagram::LegSet;
use crate::numeric::Complex;
use crate::physics::open::{Crossing, Placement, Refusal, TimeOrders};
use std::ops::{AddAssign, Mul, Range};

/// Choices of modes, over all placements. One frequency then takes some 30 ms.
const MOST_WORK: usize = 6_000_000;

/// A sum, and the sum of its terms' sizes, which bounds its rounding error.
#[derive(Debug, Clone, Copy, Default)]
pub struct Summed {
    pub value: Complex,
    pub size: f64,
}

impl From<Complex> for Summed {
    #[inline(always)]
    fn from(value: Complex) -> Self {
        Self { value, size: value.l1_norm() }
    }
}

impl AddAssign for Summed {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.value += other.value;
        self.size += other.size;
    }
}

impl Mul for Summed {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { value: self.value * other.value, size: self.size * other.size }
    }
}

pub struct Program {
    stages: Vec<Stage>,
    /// How many numbers the stages hold, and how many the placements' weights.
    values: usize,
    weights: usize,
    work: usize,
}

struct Stage {
    crossings: Vec<Crossing>,
    /// Its place among the values. The first line's mode changes fastest.
    values: Range<usize>,
    /// `None` if no frequency flows across it.
    legs: Option<LegSet>,
    /// Whether its values depend on the frequencies.
    varies: bool,
    steps: Vec<Step>,
}

/// A placement, with the bookkeeping of its modes. *Spectators* are the lines that pass its vertex.
struct Step {
    placement: Placement,
    weights: Range<usize>,
    spectator_choices: usize,
    /// For each value of the next stage, the spectators' choice in it.
    gather: Vec<u32>,
    /// For each value of this stage, its weight and the spectators' choice.
    scatter: Vec<[u32; 2]>,
}

/// A program's numbers for one set of lines.
#[derive(Clone, Default)]
pub struct Loaded {
    /// W, for each step and each choice of modes.
    weights: Vec<Summed>,
    /// Σ ζ, for each value.
    frequencies: Vec<Complex>,
    /// The value of a stage that does not vary; else what its steps to such stages add to it.
    fixed: Vec<Summed>,
}

/// Room to work in, which one caller can use again and again.
#[derive(Default)]
pub struct Scratch {
    values: Vec<Summed>,
    spectators: Vec<Summed>,
}

impl Program {
    /// `modes` has the number of modes of each line.
    pub fn new(orders: &TimeOrders, legs: usize, modes: &[usize]) -> Result<Self, Refusal> {
        let choices = |lines: &[Crossing]| {
            lines.iter().fold(1usize, |count, crossing| count.saturating_mul(modes[crossing.line]))
        };
        let mut program = Self { stages: Vec::new(), values: 0, weights: 0, work: 0 };
        for stage in &orders.stages {
            let mut steps = Vec::new();
            for placement in &stage.placements {
                let next = &orders.stages[placement.next].crossings;
                program.work = program.work.saturating_add(choices(&stage.crossings));
                program.work = program.work.saturating_add(choices(next));
                if program.work > MOST_WORK {
                    return Err(Refusal::TooLarge);
                }
                let passes = |crossing: &Crossing| next.contains(crossing);
                let spectators: Vec<Crossing> =
                    stage.crossings.iter().copied().filter(passes).collect();
                let weight = projection(&stage.crossings, &placement.to_later, modes);
                let passing = projection(&stage.crossings, &spectators, modes);
                steps.push(Step {
                    placement: placement.clone(),
                    weights: take(&mut program.weights, choices(&placement.to_later)),
                    spectator_choices: choices(&spectators),
                    gather: projection(next, &spectators, modes),
                    scatter: weight.into_iter().zip(passing).map(Into::into).collect(),
                });
            }
            program.stages.push(Stage {
                crossings: stage.crossings.clone(),
                values: take(&mut program.values, choices(&stage.crossings)),
                legs: (1..legs).contains(&stage.legs.len()).then_some(stage.legs),
                varies: false,
                steps,
            });
        }
        for position in (0..program.stages.len()).rev() {
            let stage = &program.stages[position];
            let mut following = stage.steps.iter().map(|step| &program.stages[step.placement.next]);
            program.stages[position].varies =
                stage.legs.is_some() || following.any(|next| next.varies);
        }
        Ok(program)
    }

    /// About the number of multiplications for one frequency.
    pub fn work(&self) -> usize {
        self.work
    }

    /// `entry(placement, n)` is c_w for its answer number n. Each line's modes are those of r(t).
    pub fn load(
        &self,
        lines: &[Vec<Mode>],
        entry: &dyn Fn(&Placement, usize) -> Complex,
        loaded: &mut Loaded,
        scratch: &mut Scratch,
    ) {
        loaded.weights.resize(self.weights, Summed::default());
        loaded.frequencies.resize(self.values, Complex::ZERO);
        loaded.fixed.clear();
        loaded.fixed.resize(self.values, Summed::default());
        for stage in self.stages.iter().rev() {
            let frequencies = &mut loaded.frequencies[stage.values.clone()];
            add_frequencies(&stage.crossings, lines, frequencies);
            if stage.steps.is_empty() {
                loaded.fixed[stage.values.start] = Complex::from(0.5).into();
            }
            for step in &stage.steps {
                let weights = &mut loaded.weights[step.weights.clone()];
                weigh(&step.placement, lines, entry, weights, scratch);
                let next = &self.stages[step.placement.next];
                if !next.varies {
                    let (here, earlier) = split(&mut loaded.fixed, stage, next);
                    step.apply(weights, earlier, here, &mut scratch.spectators);
                }
            }
            if !stage.varies && !stage.crossings.is_empty() {
                divide(&mut loaded.fixed[stage.values.clone()], frequencies, Complex::ZERO);
            }
        }
    }

    /// i × the diagram, without its couplings, signs and tadpoles. `inflow` gives ω_L.
    pub fn value(
        &self,
        loaded: &Loaded,
        inflow: &dyn Fn(LegSet) -> Complex,
        scratch: &mut Scratch,
    ) -> Summed {
        let Some(first) = self.stages.first() else { return Summed::default() };
        if !first.varies {
            return loaded.fixed[0];
        }
        scratch.values.resize(self.values, Summed::default());
        for stage in self.stages.iter().rev().filter(|stage| stage.varies) {
            let range = stage.values.clone();
            scratch.values[range.clone()].copy_from_slice(&loaded.fixed[range.clone()]);
            for step in &stage.steps {
                let next = &self.stages[step.placement.next];
                if next.varies {
                    let (here, earlier) = split(&mut scratch.values, stage, next);
                    let weights = &loaded.weights[step.weights.clone()];
                    step.apply(weights, earlier, here, &mut scratch.spectators);
                }
            }
            if !stage.crossings.is_empty() {
                let omega = stage.legs.map_or(Complex::ZERO, inflow);
                divide(&mut scratch.values[range.clone()], &loaded.frequencies[range], omega);
            }
        }
        scratch.values[0]
    }
}

impl Step {
    /// Sums `earlier` over the modes of the lines that start at this vertex, and adds W times that.
    fn apply(
        &self,
        weights: &[Summed],
        earlier: &[Summed],
        here: &mut [Summed],
        sums: &mut Vec<Summed>,
    ) {
        sums.clear();
        sums.resize(self.spectator_choices, Summed::default());
        if let [only] = &mut sums[..] {
            let mut sum = Summed::default();
            earlier.iter().for_each(|&value| sum += value);
            *only = sum;
        } else {
            for (&value, &choice) in earlier.iter().zip(&self.gather) {
                sums[choice as usize] += value;
            }
        }
        for (value, &[weight, choice]) in here.iter_mut().zip(&self.scatter) {
            *value += weights[weight as usize] * sums[choice as usize];
        }
    }
}

/// The next `count` places after the `used` ones.
fn take(used: &mut usize, count: usize) -> Range<usize> {
    *used += count;
    *used - count..*used
}

/// The values of `stage`, and those of a stage that comes after it.
fn split<'a>(
    values: &'a mut [Summed],
    stage: &Stage,
    next: &Stage,
) -> (&'a mut [Summed], &'a [Summed]) {
    let (before, after) = values.split_at_mut(next.values.start);
    (&mut before[stage.values.clone()], &after[..next.values.len()])
}

/// For each choice of modes on `all`, the number of the choice that it makes on `some` of them.
fn projection(all: &[Crossing], some: &[Crossing], modes: &[usize]) -> Vec<u32> {
    let mut numbers = vec![0];
    let mut stride = 1;
    for crossing in all {
        let count = modes[crossing.line] as u32;
        let step = if some.contains(crossing) { stride } else { 0 };
        numbers = (0..count)
            .flat_map(|mode| numbers.iter().map(move |number| number + mode * step))
            .collect();
        stride *= if step > 0 { count } else { 1 };
    }
    numbers
}

/// Σ ζ for each choice of modes.
fn add_frequencies(crossings: &[Crossing], lines: &[Vec<Mode>], sums: &mut [Complex]) {
    sums[0] = Complex::ZERO;
    let mut known = 1;
    for crossing in crossings {
        // The first mode goes last, since it overwrites the sums that all start from.
        for (number, mode) in lines[crossing.line].iter().enumerate().rev() {
            let frequency = mode.read(crossing.is_forward).frequency;
            for choice in 0..known {
                sums[number * known + choice] = sums[choice] + frequency;
            }
        }
        known *= lines[crossing.line].len();
    }
}

/// W = Σ_S c_w 2^(1−|S|) Π_S ρ Π_rest κ for each choice of modes, summed over one line at a time.
fn weigh(
    placement: &Placement,
    lines: &[Vec<Mode>],
    entry: &dyn Fn(&Placement, usize) -> Complex,
    weights: &mut [Summed],
    scratch: &mut Scratch,
) {
    let Scratch { values: partial, spectators: further } = scratch;
    partial.clear();
    partial.resize(1 << placement.to_later.len(), Summed::default());
    for (number, answer) in placement.answers.iter().enumerate() {
        partial[answer.responding] = (2.0 * entry(placement, number)).into();
    }
    // `partial` holds, for each subset of the remaining lines, a run of `known` choices of modes.
    let mut known = 1;
    for crossing in &placement.to_later {
        further.clear();
        for pair in partial.chunks(2 * known) {
            let (correlating, responding) = pair.split_at(known);
            for mode in &lines[crossing.line] {
                let Mode { response, correlation, .. } = mode.read(crossing.is_forward);
                further.extend(correlating.iter().zip(responding).map(|(&with_r, &with_a)| {
                    let mut sum = with_r * correlation.into();
                    sum += with_a * (0.5 * response).into();
                    sum
                }));
            }
        }
        known *= lines[crossing.line].len();
        std::mem::swap(partial, further);
    }
    weights.copy_from_slice(partial);
}

/// Divides each value by ω − Σ ζ.
fn divide(values: &mut [Summed], frequencies: &[Complex], omega: Complex) {
    for (value, frequency) in values.iter_mut().zip(frequencies) {
        let gap = omega - frequency;
        let inverse = gap.conj() * (1.0 / gap.norm_sqr());
        *value = *value * inverse.into();
    }
}
