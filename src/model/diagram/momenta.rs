//! The momenta of a whole diagram.

use super::graph::End;
use super::momentum::Momentum;
use crate::model::theory::Name;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Momenta {
    /// Incoming.
    pub legs: Vec<Momentum>,
    /// From `from` to `to`.
    pub lines: Vec<Momentum>,
    /// What is integrated over: the loop names, unless that would need a Jacobian.
    pub loops: Vec<Momentum>,
}

impl Momenta {
    /// The momentum that flows into a vertex through `end`.
    pub fn incoming(&self, end: End) -> Momentum {
        match end {
            End::Leg(leg) => self.legs[leg].clone(),
            End::To(line) => self.lines[line].clone(),
            End::From(line) => -&self.lines[line],
        }
    }

    /// The sum of what flows in through `ends`, which is zero at a vertex that conserves momentum.
    pub(super) fn surplus_at(&self, ends: &[End]) -> Momentum {
        ends.iter().fold(Momentum::default(), |sum, &end| &sum + &self.incoming(end))
    }

    /// The names that no leg uses, in order.
    pub fn loop_names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        for name in self.lines.iter().flat_map(Momentum::names) {
            if let Err(at) = names.binary_search(name)
                && self.legs.iter().all(|leg| leg.factor(name) == 0)
            {
                names.insert(at, name.clone());
            }
        }
        names
    }

    /// The number of terms on all lines together, where 2K counts as two.
    pub(super) fn size(&self) -> i64 {
        self.lines.iter().flat_map(Momentum::parts).map(|(_, factor)| factor.abs()).sum()
    }
}
