//! Whether a stroke is wiggly or coiled, and the path that it follows underneath.

use super::trail::{highest, length, resampled, turn};
use crate::model::theory::Stroke;
use crate::print::figure::{Curve, Point};
use std::f64::consts::TAU;

/// Smaller swings are a tremor.
const TREMOR: f64 = 3.5;
/// A crest turns the stroke by at least this many radians.
const FLATTEST_CREST: f64 = 0.7;
const FEWEST_CRESTS: f64 = 4.0;
/// A zigzag with more than this from crest to crest is a row of lines.
const LONGEST_SWING: f64 = 52.0;
const FEWEST_COILS: f64 = 2.4;
/// Longer coils are loops of the diagram.
const LONGEST_COIL: f64 = 135.0;
/// The points that one wave or coil is averaged over. It is even.
const STEPS_IN_PERIOD: usize = 12;

/// How the stroke is drawn, and its path without the waves or coils.
pub fn smoothed(points: &[Point]) -> (Stroke, Vec<Point>) {
    let mut corners = Vec::from(&points[..1]);
    simplify(points, &mut corners);
    let turns: Vec<f64> = corners.windows(3).map(|at| turn(at[0], at[1], at[2])).collect();
    let coils = turns.iter().sum::<f64>().abs() / TAU;
    let bends = turns.chunk_by(|one, next| one * next > 0.0);
    let crests =
        bends.filter(|bend| bend.iter().sum::<f64>().abs() > FLATTEST_CREST).count() as f64;
    let length = length(&corners);
    if coils >= FEWEST_COILS && length < coils * LONGEST_COIL {
        (Stroke::Curly, averaged(points, coils))
    } else if crests >= FEWEST_CRESTS && length < crests * LONGEST_SWING {
        (Stroke::Wavy, averaged(points, crests / 2.0))
    } else {
        (Stroke::Plain, points.into())
    }
}

/// Douglas and Peucker's algorithm: adds the points after the first that a tremor doesn't explain.
fn simplify(points: &[Point], kept: &mut Vec<Point>) {
    let last = points[points.len() - 1];
    let chord = Curve::arc(points[0], last, 0.0);
    let farthest = highest(points, &|point| chord.distance(point));
    if chord.distance(points[farthest]) > TREMOR && (1..points.len() - 1).contains(&farthest) {
        simplify(&points[..=farthest], kept);
        simplify(&points[farthest..], kept);
    } else {
        kept.push(last);
    }
}

/// The running mean over one period, taken twice since a hand's periods vary.
fn averaged(points: &[Point], periods: f64) -> Vec<Point> {
    const HALF: usize = STEPS_IN_PERIOD / 2;
    let mut points = resampled(points, (periods * STEPS_IN_PERIOD as f64) as usize);
    for _ in 0..2 {
        // The stroke goes on beyond each end as its mirror image in that end, which thus stays put.
        let last = points.len() - 1;
        let mut extended: Vec<Point> =
            (1..=HALF).rev().map(|n| points[0] * 2.0 - points[n.min(last)]).collect();
        extended.extend(&points);
        extended.extend((1..=HALF).map(|n| points[last] * 2.0 - points[last.saturating_sub(n)]));
        points = extended.windows(STEPS_IN_PERIOD + 1).map(Point::mean).collect();
    }
    points
}
