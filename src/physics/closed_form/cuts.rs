//! The cuts of a self-energy, each with its processes.

use super::lines::Signs;
use super::writer::{Writer, cuts_of};
use crate::model::diagram::LineSet;
use crate::physics::formula::Expr;
use crate::physics::integrate::{Bundle, Merging, Process};

pub struct Cut {
    /// The position of its diagram in the document.
    pub diagram: usize,
    pub lines: Vec<usize>,
    /// The numbers that those lines have in formulas.
    pub numbers: Vec<usize>,
    /// Empty if there are too many to list.
    pub processes: Vec<ProcessFormula>,
}

/// A process, for the first of the choices of poles that give it.
pub struct ProcessFormula {
    pub process: Process,
    pub delta: Expr,
    /// The statistical factor of the process as it is written: X, up to a sign.
    pub forward: Expr,
    /// That of the inverse process: Y, up to a sign.
    pub inverse: Expr,
}

/// The cuts of one diagram, those through the fewest lines first.
pub fn of(writer: &Writer, merging: &Merging) -> Vec<Cut> {
    let member = writer.member;
    let bundles = cuts_of(merging).into_iter().map(|node| merging.nodes[node].cut.reversed());
    let cut = |bundle: Bundle| {
        let processes = Process::all(member.diagram(), bundle).unwrap_or_default();
        Cut {
            diagram: member.position,
            lines: bundle.lines().iter().collect(),
            numbers: bundle.lines().iter().map(|line| writer.lines.number(line)).collect(),
            processes: processes.into_iter().map(|process| formula(writer, process)).collect(),
        }
    };
    bundles.map(cut).collect()
}

fn formula(writer: &Writer, process: Process) -> ProcessFormula {
    let signs = Signs { negative: process.choices[0], summed: LineSet::EMPTY };
    let weight = |bundle: Bundle| writer.lines.emission(bundle, signs).split_sign().1;
    ProcessFormula {
        delta: writer.delta(process.cut, signs),
        forward: weight(process.cut),
        inverse: weight(process.cut.reversed()),
        process,
    }
}
