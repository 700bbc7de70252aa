//! A hand that copies a picture, with a hand's faults. It never looks at what the canvas makes of
//! it.

use crate::pictures::{GLUON, PHOTON, Picture, SCALAR};
use crate::seeded::Random;
use keldraw::internal::print::figure::Point;
use std::f64::consts::TAU;

/// How far the end of a stroke may be off, in pixels.
const MOST_OFF: f64 = 15.0;
/// How far a closed stroke may overshoot its start, or stop short of it.
const MOST_OVERSHOOT: f64 = 35.0;
const MOST_WOBBLE: f64 = 3.0;
/// The spacing of the points of an ideal path.
const SPACING: f64 = 2.0;

pub struct Stroke {
    /// The place in the palette of the pen that draws it.
    pub pen: usize,
    pub points: Vec<Point>,
}

/// The start (0) or the finish (1) of an edge.
type End = (usize, usize);

pub struct Hand(pub Random);

impl Hand {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.below(10_001) as f64 / 10_000.0
    }

    fn direction(&mut self) -> Point {
        Point::heading(self.between(0.0, TAU))
    }

    /// The picture in random strokes, at a random size and angle, and squeezed so circles are
    /// ovals.
    pub fn copy(&mut self, picture: &Picture) -> Vec<Stroke> {
        let right = self.direction() * self.between(0.8, 1.4);
        let down = if self.0.one_in(2) { right.left() } else { -right.left() };
        let squeezed = self.direction();
        let squeeze = self.between(0.0, 0.2);
        let centre = self.direction() * self.between(0.0, 40.0);
        let place = |point: Point| {
            let turned = right * point.x + down * point.y;
            centre + turned - squeezed * (turned.dot(squeezed) * squeeze)
        };
        let mut strokes = Vec::new();
        for (particle, path) in self.cut(picture) {
            let path = self.with_faults(path.into_iter().map(place).collect());
            strokes.push(match particle {
                PHOTON if self.0.one_in(2) => Stroke { pen: SCALAR, points: self.wiggled(&path) },
                GLUON if self.0.one_in(2) => Stroke { pen: SCALAR, points: self.coiled(&path) },
                pen => Stroke { pen, points: self.sampled(&path) },
            });
        }
        self.0.shuffled(strokes)
    }

    /// At each vertex the hand goes on from some lines into others, straight on or round a corner.
    fn cut(&mut self, picture: &Picture) -> Vec<(usize, Vec<Point>)> {
        let edges = &picture.edges;
        let ends: Vec<End> = (0..edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]).collect();
        let leaving = |(edge, side): End| {
            let path = edges[edge].path;
            if side == 0 { path } else { path.reversed() }
        };
        let meet = |one: End, other: End| {
            let [first, second] =
                [one, other].map(|(edge, side)| (edges[edge].ends[side], edges[edge].particle));
            one != other && first.0.is_some() && first == second
        };
        let mut links: Vec<[End; 2]> = Vec::new();
        let [chance_straight, chance_corner] =
            *self.0.pick(&[[0, 0], [9, 0], [9, 0], [7, 3], [4, 4]]);
        let pairs = ends.iter().flat_map(|&one| ends.iter().map(move |&other| [one, other]));
        for [one, other] in self.0.shuffled(pairs.filter(|[one, other]| one < other).collect()) {
            let is_straight = leaving(one).tangent(0.0).dot(leaving(other).tangent(0.0)) < -0.9;
            let chance = if is_straight { chance_straight } else { chance_corner };
            let is_free = links.iter().flatten().all(|&end| end != one && end != other);
            if meet(one, other) && is_free && self.0.below(10) < chance {
                links.push([one, other]);
            }
        }
        let linked = |end: End| {
            let link = links.iter().find(|link| link.contains(&end))?;
            Some(if link[0] == end { link[1] } else { link[0] })
        };
        let (loose, others): (Vec<End>, Vec<End>) =
            self.0.shuffled(ends).into_iter().partition(|&end| linked(end).is_none());
        let mut is_drawn = vec![false; edges.len()];
        let mut paths = Vec::new();
        for start in loose.into_iter().chain(others) {
            let mut path = Vec::new();
            let mut next = Some(start);
            while let Some((edge, side)) = next.filter(|&(edge, _)| !is_drawn[edge]) {
                is_drawn[edge] = true;
                path.extend(leaving((edge, side)).samples(SPACING));
                next = linked((edge, 1 - side));
            }
            if !path.is_empty() {
                let is_closed = next.is_some();
                let path = if is_closed { self.begun_anywhere(path) } else { path };
                paths.push((edges[start.0].particle, path));
            }
        }
        paths
    }

    /// A closed path, from any of its points and with a gap or an overshoot.
    fn begun_anywhere(&mut self, ring: Vec<Point>) -> Vec<Point> {
        let start = if self.0.one_in(2) { 0 } else { self.0.below(ring.len()) };
        let count = ring.len() as f64 + self.between(-MOST_OVERSHOOT, MOST_OVERSHOOT) / SPACING;
        ring.iter().copied().cycle().skip(start).take(count as usize).collect()
    }

    fn with_faults(&mut self, path: Vec<Point>) -> Vec<Point> {
        let last = path.len() - 1;
        let misses = [(); 2].map(|()| self.direction() * self.between(0.0, MOST_OFF));
        let wobbles = [(); 2].map(|()| {
            let swing = self.direction() * self.between(0.0, MOST_WOBBLE);
            (swing, self.between(70.0, 250.0) / SPACING, self.between(0.0, TAU))
        });
        let rounding = self.0.below(4);
        let point = |n: usize| {
            // Corners are cut, and the hand finds its way within a hundred pixels of each end.
            let reach = rounding.min(n).min(last - n);
            let fade = |steps: usize| (1.0 - steps as f64 * SPACING / 100.0).max(0.0);
            let off = misses[0] * fade(n) + misses[1] * fade(last - n);
            let wobble = wobbles.iter().fold(Point::default(), |sum, &(swing, period, phase)| {
                sum + swing * (TAU * n as f64 / period + phase).sin()
            });
            let steadiness = fade(5 * n).max(fade(5 * (last - n)));
            Point::mean(&path[n - reach..=n + reach]) + off + wobble * (1.0 - steadiness)
        };
        (0..=last).map(point).collect()
    }

    /// As a pointer reports it: at some speed, and in whole pixels.
    fn sampled(&mut self, path: &[Point]) -> Vec<Point> {
        let reported = path.iter().step_by(2 + self.0.below(7)).chain(path.last());
        reported.map(|point| point.rounded().into()).collect()
    }

    fn wiggled(&mut self, path: &[Point]) -> Vec<Point> {
        let height = self.between(5.0, 10.0);
        let period = self.between(20.0, 36.0);
        decorated(path, period, |angle| Point::new(0.0, height * angle.sin()))
    }

    fn coiled(&mut self, path: &[Point]) -> Vec<Point> {
        let radius = self.between(8.0, 12.0);
        let period = self.between(18.0, 28.0);
        decorated(path, period, |angle| Point::new(1.0 - angle.cos(), angle.sin()) * radius)
    }
}

/// `path` with a whole number of periods of `offset`, which is ahead and to the left.
pub fn decorated(path: &[Point], period: f64, offset: impl Fn(f64) -> Point) -> Vec<Point> {
    let last = path.len() - 1;
    let length: f64 = path.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let turns = (length / period).round();
    let point = |n: usize| {
        let ahead = (path[(n + 3).min(last)] - path[n.saturating_sub(3)]).unit();
        let Point { x, y } = offset(TAU * turns * n as f64 / last as f64);
        (path[n] + ahead * x + ahead.left() * y).rounded().into()
    };
    (0..=last).map(point).collect()
}
