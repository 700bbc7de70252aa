//! Which parts of the canvas are taken, so that labels can find room.

use super::{Point, Rect};

/// The gap that a label keeps from everything else.
const CLEARANCE: f64 = 2.5;
/// The side of the squares by which obstacles are looked up.
const CELL: f64 = 64.0;
/// The squares repeat after this many, so that a drawing of any size takes the same room.
const CELLS_ACROSS: usize = 32;

/// Each obstacle is listed in the squares that it touches, since every drag places all labels anew.
pub(super) struct Space {
    discs: Vec<Vec<(Point, f64)>>,
    labels: Vec<Vec<Rect>>,
}

impl Space {
    pub fn new() -> Self {
        let cells = CELLS_ACROSS * CELLS_ACROSS;
        Self { discs: vec![Vec::new(); cells], labels: vec![Vec::new(); cells] }
    }

    /// Takes discs of one radius: a vertex, or points along a line.
    pub fn block(&mut self, centres: &[Point], radius: f64) {
        let reach = radius + CLEARANCE;
        for &centre in centres {
            let bounds = Rect::centred(centre, 2.0 * reach, 2.0 * reach);
            for_cells(bounds, &mut |cell| self.discs[cell].push((centre, reach)));
        }
    }

    pub fn claim(&mut self, label: Rect) {
        let label = label.grown(CLEARANCE);
        for_cells(label, &mut |cell| self.labels[cell].push(label));
    }

    /// Zero if `frame` is clear, and larger the more it covers. Counting stops beyond `enough`.
    pub fn crowding(&self, frame: Rect, enough: f64) -> f64 {
        let mut crowding = 0.0;
        for_cells(frame, &mut |cell| {
            if crowding > enough {
                return;
            }
            // What lies in several squares counts once: where one of its points in the frame lies.
            for label in &self.labels[cell] {
                let overlap = label.overlap(frame);
                if overlap > 0.0 && cell_of(label.x.max(frame.x), label.y.max(frame.y)) == cell {
                    crowding += overlap / 4.0;
                }
            }
            for &(centre, reach) in &self.discs[cell] {
                let x = centre.x.max(frame.x).min(frame.x + frame.width);
                let y = centre.y.max(frame.y).min(frame.y + frame.height);
                let square = (x - centre.x) * (x - centre.x) + (y - centre.y) * (y - centre.y);
                if square < reach * reach && cell_of(x, y) == cell {
                    crowding += 3.0 * (reach - square.sqrt());
                }
            }
        });
        crowding
    }

    /// Takes the first of `count` frames that is clear, or else the least crowded.
    pub fn claim_best(&mut self, count: usize, frame: &dyn Fn(usize) -> Rect) -> Rect {
        let mut best = (Rect::default(), f64::INFINITY);
        for frame in (0..count).map(frame) {
            let crowding = self.crowding(frame, best.1);
            if crowding < best.1 - 1e-3 {
                best = (frame, crowding);
            }
            if crowding <= 0.0 {
                break;
            }
        }
        self.claim(best.0);
        best.0
    }
}

/// The offset makes rounding towards zero round down.
fn step(coordinate: f64) -> usize {
    (coordinate / CELL + 1e6) as usize
}

fn cell_of(x: f64, y: f64) -> usize {
    step(y) % CELLS_ACROSS * CELLS_ACROSS + step(x) % CELLS_ACROSS
}

fn for_cells(frame: Rect, visit: &mut dyn FnMut(usize)) {
    for row in step(frame.y)..step(frame.y + frame.height) + 1 {
        for column in step(frame.x)..step(frame.x + frame.width) + 1 {
            visit(row % CELLS_ACROSS * CELLS_ACROSS + column % CELLS_ACROSS);
        }
    }
}

/// `frame` moved so that it lies `gap` away from `point` in the unit `direction`.
pub(super) fn next_to(frame: Rect, point: Point, direction: Point, gap: f64) -> Rect {
    let reach = (direction.x.abs() * frame.width + direction.y.abs() * frame.height) / 2.0;
    // A wide label slides along the line until its nearest corner faces the point.
    let lean = |part: f64| (part * 2.5).clamp(-1.0, 1.0);
    let corner =
        Point::new(lean(direction.x) * frame.width, lean(direction.y) * frame.height) * 0.5;
    let centre = point + corner + direction * (gap + reach - corner.dot(direction));
    Rect::centred(centre, frame.width, frame.height)
}
