//! The cuts of a self-energy, each with its processes.

use super::error::NoClosedForm;
use super::lines::Signs;
use super::writer::Writer;
use crate::model::diagram::LineSet;
use crate::physics::formula::Expr;
use crate::physics::integrate::{Bundle, Merging, Process};

pub struct Cut {
    /// The position of its diagram in the document.
    pub diagram: usize,
    pub lines: Vec<usize>,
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
pub fn of(writer: &Writer) -> Result<Vec<Cut>, NoClosedForm> {
    let member = writer.member;
    if member.network.is_local() {
        return Ok(Vec::new());
    }
    let nodes = Merging::into_cuts(&member.network)?.nodes;
    // The second leg's vertex is removed last, and its lines are the cut.
    let last = nodes.iter().filter(|node| !node.legs.is_empty());
    let mut bundles: Vec<Bundle> = last.map(|node| node.cut.reversed()).collect();
    bundles.sort_by_key(|bundle| (bundle.lines().len(), bundle.lines()));
    let cut = |bundle: Bundle| {
        let processes = Process::all(member.diagram(), bundle).unwrap_or_default();
        Cut {
            diagram: member.position,
            lines: bundle.lines().iter().collect(),
            processes: processes.into_iter().map(|process| formula(writer, process)).collect(),
        }
    };
    Ok(bundles.into_iter().map(cut).collect())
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
