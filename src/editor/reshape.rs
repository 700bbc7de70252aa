//! Changes that depend on where things are: moving, bending and splitting.

use super::wiring::{add_vertex, ends_at, negated, vertex_at, vertices_under};
use crate::diagram::End;
use crate::document::{Arrow, Drawing, Item, Leg, Line, Position};
use crate::figure::{Curve, GRID, Point, Skeleton};

/// Moves `items` by `offset`. A line alone bends, a leg alone swings, and legs follow their vertex.
pub fn shift(drawing: &mut Drawing, items: &[Item], offset: Point) {
    if let [Item::Line(line)] = *items {
        return bend(drawing, line, offset);
    }
    let carriers: Vec<Item> = items.iter().copied().filter(|item| !matches!(item, Item::Leg(_))).collect();
    let moved = vertices_under(drawing, &carriers);
    let step = |at: &mut Option<Position>| *at = at.map(|at| (Point::from(at) + offset).rounded());
    for leg in 0..drawing.legs.len() {
        let root = vertex_at(drawing, End::Leg(leg));
        if items.contains(&Item::Leg(leg)) || root.is_some_and(|root| moved.contains(&root)) {
            step(&mut drawing.legs[leg].at);
        }
    }
    for vertex in (0..drawing.vertices.len()).filter(|vertex| moved.contains(vertex)) {
        step(&mut drawing.vertices[vertex].at);
    }
}

fn bend(drawing: &mut Drawing, line: usize, offset: Point) {
    let skeleton = Skeleton::new(drawing);
    let Some(curve) = skeleton.curve(Item::Line(line)) else { return };
    if skeleton.is_tadpole(line) {
        drawing.lines[line].tip = Some((curve.middle() + offset - curve.at(0.0)).snapped());
        return;
    }
    let left = (curve.at(curve.length) - curve.at(0.0)).unit().left();
    let [steps, _] = Point::new(2.0 * (curve.bend() + offset.dot(left)), 0.0).snapped();
    // A straight line is left unbent, so that it fans out when it gets company.
    let is_alone = parallel(&skeleton, line).len() == 1;
    drawing.lines[line].bend = Some(steps / 2).filter(|&bend| bend != 0 || !is_alone);
}

/// The lines between the same two vertices as `line`, itself included.
fn parallel(skeleton: &Skeleton, line: usize) -> Vec<usize> {
    let pair = |line: usize| skeleton.joins[line].map(|(from, to)| (from.min(to), from.max(to)));
    (0..skeleton.joins.len()).filter(|&other| pair(other) == pair(line)).collect()
}

fn bend_of(curve: Curve) -> Option<i32> {
    Some(curve.bend().round() as i32).filter(|&bend| bend != 0)
}

/// Where a line is split when it is hit at `point`: on a grid point or at its middle, if one is near.
pub fn split_point(curve: Curve, point: Point) -> Position {
    let on_curve = curve.at(curve.nearest(point));
    let choices = [Point::from(on_curve.snapped()), curve.middle()];
    let is_near =
        |choice: &Point| curve.distance(*choice) < 1.0 && choice.distance(on_curve) < f64::from(GRID);
    choices.into_iter().find(is_near).unwrap_or(on_curve).rounded()
}

/// Puts a new vertex into `line`. Nothing changes its shape.
pub fn split_line(drawing: &mut Drawing, line: usize, at: Position) -> usize {
    let skeleton = Skeleton::new(drawing);
    let vertex = add_vertex(drawing, Some(at));
    let Some(curve) = skeleton.curve(Item::Line(line)) else { return vertex };
    if !skeleton.is_tadpole(line) {
        for other in parallel(&skeleton, line) {
            drawing.lines[other].bend =
                skeleton.curve(Item::Line(other)).map(|own| bend_of(own).unwrap_or(0));
        }
    }
    let (index, along) = (drawing.vertices[vertex].indices().concat(), curve.nearest(at.into()));
    let first = &mut drawing.lines[line];
    let second = Line {
        from: index.clone(),
        to: std::mem::replace(&mut first.to, index),
        field: first.field,
        instantaneous: first.instantaneous,
        bend: bend_of(curve.part(along, curve.length)),
        ..Line::default()
    };
    (first.bend, first.tip) = (bend_of(curve.part(0.0, along)), None);
    drawing.lines.push(second);
    vertex
}

/// Puts a new vertex into `leg`, whose inner part becomes a line.
pub fn split_leg(drawing: &mut Drawing, leg: usize, at: Option<Position>) -> usize {
    let vertex = add_vertex(drawing, at);
    let outer = drawing.vertices[vertex].indices().concat();
    let leg = &mut drawing.legs[leg];
    let inner = std::mem::replace(&mut leg.index, outer.clone());
    let runs_in = leg.field.is_directed() && leg.arrow == Arrow::In;
    let (from, to) = if runs_in { (outer, inner) } else { (inner, outer) };
    drawing.lines.push(Line { from, to, field: leg.field, ..Line::default() });
    vertex
}

/// Makes the free end of `leg` a vertex, and the leg a line.
pub fn close_leg(drawing: &mut Drawing, leg: usize) -> usize {
    let vertex = split_leg(drawing, leg, drawing.legs[leg].at);
    drawing.legs.remove(leg);
    vertex
}

/// Makes external legs of the lines that run from `hub` to a dead end, once `hub` is a true vertex.
/// So the first stroke on a canvas may be a leg, as it is on paper.
pub fn open_dead_ends(drawing: &mut Drawing, hub: &str) {
    while let Some((line, near, dead_end)) = dead_end_at(drawing, hub) {
        let (Line { from, to, momentum, field, .. }, runs_in) =
            (drawing.lines.remove(line), near == End::To(line));
        let leg = Leg { field, at: drawing.vertices.remove(dead_end).at, ..Leg::default() };
        if runs_in {
            drawing.legs.insert(0, Leg { index: to, momentum, ..leg });
        } else {
            let arrow = if field.is_directed() { Arrow::Out } else { Arrow::In };
            drawing.legs.push(Leg { index: from, momentum: negated(&momentum), arrow, ..leg });
        }
    }
}

/// A line, its end at `hub`, and the vertex at its other end, if the user gave neither a meaning.
fn dead_end_at(drawing: &Drawing, hub: &str) -> Option<(usize, End, usize)> {
    let ends = Some(ends_at(drawing, drawing.vertex_of(hub)?)).filter(|ends| ends.len() >= 3)?;
    ends.into_iter().find_map(|near| {
        let (Item::Line(n), far) = (near.item(), vertex_at(drawing, near.opposite()?)?) else { return None };
        let (line, vertex) = (&drawing.lines[n], &drawing.vertices[far]);
        let is_plain = !vertex.is_corrected() && vertex.name.is_empty() && vertex.coupling.is_empty();
        let is_unmarked = line.pin.is_none() && !line.instantaneous;
        (is_plain && is_unmarked && ends_at(drawing, far).len() == 1).then_some((n, near, far))
    })
}
