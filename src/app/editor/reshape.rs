//! Changes that depend on where things are: moving, bending and splitting.

use super::wiring::{add_vertex, ends_at, vertex_at, vertices_under};
use crate::model::diagram::{End, Momentum};
use crate::model::document::{Arrow, Drawing, Item, Leg, Line, Position, Vertex};
use crate::print::figure::{Curve, GRID, Point, Skeleton};

/// A stroke that bulges by less than this part of its chord was meant to be straight.
const FLATTEST_ARCH: f64 = 0.15;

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
        let chord = |skeleton: &Skeleton| {
            skeleton.lines[n]
                .map_or(1.0, |curve| curve.at(0.0).distance(curve.at(curve.length)).max(1.0))
        };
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
    let [steps, _] = Point::new(2.0 * (curve.bend() + offset.dot(left)), 0.0).snapped();
    // A straight line is left unbent, so that it fans out when it gets company.
    let is_alone = skeleton.parallel(line).len() == 1;
    drawing.lines[line].bend = Some(steps / 2).filter(|&bend| bend != 0 || !is_alone);
}

/// Gives a new `line` the arc of the stroke that drew it, tidied: a half circle, half as high, or the
/// mirror image of a parallel line. The parallel lines stay as they are.
pub fn arch(drawing: &mut Drawing, line: usize, bulge: f64) {
    let skeleton = Skeleton::new(drawing);
    let Some(curve) = skeleton.curve(Item::Line(line)) else { return };
    let (start, finish) = (curve.at(0.0), curve.at(curve.length));
    let (chord, left) = (start.distance(finish), (finish - start).unit().left());
    if bulge.abs() < (FLATTEST_ARCH * chord).max(f64::from(GRID)) {
        return;
    }
    let mut before = drawing.clone();
    before.lines.remove(line);
    let before = Skeleton::new(&before);
    let others = skeleton.parallel(line).into_iter().filter(|&other| other < line);
    let others: Vec<(usize, Curve)> =
        others.filter_map(|other| Some((other, before.curve(Item::Line(other))?))).collect();
    let taken: Vec<f64> =
        others.iter().map(|(_, curve)| (curve.middle() - start).dot(left)).collect();
    let is_free = |bend: &f64| {
        bend * bulge > 0.0 && taken.iter().all(|own| (own - bend).abs() > 0.12 * chord)
    };
    let best = |bends: Vec<f64>| {
        nearest(
            bends
                .into_iter()
                .filter(is_free)
                .map(|bend| ((bend - bulge).abs() / (2.0 * chord), bend)),
        )
    };
    let mirrored = taken.iter().filter(|own| own.abs() > 1.0).map(|own| -own).collect();
    let usual = [0.25, 0.5].map(|part| part * chord.copysign(bulge)).to_vec();
    if let Some(bend) = best(mirrored).or_else(|| best(usual)) {
        drawing.lines[line].bend = Some(bend.round() as i32);
        for (other, curve) in others {
            drawing.lines[other].bend = Some(curve.bend().round() as i32);
        }
    }
}

fn bend_of(curve: Curve) -> Option<i32> {
    Some(curve.bend().round() as i32).filter(|&bend| bend != 0)
}

/// Where a line is split when it is hit at `point`: on a grid point or at its middle, if one is near.
pub fn split_point(curve: Curve, point: Point) -> Position {
    let on_curve = curve.at(curve.nearest(point));
    let choices = [Point::from(on_curve.snapped()), curve.middle()];
    let is_near = |choice: &Point| {
        curve.distance(*choice) < 1.0 && choice.distance(on_curve) < f64::from(GRID)
    };
    choices.into_iter().find(is_near).unwrap_or(on_curve).rounded()
}

