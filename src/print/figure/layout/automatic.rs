//! The automatic layout of a whole drawing.

use super::placement::place_simply;
use super::untangle::untangled;
use crate::model::document::Drawing;

/// Lays the whole drawing out anew.
pub fn tidy(drawing: &mut Drawing) {
    for vertex in &mut drawing.vertices {
        vertex.at = None;
    }
    for leg in &mut drawing.legs {
        leg.at = None;
        leg.flip = false;
    }
    for line in &mut drawing.lines {
        line.bend = None;
        line.tip = None;
        line.flip = false;
    }
    place(drawing);
}

/// Gives a position to each vertex and leg that lacks one, and moves nothing that has one. A
/// drawing with no layout at all, such as a generated one, gets one without needless crossings.
pub fn place(drawing: &mut Drawing) {
    let is_blank = drawing.vertices.iter().all(|vertex| vertex.at.is_none())
        && drawing.legs.iter().all(|leg| leg.at.is_none())
        && drawing.lines.iter().all(|line| line.bend.is_none() && line.tip.is_none());
    place_simply(drawing);
    if is_blank && let Some(better) = untangled(drawing) {
        *drawing = better;
    }
}
