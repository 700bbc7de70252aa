//! Changes that depend on where things are: moving, bending and splitting.

use super::wiring::{add_vertex, vertex_at, vertices_under};
use crate::model::diagram::End;
use crate::model::document::{Arrow, Drawing, Item, Line, Position};
use crate::print::figure::{Curve, GRID, Point, Skeleton};

/// Moves `items` by `offset`. A line alone bends, a leg alone swings, and legs follow their vertex.
pub fn shift(drawing: &mut Drawing, items: &[Item], offset: Point) {
    if let [Item::Line(line)] = *items {
        return bend(drawing, line, offset);
    }
    let before = Skeleton::new(drawing);
    let carriers: Vec<Item> =
        items.iter().copied().filter(|item| !matches!(item, Item::Leg(_))).collect();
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
    // An arc grows with its chord, so that a half circle stays one.
    let after = Skeleton::new(drawing);
    for (n, line) in drawing.lines.iter_mut().enumerate() {
        let chord =
            |skeleton: &Skeleton| skeleton.lines[n].map_or(1.0, |curve| curve.chord().max(1.0));
        line.bend = line.bend.map(|bend| {
            Point::new(f64::from(bend) * chord(&after) / chord(&before), 0.0).rounded()[0]
        });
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
    // Bends go in half steps of the grid.
    let [steps, _] = Point::new(2.0 * (curve.bend() + offset.dot(left)), 0.0).snapped();
    // A straight line is left unbent, so that it fans out when it gets company.
    let is_alone = skeleton.parallel(line).len() == 1;
    drawing.lines[line].bend = Some(steps / 2).filter(|&bend| bend != 0 || !is_alone);
}

fn bend_of(curve: Curve) -> Option<i32> {
    Some(curve.bend().round() as i32).filter(|&bend| bend != 0)
}

/// Where a line is split when it is hit at `point`: on a grid point or at its middle, if one is
/// near.
pub fn split_point(curve: Curve, point: Point) -> Position {
    let on_curve = curve.at(curve.nearest(point));
    let choices = [Point::from(on_curve.snapped()), curve.middle()];
    let is_near = |choice: &Point| {
        curve.distance(*choice) < 1.0 && choice.distance(on_curve) < f64::from(GRID) / 2.0
    };
    choices.into_iter().find(is_near).unwrap_or(on_curve).rounded()
}

/// Puts a new vertex into a line or leg.
pub fn split(drawing: &mut Drawing, item: Item, at: Position) -> usize {
    match item {
        Item::Line(line) => split_line(drawing, line, at),
        Item::Leg(leg) => split_leg(drawing, leg, Some(at)),
        Item::Vertex(vertex) => vertex,
    }
}

/// Puts a new vertex into `line`. Nothing changes its shape.
fn split_line(drawing: &mut Drawing, line: usize, at: Position) -> usize {
    let skeleton = Skeleton::new(drawing);
    let vertex = add_vertex(drawing, Some(at));
    let Some(curve) = skeleton.curve(Item::Line(line)) else { return vertex };
    if !skeleton.is_tadpole(line) {
        for other in skeleton.parallel(line) {
            drawing.lines[other].bend =
                skeleton.curve(Item::Line(other)).map(|curve| bend_of(curve).unwrap_or(0));
        }
    }
    let index = drawing.vertices[vertex].indices().concat();
    let along = curve.nearest(at.into());
    let first = &mut drawing.lines[line];
    // A line that was held straight stays so when it gets company.
    let was_held = first.bend.is_some();
    let keeps = |bend: &i32| *bend != 0 || was_held;
    let second = Line {
        from: index.clone(),
        to: std::mem::replace(&mut first.to, index),
        field: first.field.clone(),
        instantaneous: first.instantaneous,
        strands: [0, std::mem::take(&mut first.strands[1])],
        bend: Some(bend_of(curve.part(along, curve.length)).unwrap_or(0)).filter(keeps),
        ..Line::default()
    };
    first.bend = Some(bend_of(curve.part(0.0, along)).unwrap_or(0)).filter(keeps);
    first.tip = None;
    drawing.lines.push(second);
    vertex
}

/// Puts a new vertex into `leg`, whose inner part becomes a line.
fn split_leg(drawing: &mut Drawing, leg: usize, at: Option<Position>) -> usize {
    let vertex = add_vertex(drawing, at);
    let outer = drawing.vertices[vertex].indices().concat();
    let leg = &mut drawing.legs[leg];
    let inner = std::mem::replace(&mut leg.index, outer.clone());
    let runs_in = leg.field.is_charged() && leg.arrow == Arrow::In;
    let (from, to) = if runs_in { (outer, inner) } else { (inner, outer) };
    let strand = std::mem::take(&mut leg.strand);
    let strands = if runs_in { [0, strand] } else { [strand, 0] };
    drawing.lines.push(Line { from, to, strands, field: leg.field.clone(), ..Line::default() });
    vertex
}

/// Makes the free end of `leg` a vertex, and the leg a line.
pub fn close_leg(drawing: &mut Drawing, leg: usize) -> usize {
    let vertex = split_leg(drawing, leg, drawing.legs[leg].at);
    drawing.legs.remove(leg);
    vertex
}

/// The choice with the least distance, if that is at most 1.
pub fn nearest<T>(choices: impl Iterator<Item = (f64, T)>) -> Option<T> {
    choices
        .filter(|choice| choice.0 <= 1.0)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|choice| choice.1)
}
