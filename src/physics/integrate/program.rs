//! The closed form as a flat program, which evaluates without allocating.
//!
//! The sign of a line's pole is chosen only when a vertex of that line is removed, and is forgotten when
//! the line is dropped. So the sum over signs shares its parts too.

use super::{Bundle, Merging, Network};
use crate::model::diagram::members;
use std::collections::BTreeMap;

const MOST_STEPS: usize = 200_000;

/// What a program computes with: floating point, or anything more exact.
pub trait Number: Clone {
    fn integer(value: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
}

/// One pole of a line, or one choice of poles for a bundle. The gain X and the loss Y hold the residue Z.
#[derive(Debug, Clone)]
pub struct Pole<N> {
    pub energy: N,
    pub gain: N,
    pub loss: N,
}

/// A bundle, as an earlier one and one more pole.
struct Join {
    earlier: Option<u32>,
    pole: u32,
    is_against: bool,
}

/// One vertex's removal, for one choice of signs.
struct Step {
    /// Where its value is added.
    sum: u32,
    /// The position of its set of legs.
    legs: u32,
    /// Its terms end here, and start where those of the step before end.
    end: u32,
}

struct Term {
    bundle: u32,
    /// The sum that it multiplies. The first is the constant 1.
    next: u32,
}

pub struct Program {
    joins: Vec<Join>,
    steps: Vec<Step>,
    terms: Vec<Term>,
    sums: usize,
    leg_sets: Vec<u32>,
    tadpoles: u64,
    two_poles: u64,
}

/// What one evaluation leaves for the next.
pub struct Workspace<N> {
    bundles: Vec<Pole<N>>,
    /// X − Y of each bundle.
    weights: Vec<N>,
    /// Σ e of each step.
    energies: Vec<N>,
    tadpoles: N,
    inflows: Vec<N>,
    sums: Vec<N>,
}

impl<N: Number> Default for Workspace<N> {
    fn default() -> Self {
        let (bundles, weights, energies, inflows, sums) = Default::default();
        Self { bundles, weights, energies, tadpoles: N::integer(1), inflows, sums }
    }
}

struct Compiler<'a> {
    merging: &'a Merging,
    program: Program,
    /// By the node, the lines whose signs are chosen, and those among them that are negative.
    sums: BTreeMap<(usize, u64, u64), u32>,
    bundles: BTreeMap<(Bundle, u64), u32>,
}

impl Program {
    /// The retarded function whose latest leg is `root`, without its couplings and signs.
    pub fn new(network: &Network, root: usize) -> Result<Self, String> {
        let merging = &Merging::new(network, root)?;
        let (joins, steps, terms, leg_sets) = Default::default();
        let Network { tadpoles, two_poles, .. } = *network;
        let program = Self { joins, steps, terms, sums: 1, leg_sets, tadpoles, two_poles };
        let mut compiler =
            Compiler { merging, program, sums: BTreeMap::new(), bundles: BTreeMap::new() };
        compiler.sum(merging.nodes.len().checked_sub(1), 0, 0)?;
        Ok(compiler.program)
    }

    /// The number of denominators in one evaluation.
    pub fn size(&self) -> usize {
        self.steps.len()
    }

    pub fn depends_on_legs(&self) -> bool {
        self.leg_sets.iter().any(|&legs| legs != 0)
    }

    /// Does the work that is the same for all external energies. Line n has its pole at E in `poles[2n]`,
    /// and the one at −E in `poles[2n + 1]`.
    pub fn prepare<N: Number>(&self, poles: &[Pole<N>], space: &mut Workspace<N>) {
        let Workspace { bundles, weights, energies, tadpoles, .. } = space;
        bundles.clear();
        for join in &self.joins {
            let Pole { energy, gain, loss } = &poles[join.pole as usize];
            let (gain, loss) = if join.is_against { (loss, gain) } else { (gain, loss) };
            let step = |sum: &N| if join.is_against { sum.minus(energy) } else { sum.plus(energy) };
            bundles.push(match join.earlier.map(|earlier| &bundles[earlier as usize]) {
                Some(own) => Pole {
                    energy: step(&own.energy),
                    gain: own.gain.times(gain),
                    loss: own.loss.times(loss),
                },
                None => {
                    Pole { energy: step(&N::integer(0)), gain: gain.clone(), loss: loss.clone() }
                }
            });
        }
        weights.clear();
        weights.extend(bundles.iter().map(|bundle| bundle.gain.minus(&bundle.loss)));
        energies.clear();
        let energy = |terms: &[Term]| {
            terms
                .iter()
                .fold(N::integer(0), |sum, own| sum.plus(&bundles[own.bundle as usize].energy))
        };
        energies.extend(self.each_step().map(|(_, terms)| energy(terms)));
        // Z N/2 for both poles, or the normal-ordered Y for a single one.
        *tadpoles = members(self.tadpoles.into()).fold(N::integer(1), |product, line| {
            let [plus, minus] = [&poles[2 * line], &poles[2 * line + 1]];
            let both = || {
                plus.gain.plus(&plus.loss).plus(&minus.gain).plus(&minus.loss).over(&N::integer(2))
            };
            product.times(&if self.two_poles >> line & 1 == 1 { both() } else { plus.loss.clone() })
        });
    }

