//! A cut through some lines of a diagram.

use super::{Curve, Ink, Outline, Paint, Point, Shape, Skeleton};
use crate::model::document::Item;

/// How far the cut reaches beyond its outermost lines.
const OVERHANG: f64 = 24.0;

/// One dashed stroke through all of `lines` if that meets no other, and else a short one across
/// each.
pub fn cut(skeleton: &Skeleton, lines: &[usize]) -> Vec<Shape> {
    let mut curves: Vec<Curve> =
        lines.iter().filter_map(|&line| skeleton.visible(Item::Line(line))).collect();
    // From the top down, and from the left among equals.
    let height = |curve: &Curve| curve.middle().y + 0.01 * curve.middle().x;
    for n in 1..curves.len() {
        let place =
            curves[..n].iter().take_while(|other| height(other) <= height(&curves[n])).count();
        curves[place..=n].rotate_right(1);
    }
    let dashed = |points| {
        Outline::Polyline(points)
            .painted(Paint::Dashes { width: 2.4, dash: 6.0, gap: 6.0 }, Ink::Accent)
    };
    let across = |curve: &Curve| {
        [-OVERHANG, OVERHANG].map(|side| curve.beside(curve.length / 2.0, side)).to_vec()
    };
    let mut path: Vec<Point> = curves.iter().map(|curve| curve.middle()).collect();
    if let ([first, second, ..], [.., before, last]) = (&path[..], &path[..]) {
        let ends = [(*first, *second), (*last, *before)]
            .map(|(end, inner)| end + (end - inner).unit() * OVERHANG);
        path.insert(0, ends[0]);
        path.push(ends[1]);
        let samples: Vec<Point> = path
            .windows(2)
            .flat_map(|pair| Curve::arc(pair[0], pair[1], 0.0).samples(6.0))
            .collect();
        let is_spared =
            |(item, _): &(Item, Curve)| !matches!(item, Item::Line(line) if lines.contains(line));
        let is_met =
            |(_, curve): (Item, Curve)| samples.iter().any(|&point| curve.distance(point) < 5.0);
        if !skeleton.edges().into_iter().filter(is_spared).any(is_met) {
            return vec![dashed(path)];
        }
    }
    curves.iter().map(across).map(dashed).collect()
}
