//! Which parts of the canvas are taken, so that labels can find room.

use super::geometry::cheapest;
use super::{Point, Rect};

/// The gap that a label keeps from everything else.
const CLEARANCE: f64 = 2.5;

#[derive(Default)]
pub(super) struct Space {
    obstacles: Vec<Obstacle>,
    labels: Vec<Rect>,
}

/// Discs of one radius: a vertex, or points along a line.
struct Obstacle {
    centres: Vec<Point>,
    reach: f64,
    bounds: Rect,
}

impl Space {
    pub fn block(&mut self, centres: Vec<Point>, radius: f64) {
        let reach = radius + CLEARANCE;
        self.obstacles.push(Obstacle { bounds: Rect::around(&centres).grown(reach), centres, reach });
    }

    pub fn claim(&mut self, label: Rect) {
        self.labels.push(label.grown(CLEARANCE));
    }

    /// Zero if `frame` is clear, and larger the more it covers.
    pub fn crowding(&self, frame: Rect) -> f64 {
        let mut crowding: f64 = self.labels.iter().map(|label| label.overlap(frame) / 4.0).sum();
        for obstacle in self.obstacles.iter().filter(|obstacle| obstacle.bounds.overlap(frame) > 0.0) {
            for &centre in &obstacle.centres {
                crowding += 3.0 * (obstacle.reach - frame.distance(centre)).max(0.0);
            }
        }
        crowding
    }

    /// Takes the first of `frames` that is clear, or else the least crowded.
    pub fn claim_best(&mut self, frames: &[Rect]) -> Rect {
        let clear = frames.iter().position(|&frame| self.crowding(frame) <= 0.0);
        let best = clear.unwrap_or_else(|| cheapest(frames.len(), &|n| self.crowding(frames[n])));
        let frame = frames.get(best).copied().unwrap_or_default();
        self.claim(frame);
        frame
    }
}

/// `frame` moved so that it lies `gap` away from `point` in the unit `direction`.
pub(super) fn next_to(frame: Rect, point: Point, direction: Point, gap: f64) -> Rect {
    let reach = (direction.x.abs() * frame.width + direction.y.abs() * frame.height) / 2.0;
    // A wide label slides along the line until its nearest corner faces the point.
    let lean = |part: f64| (part * 2.5).clamp(-1.0, 1.0);
    let corner = Point::new(lean(direction.x) * frame.width, lean(direction.y) * frame.height) * 0.5;
    let centre = point + corner + direction * (gap + reach - corner.dot(direction));
    Rect::centred(centre, frame.width, frame.height)
}
