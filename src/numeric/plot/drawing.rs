//! A chart as shapes, which the figure's printers set for the page and for a file.

use super::chart::{Chart, Curve, Role};
use crate::numeric::significant;
use crate::physics::keldysh::LineType;
use crate::print::figure::{Figure, Ink, Outline, Paint, Point, Rect, Shape, Text};

const TEXT: f64 = 15.0;
const ROW: f64 = 21.0;
const TICK: f64 = 5.0;

pub struct Drawn {
    pub bounds: Rect,
    /// Inside the axes.
    pub frame: Rect,
    pub axes: Vec<Shape>,
    /// Each curve with its entry in the legend, in the chart's order. One without values has no shapes.
    pub curves: Vec<Vec<Shape>>,
    horizontal: [f64; 2],
    vertical: [f64; 2],
}

impl Role {
    /// Colour is never the only difference.
    pub(super) fn look(self) -> (Ink, Paint) {
        let [blue, orange, green] = LineType::ALL.map(Ink::Line);
        match self {
            Self::Real => (blue, Paint::Stroke(2.2)),
            Self::Imaginary => (orange, Paint::Dashes { width: 2.2, dash: 9.0, gap: 4.0 }),
            Self::Reference => (Ink::Muted, Paint::Stroke(1.0)),
            Self::ImaginaryReference => {
                (Ink::Muted, Paint::Dashes { width: 1.0, dash: 4.0, gap: 3.0 })
            }
            Self::Process(n) => {
                let paint = Paint::Dashes { width: 1.1, dash: [1.0, 16.0, 4.0][n % 3], gap: 3.5 };
                ([green, Ink::Accent, Ink::Plain, Ink::Danger][n % 4], paint)
            }
        }
    }
}

/// Round values within `range`, about `count` of them.
fn ticks([low, high]: [f64; 2], count: f64) -> Vec<f64> {
    let rough = (high - low) / count;
    let unit = 10_f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .into_iter()
        .map(|own| own * unit)
        .find(|&own| own >= rough)
        .unwrap_or(rough);
    let first = (low / step - 1e-9).ceil();
    (0..20)
        .map(|n| (first + f64::from(n)) * step)
        .take_while(|&own| own <= high + 1e-9 * step)
        .collect()
}

fn widened([low, high]: [f64; 2]) -> [f64; 2] {
    let margin = if high - low > 1e-9 * high.abs() { 0.0 } else { low.abs().max(1.0) / 2.0 };
    [low - margin, high + margin]
}

impl Chart {
    /// The values that the vertical axis spans. A few points on a singularity do not flatten all the others.
    pub fn vertical_range(&self) -> [f64; 2] {
        let (mut low, mut high) = (0.0_f64, 0.0_f64);
        for curve in &self.curves {
            let mut values: Vec<f64> = curve.values.iter().flatten().copied().collect();
            values.sort_by(f64::total_cmp);
            let (Some(first), Some(last), few) = (values.first(), values.last(), values.len() / 50)
            else {
                continue;
            };
            let (bottom, top) = (values[few].min(0.0), values[values.len() - 1 - few].max(0.0));
            let room = if top > bottom { 2.0 * (top - bottom) } else { f64::INFINITY };
            (low, high) = (low.min(first.max(bottom - room)), high.max(last.min(top + room)));
        }
        let margin = 0.06 * (high - low);
        widened([low - margin, high + margin])
    }

