//! Attaching and detaching lines and legs, with the index names that this takes.

use crate::model::diagram::{End, Momentum};
use crate::model::document::{
    Arrow, Drawing, Item, Leg, Line, Position, Vertex, VertexKind, index_name,
};
use crate::model::theory::Particle;
use crate::physics::keldysh::LineType;
use crate::print::figure;

pub fn items(drawing: &Drawing) -> Vec<Item> {
    let vertices = (0..drawing.vertices.len()).map(Item::Vertex);
    vertices
        .chain((0..drawing.lines.len()).map(Item::Line))
        .chain((0..drawing.legs.len()).map(Item::Leg))
        .collect()
}

pub fn has(drawing: &Drawing, item: Item) -> bool {
    match item {
        Item::Leg(n) => n < drawing.legs.len(),
        Item::Vertex(n) => n < drawing.vertices.len(),
        Item::Line(n) => n < drawing.lines.len(),
    }
}

pub fn ends_of(item: Item) -> Vec<End> {
    match item {
        Item::Leg(leg) => vec![End::Leg(leg)],
        Item::Line(line) => vec![End::From(line), End::To(line)],
        Item::Vertex(_) => Vec::new(),
    }
}

fn ends(drawing: &Drawing) -> Vec<End> {
    let legs = (0..drawing.legs.len()).map(Item::Leg);
    legs.chain((0..drawing.lines.len()).map(Item::Line)).flat_map(ends_of).collect()
}

pub fn vertex_at(drawing: &Drawing, end: End) -> Option<usize> {
    drawing.vertex_of(end.index(drawing))
}

pub fn ends_at(drawing: &Drawing, vertex: usize) -> Vec<End> {
    ends(drawing).into_iter().filter(|&end| vertex_at(drawing, end) == Some(vertex)).collect()
}

/// The vertices among `items`, and those that their lines and legs hang on.
pub fn vertices_under(drawing: &Drawing, items: &[Item]) -> Vec<usize> {
    let ends = items.iter().flat_map(|&item| ends_of(item));
    vertices_among(items)
        .into_iter()
        .chain(ends.filter_map(|end| vertex_at(drawing, end)))
        .collect()
}

pub fn vertices_among(items: &[Item]) -> Vec<usize> {
    items
        .iter()
        .filter_map(|item| if let Item::Vertex(vertex) = item { Some(*vertex) } else { None })
        .collect()
}

fn index_mut(drawing: &mut Drawing, end: End) -> &mut String {
    match end {
        End::Leg(leg) => &mut drawing.legs[leg].index,
        End::From(line) => &mut drawing.lines[line].from,
        End::To(line) => &mut drawing.lines[line].to,
    }
}

pub fn indices_mut(vertex: &mut Vertex) -> &mut [String] {
    match &mut vertex.kind {
        VertexKind::Bare(index) => std::slice::from_mut(index),
        VertexKind::Corrected(indices) => indices,
    }
}

/// Every index name in the drawing, also one that no vertex has.
pub fn names(drawing: &Drawing) -> Vec<String> {
    let used = ends(drawing).into_iter().map(|end| end.index(drawing).to_string());
    drawing.vertices.iter().flat_map(Vertex::indices).cloned().chain(used).collect()
}

pub fn fresh_name(taken: &[String]) -> String {
    (0..).map(index_name).find(|name| !taken.contains(name)).unwrap_or_default()
}

/// Points every line and leg that is on the index `old` at `new`.
pub fn repoint(drawing: &mut Drawing, old: &str, new: &str) {
    for end in ends(drawing) {
        if end.index(drawing) == old {
            *index_mut(drawing, end) = new.into();
        }
    }
}

fn is_used(drawing: &Drawing, index: &str) -> bool {
    ends(drawing).iter().any(|end| end.index(drawing) == index)
}

