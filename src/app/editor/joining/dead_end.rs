//! Lines that lead nowhere, which are external legs as they are on paper.

use crate::app::editor::wiring::{continuing_arrow, ends_at, vertex_at};
use crate::model::diagram::{End, Momentum};
use crate::model::document::{Arrow, Drawing, Leg, Line, Position, Vertex};
use crate::print::figure::Point;

/// Legs are straight, so an arc stays a line if its height is more than this part of its chord,
const ROUNDEST_LEG: f64 = 0.17;
/// though that limit is kept between these heights.
const HIGHEST_LEG: [f64; 2] = [14.0, 24.0];

/// Whether the user has given it no meaning.
pub fn is_plain(vertex: &Vertex) -> bool {
    !vertex.is_corrected()
        && vertex.name.is_empty()
        && vertex.coupling.is_empty()
        && vertex.caption.is_empty()
}

/// A line with nothing else at one of its ends, if the user gave neither a meaning.
pub struct DeadEnd {
    /// The vertex that would become the leg's free end, and where it is.
    vertex: usize,
    pub at: Position,
    /// The line's end at the rest of the diagram, and the vertex there.
    inner: End,
    pub hub: usize,
}

impl DeadEnd {
    pub fn at(drawing: &Drawing, vertex: usize) -> Option<Self> {
        let [outer] = ends_at(drawing, vertex)[..] else { return None };
        let inner = outer.opposite()?;
        let hub = vertex_at(drawing, inner)?;
        let at = drawing.vertices[vertex].at?;
        let chord = Point::from(at).distance(drawing.vertices[hub].at?.into());
        let line = &drawing.lines[outer.line()?];
        let is_straight = f64::from(line.bend.unwrap_or(0)).abs()
            < (ROUNDEST_LEG * chord).clamp(HIGHEST_LEG[0], HIGHEST_LEG[1]);
        let is_unmarked =
            line.pin.is_none() && !line.instantaneous && is_plain(&drawing.vertices[vertex]);
        (is_straight && is_unmarked).then_some(Self { vertex, at, inner, hub })
    }

    pub fn runs_in(&self) -> bool {
        matches!(self.inner, End::To(_))
    }

    /// Makes it the leg with this place in the order. Its arrow continues the others at its vertex.
    pub fn open(self, drawing: &mut Drawing, place: usize) {
        let Some(line) = self.inner.line() else { return };
        let runs_in = self.runs_in();
        let Line { from, to, momentum, field, caption, strands, .. } = drawing.lines.remove(line);
        drawing.vertices.remove(self.vertex);
        let leg = Leg {
            index: if runs_in { to } else { from },
            momentum: if runs_in { momentum } else { Momentum::negated_text(&momentum) },
            field: field.clone(),
            strand: strands[usize::from(runs_in)],
            caption,
            at: Some(self.at),
            ..Leg::default()
        };
        drawing.legs.insert(place, leg);
        if field.is_charged() {
            let drawn = if runs_in { Arrow::In } else { Arrow::Out };
            drawing.legs[place].arrow = continuing_arrow(drawing, place, &field).unwrap_or(drawn);
        }
    }
}