    pub fn drawn(&self, width: f64, height: f64) -> Drawn {
        let (horizontal, vertical) = (widened(self.range), self.vertical_range());
        // Small or large values share one power of ten, which stands above the axis.
        let power = vertical[0].abs().max(vertical[1].abs()).log10().floor();
        let power = if (-1.0..4.0).contains(&power) { 0 } else { power as i32 };
        let (legend, rows) = self.legend(width);
        let top = ROW * (rows + 1) as f64 + 4.0;
        let frame =
            Rect { x: 52.0, y: top, width: width - 66.0, height: (height - top - 42.0).max(120.0) };
        let bounds = Rect { x: 0.0, y: 0.0, width, height: frame.bottom_right().y + 42.0 };
        let mut drawn =
            Drawn { bounds, frame, axes: Vec::new(), curves: Vec::new(), horizontal, vertical };
        drawn.add_axes(self, power);
        drawn.curves = self
            .curves
            .iter()
            .zip(legend)
            .map(|(curve, entry)| [drawn.curve(self, curve), entry].concat())
            .collect();
        drawn
    }

    /// Each curve's entry, and the number of rows that they take.
    fn legend(&self, width: f64) -> (Vec<Vec<Shape>>, usize) {
        let (mut x, mut row) = (52.0, 0);
        let entry = |curve: &Curve| {
            if curve.values.iter().all(Option::is_none) {
                return Vec::new();
            }
            let text = Text::caption(&curve.label, TEXT);
            let own = 34.0 + text.frame(Point::default()).width;
            if x > 52.0 && x + own > width - 8.0 {
                (x, row) = (52.0, row + 1);
            }
            let (start, (ink, paint)) =
                (Point::new(x, ROW * (row as f64 + 0.6)), curve.role.look());
            x += own + 20.0;
            let sample =
                Outline::Polyline(vec![start, start + Point::RIGHT * 28.0]).painted(paint, ink);
            vec![
                sample,
                Outline::Text(text, start + Point::RIGHT * (17.0 + own / 2.0))
                    .painted(Paint::Fill, Ink::Plain),
            ]
        };
        let entries = self.curves.iter().map(entry).collect();
        (entries, row + 1)
    }
}

impl Drawn {
    /// A value beyond the axis is held at the frame.
    pub fn at(&self, x: f64, y: f64) -> Point {
        let part =
            |value: f64, [low, high]: [f64; 2]| ((value - low) / (high - low)).clamp(0.0, 1.0);
        let Rect { x: left, y: top, width, height } = self.frame;
        Point::new(
            left + width * part(x, self.horizontal),
            top + height * (1.0 - part(y, self.vertical)),
        )
    }

    /// Writes `text` with the point `share` of the way along it at `at`.
    fn write(&mut self, text: &str, at: Point, share: f64, size: f64, ink: Ink) {
        let text = Text::caption(text, size);
        let centre = at + Point::RIGHT * ((0.5 - share) * text.frame(at).width);
        self.axes.push(Outline::Text(text, centre).painted(Paint::Fill, ink));
    }

    fn rule(&mut self, from: Point, to: Point, paint: Paint, ink: Ink) {
        self.axes.push(Outline::Polyline(vec![from, to]).painted(paint, ink));
    }

