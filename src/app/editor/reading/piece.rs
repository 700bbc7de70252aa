//! A straight piece or an arc, fitted to a run of points.

use super::trail::{length, turn};
use crate::print::figure::{Curve, Point};

/// An arc whose height is less than this part of its chord was meant to be straight.
const FLATTEST_ARC: f64 = 0.1;
/// So was one that is lower than this, however short it is.
const LOWEST_ARC: f64 = 8.0;
/// One that is higher than this is an arc, however long it is.
const HIGHEST_STRAIGHT: f64 = 18.0;
/// A run has a blunt corner if two pieces miss it by less than this part of what one piece does,
const CLEAR_GAIN: f64 = 0.55;
/// if they meet at more than this angle (20°),
const BLUNTEST_KINK: f64 = 0.35;
/// if the stroke itself turns there by more than this part of that angle,
const SUDDEN: f64 = 0.65;
/// and if one piece misses it by more than a hand wobbles.
const WOBBLE: f64 = 3.0;
/// It is cut in any case if one piece misses it by this part of its length.
const BAD_FIT: f64 = 0.06;
/// Nothing shorter is split off a run.
const SHORTEST_PIECE: f64 = 40.0;

/// From `from` through `via` to `to`. If those two are one point, it is the circle that has `via`
/// opposite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Piece {
    pub from: Point,
    /// `None` for a straight piece.
    pub via: Option<Point>,
    pub to: Point,
    /// The way round a circle.
    pub is_clockwise: bool,
    /// Whether the stroke goes on smoothly at `to`, and is cut there only since lines are arcs.
    pub ends_in_seam: bool,
}

impl Piece {
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, via: None, to, is_clockwise: true, ends_in_seam: false }
    }

    pub fn circle(from: Point, opposite: Point, is_clockwise: bool) -> Self {
        Self { via: Some(opposite), is_clockwise, ..Self::straight(from, from) }
    }

    pub fn fitted(run: &[Point]) -> Self {
        let arc = best_arc(run);
        let via = (!is_flat(arc)).then(|| arc.middle());
        Self { via, ..Self::straight(run[0], run[run.len() - 1]) }
    }

    pub fn is_circle(self) -> bool {
        self.from == self.to
    }

    /// Its path when its ends are moved to `from` and `to`. The middle of an arc stays where it is.
    pub fn between(self, from: Point, to: Point) -> Curve {
        match self.via {
            None => Curve::arc(from, to, 0.0),
            Some(via) if from != to => Curve::through(from, via, to),
            Some(via) if self.is_clockwise => Curve::circle(from, via - from),
            Some(via) => Curve::circle(from, via - from).reversed(),
        }
    }

    pub fn curve(self) -> Curve {
        self.between(self.from, self.to)
    }

    pub fn scaled(self, factor: f64) -> Self {
        let via = self.via.map(|via| via * factor);
        Self { from: self.from * factor, via, to: self.to * factor, ..self }
    }
}

pub fn is_flat(arc: Curve) -> bool {
    arc.bend().abs() < (FLATTEST_ARC * arc.chord()).clamp(LOWEST_ARC, HIGHEST_STRAIGHT)
}

/// Adds the pieces of an open run that has no sharp corner.
pub fn fit(run: &[Point], pieces: &mut Vec<Piece>) {
    let length = length(run);
    let margin = (SHORTEST_PIECE / length * run.len() as f64).ceil().max(2.0) as usize;
    let whole = miss(run);
    let mut best = (0, f64::INFINITY);
    if whole > WOBBLE {
        for cut in (margin..run.len().saturating_sub(margin)).step_by(2) {
            let halves = miss(&run[..=cut]).hypot(miss(&run[cut..]));
            if halves < best.1 {
                best = (cut, halves);
            }
        }
    }
    let (cut, halves) = best;
    let arm = margin / 2;
    let has_corner = cut > 0 && halves < CLEAR_GAIN * whole && {
        let [first, second] = [&run[..=cut], &run[cut..]].map(best_arc);
        let kink = first.tangent(first.length).turn_to(second.tangent(0.0));
        let turn_there = turn(run[cut - arm], run[cut], run[cut + arm]);
        kink.abs() > BLUNTEST_KINK
            && turn_there / kink > SUDDEN
            && (is_flat(first) || is_flat(second))
    };
    if has_corner || (cut > 0 && whole > BAD_FIT * length) {
        fit(&run[..=cut], pieces);
        if let Some(last) = pieces.last_mut() {
            last.ends_in_seam = !has_corner;
        }
        fit(&run[cut..], pieces);
    } else {
        pieces.push(Piece::fitted(run));
    }
}

/// Some of the points from the middle of a run, where the fit of an arc is least uncertain.
fn probes(run: &[Point]) -> [Point; 7] {
    std::array::from_fn(|eighth| run[(run.len() - 1) * (eighth + 1) / 8])
}

/// The chords from any point of an arc to its ends make one angle, so the mean of that is taken.
fn best_arc(run: &[Point]) -> Curve {
    let from = run[0];
    let to = run[run.len() - 1];
    let angles = probes(run).map(|point| turn(from, point, to));
    Curve::turning(from, to, 2.0 * angles[1..6].iter().sum::<f64>() / 5.0)
}

/// The root mean square of the distance from the best arc.
fn miss(run: &[Point]) -> f64 {
    let arc = best_arc(run);
    let squares = probes(run).map(|point| arc.distance(point).powi(2));
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}
