//! What is drawn on the skeleton itself: lines, arrows, badges, vertices and halos.

use super::gap::drawn_parts;
use super::group::Group;
use super::passage::passages;
use super::stroke::{LINE_WIDTH, half_width, particle_of, spine};
use super::text::{LABEL_SIZE, Text};
use super::{Curve, Ink, Mark, Node, Outline, Paint, Point, Rect, Shape, Skeleton, Style, stroke};
use crate::model::diagram::End;
use crate::model::document::{Arrow, Drawing, Item};
use crate::physics::keldysh::LineType;
use std::f64::consts::{PI, TAU};

pub(super) const BADGE_RADIUS: f64 = 10.0;
const BADGE_LETTER_SIZE: f64 = 16.0;
/// The numbers of a blob's legs: their size, how far inside its rim they stand, and the width of
/// the ring that they take up.
const NUMBER_SIZE: f64 = 11.5;
const NUMBER_INSET: f64 = 8.0;
const NUMBER_RING: f64 = 17.0;
/// How far a halo reaches beyond what it marks.
const HALO: f64 = 9.0;
const LOOP_HALO: f64 = 14.0;
/// The lengths of arrowheads.
const FLOW_ARROW: f64 = 13.0;
const TIME_ARROW: f64 = 15.0;

pub(super) fn dress(drawing: &Drawing, skeleton: &Skeleton, style: &Style) -> Vec<Group> {
    let halos = style.marks.iter().filter_map(|&(item, mark)| halo(drawing, skeleton, item, mark));
    let mut groups = vec![Group::loose(halos.collect())];
    let anchor = |end: End| {
        skeleton
            .vertex_at(end)
            .and_then(|vertex| Some((Item::Vertex(vertex), skeleton.node(vertex)?.at)))
    };
    let crossings = skeleton.crossings();
    for (item, curve) in skeleton.edges() {
        let (ink, marks, anchors) = match item {
            Item::Line(line) => (
                style.line_type(line).map_or(Ink::Plain, Ink::Line),
                line_marks(drawing, skeleton, style, line, curve),
                [End::From(line), End::To(line)].map(anchor),
            ),
            Item::Leg(leg) => (
                Ink::Plain,
                leg_arrow(drawing, leg, curve, skeleton.marked_place(item, curve))
                    .into_iter()
                    .collect(),
                [Some((item, curve.at(0.0))), anchor(End::Leg(leg))],
            ),
            Item::Vertex(_) => continue,
        };
        let parts = drawn_parts(drawing, skeleton, &crossings, item, curve);
        let strokes = parts.iter().map(|&part| stroke(part, particle_of(drawing, item), ink));
        groups.push(Group {
            item: Some(item),
            shapes: strokes.chain(marks).collect(),
            strokes: parts.len(),
            anchors: anchors.into_iter().flatten().collect(),
        });
    }
    for vertex in 0..drawing.vertices.len() {
        let Some(node) = skeleton.node(vertex) else { continue };
        let shapes = if drawing.vertices[vertex].is_corrected() {
            blob_shapes(drawing, skeleton, style, vertex, node)
        } else {
            let dot = Outline::Circle(node.at, node.radius).painted(Paint::Fill, Ink::Plain);
            [vec![dot], passages(drawing, skeleton, vertex, node.at)].concat()
        };
        groups.push(Group {
            item: Some(Item::Vertex(vertex)),
            shapes,
            strokes: 0,
            anchors: vec![(Item::Vertex(vertex), node.at)],
        });
    }
    groups
}

