//! A chart's frame, with its ticks and marks.

use super::scale::Scale;
use crate::numeric::plot::Chart;
use crate::print::figure::{Ink, Outline, Paint, Point, Rect, Shape, Text};

const TICK: f64 = 5.0;
const THIN: Paint = Paint::Stroke(0.9);
const NUMBER_SIZE: f64 = 14.0;
const LABEL_SIZE: f64 = 17.0;
const MARK_SIZE: f64 = 13.0;

/// Which point of a text is at the place given.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) fn written(text: &str, at: Point, anchor: Anchor, size: f64, ink: Ink) -> Shape {
    let text = Text::caption(text, size);
    let shift = match anchor {
        Anchor::Start => 0.5,
        Anchor::Middle => 0.0,
        Anchor::End => -0.5,
    };
    let centre = at + Point::RIGHT * (shift * text.frame(at).width);
    Outline::Text(text, centre).painted(Paint::Fill, ink)
}

pub(super) fn rule(from: Point, to: Point, paint: Paint, ink: Ink) -> Shape {
    Outline::Polyline(vec![from, to]).painted(paint, ink)
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Axes {
    pub frame: Rect,
    pub horizontal: Scale,
    pub vertical: Scale,
}

impl Axes {
    pub fn at(&self, x: f64, y: f64) -> Point {
        let Rect { x: left, y: top, width, height } = self.frame;
        Point::new(
            left + width * self.horizontal.place(x),
            top + height * (1.0 - self.vertical.place(y)),
        )
    }

    pub fn shapes(&self, chart: &Chart) -> Vec<Shape> {
        let [left, right] = self.horizontal.range;
        let mut shapes = Vec::new();
        if !self.vertical.is_logarithmic && chart.map.is_none() {
            shapes.push(rule(
                self.at(left, 0.0),
                self.at(right, 0.0),
                Paint::Stroke(0.5),
                Ink::Muted,
            ));
        }
        shapes.extend(self.marks(chart));
        shapes.push(Outline::from(self.frame).painted(THIN, Ink::Plain));
        shapes.extend(self.horizontal_ticks());
        shapes.extend(self.vertical_ticks());
        let below = Point::new(self.frame.centre().x, self.frame.bottom_right().y + 31.0);
        shapes.push(written(&chart.axis.label, below, Anchor::Middle, LABEL_SIZE, Ink::Plain));
        if chart.map.is_some() {
            let beside = Point::new(8.0, self.frame.centre().y);
            shapes.push(written(r"$\omega$", beside, Anchor::Middle, LABEL_SIZE, Ink::Plain));
        }
        shapes
    }

    /// Their names stand above the frame, each clear of the one before.
    fn marks(&self, chart: &Chart) -> Vec<Shape> {
        let [bottom, top] = self.vertical.range;
        let dotted = Paint::Dashes { width: 0.9, dash: 1.0, gap: 4.0 };
        let mut marks = chart.marks.clone();
        marks.sort_by(|first, second| first.0.total_cmp(&second.0));
        let mut free_from = self.frame.x + 4.0;
        let mut shapes = Vec::new();
        for (x, name) in marks {
            let above = self.at(x, top);
            shapes.push(rule(above, self.at(x, bottom), dotted, Ink::Muted));
            let half = Text::caption(&name, MARK_SIZE).frame(above).width / 2.0;
            let centre =
                above.x.min(self.frame.bottom_right().x + 12.0 - half).max(free_from + half);
            if centre + half <= self.frame.bottom_right().x + 14.0 {
                let at = Point::new(centre, above.y - 10.0);
                shapes.push(written(&name, at, Anchor::Middle, MARK_SIZE, Ink::Muted));
                free_from = centre + half + 8.0;
            }
        }
        shapes
    }

    fn horizontal_ticks(&self) -> Vec<Shape> {
        let mut ticks = self.horizontal.ticks(self.frame.width / 60.0, 0);
        // Long numbers, as on a narrow range far from 0, need more room each.
        let longest = ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0);
        if longest > 9 {
            ticks = self.horizontal.ticks(self.frame.width / (8.0 * longest as f64), 0);
        }
        let tick = |(x, label): (f64, String)| {
            let at = self.at(x, self.vertical.range[0]);
            [
                rule(at, at + Point::UP * TICK, THIN, Ink::Plain),
                written(&label, at - Point::UP * 13.0, Anchor::Middle, NUMBER_SIZE, Ink::Plain),
            ]
        };
        ticks.into_iter().flat_map(tick).collect()
    }

    fn vertical_ticks(&self) -> Vec<Shape> {
        let power = self.vertical.shared_power();
        let tick = |(y, label): (f64, String)| {
            let at = self.at(self.horizontal.range[0], y);
            [
                rule(at, at + Point::RIGHT * TICK, THIN, Ink::Plain),
                written(&label, at - Point::RIGHT * 6.0, Anchor::End, NUMBER_SIZE, Ink::Plain),
            ]
        };
        let ticks = self.vertical.ticks(self.frame.height / 30.0, power);
        let mut shapes: Vec<Shape> = ticks.into_iter().flat_map(tick).collect();
        if power != 0 {
            let above = self.frame.top_left() + Point::UP * 12.0;
            let factor = format!(r"$\times 10^{{{power}}}$");
            shapes.push(written(&factor, above, Anchor::End, NUMBER_SIZE, Ink::Plain));
        }
        shapes
    }
}
