//! The line of each field: plain, wavy, curly or dotted.

use super::{Curve, Ink, Outline, Paint, Shape};
use crate::document::Field;
use std::f64::consts::{PI, TAU};

pub(super) const LINE_WIDTH: f64 = 1.7;
const WAVE_HEIGHT: f64 = 4.6;
const HALF_WAVE: f64 = 10.0;
const CURL_HEIGHT: f64 = 6.5;
const CURL_PITCH: f64 = 13.0;
/// How far a curl swings along the line. It closes into a loop because this exceeds the pitch over 2π.
const CURL_SWING: f64 = 5.2;
const DOT_SPACING: f64 = 7.0;

/// The line of `field` along `curve`, without its arrow. Patterns are stretched to end on the curve.
pub fn stroke(curve: Curve, field: Field, ink: Ink) -> Shape {
    let repeats = |length: f64, pitch: f64| (length / pitch).round().clamp(1.0, 400.0);
    let outline = match field {
        Field::Scalar | Field::Fermion => curve.into(),
        Field::Ghost => {
            let spacing = (curve.length / (curve.length / DOT_SPACING).ceil()).max(DOT_SPACING / 2.0);
            return Outline::from(curve).painted(Paint::Dots(spacing), ink);
        }
        Field::Photon => {
            // An odd number of half waves is mirror symmetric, and an even number closes a circle.
            let is_closed = curve.turn().abs() > TAU - 1e-3;
            let halves = 2.0 * repeats(curve.length, 2.0 * HALF_WAVE) - if is_closed { 0.0 } else { 1.0 };
            let height = WAVE_HEIGHT * outer_side(curve);
            Outline::traced(2 * halves as usize, &|t| {
                curve.beside(t * curve.length, height * (t * halves * PI).sin())
            })
        }
        Field::Gluon => {
            let run = curve.length - 2.0 * CURL_SWING;
            let halves = 2.0 * repeats(run - CURL_PITCH / 2.0, CURL_PITCH) + 1.0;
            let height = CURL_HEIGHT * outer_side(curve);
            Outline::traced(2 * halves as usize, &|t| {
                let (sin, cos) = (t * halves * PI).sin_cos();
                curve.beside(t * run + CURL_SWING * (1.0 - cos), height * sin)
            })
        }
    };
    outline.painted(Paint::Stroke(if field.is_gauge() { 0.85 * LINE_WIDTH } else { LINE_WIDTH }), ink)
}

/// 1 if the curve is straight or bulges to its left, else -1.
fn outer_side(curve: Curve) -> f64 {
    if curve.turn() < -1e-6 { -1.0 } else { 1.0 }
}

/// How far the line of `field` and its arrow reach to either side.
pub(super) fn half_width(field: Field) -> f64 {
    match field {
        Field::Scalar => 1.0,
        Field::Fermion | Field::Ghost => 3.5,
        Field::Photon => WAVE_HEIGHT + 0.5,
        Field::Gluon => CURL_HEIGHT + 0.5,
    }
}