pub fn add_vertex(drawing: &mut Drawing, at: Option<Position>) -> usize {
    drawing.loops_from_k |= drawing.vertices.is_empty();
    drawing
        .vertices
        .push(Vertex { at, ..Vertex::new(VertexKind::Bare(fresh_name(&names(drawing)))) });
    drawing.vertices.len() - 1
}

/// Puts an end that is on no vertex on `vertex`. A corrected vertex gains an index unless one is
/// spare.
fn attach(drawing: &mut Drawing, end: End, vertex: usize) {
    let holder = &drawing.vertices[vertex];
    let is_spare = |index: &&String| !holder.is_corrected() || !is_used(drawing, index);
    let spare = holder.indices().iter().find(is_spare).cloned();
    let index = spare.unwrap_or_else(|| fresh_name(&names(drawing)));
    if let VertexKind::Corrected(indices) = &mut drawing.vertices[vertex].kind
        && !indices.contains(&index)
    {
        indices.push(index.clone());
    }
    *index_mut(drawing, end) = index;
}

/// A corrected vertex loses the index, unless it is its last, by which forms still name it.
fn detach(drawing: &mut Drawing, end: End) {
    let index = std::mem::take(index_mut(drawing, end));
    if let Some(vertex) = drawing.vertex_of(&index).filter(|_| !is_used(drawing, &index))
        && let VertexKind::Corrected(indices) = &mut drawing.vertices[vertex].kind
        && indices.len() > 1
    {
        indices.retain(|other| *other != index);
    }
}

pub fn add_line(drawing: &mut Drawing, from: usize, to: usize, field: Particle) -> usize {
    let line = drawing.lines.len();
    drawing.lines.push(Line { field, ..Line::default() });
    attach(drawing, End::From(line), from);
    attach(drawing, End::To(line), to);
    line
}

pub fn add_leg(drawing: &mut Drawing, vertex: usize, field: Particle) -> usize {
    let leg = drawing.legs.len();
    drawing.legs.push(Leg::default());
    attach(drawing, End::Leg(leg), vertex);
    set_field(drawing, Item::Leg(leg), &field);
    leg
}

/// A leg that gains an arrow gets the one that continues the others at its vertex.
pub fn set_field(drawing: &mut Drawing, item: Item, field: &Particle) {
    match item {
        Item::Line(line) => drawing.lines[line].field = field.clone(),
        Item::Leg(leg) => {
            if !(field.is_charged() && drawing.legs[leg].field.is_charged()) {
                drawing.legs[leg].arrow = continuing_arrow(drawing, leg, field).unwrap_or_default();
            }
            drawing.legs[leg].field = field.clone();
        }
        Item::Vertex(_) => {}
    }
}

/// The arrow that `leg` needs to balance the others of `field` at its vertex, if they need one.
pub fn continuing_arrow(drawing: &Drawing, leg: usize, field: &Particle) -> Option<Arrow> {
    let ends = ends_at(drawing, vertex_at(drawing, End::Leg(leg))?);
    let others = || ends.iter().filter(|&&end| end != End::Leg(leg) && end.field(drawing) == field);
    let [entering, leaving] = [Arrow::In, Arrow::Out]
        .map(|arrow| others().filter(|end| end.arrow(drawing) == Some(arrow)).count());
    (entering != leaving).then_some(if entering > leaving { Arrow::Out } else { Arrow::In })
}

pub fn reconnect(drawing: &mut Drawing, end: End, vertex: usize) {
    if vertex_at(drawing, end) != Some(vertex) {
        detach(drawing, end);
        attach(drawing, end, vertex);
        if let Item::Line(line) = end.item() {
            drawing.lines[line].bend = None;
            drawing.lines[line].tip = None;
            figure::detour(drawing, line);
        }
    }
}

/// Gives `end` the index and the fermion line of `other`, whose line is about to be removed.
pub fn take_place_of(drawing: &mut Drawing, end: End, other: End) {
    *index_mut(drawing, end) = other.index(drawing).into();
    *strand_mut(drawing, end) = *strand_mut(drawing, other);
}

