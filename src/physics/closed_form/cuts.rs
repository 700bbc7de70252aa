//! The cuts of a self-energy, each with its processes.

use super::lines::Signs;
use super::matrix_element::{MatrixElements, sign};
use super::writer::{Writer, cuts_of};
use crate::model::diagram::LineSet;
use crate::physics::formula::Expr;
use crate::physics::integrate::{Bundle, Merging, Process, Verdict};
use crate::physics::numerator::Refusal;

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
    /// This diagram's share of |M|², with numerators on and where both sides of the cut are trees.
    pub matrix_element: Option<Expr>,
}

/// The cuts of one diagram, those through the fewest lines first.
pub fn of(writer: &Writer, merging: &Merging) -> Result<Vec<Cut>, Refusal> {
    let member = writer.member;
    let bundles = cuts_of(merging).into_iter().map(|node| merging.nodes[node].cut.reversed());
    let elements = MatrixElements::new(member)?;
    let cut = |bundle: Bundle| {
        let element =
            elements.as_ref().map(|all| all.of_cut(bundle.lines())).transpose()?.flatten();
        let processes = Process::all(member.diagram(), bundle).unwrap_or_default();
        Ok(Cut {
            diagram: member.position,
            lines: bundle.lines().iter().collect(),
            numbers: bundle.lines().iter().map(|line| writer.lines.number(line)).collect(),
            processes: processes
                .into_iter()
                .map(|process| formula(writer, process, element.clone()))
                .collect(),
        })
    };
    bundles.map(cut).collect()
}

fn formula(writer: &Writer, process: Process, element: Option<Expr>) -> ProcessFormula {
    let signs = Signs { negative: process.choices[0], summed: LineSet::EMPTY };
    let weight = |bundle: Bundle| writer.lines.emission(bundle, signs).split_sign().1;
    // A fermion's spinors put it on shell, where a forbidden process has no matrix element.
    let is_on_shell = process.incoming[0].particle.is_dirac();
    let element = element.filter(|_| !is_on_shell || process.verdict() != Verdict::Forbidden);
    ProcessFormula {
        delta: writer.delta(process.cut, signs),
        forward: weight(process.cut),
        inverse: weight(process.cut.reversed()),
        matrix_element: element
            .map(|element| Expr::product([sign(writer.member, &process), element])),
        process,
    }
}