/// The glow behind a marked item.
pub fn halo(drawing: &Drawing, skeleton: &Skeleton, item: Item, mark: Mark) -> Option<Shape> {
    let (ink, opacity) = match mark {
        Mark::Selected => (Ink::Accent, 0.32),
        Mark::Hovered => (Ink::Accent, 0.15),
        Mark::Problem => (Ink::Danger, 0.32),
        Mark::Loop => (Ink::Danger, 0.22),
    };
    if let Item::Vertex(vertex) = item {
        let node = skeleton.node(vertex)?;
        return Some(
            Outline::Circle(node.at, node.radius + HALO).painted(Paint::Wash(opacity), ink),
        );
    }
    let curve = skeleton.visible(item)?;
    let field = particle_of(drawing, item);
    let outline = Outline::traced(curve.pieces(), &|t| spine(curve, field, t * curve.length));
    let width = half_width(field) * 1.5 + if mark == Mark::Loop { LOOP_HALO } else { HALO };
    Some(outline.painted(Paint::Halo(width, opacity), ink))
}

fn flow_arrow(curve: Curve, along: f64, ink: Ink) -> Shape {
    Outline::arrowhead(curve.at(along), curve.tangent(along), FLOW_ARROW, 0.18)
        .painted(Paint::Fill, ink)
}

fn leg_arrow(drawing: &Drawing, leg: usize, curve: Curve, along: f64) -> Option<Shape> {
    let leg = &drawing.legs[leg];
    leg.field.is_charged().then(|| match leg.arrow {
        Arrow::In => flow_arrow(curve, along, Ink::Plain),
        Arrow::Out => flow_arrow(curve.reversed(), curve.length - along, Ink::Plain),
    })
}

/// A badge takes the middle of a line. The time arrow goes on its later side, and a fermion's arrow
/// on the other.
fn line_marks(
    drawing: &Drawing,
    skeleton: &Skeleton,
    style: &Style,
    n: usize,
    curve: Curve,
) -> Vec<Shape> {
    let line = &drawing.lines[n];
    let kind = style.line_type(n);
    let ink = kind.map_or(Ink::Plain, Ink::Line);
    let mut shapes = Vec::new();
    if let Some(kind) =
        kind.filter(|_| style.overlay.as_ref().is_some_and(|overlay| overlay.as_flow))
    {
        shapes.extend(as_flow(
            curve,
            skeleton.marked_place(Item::Line(n), curve),
            kind,
            line.field.is_charged(),
        ));
        return shapes;
    }
    if !line.field.is_charged() && kind.or(line.pin).is_none() {
        return shapes;
    }
    let middle = skeleton.marked_place(Item::Line(n), curve);
    // Clear of the badge, and not too near to a vertex.
    let aside = (middle.min(curve.length - middle) * 0.44).clamp(21.0, 40.0);
    if line.field.is_charged() {
        let shift = match kind.or(line.pin) {
            None => 0.0,
            Some(LineType::R) => aside,
            Some(_) => -aside,
        };
        shapes.push(flow_arrow(curve, middle + shift, ink));
    }
    if let Some(kind @ (LineType::R | LineType::A)) = kind {
        let way = if kind == LineType::R { -1.0 } else { 1.0 };
        let later = middle + way * aside;
        let size = if line.field.is_gauge() { 1.2 * TIME_ARROW } else { TIME_ARROW };
        shapes.extend(time_arrow(curve, later, way, size, ink));
    }
    if let Some(shown) = kind.or(line.pin) {
        let centre = curve.at(middle);
        let badge = match line.pin {
            Some(_) => Rect::around(&[centre]).grown(BADGE_RADIUS - 1.0).into(),
            None => Outline::Circle(centre, BADGE_RADIUS),
        };
        let colour = Ink::Line(shown);
        let (ground, letter) =
            if kind.is_some() { (colour, Ink::Paper) } else { (Ink::Paper, colour) };
        shapes.push(badge.clone().painted(Paint::Fill, ground));
        shapes.push(badge.painted(Paint::Stroke(1.2), colour));
        shapes.push(
            Outline::Text(Text::plain(shown.letter(), BADGE_LETTER_SIZE), centre)
                .painted(Paint::Fill, letter),
        );
    }
    shapes
}

