//! A fermion's self-energy or vertex: the fermion runs straight through, and the other lines arch
//! over it.

use super::piece::Piece;
use crate::model::document::Drawing;
use crate::print::figure::{GRID, Point, Skeleton};

/// Positions and bends for `piece`, if one open fermion or ghost line passes through all its
/// vertices.
pub(super) fn arrange(drawing: &mut Drawing, piece: &Piece, span: f64) -> Option<Vec<Point>> {
    let skeleton = Skeleton::new(drawing);
    let (order, spine) = follow(drawing, &skeleton, piece)?;
    let rank = |vertex: usize| order.iter().position(|&passed| passed == vertex);
    let step = if order.len() > 2 { span - 40.0 } else { span + 20.0 };
    let mut lines = drawing.lines.clone();
    // The ranks of each arch's two ends, and whether it lies above.
    let mut arches: Vec<(usize, usize, bool)> = Vec::new();
    for (n, join) in skeleton.joins.iter().enumerate() {
        let Some((from, to)) = join.and_then(|(from, to)| rank(from).zip(rank(to))) else {
            continue;
        };
        let line = &mut lines[n];
        if spine.contains(&n) || from == to {
            line.bend = line.bend.or((from != to).then_some(0));
            continue;
        }
        let (left, right) = (from.min(to), from.max(to));
        let clashes = |above: bool| {
            let crosses = |a: usize, b: usize| {
                (a < left && left < b && b < right) || (left < a && a < right && right < b)
            };
            let clash = |&&(a, b, side): &&(usize, usize, bool)| {
                side == above && (crosses(a, b) || (a, b) == (left, right))
            };
            arches.iter().filter(clash).count()
        };
        let above = clashes(true) <= clashes(false);
        let nested = arches.iter().filter(|&&arch| arch == (left, right, above)).count();
        let height = (step * (right - left) as f64 / 2.0) as i32 + 2 * GRID * nested as i32;
        line.bend = line.bend.or(Some(if above == (from < to) { height } else { -height }));
        arches.push((left, right, above));
    }
    // Further legs hang below, where they would cross an arch.
    if piece.roots.len() > 2 && arches.iter().any(|&(.., above)| !above) {
        return None;
    }
    drawing.lines = lines;
    let start = Point::from(Point::new(-step * (order.len() - 1) as f64 / 2.0, 0.0).snapped());
    piece
        .vertices
        .iter()
        .map(|&vertex| Some(start + Point::RIGHT * (step * rank(vertex)? as f64)))
        .collect()
}

/// The vertices from the first directed leg to the second, and the directed lines between them.
fn follow(
    drawing: &Drawing,
    skeleton: &Skeleton,
    piece: &Piece,
) -> Option<(Vec<usize>, Vec<usize>)> {
    let directed = (0..drawing.legs.len()).filter(|&leg| drawing.legs[leg].field.is_charged());
    let ends = directed.filter_map(|leg| Some((skeleton.roots[leg]?, &drawing.legs[leg].field)));
    let ends: Vec<_> = ends.filter(|(root, _)| piece.vertices.contains(root)).collect();
    let [(mut here, field), (last, _)] = ends[..] else { return None };
    let mut order = vec![here];
    let mut spine = Vec::new();
    while here != last {
        let (line, next) = skeleton.joins.iter().enumerate().find_map(|(line, &join)| {
            let (from, to) = join.filter(|&(from, to)| from == here || to == here)?;
            let next = from + to - here;
            (drawing.lines[line].field == *field && !order.contains(&next)).then_some((line, next))
        })?;
        spine.push(line);
        order.push(next);
        here = next;
    }
    (order.len() == piece.vertices.len()).then_some((order, spine))
}