/// The vertex and the curve of a tadpole that nothing else touches. That vertex is only where the pen
/// started, so it moves to wherever the circle is first joined.
pub fn lone_circle(drawing: &Drawing, skeleton: &Skeleton, line: usize) -> Option<(usize, Curve)> {
    let seam = skeleton.vertex_at(End::From(line)).filter(|_| skeleton.is_tadpole(line))?;
    let is_lone = ends_at(drawing, seam).len() == 2 && is_plain(&drawing.vertices[seam]);
    is_lone.then_some(seam).zip(skeleton.curve(Item::Line(line)))
}

/// Whether the user has given it no meaning of its own.
fn is_plain(vertex: &Vertex) -> bool {
    !vertex.is_corrected()
        && vertex.name.is_empty()
        && vertex.coupling.is_empty()
        && vertex.caption.is_empty()
}

/// Puts a new vertex into `line`. Nothing changes its shape.
pub fn split_line(drawing: &mut Drawing, line: usize, at: Position) -> usize {
    let skeleton = Skeleton::new(drawing);
    if let Some((seam, circle)) = lone_circle(drawing, &skeleton, line) {
        let centre = Point::mean(&[circle.at(0.0), circle.middle()]);
        drawing.vertices[seam].at = Some(at);
        drawing.lines[line].tip = Some(((centre - at.into()) * 2.0).rounded());
        return seam;
    }
    let vertex = add_vertex(drawing, Some(at));
    let Some(curve) = skeleton.curve(Item::Line(line)) else { return vertex };
    if !skeleton.is_tadpole(line) {
        for other in skeleton.parallel(line) {
            drawing.lines[other].bend =
                skeleton.curve(Item::Line(other)).map(|own| bend_of(own).unwrap_or(0));
        }
    }
    let (index, along) = (drawing.vertices[vertex].indices().concat(), curve.nearest(at.into()));
    let first = &mut drawing.lines[line];
    let second = Line {
        from: index.clone(),
        to: std::mem::replace(&mut first.to, index),
        field: first.field.clone(),
        instantaneous: first.instantaneous,
        strands: [0, std::mem::take(&mut first.strands[1])],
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

/// Makes external legs of the lines that run from `hub` to a dead end, once `hub` is a true vertex.
/// So the first stroke on a canvas may be a leg, as it is on paper.
pub fn open_dead_ends(drawing: &mut Drawing, hub: &str) {
    while let Some((line, near, dead_end)) = dead_end_at(drawing, hub) {
        let (Line { from, to, momentum, field, caption, .. }, runs_in) =
            (drawing.lines.remove(line), near == End::To(line));
        let leg =
            Leg { field, caption, at: drawing.vertices.remove(dead_end).at, ..Leg::default() };
        if runs_in {
            drawing.legs.insert(0, Leg { index: to, momentum, ..leg });
        } else {
            let arrow = if leg.field.is_charged() { Arrow::Out } else { Arrow::In };
            drawing.legs.push(Leg {
                index: from,
                momentum: Momentum::negated_text(&momentum),
                arrow,
                ..leg
            });
        }
    }
}

/// A line, its end at `hub`, and the vertex at its other end, if the user gave neither a meaning.
fn dead_end_at(drawing: &Drawing, hub: &str) -> Option<(usize, End, usize)> {
    let ends = Some(ends_at(drawing, drawing.vertex_of(hub)?)).filter(|ends| ends.len() >= 3)?;
    ends.into_iter().find_map(|near| {
        let (Item::Line(n), far) = (near.item(), vertex_at(drawing, near.opposite()?)?) else {
            return None;
        };
        let (line, vertex) = (&drawing.lines[n], &drawing.vertices[far]);
        let is_unmarked = line.pin.is_none() && !line.instantaneous && line.bend.unwrap_or(0) == 0;
        (is_plain(vertex) && is_unmarked && ends_at(drawing, far).len() == 1)
            .then_some((n, near, far))
    })
}

/// The choice with the least distance, if that is at most 1.
pub fn nearest<T>(choices: impl Iterator<Item = (f64, T)>) -> Option<T> {
    choices
        .filter(|choice| choice.0 <= 1.0)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|choice| choice.1)
}