    /// The value for the prepared poles, with these energies coming in through the legs.
    pub fn evaluate<N: Number>(&self, legs: &[N], space: &mut Workspace<N>) -> N {
        let Workspace { weights, energies, tadpoles, inflows, sums, .. } = space;
        inflows.clear();
        let inflow =
            |&set: &u32| members(set.into()).fold(N::integer(0), |sum, leg| sum.plus(&legs[leg]));
        inflows.extend(self.leg_sets.iter().map(inflow));
        sums.clear();
        sums.resize(self.sums, N::integer(0));
        sums[0] = N::integer(1);
        for ((step, terms), energy) in self.each_step().zip(energies.iter()) {
            let mut above = N::integer(0);
            for term in terms {
                above = above.plus(&weights[term.bundle as usize].times(&sums[term.next as usize]));
            }
            let sum = &mut sums[step.sum as usize];
            *sum = sum.plus(&above.over(&inflows[step.legs as usize].minus(energy)));
        }
        sums[self.sums - 1].times(tadpoles)
    }

    fn each_step(&self) -> impl Iterator<Item = (&Step, &[Term])> {
        let mut start = 0;
        self.steps.iter().map(move |step| {
            (step, &self.terms[std::mem::replace(&mut start, step.end as usize)..step.end as usize])
        })
    }
}

impl Compiler<'_> {
    /// The sum over the signs that `node` is the first to need.
    fn sum(&mut self, node: Option<usize>, chosen: u64, negative: u64) -> Result<u32, String> {
        let Some(position) = node else { return Ok(0) };
        let node = &self.merging.nodes[position];
        let key @ (_, chosen, negative) = (position, chosen & node.lines, negative & node.lines);
        if let Some(&known) = self.sums.get(&key) {
            return Ok(known);
        }
        let fresh = node.cut.lines() & self.program.two_poles & !chosen;
        let subsets = std::iter::successors(Some(fresh), |&set| {
            set.checked_sub(1).map(|below| below & fresh)
        });
        let mut steps = Vec::new();
        for negative in subsets.map(|subset| negative | subset) {
            if self.program.steps.len() + steps.len() > MOST_STEPS {
                return Err(format!(
                    "the diagram is too large: its value has more than {MOST_STEPS} denominators"
                ));
            }
            let mut terms = Vec::new();
            for branch in &node.branches {
                let next = self.sum(branch.next, chosen | fresh, negative)?;
                terms.push(Term { bundle: self.bundle(branch.bundle, negative), next });
            }
            steps.push(terms);
        }
        let program = &mut self.program;
        let legs = program.leg_sets.iter().take_while(|&&set| set != node.legs).count();
        program.leg_sets.extend((legs == program.leg_sets.len()).then_some(node.legs));
        let sum = program.sums as u32;
        program.sums += 1;
        for terms in steps {
            program.terms.extend(terms);
            program.steps.push(Step { sum, legs: legs as u32, end: program.terms.len() as u32 });
        }
        self.sums.insert(key, sum);
        Ok(sum)
    }

    fn bundle(&mut self, bundle: Bundle, negative: u64) -> u32 {
        let key = (bundle, negative & bundle.lines());
        if let Some(&known) = self.bundles.get(&key) {
            return known;
        }
        let line = bundle.lines().trailing_zeros();
        let rest =
            Bundle { along: bundle.along & !(1 << line), against: bundle.against & !(1 << line) };
        let earlier = (rest.lines() != 0).then(|| self.bundle(rest, negative));
        let pole = 2 * line + (negative >> line & 1) as u32;
        self.program.joins.push(Join {
            earlier,
            pole,
            is_against: bundle.against >> line & 1 == 1,
        });
        *self.bundles.entry(key).or_insert(self.program.joins.len() as u32 - 1)
    }
}
