//! The squared matrix element of a process, or one of its interference terms.
//!
//! A cut adds to the external particle's rate, summed over its processes,
//!
//! ```text
//! 2γ = 1/2ω ∫ Π d³k/((2π)³ 2E) (2π)⁴ δ⁴(…) |M|² (forward ∓ inverse)
//! ```
//!
//! Where both sides of the cut are trees, |M|² is the diagram's signs and couplings, times the
//! numerator with the cut lines on shell, over K² − m² of each other line.

use super::contacts::part_of_particle;
use super::member::Member;
use crate::model::diagram::LineSet;
use crate::model::theory::Distribution;
use crate::physics::forms::StructureWriter;
use crate::physics::formula::Expr;
use crate::physics::integrate::Process;
use crate::physics::numerator::{Form, Numerator, Refusal};

pub struct MatrixElements<'a> {
    member: &'a Member,
    /// Between the external particle's spinors, if it is a fermion.
    numerator: Numerator,
}

impl<'a> MatrixElements<'a> {
    /// `None` unless numerators are on, and all lines are relativistic and have their own momenta.
    pub fn new(member: &'a Member) -> Result<Option<Self>, Refusal> {
        let diagram = member.diagram();
        let mut particles = diagram.drawing.particles();
        let is_relativistic = particles.all(|particle| particle.line().dispersion.has_two_poles());
        if !member.amplitude.options.numerators || !is_relativistic || !member.twins.is_empty() {
            return Ok(None);
        }
        let part = part_of_particle(diagram, member.part()?);
        let numerator =
            Numerator::in_form(diagram, Form { part, is_routed: true, ..Form::default() })?;
        Ok(Some(Self { member, numerator }))
    }

    /// For any process of the cut through `lines`, up to its [`sign`]. `None` if a loop is left.
    pub fn of_cut(&self, lines: LineSet) -> Result<Option<Expr>, Refusal> {
        let diagram = self.member.diagram();
        let uncut = LineSet::below(diagram.graph.lines.len()) - lines;
        if uncut.len() + 2 != diagram.graph.ends.len() {
            return Ok(None);
        }
        let (on_cut, denominators) = self.numerator.on_cut(diagram, lines)?;
        if denominators.iter().any(|denominator| denominator.is_zero()) {
            return Ok(None);
        }
        let mut writer = StructureWriter::new(diagram, &on_cut.names, None);
        let front = [Expr::Number(self.member.number), diagram.coupling().into()];
        let above = Expr::product(front.into_iter().chain([writer.numerator(&on_cut)]));
        if on_cut.summands.is_empty() {
            return Ok(Some(Expr::integer(0)));
        }
        let below = Expr::product(denominators.iter().map(|factor| writer.polynomial(factor)));
        let (is_negative, below) = below.split_sign();
        Ok(Some(if is_negative { above.negated() } else { above }.over(below)))
    }
}

/// −1 for each fermion that the process takes from the medium, which is what crossing it gives.
pub fn sign(member: &Member, process: &Process) -> Expr {
    let absorbed = process.cut.lines() - Process::emitted(process.cut, process.choices[0]);
    let is_fermion =
        |&line: &usize| member.lines[line].particle.line().distribution == Distribution::Fermi;
    Expr::integer(if absorbed.iter().filter(is_fermion).count().is_multiple_of(2) { 1 } else { -1 })
}
