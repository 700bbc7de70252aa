//! The line of each field: plain, dashed, dotted, wavy, curly or double.

use super::{Curve, Ink, Outline, Paint, Point, Shape};
use crate::model::document::{Drawing, Item};
use crate::model::theory::{Particle, Stroke};
use std::f64::consts::PI;

pub(super) const LINE_WIDTH: f64 = 1.7;
const WAVE_HEIGHT: f64 = 4.6;
const HALF_WAVE: f64 = 10.0;
const CURL_HEIGHT: f64 = 6.5;
const CURL_PITCH: f64 = 13.0;
/// How far a curl swings along the line. It closes into a loop because this exceeds the pitch over
/// 2π.
const CURL_SWING: f64 = 5.2;
const DASH_PITCH: f64 = 13.0;
const DOUBLE_GAP: f64 = 2.0;
const DOT_SPACING: f64 = 7.0;

/// The line of `field` along `curve`, without its arrow. Patterns are stretched to end on the
/// curve.
pub fn stroke(curve: Curve, field: &Particle, ink: Ink) -> Shape {
    let repeats = |length: f64, pitch: f64| (length / pitch).round().clamp(1.0, 400.0);
    let beside = |along: f64, left: f64| {
        if !curve.is_closed() {
            return curve.beside(along, left);
        }
        let ahead = spine(curve, field, along + 0.5) - spine(curve, field, along - 0.5);
        spine(curve, field, along) + ahead.unit().left() * left
    };
    let outline = match field.stroke() {
        Stroke::Plain => curve.into(),
        Stroke::Dashed => {
            let pitch = curve.length / (repeats(curve.length, DASH_PITCH) + 0.55);
            let paint = Paint::Dashes { width: LINE_WIDTH, dash: 0.55 * pitch, gap: 0.45 * pitch };
            return Outline::from(curve).painted(paint, ink);
        }
        Stroke::Double => {
            // Out along one side and back along the other. The two ends are hidden by the vertices.
            let side = |left: f64| {
                (0..=32).map(move |n| curve.beside(curve.length * f64::from(n) / 32.0, left))
            };
            let outline =
                Outline::Polyline(side(DOUBLE_GAP).chain(side(-DOUBLE_GAP).rev()).collect());
            return outline.painted(Paint::Stroke(0.75 * LINE_WIDTH), ink);
        }
        Stroke::Dotted => {
            let spacing =
                (curve.length / (curve.length / DOT_SPACING).ceil()).max(DOT_SPACING / 2.0);
            return Outline::from(curve).painted(Paint::Dots(spacing), ink);
        }
        Stroke::Wavy => {
            // An odd number of half waves is mirror symmetric, and an even number closes a circle.
            let halves = 2.0 * repeats(curve.length, 2.0 * HALF_WAVE)
                - if curve.is_closed() { 0.0 } else { 1.0 };
            let height = WAVE_HEIGHT * outer_side(curve);
            Outline::traced(2 * halves as usize, &|t| {
                beside(t * curve.length, height * (t * halves * PI).sin())
            })
        }
        Stroke::Curly => {
            let run = curve.length - 2.0 * CURL_SWING;
            let halves = 2.0 * repeats(run - CURL_PITCH / 2.0, CURL_PITCH) + 1.0;
            let height = CURL_HEIGHT * outer_side(curve);
            Outline::traced(2 * halves as usize, &|t| {
                let (sin, cos) = (t * halves * PI).sin_cos();
                beside(t * run + CURL_SWING * (1.0 - cos), height * sin)
            })
        }
    };
    outline
        .painted(Paint::Stroke(if field.is_gauge() { 0.85 * LINE_WIDTH } else { LINE_WIDTH }), ink)
}

/// The middle of the line of `field`. A wavy or curly tadpole narrows to a drop at its vertex,
/// where a circle would lie along the legs and tangle with them.
pub(super) fn spine(curve: Curve, field: &Particle, along: f64) -> Point {
    if !matches!(field.stroke(), Stroke::Wavy | Stroke::Curly) || !curve.is_closed() {
        return curve.at(along);
    }
    let from_vertex = along.min(curve.length - along);
    // The drop narrows over this length, and leaves the vertex at about 48° to the circle.
    let neck = curve.length * 0.36;
    curve.beside(along, -1.1 * from_vertex * (1.0 - from_vertex / neck).max(0.0).powi(3))
}

/// The side to which the curve bulges, 1 for its left; the upper side of a straight one.
fn outer_side(curve: Curve) -> f64 {
    let upward = curve.tangent(0.0).left().dot(Point::new(0.01, -1.0));
    if curve.turn().abs() > 1e-6 { curve.turn().signum() } else { upward.signum() }
}

/// How far the line of `field` and its arrow reach to either side.
pub(super) fn half_width(field: &Particle) -> f64 {
    match field.stroke() {
        Stroke::Wavy => WAVE_HEIGHT + 0.5,
        Stroke::Curly => CURL_HEIGHT + 0.5,
        Stroke::Double => 3.5,
        _ if field.is_charged() => 3.5,
        _ => 1.0,
    }
}

pub(super) fn particle_of(drawing: &Drawing, item: Item) -> &Particle {
    match item {
        Item::Leg(leg) => &drawing.legs[leg].field,
        Item::Line(line) => &drawing.lines[line].field,
        Item::Vertex(_) => &Particle::built_in()[0],
    }
}
