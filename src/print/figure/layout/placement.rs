//! A quick layout of each piece, and spots for single new vertices.

use super::detour::detour;
use super::piece::{Piece, pieces};
use super::{legs, orient, ring, spine, stress};
use crate::model::document::Drawing;
use crate::print::figure::geometry::cheapest;
use crate::print::figure::{GRID, Point, Rect, Skeleton};
use std::f64::consts::TAU;

/// The usual length of a line.
const SPAN: f64 = 180.0;
/// What a line gains if it may end on a corrected vertex, whose blob hides some of it.
const ROOM_FOR_BLOBS: f64 = 40.0;
/// The height that the canvas shows at a readable size.
const TALLEST: f64 = 560.0;

/// Gives a position to each vertex and leg that lacks one. In a piece that had no position at all,
/// it also bends the lines that would run through a vertex.
pub(super) fn place_simply(drawing: &mut Drawing) {
    if drawing.vertices.iter().any(|vertex| vertex.at.is_none()) {
        for piece in pieces(&Skeleton::new(drawing)) {
            if piece.vertices.len() > 1
                && piece.vertices.iter().all(|&vertex| drawing.vertices[vertex].at.is_none())
            {
                lay_out(drawing, &piece);
            }
            while let Some((vertex, neighbours)) = next_unplaced(drawing, &piece) {
                drawing.vertices[vertex].at =
                    Some(free_spot(&Skeleton::new(drawing), &neighbours).snapped());
            }
        }
    }
    if drawing.legs.iter().any(|leg| leg.at.is_none()) {
        legs::place(drawing);
    }
}

/// Lays out a piece by itself, to the right of what is already placed.
fn lay_out(drawing: &mut Drawing, piece: &Piece) {
    let has_blobs = piece.vertices.iter().any(|&vertex| drawing.vertices[vertex].is_corrected());
    let span = SPAN + if has_blobs { ROOM_FOR_BLOBS } else { 0.0 };
    let familiar =
        spine::arrange(drawing, piece, span).or_else(|| ring::arrange(drawing, piece, span));
    let points = familiar.unwrap_or_else(|| {
        let mut points = stress::arrange(piece);
        orient::orient(piece, &mut points);
        // Many lines to a vertex make small faces and long momenta.
        let is_dense =
            piece.vertices.len() > 2 && 2 * piece.lines.len() >= 3 * piece.vertices.len();
        orient::square_up(piece, &mut points, if is_dense { 1.4 * span } else { span });
        flatten(&mut points);
        points
    });
    let placed = Skeleton::new(drawing).centres();
    let before = Rect::around(&placed);
    let beside = Point::new(
        before.bottom_right().x + 2.0 * SPAN - Rect::around(&points).x,
        before.centre().y,
    );
    let shift = Point::from(if placed.is_empty() { [0, 0] } else { beside.snapped() });
    for (&vertex, point) in piece.vertices.iter().zip(points) {
        let mut at = (Point::from(point.snapped()) + shift).snapped();
        while drawing.vertices.iter().any(|other| other.at == Some(at)) {
            at[1] += 2 * GRID;
        }
        drawing.vertices[vertex].at = Some(at);
    }
    piece.lines.iter().for_each(|&line| detour(drawing, line));
}

/// The canvas is wide and low. A tall layout is flattened at the same area, so that it opens large
/// enough to read.
fn flatten(points: &mut [Point]) {
    let height = Rect::around(points).height;
    if height > TALLEST {
        let factor = (0.8 * TALLEST / height).max(0.5);
        points.iter_mut().for_each(|point| *point = Point::new(point.x / factor, point.y * factor));
    }
}

/// The unplaced vertex of `piece` with the most placed neighbours, and where those are.
fn next_unplaced(drawing: &Drawing, piece: &Piece) -> Option<(usize, Vec<Point>)> {
    let at = |local: usize| drawing.vertices[piece.vertices[local]].at.map(Point::from);
    let neighbours = |local: usize| -> Vec<Point> {
        piece
            .links
            .iter()
            .filter(|(a, b)| *a == local || *b == local)
            .filter_map(|(a, b)| at(a + b - local))
            .collect()
    };
    let unplaced = (0..piece.vertices.len()).rev().filter(|&local| at(local).is_none());
    unplaced
        .map(|local| (piece.vertices[local], neighbours(local)))
        .max_by_key(|(_, neighbours)| neighbours.len())
}

/// A spot about one line's length from `neighbours`, or near the middle, and clear of everything.
fn free_spot(skeleton: &Skeleton, neighbours: &[Point]) -> Point {
    // The directions that are tried, at each of four distances.
    const AROUND: usize = 12;
    let centres = skeleton.centres();
    let edges = skeleton.edges();
    let Some(&last) = neighbours.last().or(centres.last()) else { return Point::default() };
    let middle = Point::mean(&centres);
    let spot = |n: usize| {
        last + Point::heading(TAU * n as f64 / AROUND as f64) * (SPAN * (1 + n / AROUND) as f64)
    };
    spot(cheapest(4 * AROUND, &|n| {
        let at = spot(n);
        let near_vertices: f64 =
            centres.iter().map(|centre| (0.95 * SPAN - centre.distance(at)).max(0.0)).sum();
        let near_lines: f64 =
            edges.iter().map(|(_, curve)| (0.5 * SPAN - curve.distance(at)).max(0.0)).sum();
        let stretch: f64 =
            neighbours.iter().map(|neighbour| (neighbour.distance(at) - SPAN).abs()).sum();
        // A lone vertex stays near the middle, and a joined one leans outwards.
        let pull = if neighbours.is_empty() { 0.3 } else { -0.05 };
        4.0 * (near_vertices + near_lines) + stretch + pull * at.distance(middle)
    }))
}
