//! How untidy a layout is: its crossings, and what lies too close together.

use super::{Curve, Point, Rect, Skeleton};
use crate::model::diagram::Graph;
use crate::model::document::Drawing;

pub const CROSSING: f64 = 100.0;
/// The points of a line that are compared with the others.
const SAMPLES: usize = 9;
/// Lines and vertices that are further apart do not disturb each other.
const ROOM: f64 = 32.0;

type Trace = [Point; SAMPLES];

/// A layout with the cost of each pair in it, so that a change needs only its own pairs anew.
pub struct Scene {
    pub cost: f64,
    points: Vec<Point>,
    /// The lines and then the legs.
    curves: Vec<(Curve, Trace, Rect)>,
    /// For each curve, its cost with each vertex and then with each earlier curve.
    pairs: Vec<f64>,
}

fn crowding(distance: f64, room: f64) -> f64 {
    (1.0 - distance / room).max(0.0)
}

impl Scene {
    pub fn new(
        graph: &Graph,
        points: Vec<Point>,
        curves: Vec<Curve>,
        before: Option<&Self>,
    ) -> Self {
        let kept = |n: usize| before.filter(|before| before.curves[n].0 == curves[n]);
        let traced = |(n, &curve): (usize, &Curve)| {
            kept(n).map_or_else(
                || {
                    let own = trace(curve);
                    (curve, own, Rect::around(&own).grown(ROOM))
                },
                |before| before.curves[n],
            )
        };
        let traced: Vec<_> = curves.iter().enumerate().map(traced).collect();
        let (mean, mut pairs) =
            (Point::mean(&points), Vec::with_capacity(before.map_or(0, |own| own.pairs.len())));
        let mut cost = mean.x.abs() / 10.0 + mean.y.max(0.0) / 30.0;
        for (n, point) in points.iter().enumerate() {
            cost += points[..n]
                .iter()
                .map(|other| 2.0 * CROSSING * crowding(point.distance(*other), 59.0))
                .sum::<f64>();
        }
        let ends =
            graph.lines.iter().copied().chain(graph.legs.iter().map(|&vertex| (vertex, vertex)));
        for (n, (own @ (curve, _, near), (from, to))) in traced.iter().zip(ends).enumerate() {
            cost += if n < graph.lines.len() {
                curve.length / 100.0 + curve.turn().abs() / 3.0
            } else {
                0.0
            };
            let known = kept(n);
            for (vertex, &point) in points.iter().enumerate() {
                pairs.push(match known.filter(|before| before.points[vertex] == point) {
                    Some(before) => before.pairs[pairs.len()],
                    None if vertex == from || vertex == to || !near.contains(point) => 0.0,
                    None => 2.0 * CROSSING * crowding(curve.distance(point), ROOM),
                });
            }
            for (earlier, other) in traced[..n].iter().enumerate() {
                pairs.push(
                    known
                        .and_then(|_| kept(earlier))
                        .map_or_else(|| between(own, other), |before| before.pairs[pairs.len()]),
                );
            }
        }
        Self { cost: cost + pairs.iter().sum::<f64>(), points, curves: traced, pairs }
    }
}

fn between(
    (curve, trace, near): &(Curve, Trace, Rect),
    (other, own, its_near): &(Curve, Trace, Rect),
) -> f64 {
    if its_near.grown(-ROOM / 2.0).overlap(near.grown(-ROOM / 2.0)) == 0.0 {
        return 0.0;
    }
    let gap = other.distance(trace[SAMPLES / 2]).min(curve.distance(own[SAMPLES / 2]));
    // Lines that leave one vertex side by side look like one.
    let tips = [(0, 0), (0, SAMPLES - 1), (SAMPLES - 1, 0), (SAMPLES - 1, SAMPLES - 1)];
    let side_by_side: f64 =
        tips.iter().map(|&(a, b)| 25.0 * crowding(trace[a].distance(own[b]), 3.6)).sum();
    side_by_side + CROSSING * (0.8 * crowding(gap, 30.0) + f64::from(cross(trace, own)))
}

/// The pairs of lines and legs that cross.
pub fn crossings(drawing: &Drawing) -> usize {
    let traces: Vec<Trace> =
        Skeleton::new(drawing).edges().into_iter().map(|(_, curve)| trace(curve)).collect();
    (0..traces.len())
        .map(|n| traces[..n].iter().filter(|other| cross(&traces[n], other)).count())
        .sum()
}

/// It stops short of the ends, where lines meet anyway.
fn trace(curve: Curve) -> Trace {
    let inner = curve.trimmed(7.0, 7.0);
    // Uneven steps keep a crossing in the middle off the samples.
    [0.0, 0.07, 0.21, 0.36, 0.52, 0.67, 0.81, 0.93, 1.0].map(|part| inner.at(inner.length * part))
}

fn cross(one: &Trace, other: &Trace) -> bool {
    let parts = |a: &[Point], b: &[Point]| {
        let normal = (a[1] - a[0]).left();
        (b[0] - a[0]).dot(normal) * (b[1] - a[0]).dot(normal) < 0.0
    };
    one.windows(2).any(|a| other.windows(2).any(|b| parts(a, b) && parts(b, a)))
}
