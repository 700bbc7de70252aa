//! How untidy a layout is: its crossings, and what lies too close together.

use super::arc::{Arc, MARGIN};
use crate::model::document::Drawing;
use crate::print::figure::{Curve, Point, Skeleton};

/// The cost of one crossing, which sets the scale of all the others.
pub const CROSSING: f64 = 100.0;
/// A line that is further than this from a vertex, or from another's middle, does not disturb it.
const ROOM: f64 = 32.0;
/// The same for two vertices. It is just less than a step of the arrangement's grid.
const VERTEX_ROOM: f64 = 59.0;
/// Lines that leave a vertex within about 30° of each other look like one.
const TIP_ROOM: f64 = MARGIN / 2.0;
/// The length of line, and the angle in radians that it turns through, that each cost 1.
const COSTLY_LENGTH: f64 = 100.0;
const COSTLY_TURN: f64 = 3.0;

/// A leg of this length crosses whatever would enclose it.
pub const LONG_LEG: f64 = 1500.0;

/// The pairs of lines and legs that cross.
pub fn crossings(drawing: &Drawing) -> usize {
    crossing_pairs(Skeleton::new(drawing).edges().into_iter().map(|(_, curve)| curve))
}

/// The same with long legs, so that one that ends inside a loop counts too.
pub fn crossings_with_long_legs(drawing: &Drawing) -> usize {
    let Skeleton { lines, legs, .. } = Skeleton::new(drawing);
    let legs = legs.into_iter().flatten().map(|leg| leg.part(leg.length - LONG_LEG, leg.length));
    crossing_pairs(lines.into_iter().flatten().chain(legs))
}

fn crossing_pairs(curves: impl Iterator<Item = Curve>) -> usize {
    let arcs: Vec<Arc> = curves.map(Arc::of).collect();
    (0..arcs.len()).map(|n| arcs[..n].iter().filter(|other| arcs[n].crosses(other)).count()).sum()
}

#[derive(Clone, Copy)]
pub enum Part {
    Vertex(Point),
    /// With the vertices at its ends.
    Line(Arc, [usize; 2]),
    Leg(Arc, [usize; 2]),
}

/// A layout with the cost of each pair in it, so that a change needs only its own pairs anew.
pub struct Scene {
    pub cost: f64,
    /// The vertices come first.
    parts: Vec<Part>,
    /// A symmetric matrix, with each part's cost by itself on the diagonal.
    costs: Vec<f64>,
    /// The new costs of a change that is on trial, each with its row and column.
    trial: Vec<(usize, usize, f64)>,
}

impl Scene {
    pub fn new(parts: Vec<Part>) -> Self {
        let mut all: Vec<(usize, Part)> = parts.iter().copied().enumerate().collect();
        let costs = vec![0.0; parts.len() * parts.len()];
        let mut scene = Self { cost: 0.0, parts, costs, trial: Vec::new() };
        scene.cost = scene.imbalance();
        scene.try_change(&mut all, f64::INFINITY);
        scene
    }

    /// Puts in the `changed` parts, each at its position, unless that costs more than `allowance`.
    pub fn try_change(&mut self, changed: &mut [(usize, Part)], allowance: f64) -> bool {
        let size = self.parts.len();
        let mut rise = -self.imbalance();
        for (n, &(row, _)) in changed.iter().enumerate() {
            let costs = &self.costs[row * size..][..size];
            let counted: f64 = changed[..n].iter().map(|&(column, _)| costs[column]).sum();
            rise -= costs.iter().sum::<f64>() - counted;
        }
        self.swap(changed);
        let Some(rise) = self.with_new_costs(changed, rise + self.imbalance(), allowance) else {
            self.swap(changed);
            return false;
        };
        for &(row, column, cost) in &self.trial {
            self.costs[row * size + column] = cost;
            self.costs[column * size + row] = cost;
        }
        self.cost += rise;
        true
    }

    fn swap(&mut self, changed: &mut [(usize, Part)]) {
        for (position, part) in changed {
            std::mem::swap(&mut self.parts[*position], part);
        }
    }

    /// Adds the cost of each pair with a changed part to `rise`. No cost is negative, so most
    /// changes are known to be too dear long before the end.
    fn with_new_costs(
        &mut self,
        changed: &[(usize, Part)],
        mut rise: f64,
        allowance: f64,
    ) -> Option<f64> {
        self.trial.clear();
        for (n, &(row, _)) in changed.iter().enumerate() {
            for column in (0..self.parts.len()).rev() {
                if changed[..n].iter().all(|&(counted, _)| counted != column) {
                    let cost = self.cost_of(row.min(column), row.max(column));
                    self.trial.push((row, column, cost));
                    rise += cost;
                    if rise > allowance {
                        return None;
                    }
                }
            }
        }
        Some(rise)
    }

    /// A layout should be centred from left to right, and lie above rather than below.
    fn imbalance(&self) -> f64 {
        let mut sum = Point::default();
        let mut count = 0.0;
        for part in &self.parts {
            let Part::Vertex(point) = part else { break };
            sum = sum + *point;
            count += 1.0;
        }
        (sum.x.abs() / 10.0 + sum.y.max(0.0) / 30.0) / count
    }

    fn cost_of(&self, earlier: usize, later: usize) -> f64 {
        use Part::{Leg, Line, Vertex};
        match (&self.parts[earlier], &self.parts[later]) {
            (Line(arc, _), _) if earlier == later => {
                let (turn, length) = arc.turn_and_length();
                length / COSTLY_LENGTH + turn / COSTLY_TURN
            }
            _ if earlier == later => 0.0,
            (Vertex(point), Vertex(other)) => {
                2.0 * CROSSING * crowding(*point - *other, VERTEX_ROOM)
            }
            (Vertex(point), Line(arc, ends) | Leg(arc, ends)) if !ends.contains(&earlier) => {
                2.0 * CROSSING * nearness(arc, *point)
            }
            (Line(arc, _) | Leg(arc, _), Line(other, _) | Leg(other, _)) => between(arc, other),
            _ => 0.0,
        }
    }
}

fn is_within(offset: Point, distance: f64) -> bool {
    offset.dot(offset) < distance * distance
}

/// 1 for two points that coincide, and 0 from the distance `room` on.
fn crowding(offset: Point, room: f64) -> f64 {
    if is_within(offset, room) { 1.0 - offset.length() / room } else { 0.0 }
}

/// The same for a point and an arc.
fn nearness(arc: &Arc, point: Point) -> f64 {
    if !is_within(point - arc.middle, arc.reach + ROOM) {
        return 0.0;
    }
    (1.0 - arc.distance(point) / ROOM).max(0.0)
}

fn between(arc: &Arc, other: &Arc) -> f64 {
    if !is_within(arc.middle - other.middle, arc.reach + other.reach + ROOM) {
        return 0.0;
    }
    let tips = |arc: &Arc| [0, 1].map(|end| arc.ends[end] + arc.inward[end] * MARGIN);
    let mut side_by_side = 0.0;
    for tip in tips(arc) {
        side_by_side += tips(other).iter().map(|&near| crowding(tip - near, TIP_ROOM)).sum::<f64>();
    }
    let overlap = nearness(arc, other.middle).max(nearness(other, arc.middle));
    CROSSING * (0.25 * side_by_side + 0.8 * overlap + f64::from(arc.crosses(other)))
}
