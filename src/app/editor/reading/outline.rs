//! Where a stroke closes on itself, and where it turns a corner.

use super::piece::{Piece, fit};
use super::texture::smoothed;
use super::trail::{Extent, highest, length, resampled, size, turn};
use crate::model::theory::Stroke;
use crate::print::figure::Point;
use std::ops::RangeInclusive;

/// A shorter stroke is a slip of the hand.
const SHORTEST_STROKE: f64 = 24.0;
/// The distance between the points that a stroke is measured at, unless that gives too many.
const STEP: f64 = 4.0;
const MOST_STEPS: f64 = 400.0;

/// A corner turns the stroke by at least this many radians (52°),
const BLUNTEST_CORNER: f64 = 0.91;
/// measured between the points that lie this far before and after it.
const CORNER_ARM: f64 = 16.0;
/// A turn this near to an end or to a sharper corner is a hook, left as the hand lands or lifts.
const LONGEST_HOOK: f64 = 26.0;
/// The only corner of a closed stroke is where the hand closed it, unless it is sharper than 75°.
const BLUNTEST_TIP: f64 = 1.3;

/// The way round the smallest loop.
const SHORTEST_LOOP: f64 = 88.0;
/// A loop may stay open by this part of its size, though by no more than `WIDEST_GAP`.
const GAP_IN_SIZE: f64 = 0.25;
const WIDEST_GAP: f64 = 64.0;
/// What overshoots a loop stays within this distance of it.
const WIDEST_OVERSHOOT: f64 = 24.0;
/// A loop that is wider than this part of its length is a circle, and not an oval.
const ROUND: f64 = 0.72;
/// A stroke out and back is a tadpole if it is narrower than this part of its length,
const NARROW: f64 = 0.15;
/// or if it is shorter than `SMALL_LOOP` and narrower than this part.
const NARROW_IF_SMALL: f64 = 0.45;
const SMALL_LOOP: f64 = 130.0;
/// A hand that goes back along its own stroke stays within this distance of it.
const BACKTRACK: f64 = 10.0;

#[derive(Debug, Clone, PartialEq)]
pub struct Reading {
    /// Plain, wavy or curly.
    pub texture: Stroke,
    /// Each starts where the one before it ends. There is none for a slip of the hand.
    pub pieces: Vec<Piece>,
    /// Whether it is one circle, on which the point where the hand began means nothing.
    pub is_ring: bool,
}

/// `path` has at least one point.
pub fn read(path: &[Point]) -> Reading {
    let mut reading = Reading { texture: Stroke::Plain, pieces: Vec::new(), is_ring: false };
    if size(path) < SHORTEST_STROKE {
        return reading;
    }
    let (texture, path) = smoothed(path);
    reading.texture = texture;
    let points = resampled(&path, (length(&path) / STEP).clamp(2.0, MOST_STEPS) as usize);
    let whole_loop = find_loop(&points).filter(|span| {
        let ring = &points[span.clone()];
        hugs(&points[..*span.start()], ring) && hugs(&points[*span.end()..], ring)
    });
    match whole_loop {
        Some(span) => reading.add_closed(&points[span]),
        None => reading.add_runs(&points, &corners(&points, false)),
    }
    reading.drop_backtracks();
    reading
}

impl Reading {
    fn add_closed(&mut self, points: &[Point]) {
        let extent = Extent::of(points);
        let mut ring = closed(points);
        let mut corners = corners(&ring, true);
        let narrow = if extent.long < SMALL_LOOP { NARROW_IF_SMALL } else { NARROW };
        if corners.len() <= 2 && extent.wide < narrow * extent.long {
            return self.add_teardrop(points);
        }
        if matches!(corners[..], [only] if sharpness(&ring, only, true) < BLUNTEST_TIP) {
            corners.clear();
        }
        if corners.is_empty() && extent.wide > ROUND * extent.long {
            let radius = (points[0] - extent.centre).unit() * ((extent.long + extent.wide) / 4.0);
            let [from, opposite] = [extent.centre + radius, extent.centre - radius];
            self.pieces.push(Piece::circle(from, opposite, is_clockwise(points)));
            self.is_ring = true;
            return;
        }
        // The ring is turned to begin at a corner, or else at an end of the oval.
        let end_of_oval = || highest(&ring, &|point| -point.dot(extent.axis));
        let first = corners.first().copied().unwrap_or_else(end_of_oval);
        ring.rotate_left(first);
        ring.push(ring[0]);
        match &corners[..] {
            [] => {
                self.add_oval(&ring, highest(&ring, &|point| point.dot(extent.axis)));
                self.pieces.iter_mut().for_each(|half| half.ends_in_seam = true);
            }
            [_] => self.add_teardrop(&ring),
            [_, others @ ..] => {
                let others: Vec<usize> = others.iter().map(|corner| corner - first).collect();
                self.add_runs(&ring, &others);
            }
        }
    }

    /// A loop that hangs from its first point is drawn as the circle that reaches as far.
    fn add_teardrop(&mut self, points: &[Point]) {
        let farthest = points[highest(points, &|point| point.distance(points[0]))];
        self.pieces.push(Piece::circle(points[0], farthest, is_clockwise(points)));
    }

