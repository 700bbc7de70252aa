//! From the graphs of the merging rule to a flat [`Program`].
//!
//! The sign of a line's pole is chosen only when a vertex of that line is removed, and is forgotten
//! when the line is dropped. So the sum over signs shares its parts too.

use super::bundle::Bundle;
use super::merging::Merging;
use super::network::Network;
use super::program::{Join, Program, Step, Summand};
use super::refusal::Refusal;
use crate::model::diagram::{LegSet, LineSet};
use std::collections::BTreeMap;

/// One evaluation of this many takes some milliseconds.
const MOST_STEPS: usize = 200_000;

impl Program {
    /// The retarded function whose latest leg is `root`, without its couplings and signs.
    pub fn new(network: &Network, root: usize) -> Result<Self, Refusal> {
        let merging = &Merging::new(network, root)?;
        let program = Self {
            joins: Vec::new(),
            steps: Vec::new(),
            summands: Vec::new(),
            sum_count: 1,
            leg_sets: Vec::new(),
            tadpoles: network.tadpoles,
            normal_ordered: network.normal_ordered,
            two_poles: network.two_poles,
        };
        let mut compiler =
            Compiler { merging, program, sums: BTreeMap::new(), bundles: BTreeMap::new() };
        compiler.sum(merging.nodes.len().checked_sub(1), Signs::default())?;
        Ok(compiler.program)
    }
}

/// The poles that have been chosen so far.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Signs {
    chosen: LineSet,
    /// The chosen lines whose pole is at −E.
    negative: LineSet,
}

struct Compiler<'a> {
    merging: &'a Merging,
    program: Program,
    /// The sums that are compiled, by their node and its lines' signs.
    sums: BTreeMap<(usize, Signs), u32>,
    /// The bundles that are compiled, by their lines and those among them that are negative.
    bundles: BTreeMap<(Bundle, LineSet), u32>,
}

impl Compiler<'_> {
    /// The sum over the signs that `node` is the first to need.
    fn sum(&mut self, node: Option<usize>, signs: Signs) -> Result<u32, Refusal> {
        let Some(position) = node else { return Ok(0) };
        let node = &self.merging.nodes[position];
        let signs =
            Signs { chosen: signs.chosen & node.lines, negative: signs.negative & node.lines };
        if let Some(&known) = self.sums.get(&(position, signs)) {
            return Ok(known);
        }
        let fresh = (node.cut.lines() & self.program.two_poles) - signs.chosen;
        let mut steps = Vec::new();
        for positive in fresh.subsets() {
            if self.program.steps.len() + steps.len() > MOST_STEPS {
                return Err(Refusal::TooManyDenominators(MOST_STEPS));
            }
            let negative = signs.negative | (fresh - positive);
            let mut summands = Vec::new();
            for branch in &node.branches {
                let next =
                    self.sum(branch.next, Signs { chosen: signs.chosen | fresh, negative })?;
                summands.extend(
                    self.bundle(branch.bundle, negative).map(|bundle| Summand { bundle, next }),
                );
            }
            steps.push(summands);
        }
        let legs = self.leg_set(node.legs);
        let program = &mut self.program;
        let sum = program.sum_count as u32;
        program.sum_count += 1;
        for summands in steps {
            program.summands.extend(summands);
            program.steps.push(Step { sum, legs, end: program.summands.len() as u32 });
        }
        self.sums.insert((position, signs), sum);
        Ok(sum)
    }

    fn leg_set(&mut self, legs: LegSet) -> u32 {
        let sets = &mut self.program.leg_sets;
        let position = sets.iter().position(|&set| set == legs).unwrap_or_else(|| {
            sets.push(legs);
            sets.len() - 1
        });
        position as u32
    }

    /// The position of `bundle` with these poles; `None` if it has no line.
    fn bundle(&mut self, bundle: Bundle, negative: LineSet) -> Option<u32> {
        let line = bundle.lines().first()?;
        let key = (bundle, negative & bundle.lines());
        if let Some(&known) = self.bundles.get(&key) {
            return Some(known);
        }
        let join = Join {
            earlier: self.bundle(bundle.without(line), negative),
            pole: 2 * line as u32 + u32::from(negative.contains(line)),
            is_against: bundle.against.contains(line),
        };
        let position = self.program.joins.len() as u32;
        self.program.joins.push(join);
        self.bundles.insert(key, position);
        Some(position)
    }
}
