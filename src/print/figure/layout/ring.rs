//! A small self-energy whose vertices all lie on one loop: the loop is a circle, and the rest
//! are chords.

use super::piece::Piece;
use crate::model::document::Drawing;
use crate::print::figure::{Point, Skeleton};
use std::f64::consts::PI;

const MOST_VERTICES: usize = 6;

/// Positions and bends for `piece`, if it has two legs and a loop through all its vertices.
pub(super) fn arrange(drawing: &mut Drawing, piece: &Piece, span: f64) -> Option<Vec<Point>> {
    let [first, last] = piece.roots[..] else { return None };
    if first == last || !(3..=MOST_VERTICES).contains(&piece.vertices.len()) {
        return None;
    }
    let skeleton = Skeleton::new(drawing);
    let between = |a: usize, b: usize| {
        let (a, b) = (piece.vertices[a], piece.vertices[b]);
        let lines = (0..skeleton.joins.len())
            .filter(|&n| [Some((a, b)), Some((b, a))].contains(&skeleton.joins[n]));
        lines.collect::<Vec<usize>>()
    };
    // Chords would cut through the bubbles on the loop.
    if piece.links.len() > piece.vertices.len()
        && piece.links.iter().any(|&(a, b)| between(a, b).len() > 1)
    {
        return None;
    }
    let is_directed = |drawing: &Drawing, line: usize| drawing.lines[line].field.is_charged();
    let has_arrow = |a, b| between(a, b).into_iter().any(|line| is_directed(drawing, line));
    let mut order = vec![first];
    let count = piece.vertices.len();
    if !close(&mut order, count, &has_arrow)
        && !close(&mut order, count, &|a, b| !between(a, b).is_empty())
    {
        return None;
    }
    // The loop runs clockwise, with its longer half on top.
    if 2 * order.iter().position(|&vertex| vertex == last)? < count {
        order[1..].reverse();
    }
    let upper = order.iter().position(|&vertex| vertex == last)?;
    let radius = span - 40.0 + 40.0 * upper.saturating_sub(3) as f64;
    let mut points = vec![Point::default(); count];
    for (rank, &vertex) in order.iter().enumerate() {
        let turn = match rank.checked_sub(upper) {
            None => rank as f64 / upper as f64,
            Some(below) => 1.0 + below as f64 / (count - upper) as f64,
        };
        // The nudge rounds mirror images alike.
        points[vertex] = (Point::heading(PI + PI * turn) * (radius + 0.1)).snapped().into();
    }
    for (rank, &from) in order.iter().enumerate() {
        let to = order[(rank + 1) % count];
        let mut lines = between(from, to);
        let chord = points[from].distance(points[to]);
        if let Some(arrow) = lines.iter().position(|&line| is_directed(drawing, line)) {
            lines.swap(0, arrow);
        }
        // The bend that follows the circle. Parallel lines fan out from `outer` to `inner`.
        let rim = radius - (radius * radius - chord * chord / 4.0).max(0.0).sqrt();
        let is_open_fermion =
            from == last && to == first && drawing.legs.iter().all(|leg| leg.field.is_charged());
        let is_bubble = lines.len() > 1
            && lines.iter().all(|&n| drawing.lines[n].field == drawing.lines[lines[0]].field);
        let (outer, inner) = match (is_open_fermion, is_bubble) {
            (true, _) => (0.0, -0.2 * chord),
            (_, true) if from != last || to != first => (0.35 * chord, -0.35 * chord),
            _ if rim > 0.4 * chord => (rim, 0.0),
            _ => (rim, -0.35 * chord),
        };
        for (n, &line) in lines.iter().enumerate() {
            let bend = outer + (inner - outer) * n as f64 / (lines.len() - 1).max(1) as f64;
            let runs_clockwise = skeleton.joins[line]?.0 == piece.vertices[from];
            drawing.lines[line]
                .bend
                .get_or_insert(if runs_clockwise { bend } else { -bend }.round() as i32);
        }
    }
    Some(points)
}

/// Extends `path` to a loop through all `count` vertices, or leaves it as it was.
fn close(path: &mut Vec<usize>, count: usize, is_joined: &dyn Fn(usize, usize) -> bool) -> bool {
    let here = path[path.len() - 1];
    if path.len() == count {
        return is_joined(here, path[0]);
    }
    for next in 0..count {
        if !path.contains(&next) && is_joined(here, next) {
            path.push(next);
            if close(path, count, is_joined) {
                return true;
            }
            path.pop();
        }
    }
    false
}