    /// Two arcs, which meet at the point `seam`.
    fn add_oval(&mut self, ring: &[Point], seam: usize) {
        self.pieces.push(Piece { ends_in_seam: true, ..Piece::fitted(&ring[..=seam]) });
        self.pieces.push(Piece::fitted(&ring[seam..]));
    }

    fn add_runs(&mut self, points: &[Point], corners: &[usize]) {
        let mut start = 0;
        for &end in corners.iter().chain(&[points.len() - 1]) {
            self.add_run(&points[start..=end]);
            start = end;
        }
    }

    /// A run without corners may still hold a loop, as a tadpole with its two legs does.
    fn add_run(&mut self, run: &[Point]) {
        let Some(span) = find_loop(run) else { return fit(run, &mut self.pieces) };
        let ring = &run[span.clone()];
        let [head, tail] = [&run[..=*span.start()], &run[*span.end()..]];
        if !hugs(head, ring) {
            self.add_run(head);
        }
        let extent = Extent::of(ring);
        let mut ring = closed(ring);
        let is_smooth = sharpness(&ring, 0, true) < BLUNTEST_TIP;
        ring.push(ring[0]);
        if extent.wide > ROUND * extent.long {
            let opposite = extent.centre * 2.0 - ring[0];
            self.pieces.push(Piece::circle(ring[0], opposite, is_clockwise(&ring)));
        } else if is_smooth {
            self.add_oval(&ring, ring.len() / 2);
        } else {
            self.add_teardrop(&ring);
        }
        if !hugs(tail, &ring) {
            self.add_run(tail);
        }
    }

    /// A hand that overshoots its aim and comes back means one straight piece.
    fn drop_backtracks(&mut self) {
        let doubles_back = |pair: &[Piece]| {
            pair.iter().all(|piece| piece.via.is_none())
                && (pair[0].curve().distance(pair[1].to) < BACKTRACK
                    || pair[1].curve().distance(pair[0].from) < BACKTRACK)
        };
        while let Some(first) = self.pieces.windows(2).position(doubles_back) {
            self.pieces[first].to = self.pieces.remove(first + 1).to;
        }
    }
}

/// The points from where the stroke comes nearest to itself to where it does so again.
fn find_loop(points: &[Point]) -> Option<RangeInclusive<usize>> {
    let step = length(points) / (points.len() - 1) as f64;
    let fewest_steps = ((SHORTEST_LOOP / step).ceil() as usize).max(3);
    let mut best = (0..=0, f64::INFINITY);
    for start in 0..points.len() {
        for end in start.saturating_add(fewest_steps)..points.len() {
            // The gap counts in parts of the way round, and a stroke that crosses has one of a
            // step.
            let gap = (points[start].distance(points[end]) + step) / (end - start) as f64;
            if gap < best.1 {
                best = (start..=end, gap);
            }
        }
    }
    let ring = &points[best.0.clone()];
    let gap = ring[0].distance(ring[ring.len() - 1]);
    let allowed = (GAP_IN_SIZE * size(ring)).min(WIDEST_GAP);
    (gap < allowed).then_some(best.0)
}

/// Whether `stretch` only overshoots `ring`.
fn hugs(stretch: &[Point], ring: &[Point]) -> bool {
    let is_near = |point: &Point| ring.iter().any(|on| on.distance(*point) < WIDEST_OVERSHOOT);
    stretch.iter().all(is_near)
}

/// A loop whose gap is spread evenly over it, without the last point, which is then the first.
fn closed(points: &[Point]) -> Vec<Point> {
    let last = points.len() - 1;
    let gap = points[0] - points[last];
    (0..last).map(|n| points[n] + gap * (n as f64 / last as f64 - 0.5)).collect()
}

/// By the sign of the area that a loop encloses.
fn is_clockwise(points: &[Point]) -> bool {
    let areas = points.windows(2).map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0]));
    areas.sum::<f64>() >= 0.0
}

/// How many steps between `points` make up `distance`.
fn steps_in(points: &[Point], distance: f64) -> usize {
    let steps = (distance / length(points) * (points.len() - 1) as f64).round() as usize;
    steps.clamp(1, points.len())
}

/// The angle by which the stroke turns at one of its points.
fn sharpness(points: &[Point], at: usize, is_closed: bool) -> f64 {
    turn_over(points, at, steps_in(points, CORNER_ARM), is_closed)
}

fn turn_over(points: &[Point], at: usize, arm: usize, is_closed: bool) -> f64 {
    let count = points.len();
    if !is_closed && (at < arm || at + arm >= count) {
        return 0.0;
    }
    turn(points[(at + count - arm) % count], points[at], points[(at + arm) % count]).abs()
}

/// The positions of the sharp turns, in order.
fn corners(points: &[Point], is_closed: bool) -> Vec<usize> {
    let count = points.len();
    let arm = steps_in(points, CORNER_ARM);
    let hook = steps_in(points, LONGEST_HOOK);
    let turns: Vec<f64> = (0..count).map(|at| turn_over(points, at, arm, is_closed)).collect();
    let is_corner = |&at: &usize| {
        let is_sharpest = |away: usize| {
            turns[at] > turns[(at + count - away) % count]
                && turns[at] >= turns[(at + away) % count]
        };
        turns[at] > BLUNTEST_CORNER
            && (is_closed || (hook..count - hook).contains(&at))
            && (1..hook).all(is_sharpest)
    };
    (0..count).filter(is_corner).collect()
}