fn strand_mut(drawing: &mut Drawing, end: End) -> &mut u8 {
    match end {
        End::Leg(leg) => &mut drawing.legs[leg].strand,
        End::From(line) => &mut drawing.lines[line].strands[0],
        End::To(line) => &mut drawing.lines[line].strands[1],
    }
}

/// Moves all that hangs on `vertex` to `into`, and removes it. Lines between the two become
/// tadpoles.
pub fn merge(drawing: &mut Drawing, vertex: usize, into: usize) {
    for end in ends_at(drawing, vertex) {
        detach(drawing, end);
        attach(drawing, end, into);
    }
    drawing.vertices.remove(vertex);
}

/// Removes `doomed`, with the lines and legs of its vertices.
pub fn remove(drawing: &mut Drawing, doomed: &[Item]) {
    let hanging = vertices_among(doomed).into_iter().flat_map(|vertex| ends_at(drawing, vertex));
    let doomed: Vec<Item> = hanging.map(End::item).chain(doomed.iter().copied()).collect();
    for item in items(drawing).into_iter().rev().filter(|item| doomed.contains(item)) {
        ends_of(item).into_iter().for_each(|end| detach(drawing, end));
        match item {
            Item::Leg(leg) => drop(drawing.legs.remove(leg)),
            Item::Line(line) => drop(drawing.lines.remove(line)),
            Item::Vertex(vertex) => drop(drawing.vertices.remove(vertex)),
        }
    }
}

/// Removes `doomed`, and the vertices that its lines and legs leave with nothing attached.
pub fn erase(drawing: &mut Drawing, doomed: &[Item]) {
    let is_left_bare =
        |&vertex: &usize| ends_at(drawing, vertex).iter().all(|end| doomed.contains(&end.item()));
    let bare = vertices_under(drawing, doomed).into_iter().filter(is_left_bare).map(Item::Vertex);
    let doomed: Vec<Item> = bare.chain(doomed.iter().copied()).collect();
    remove(drawing, &doomed);
}

pub fn set_corrected(drawing: &mut Drawing, vertex: usize, corrected: bool) {
    if drawing.vertices[vertex].is_corrected() == corrected {
        return;
    }
    let ends = ends_at(drawing, vertex);
    let first = drawing.vertices[vertex].indices().first().cloned();
    let first = first.unwrap_or_else(|| fresh_name(&names(drawing)));
    ends.iter().for_each(|&end| index_mut(drawing, end).clear());
    drawing.vertices[vertex].kind =
        if corrected { VertexKind::Corrected(vec![first]) } else { VertexKind::Bare(first) };
    ends.iter().for_each(|&end| attach(drawing, end, vertex));
}

/// Turns the arrow round. The line keeps its shape, and what was typed on it keeps its meaning.
pub fn reverse(drawing: &mut Drawing, item: Item) {
    match item {
        Item::Line(line) => {
            let line = &mut drawing.lines[line];
            std::mem::swap(&mut line.from, &mut line.to);
            line.momentum = Momentum::negated_text(&line.momentum);
            line.strands.reverse();
            line.bend = line.bend.map(i32::saturating_neg);
            line.pin = line.pin.map(LineType::reversed);
        }
        Item::Leg(leg) if drawing.legs[leg].field.is_charged() => {
            let arrow = &mut drawing.legs[leg].arrow;
            *arrow = if *arrow == Arrow::In { Arrow::Out } else { Arrow::In };
        }
        _ => {}
    }
}

/// Whether `end` is one of four or more fermion ends at a vertex.
pub fn meets_fermion_lines(drawing: &Drawing, end: End) -> bool {
    let vertex = has(drawing, end.item()).then(|| vertex_at(drawing, end)).flatten();
    let ends = vertex.map(|vertex| ends_at(drawing, vertex)).unwrap_or_default();
    let fermions: Vec<End> =
        ends.into_iter().filter(|other| other.field(drawing).anticommutes()).collect();
    fermions.len() >= 4 && fermions.contains(&end)
}