    fn add_axes(&mut self, chart: &Chart, power: i32) {
        let ([left, right], [bottom, top], thin) =
            (self.horizontal, self.vertical, Paint::Stroke(0.9));
        self.rule(self.at(left, 0.0), self.at(right, 0.0), Paint::Stroke(0.5), Ink::Muted);
        let mut free_from = 0.0;
        let mut marks = chart.marks.clone();
        marks.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (x, name) in marks {
            let above = self.at(x, top);
            self.rule(
                above,
                self.at(x, bottom),
                Paint::Dashes { width: 0.9, dash: 1.0, gap: 4.0 },
                Ink::Muted,
            );
            // The first name on the axis leaves room for the power of ten.
            let half = Text::caption(name, 13.0).frame(above).width / 2.0;
            let centre = above
                .x
                .max(free_from + half)
                .max(self.frame.x + half + 4.0)
                .min(self.bounds.width - half);
            self.write(name, Point::new(centre, above.y - 10.0), 0.5, 13.0, Ink::Muted);
            free_from = centre + half + 8.0;
        }
        self.axes.push(Outline::from(self.frame).painted(thin, Ink::Plain));
        let number = |value: f64, [low, high]: [f64; 2]| {
            format!(
                "${}$",
                significant(if value.abs() < 1e-9 * (high - low) { 0.0 } else { value }, 6)
            )
        };
        for x in ticks(self.horizontal, self.frame.width / 60.0) {
            let at = self.at(x, bottom);
            self.rule(at, at + Point::UP * TICK, thin, Ink::Plain);
            self.write(&number(x, self.horizontal), at - Point::UP * 13.0, 0.5, 14.0, Ink::Plain);
        }
        let unit = 10_f64.powi(power);
        for y in ticks(self.vertical, self.frame.height / 30.0) {
            let at = self.at(left, y);
            self.rule(at, at + Point::RIGHT * TICK, thin, Ink::Plain);
            self.write(
                &number(y / unit, self.vertical.map(|own| own / unit)),
                at - Point::RIGHT * 6.0,
                1.0,
                14.0,
                Ink::Plain,
            );
        }
        if power != 0 {
            self.write(
                &format!(r"$\times 10^{{{power}}}$"),
                self.at(left, top) + Point::new(0.0, -12.0),
                1.0,
                14.0,
                Ink::Plain,
            );
        }
        self.write(
            chart.axis.1,
            self.at((left + right) / 2.0, bottom) - Point::UP * 31.0,
            0.5,
            17.0,
            Ink::Plain,
        );
    }

    /// One stretch for each run of points that have values, over its error band.
    fn curve(&self, chart: &Chart, curve: &Curve) -> Vec<Shape> {
        let mut points: Vec<(f64, Option<f64>, f64)> = chart
            .points
            .iter()
            .zip(&curve.values)
            .zip(&chart.errors)
            .map(|((&x, &y), &error)| (x, y, error))
            .collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let ((ink, paint), mut shapes) = (curve.role.look(), Vec::new());
        let is_process = matches!(curve.role, Role::Process(_));
        // A process is shaded where it happens, since its line would lie on that of the whole.
        for run in points
            .split(|(_, y, _)| y.is_none() || is_process && *y == Some(0.0))
            .filter(|run| !run.is_empty())
        {
            let edge = |side: f64| {
                run.iter().map(move |&(x, y, error)| self.at(x, y.unwrap_or(0.0) + side * error))
            };
            if is_process {
                let axis = run.iter().rev().map(|&(x, ..)| self.at(x, 0.0));
                shapes.push(
                    Outline::Polygon(edge(0.0).chain(axis).collect())
                        .painted(Paint::Wash(0.2), ink),
                );
            }
            if chart.shows_errors && matches!(curve.role, Role::Real | Role::Imaginary) {
                shapes.push(
                    Outline::Polygon(edge(1.0).chain(edge(-1.0).rev()).collect())
                        .painted(Paint::Wash(0.22), ink),
                );
            }
            shapes.push(match edge(0.0).collect::<Vec<_>>() {
                line if line.len() > 1 => Outline::Polyline(line).painted(paint, ink),
                dot => Outline::Circle(dot[0], 2.5).painted(Paint::Fill, ink),
            });
        }
        shapes
    }

    /// With the `parameters` beneath it, so that it stands alone on a slide.
    pub fn figure(mut self, parameters: &str) -> Figure {
        let set = |entry: &str| {
            entry
                .split_once(' ')
                .map(|(name, rest)| format!("${}$ {rest}", name.replace("eta", "η")))
        };
        let entries: Vec<String> = parameters.split(", ").filter_map(set).collect();
        for row in entries.chunks(5) {
            self.write(
                &row.join(",  "),
                Point::new(self.frame.x, self.bounds.height + 8.0),
                0.0,
                13.0,
                Ink::Muted,
            );
            self.bounds.height += ROW;
        }
        Figure::of_shapes([self.axes, self.curves.concat()].concat(), self.bounds)
    }
}
