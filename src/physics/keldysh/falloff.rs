//! Which lines a numerator keeps from falling off with their energy.
//!
//! A contour can be closed round a loop whose integrand falls as 1/k₀² or faster. A loop has at
//! least two lines, so it is enough that each gives one power. A line has as many as it has poles,
//! less one for a Dirac line, and less half of the powers of energy at each of its ends. That
//! leaves at least one in every gauge theory, so only a user's polynomial can spoil it.

use crate::model::diagram::{Diagram, LineSet};
use crate::model::theory::{Field, Invariant, Tensor};

/// The lines that may shrink to a contact term, and so never cause a term to be pruned.
pub fn slow_lines(diagram: &Diagram) -> LineSet {
    let drawing = &diagram.drawing;
    // The powers of energy at each vertex, counted with all that potentials hold at its time.
    let mut powers = vec![0; diagram.graph.ends.len()];
    for (vertex, ends) in diagram.graph.ends.iter().enumerate() {
        let fields: Vec<Field> = ends.iter().map(|end| end.incoming_field(drawing)).collect();
        let typed = diagram.theory.interaction(&fields).and_then(|term| term.numerator.as_ref());
        let monomials = typed.into_iter().flat_map(|typed| typed.polynomial.monomials());
        let degrees =
            monomials.map(|monomial| monomial.invariants.iter().map(energy_degree).sum::<usize>());
        powers[diagram.instants[vertex]] +=
            degrees.max().unwrap_or(0) + usize::from(Tensor::usual(&fields).has_momentum());
    }
    let is_slow = |&line: &usize| {
        let particle = &drawing.lines[line].field;
        let (from, to) = diagram.graph.lines[line];
        let at_ends = powers[diagram.instants[from]] + powers[diagram.instants[to]];
        let poles = if particle.line().dispersion.has_two_poles() { 2 } else { 1 };
        2 * poles < 2 + 2 * usize::from(particle.is_dirac()) + at_ends
    };
    (0..drawing.lines.len()).filter(is_slow).collect()
}

fn energy_degree(invariant: &Invariant) -> usize {
    match invariant {
        Invariant::Spatial(..) => 0,
        Invariant::Energy(_) => 1,
        Invariant::Minkowski(..) => 2,
    }
}