/// The r/a literature draws an arrow towards the r end of a retarded line, and two strokes across
/// an rr line.
fn as_flow(curve: Curve, middle: f64, kind: LineType, is_charged: bool) -> Vec<Shape> {
    let ink = Ink::Line(kind);
    let across =
        |along: f64| Outline::Polyline([-9.0, 9.0].map(|side| curve.beside(along, side)).into());
    let mut shapes = match kind {
        LineType::F => [-3.0, 3.0]
            .map(|aside| across(middle + aside).painted(Paint::Stroke(LINE_WIDTH), ink))
            .into(),
        LineType::R => time_arrow(curve, middle, -1.0, TIME_ARROW, ink).into(),
        LineType::A => Vec::from(time_arrow(curve, middle, 1.0, TIME_ARROW, ink)),
    };
    shapes.extend(is_charged.then(|| flow_arrow(curve, middle / 2.0, Ink::Muted)));
    shapes
}

/// An open arrowhead, which a fermion's filled one cannot be taken for.
fn time_arrow(curve: Curve, along: f64, way: f64, size: f64, ink: Ink) -> [Shape; 2] {
    let head = Outline::arrowhead(curve.at(along), curve.tangent(along) * way, size, 0.0);
    [head.clone().painted(Paint::Fill, Ink::Paper), head.painted(Paint::Stroke(LINE_WIDTH), ink)]
}

/// What names a blob: its component in a term, else its name.
fn blob_title<'a>(drawing: &'a Drawing, style: &'a Style, vertex: usize) -> &'a str {
    style.component(vertex).unwrap_or(&drawing.vertices[vertex].name)
}

/// `title` at the largest size at which it fits between a blob's leg numbers.
pub(super) fn inside_blob(title: &str, node: Node) -> Option<Text> {
    let sizes = [LABEL_SIZE, 15.0, 13.0].into_iter().filter(|_| node.rim() > 0.0);
    sizes
        .map(|size| Text::symbol(title, size))
        .find(|text| text.frame(node.at).width <= 2.0 * (node.radius - NUMBER_RING))
}

/// Pushes `angles` apart until they are about `least` from one another.
fn spread(angles: &mut [f64], least: f64) {
    for _ in 0..4 {
        for (a, b) in (0..angles.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let apart = (angles[a] - angles[b] + PI).rem_euclid(TAU) - PI;
            let push = (least - apart.abs()).max(0.0).copysign(apart) / 2.0;
            angles[a] += push;
            angles[b] -= push;
        }
    }
}

fn blob_shapes(
    drawing: &Drawing,
    skeleton: &Skeleton,
    style: &Style,
    vertex: usize,
    node: Node,
) -> Vec<Shape> {
    let disc = Outline::Circle(node.at, node.radius);
    let mut shapes = vec![
        disc.clone().painted(Paint::Fill, Ink::Shade),
        disc.painted(Paint::Stroke(LINE_WIDTH), Ink::Plain),
    ];
    let numbered = skeleton.ends_at(vertex).into_iter().filter_map(|end| {
        let order = drawing.vertices[vertex]
            .indices()
            .iter()
            .position(|index| index == end.index(drawing))?;
        Some((order, (skeleton.leaving(end)?.at(0.0) - node.at).angle()))
    });
    let (orders, mut angles): (Vec<usize>, Vec<f64>) = numbered.unzip();
    let radius = node.radius - NUMBER_INSET;
    spread(&mut angles, NUMBER_SIZE / radius);
    for (order, angle) in orders.into_iter().zip(angles) {
        let number = Text::plain(&(order + 1).to_string(), NUMBER_SIZE);
        let centre = node.at + Point::heading(angle) * radius;
        shapes.push(Outline::Text(number, centre).painted(Paint::Fill, Ink::Plain));
    }
    let title = Some(blob_title(drawing, style, vertex)).filter(|title| !title.is_empty());
    if let Some(text) = title.and_then(|title| inside_blob(title, node)) {
        shapes.push(Outline::Text(text, node.at).painted(Paint::Fill, Ink::Plain));
    }
    shapes
}
