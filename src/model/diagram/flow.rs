//! The direction of fermion lines, and the sign that the order of their legs gives.

use super::graph::{End, Graph};
use super::momentum::Momentum;
use super::paths::{Path, Paths};
use crate::model::document::{Arrow, Drawing};

/// Turns each Majorana line to run the way of the fermion line that it is part of, so that its
/// matrices have one order (Denner, Eck, Hahn and Küblbeck, Nucl. Phys. B387, 467).
pub fn align_majorana_lines(drawing: &mut Drawing) {
    let is_majorana = |drawing: &Drawing, line: usize| {
        drawing.lines[line].field.anticommutes() && !drawing.lines[line].field.is_charged()
    };
    if !(0..drawing.lines.len()).any(|line| is_majorana(drawing, line)) {
        return;
    }
    let Ok(graph) = Graph::new(drawing) else { return };
    for path in Paths::new(drawing, &graph).lines {
        let turns_round = path.is_closed && runs_against_its_arrows(drawing, &path);
        for pass in &path.passes {
            let Some(line) = pass.leaves.line().filter(|&line| is_majorana(drawing, line)) else {
                continue;
            };
            if matches!(pass.leaves, End::To(_)) != turns_round {
                let line = &mut drawing.lines[line];
                std::mem::swap(&mut line.from, &mut line.to);
                line.strands.reverse();
                line.momentum = Momentum::negated_text(&line.momentum);
            }
        }
    }
}

fn runs_against_its_arrows(drawing: &Drawing, path: &Path) -> bool {
    let leaving_by =
        |arrow| path.passes.iter().filter(|pass| pass.leaves.arrow(drawing) == Some(arrow)).count();
    leaving_by(Arrow::In) > leaving_by(Arrow::Out)
}

impl Paths {
    /// Whether the diagram gets −1 for the way in which its fermion lines join its legs: whether
    /// their ends, listed line by line, are an odd permutation of those of [`direct_lines`].
    pub fn exchanges_legs(&self, drawing: &Drawing) -> bool {
        let open = self.lines.iter().filter(|path| !path.is_closed);
        let ends = open
            .flat_map(|path| [path.passes[0].enters, path.passes[path.passes.len() - 1].leaves]);
        let legs = ends.filter_map(|end| if let End::Leg(leg) = end { Some(leg) } else { None });
        let legs: Vec<usize> = legs.collect();
        legs.len() > 2 && is_odd(&legs) != is_odd(&direct_lines(drawing))
    }
}

/// The fermion legs in pairs. Each in turn, the entering ones first, goes with the first leg that
/// can continue it: one of its own particle if there is any.
fn direct_lines(drawing: &Drawing) -> Vec<usize> {
    let field = |leg: usize| End::Leg(leg).incoming_field(drawing);
    let fermions = (0..drawing.legs.len()).filter(|&leg| drawing.legs[leg].field.anticommutes());
    let with_charge = |charge| fermions.clone().filter(move |&leg| field(leg).charge() == charge);
    let mut left: Vec<usize> = [1, 0, -1].into_iter().flat_map(with_charge).collect();
    let mut paired = Vec::new();
    while left.len() > 1 {
        let start = left.remove(0);
        let alike = left.iter().position(|&leg| field(leg) == field(start).conjugate());
        let opposite = left.iter().position(|&leg| field(leg).charge() == -field(start).charge());
        paired.extend([start, left.remove(alike.or(opposite).unwrap_or(0))]);
    }
    paired
}

/// Whether it takes an odd number of exchanges to sort `legs`.
fn is_odd(legs: &[usize]) -> bool {
    let inversions = |n: usize| legs[..n].iter().filter(|&&earlier| earlier > legs[n]).count();
    (0..legs.len()).map(inversions).sum::<usize>() % 2 == 1
}
