//! Holding lines in place while the graph changes.
//!
//! A line without a bend of its own fans out from its parallels, and a tadpole without a tip turns
//! away from its neighbours, so either would move as lines come and go.

use crate::model::document::{Drawing, Line};
use crate::print::figure::{Curve, Skeleton};

/// Gives `line` the path of `curve`.
pub fn shape(line: &mut Line, curve: Curve, is_tadpole: bool) {
    line.tip = is_tadpole.then(|| (curve.middle() - curve.at(0.0)).rounded());
    line.bend = (!is_tadpole).then(|| curve.bend().round() as i32);
}

/// Writes down the path that each line has now.
pub fn hold(drawing: &mut Drawing) {
    let skeleton = Skeleton::new(drawing);
    for (n, line) in drawing.lines.iter_mut().enumerate() {
        let is_tadpole = skeleton.is_tadpole(n);
        let is_free = if is_tadpole { line.tip.is_none() } else { line.bend.is_none() };
        if let Some(curve) = skeleton.lines[n].filter(|_| is_free) {
            shape(line, curve, is_tadpole);
        }
    }
}

/// Frees the lines that would take the same path by themselves, together with their parallels.
pub fn release(drawing: &mut Drawing) {
    /// Bends are whole numbers.
    const ROUNDING: f64 = 1.0;
    let held = Skeleton::new(drawing);
    let mut freed = drawing.clone();
    freed.lines.iter_mut().for_each(|line| line.bend = None);
    let free = Skeleton::new(&freed);
    let stays = |line: usize| match (held.lines[line], free.lines[line]) {
        (Some(held), Some(free)) => held.middle().distance(free.middle()) < ROUNDING,
        _ => false,
    };
    for (n, line) in drawing.lines.iter_mut().enumerate() {
        if held.parallel(n).into_iter().all(stays) {
            line.bend = None;
        }
    }
}
