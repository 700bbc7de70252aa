//! Turns a layout the way physicists draw it, and squares it up for the grid.

use super::piece::Piece;
use crate::print::figure::geometry::cheapest;
use crate::print::figure::{GRID, Point, Rect};

/// Turns `points` so that lines lie level or upright and the first leg enters at the left or top
/// left.
pub(super) fn orient(piece: &Piece, points: &mut [Point]) {
    let centre = Point::mean(points);
    let outer: Vec<Point> = piece.roots.iter().map(|&root| points[root] - centre).collect();
    let through = match outer[..] {
        [first, second] if first.distance(second) > 0.1 => Some((second - first).unit()),
        _ => None,
    };
    let along_links = piece.links.iter().map(|&(a, b)| (points[b] - points[a]).unit());
    let axes = along_links.chain(outer.iter().map(|point| point.unit()));
    let axes: Vec<Point> = match through {
        Some(axis) => vec![axis],
        None => axes.flat_map(|axis| [axis, -axis, axis.left(), -axis.left()]).collect(),
    };
    let turned = |axis: Point| -> Vec<Point> {
        points
            .iter()
            .map(|&point| {
                Point::new((point - centre).dot(axis), -(point - centre).dot(axis.left()))
            })
            .collect()
    };
    let mut best = turned(axes[cheapest(axes.len(), &|n| awkwardness(piece, &turned(axes[n])))]);
    let in_order = piece.roots.iter().copied().chain(0..best.len());
    if in_order.map(|vertex| best[vertex].y).find(|y| y.abs() > 0.1).is_some_and(|y| y > 0.0) {
        best.iter_mut().for_each(|point| point.y = -point.y);
    }
    points.copy_from_slice(&best);
}

/// Slanted lines count most, then a lack of mirror symmetry, then a tall shape.
fn awkwardness(piece: &Piece, points: &[Point]) -> f64 {
    let is_slanted = |&&(a, b): &&(usize, usize)| {
        let along = (points[b] - points[a]).unit();
        along.x.abs().min(along.y.abs()) > 0.06
    };
    let slanted = piece.links.iter().filter(is_slanted).count() as f64 / piece.links.len() as f64;
    let lopsided = |flip: Point| {
        let has_twin = |point: &&Point| {
            points
                .iter()
                .any(|twin| twin.distance(Point::new(point.x * flip.x, point.y * flip.y)) < 0.1)
        };
        1.0 - points.iter().filter(has_twin).count() as f64 / points.len() as f64
    };
    let asymmetry = lopsided(Point::new(1.0, -1.0)).min(lopsided(Point::new(-1.0, 1.0)));
    let bounds = Rect::around(points);
    let tallness = (bounds.height - bounds.width) / (bounds.height + bounds.width);
    let leftness = |leg: usize| piece.roots.get(leg).map_or(0.0, |&root| -points[root].unit().x);
    // With four legs or more, the second also enters at the left, as in a scattering process.
    let second = if piece.roots.len() > 3 { 0.1 * leftness(1) } else { 0.0 };
    2.0 * slanted + asymmetry + 0.6 * tallness - leftness(0) - second
}

/// Scales `points` so that a usual line is `span` long, and lines up those that nearly are.
pub(super) fn square_up(piece: &Piece, points: &mut [Point], span: f64) {
    let lengths: Vec<f64> =
        piece.links.iter().map(|&(a, b)| points[a].distance(points[b])).collect();
    let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
    let shortest = lengths.iter().copied().fold(mean, f64::min);
    let scale = span / mean.min(shortest * 1.25).max(0.5);
    let centre = Rect::around(points).centre();
    let xs = lined_up(points.iter().map(|point| (point.x - centre.x) * scale).collect());
    let ys = lined_up(points.iter().map(|point| (point.y - centre.y) * scale).collect());
    for (point, (x, y)) in points.iter_mut().zip(xs.into_iter().zip(ys)) {
        *point = Point::new(x, y);
    }
}

/// Gives values of nearly the same size one size, which keeps a mirror symmetry through rounding.
fn lined_up(mut values: Vec<f64>) -> Vec<f64> {
    let mut done = vec![false; values.len()];
    while let Some(least) =
        (0..values.len()).filter(|&n| !done[n]).map(|n| values[n].abs()).reduce(f64::min)
    {
        let is_near = |&n: &usize| !done[n] && values[n].abs() <= least + 1.1 * f64::from(GRID);
        let group: Vec<usize> = (0..values.len()).filter(is_near).collect();
        if group.is_empty() {
            break;
        }
        let size = group.iter().map(|&n| values[n].abs()).sum::<f64>() / group.len() as f64;
        for n in group {
            // The half rounds mirror images alike.
            values[n] = (size + 0.5).copysign(values[n]);
            done[n] = true;
        }
    }
    values
}
