//! A momentum beside its line: a small arrow, and the sum in as many rows as there is room for.

use super::space::{Space, next_to};
use super::text::{LABEL_SIZE, Text};
use super::{Curve, Ink, Outline, Paint, Point, Rect, Shape};

const ARROW_LENGTH: f64 = 34.0;
const ROW_HEIGHT: f64 = 1.2 * LABEL_SIZE;
/// Where along its line a label may sit, best first.
pub(super) const STATIONS: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/// The widths at which a sum is broken into rows, best first.
pub(super) const ROW_WIDTHS: [f64; 4] = [165.0, 125.0, 85.0, 60.0];
/// What it costs to take the inner side, and to break rows once more, in steps along the line.
const INNER_SIDE: f64 = 4.5;
const NARROWER: f64 = 7.0;

/// A line that is to get a label.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub curve: Curve,
    /// How far the arrow lies from the curve.
    pub offset: f64,
    /// The side that is preferred: 1 for the left and -1 for the right.
    pub open_side: f64,
    pub flip: bool,
    pub has_arrow: bool,
}

#[derive(Clone, Copy)]
struct Spot<'a> {
    rows: &'a [Text],
    along: f64,
    side: f64,
    cost: f64,
}

impl Site {
    /// Takes the best spot for one of `settings`, which are the same sum in ever narrower rows.
    pub fn label(self, settings: &[Vec<Text>], ink: Ink, space: &mut Space) -> Vec<Shape> {
        let Some(open) = self.best_on(self.open_side, settings, space, f64::INFINITY) else {
            return Vec::new();
        };
        let to_beat = if self.flip { f64::INFINITY } else { open.cost - INNER_SIDE };
        let inner = self.best_on(-self.open_side, settings, space, to_beat);
        let spot = inner
            .filter(|inner| (inner.cost < open.cost - INNER_SIDE) != self.flip)
            .unwrap_or(open);
        let frame = self.frame(spot);
        // Labels that nearly touch would read as one sum.
        space.claim(Rect::centred(frame.centre(), frame.width + 8.0, frame.height + 14.0));
        space.block(&self.shaft(spot), 2.0);

        let arrow = Outline::traced(2, &|t| self.on_arrow(spot, 1.8 * t - 1.0));
        let direction = self.curve.tangent(spot.along + 0.8 * self.half_arrow());
        let head = Outline::arrowhead(self.on_arrow(spot, 0.8), direction, 7.0, 0.2);
        let mut shapes =
            vec![arrow.painted(Paint::Stroke(0.9), ink), head.painted(Paint::Fill, ink)];
        shapes.retain(|_| self.has_arrow);
        for (n, row) in spot.rows.iter().enumerate() {
            let drop = (n as f64 - (spot.rows.len() - 1) as f64 / 2.0) * ROW_HEIGHT;
            shapes.push(
                Outline::Text(row.clone(), frame.centre() - Point::UP * drop)
                    .painted(Paint::Fill, ink),
            );
        }
        shapes
    }

    /// The cheapest spot on `side` that costs less than `to_beat`.
    fn best_on<'a>(
        self,
        side: f64,
        settings: &'a [Vec<Text>],
        space: &Space,
        mut to_beat: f64,
    ) -> Option<Spot<'a>> {
        let mut best = None;
        for (narrowing, rows) in settings.iter().enumerate() {
            for (step, station) in STATIONS.into_iter().enumerate() {
                let cost = step as f64 + NARROWER * narrowing as f64;
                let mut spot = Spot { rows, along: station * self.curve.length, side, cost };
                if spot.cost < to_beat {
                    spot.cost += space.crowding(self.frame(spot), to_beat);
                }
                if spot.cost < to_beat {
                    let shaft = self.shaft(spot).map(|point| Rect::centred(point, 3.0, 3.0));
                    spot.cost +=
                        shaft.iter().map(|&part| space.crowding(part, to_beat)).sum::<f64>();
                }
                if spot.cost < to_beat - 1e-3 {
                    best = Some(spot);
                    to_beat = spot.cost;
                }
            }
        }
        best
    }

    fn half_arrow(self) -> f64 {
        (ARROW_LENGTH / 2.0).min(self.curve.length * 0.3)
    }

    /// From -1 at the arrow's tail to 1 at its tip.
    fn on_arrow(self, spot: Spot, part: f64) -> Point {
        self.curve.beside(spot.along + part * self.half_arrow(), spot.side * self.offset)
    }

    fn shaft(self, spot: Spot) -> [Point; 5] {
        [-1.0, -0.5, 0.0, 0.5, 1.0].map(|part| self.on_arrow(spot, part))
    }

    fn frame(self, spot: Spot) -> Rect {
        let rows = spot
            .rows
            .iter()
            .enumerate()
            .map(|(n, row)| row.frame(Point::new(0.0, n as f64 * ROW_HEIGHT)));
        let away = self.curve.tangent(spot.along).left() * spot.side;
        next_to(rows.reduce(Rect::union).unwrap_or_default(), self.on_arrow(spot, 0.0), away, 5.5)
    }
}
