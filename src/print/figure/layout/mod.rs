//! Positions for the vertices and legs that have none.

mod detour;
mod legs;
mod orient;
mod ring;
mod scene;
mod spine;
mod stress;
mod untangle;

pub use detour::detour;
pub use scene::crossings;
pub use untangle::untangle;

use super::geometry::cheapest;
use super::{Curve, GRID, Point, Rect, Skeleton};
use crate::model::diagram::Partition;
use crate::model::document::{Drawing, Item};
use std::f64::consts::TAU;

/// The usual length of a line.
const SPAN: f64 = 180.0;
const TALLEST: f64 = 560.0;
const STUB: f64 = 44.0;

/// A connected part of a drawing, with its vertices numbered from 0.
struct Piece {
    /// The number in the drawing of each vertex.
    vertices: Vec<usize>,
    /// The numbers in the drawing of its lines.
    lines: Vec<usize>,
    /// The pairs that are joined, each once.
    links: Vec<(usize, usize)>,
    /// The vertex of each external leg, in leg order.
    roots: Vec<usize>,
}

/// Lays the whole drawing out anew.
pub fn tidy(drawing: &mut Drawing) {
    drawing.vertices.iter_mut().for_each(|vertex| vertex.at = None);
    drawing.legs.iter_mut().for_each(|leg| (leg.at, leg.flip) = (None, false));
    drawing
        .lines
        .iter_mut()
        .for_each(|line| (line.bend, line.tip, line.flip) = (None, None, false));
    place(drawing);
}

/// Gives a position to each vertex and leg that lacks one. In a piece that had no position at all, it
/// also bends the lines that would run through a vertex.
pub fn place(drawing: &mut Drawing) {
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

fn pieces(skeleton: &Skeleton) -> Vec<Piece> {
    let count = skeleton.nodes.len();
    let mut partition = Partition::new(count);
    for &(from, to) in skeleton.joins.iter().flatten() {
        partition.join(from, to);
    }
    let mut pieces = Vec::new();
    for first in 0..count {
        let vertices: Vec<usize> =
            (0..count).filter(|&v| partition.root(v) == partition.root(first)).collect();
        if vertices.first() != Some(&first) {
            continue;
        }
        let own = |vertex: usize| vertices.iter().position(|&member| member == vertex);
        let mut links = Vec::new();
        for link in
            skeleton.joins.iter().flatten().filter_map(|&(a, b)| own(a.min(b)).zip(own(a.max(b))))
        {
            if link.0 != link.1 && !links.contains(&link) {
                links.push(link);
            }
        }
        let roots = skeleton.roots.iter().flatten().filter_map(|&root| own(root)).collect();
        let is_own =
            |&line: &usize| skeleton.joins[line].is_some_and(|(from, _)| vertices.contains(&from));
        let lines = (0..skeleton.joins.len()).filter(is_own).collect();
        pieces.push(Piece { vertices, lines, links, roots });
    }
    pieces
}

/// Lays out a piece by itself, to the right of what is already placed.
fn lay_out(drawing: &mut Drawing, piece: &Piece) {
    let has_blobs = piece.vertices.iter().any(|&vertex| drawing.vertices[vertex].is_corrected());
    let span = SPAN + if has_blobs { 40.0 } else { 0.0 };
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
    let (before, own) = (Rect::around(&placed), Rect::around(&points));
    let beside = Point::new(before.bottom_right().x + 2.0 * SPAN - own.x, before.centre().y);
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

/// The canvas is wide and low. A tall layout is flattened at the same area, so that it opens large enough to read.
fn flatten(points: &mut [Point]) {
    let height = Rect::around(points).height;
    if height > TALLEST {
        let factor = (0.8 * TALLEST / height).max(0.5);
        points.iter_mut().for_each(|point| *point = Point::new(point.x / factor, point.y * factor));
    }
}

/// Cuts long legs back, so that a small picture is mostly the diagram.
pub fn shorten_legs(drawing: &mut Drawing) {
    let skeleton = Skeleton::new(drawing);
    for (n, leg) in drawing.legs.iter_mut().enumerate() {
        leg.at = skeleton
            .visible(Item::Leg(n))
            .map(|curve| curve.at((curve.length - STUB).max(0.0)).rounded())
            .or(leg.at);
    }
}

/// The unplaced vertex of `piece` with the most placed neighbours, and where those are.
fn next_unplaced(drawing: &Drawing, piece: &Piece) -> Option<(usize, Vec<Point>)> {
    let at = |own: usize| drawing.vertices[piece.vertices[own]].at.map(Point::from);
    let neighbours = |own: usize| -> Vec<Point> {
        piece
            .links
            .iter()
            .filter(|(a, b)| *a == own || *b == own)
            .filter_map(|(a, b)| at(a + b - own))
            .collect()
    };
    let unplaced = (0..piece.vertices.len()).rev().filter(|&own| at(own).is_none());
    unplaced
        .map(|own| (piece.vertices[own], neighbours(own)))
        .max_by_key(|(_, neighbours)| neighbours.len())
}

/// A spot about one line's length from `neighbours`, or near the middle, and clear of everything.
fn free_spot(skeleton: &Skeleton, neighbours: &[Point]) -> Point {
    const AROUND: usize = 12;
    let (centres, edges) = (skeleton.centres(), skeleton.edges());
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
        let pull = if neighbours.is_empty() { 0.3 } else { -0.05 };
        4.0 * (near_vertices + near_lines) + stretch + pull * at.distance(middle)
    }))
}
