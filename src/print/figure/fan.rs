//! Spreads the lines between two vertices evenly about the straight path.

use super::geometry::cheapest;
use super::{Point, Skeleton};
use crate::model::diagram::End;
use crate::model::document::Drawing;

/// The bend of a `line` that has none of its own.
pub(super) fn bend(
    skeleton: &Skeleton,
    drawing: &Drawing,
    line: usize,
    from: usize,
    to: usize,
) -> f64 {
    let parallel = skeleton.parallel(line);
    let count = parallel.len();
    if count < 2 {
        return 0.0;
    }
    // The places in the fan, as bends from the earlier vertex. A line with a bend takes the nearest.
    let widest = widest(skeleton, count, from, to);
    let mut places: Vec<f64> =
        (0..count).map(|rank| widest * (1.0 - 2.0 * rank as f64 / (count - 1) as f64)).collect();
    let sign = |line: usize| {
        if skeleton.vertex_at(End::From(line)) == Some(from.min(to)) { 1.0 } else { -1.0 }
    };
    let mut rank = 0;
    for &other in &parallel {
        if let Some(bend) = drawing.lines[other].bend {
            places.remove(cheapest(places.len(), &|n| {
                (places[n] - sign(other) * f64::from(bend)).abs()
            }));
        } else if other < line {
            rank += 1;
        }
    }
    places[rank] * sign(line)
}

/// The bend of the outermost of `count` lines. They make a circle unless another line is in the way.
fn widest(skeleton: &Skeleton, count: usize, from: usize, to: usize) -> f64 {
    let at = |vertex: usize| skeleton.node(vertex).map_or(Point::default(), |node| node.at);
    let mut part: f64 = 0.5;
    for (line, &join) in skeleton.joins.iter().enumerate() {
        let Some((a, b)) = join else { continue };
        let (own, other) = if a == from || a == to { (a, b) } else { (b, a) };
        if (own != from && own != to) || other == from || other == to {
            continue;
        }
        let cosine = (at(other) - at(own)).unit().dot((at(from + to - own) - at(own)).unit());
        if cosine > -0.45 {
            part = part.min(0.09 * count as f64);
        }
        // Two fans share the angle between them.
        if cosine > 0.0 && skeleton.parallel(line).len() > 1 {
            part = part.min((0.11 * cosine.min(1.0).acos()).max(0.05));
        }
    }
    part * at(from).distance(at(to))
}
