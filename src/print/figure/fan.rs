//! Spreads the lines between two vertices evenly about the straight path.

use super::geometry::{Point, cheapest};

/// A line that leaves a fan's vertex at a narrower angle to its chord than the one with this cosine
/// (117°) would run into or along a full circle.
const CLEAR_OF_CIRCLE: f64 = -0.45;
/// In parts of the chord: the bend that each line of such a fan adds, the bend for each radian that
/// two fans have between them, and the least bend.
const BEND_PER_LINE: f64 = 0.09;
const BEND_PER_RADIAN: f64 = 0.11;
const LEAST_BEND: f64 = 0.05;

/// Another line at one of the two vertices of a fan.
pub(super) struct Neighbour {
    /// Unit vectors from that vertex: along the line's chord, and along the fan's.
    pub way: Point,
    pub way_of_fan: Point,
    pub is_fanned: bool,
}

/// The bend of the outermost of `count` lines, in parts of their chord. They make a circle unless
/// another line is in the way.
pub(super) fn widest(count: usize, neighbours: &[Neighbour]) -> f64 {
    let mut bend: f64 = 0.5;
    for neighbour in neighbours {
        let cosine = neighbour.way.dot(neighbour.way_of_fan);
        if cosine > CLEAR_OF_CIRCLE {
            bend = bend.min(BEND_PER_LINE * count as f64);
        }
        if cosine > 0.0 && neighbour.is_fanned {
            bend = bend.min((BEND_PER_RADIAN * cosine.min(1.0).acos()).max(LEAST_BEND));
        }
    }
    bend
}

/// The bend of the line at `position` among two or more whose `given` bends are all measured from
/// the same vertex. A line with a bend takes the nearest place, and the others the rest in order.
pub(super) fn bend(given: &[Option<f64>], position: usize, widest: f64) -> f64 {
    let last = (given.len() - 1) as f64;
    let mut places: Vec<f64> =
        (0..given.len()).map(|rank| widest * (1.0 - 2.0 * rank as f64 / last)).collect();
    for bend in given.iter().flatten() {
        places.remove(cheapest(places.len(), &|place| (places[place] - bend).abs()));
    }
    places[given[..position].iter().filter(|bend| bend.is_none()).count()]
}
