//! A drawing for a small picture, in which arrows and particles can still be told apart.

use super::automatic::place;
use super::legs::shorten_legs;
use crate::model::document::{Drawing, Position, Vertex};
use crate::model::theory::Particle;
use crate::print::figure::{Point, Rect, Skeleton};

/// The room for its vertices. Arrows and letters keep their size, and so look larger.
const WIDTH: f64 = 230.0;
const HEIGHT: f64 = 150.0;
/// Any smaller, and neighbouring lines would run together.
const LEAST_SCALE: f64 = 0.45;

/// `cast` has the particles of the diagrams that it is shown among. A line that looks like that of
/// another of them gets its symbol.
pub fn miniature(drawing: &Drawing, cast: &[Particle]) -> Drawing {
    let mut small = drawing.clone();
    place(&mut small);
    if !small.vertices.iter().any(Vertex::is_corrected) {
        shrink(&mut small);
    }
    shorten_legs(&mut small);
    let look = |particle: &Particle| (particle.stroke(), particle.is_charged());
    let legs = small.legs.iter_mut().map(|leg| (&leg.field, &mut leg.caption));
    let lines = small.lines.iter_mut().map(|line| (&line.field, &mut line.caption));
    for (particle, caption) in legs.chain(lines) {
        let is_twin = |other: &Particle| other != particle && look(other) == look(particle);
        // Twins within one drawing are labelled in every picture.
        if caption.is_empty() && cast.iter().any(is_twin) && !drawing.particles().any(is_twin) {
            *caption = particle.symbol().latex(false);
        }
    }
    small
}

fn shrink(drawing: &mut Drawing) {
    let skeleton = Skeleton::new(drawing);
    let middles = skeleton.lines.iter().flatten().map(|curve| curve.middle());
    let bounds = Rect::around(&middles.chain(skeleton.centres()).collect::<Vec<_>>());
    let scale = (WIDTH / bounds.width).min(HEIGHT / bounds.height).clamp(LEAST_SCALE, 1.0);
    let scaled = |at: Position| (Point::from(at) * scale).rounded();
    for vertex in &mut drawing.vertices {
        vertex.at = vertex.at.map(scaled);
    }
    for leg in &mut drawing.legs {
        leg.at = leg.at.map(scaled);
    }
    for (n, line) in drawing.lines.iter_mut().enumerate() {
        let Some(curve) = skeleton.lines[n] else { continue };
        match skeleton.is_tadpole(n) {
            true => line.tip = Some(((curve.middle() - curve.at(0.0)) * scale).rounded()),
            false => line.bend = Some((curve.bend() * scale).round() as i32),
        }
    }
}
