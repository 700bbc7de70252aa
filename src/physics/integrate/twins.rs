//! Lines that carry one momentum, whose poles therefore coincide.

use crate::model::diagram::{Diagram, Momenta, shown_momenta};
use crate::model::theory::Particle;

/// Lines with the same momentum and the same poles, as on either side of a self-energy insertion.
#[derive(Debug, Clone, PartialEq)]
pub struct Twins {
    pub kept: usize,
    /// Each with whether it runs against the kept one.
    pub others: Vec<(usize, bool)>,
    /// Then they pinch the contour out of equilibrium.
    pub is_in_a_loop: bool,
}

/// The groups of lines that are twins for any external momenta.
pub fn twins(diagram: &Diagram) -> Vec<Twins> {
    let momenta = generic_momenta(diagram).lines;
    let particle = |line: usize| &diagram.drawing.lines[line].field;
    let mut groups: Vec<Twins> = Vec::new();
    for line in (0..momenta.len()).filter(|&line| !diagram.binds(line)) {
        // Only poles at ±E, without μ, look the same from the line's other end.
        let can_turn = !particle(line).is_nonrelativistic() && particle(line).mu().is_none();
        let is_twin = |group: &&mut Twins| {
            let kept = &momenta[group.kept];
            have_same_poles(particle(group.kept), particle(line))
                && (*kept == momenta[line] || can_turn && *kept == -&momenta[line])
        };
        match groups.iter_mut().find(is_twin) {
            Some(group) => group.others.push((line, momenta[group.kept] != momenta[line])),
            None => groups.push(Twins {
                kept: line,
                others: Vec::new(),
                is_in_a_loop: is_in_a_loop(diagram, line),
            }),
        }
    }
    groups.retain(|group| !group.others.is_empty());
    groups
}

/// Each non-relativistic particle has its own band; the others' energies follow from their mass.
fn have_same_poles(first: &Particle, second: &Particle) -> bool {
    if first.is_nonrelativistic() || second.is_nonrelativistic() {
        return first == second;
    }
    first.mass() == second.mass()
        && first.mu() == second.mu()
        && first.distribution() == second.distribution()
}

/// The automatic routing, with a plain name for each leg and loop. Typed momenta may be special.
pub fn generic_momenta(diagram: &Diagram) -> Momenta {
    let mut drawing = diagram.drawing.clone();
    drawing.legs.iter_mut().for_each(|leg| leg.momentum.clear());
    drawing.lines.iter_mut().for_each(|line| line.momentum.clear());
    shown_momenta(&drawing).unwrap_or_else(|| diagram.momenta.clone())
}

/// Whether the diagram stays in one piece when `line` is cut.
pub(super) fn is_in_a_loop(diagram: &Diagram, line: usize) -> bool {
    let pieces = diagram.graph.pieces(Some(line));
    let (from, to) = diagram.graph.lines[line];
    pieces.root(from) == pieces.root(to)
}
