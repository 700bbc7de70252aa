//! How each curve is drawn.

use super::axes::{Axes, rule};
use crate::numeric::plot::{Chart, Curve, Role};
use crate::physics::keldysh::LineType;
use crate::print::figure::{Ink, Outline, Paint, Point, Shape};

const DOT_RADIUS: f64 = 2.5;

/// Colour is never the only difference.
pub(super) fn look(role: Role) -> (Ink, Paint) {
    let [blue, orange, green] = LineType::ALL.map(Ink::Line);
    match role {
        Role::Real | Role::Pole => (blue, Paint::Stroke(2.2)),
        Role::Imaginary => (orange, Paint::Dashes { width: 2.2, dash: 9.0, gap: 4.0 }),
        Role::Width => (orange, Paint::Stroke(1.2)),
        Role::Reference | Role::Tabled => (Ink::Muted, Paint::Stroke(1.0)),
        Role::ImaginaryReference => (Ink::Muted, Paint::Dashes { width: 1.0, dash: 4.0, gap: 3.0 }),
        Role::Process(number) => {
            let paint = Paint::Dashes { width: 1.1, dash: [1.0, 16.0, 4.0][number % 3], gap: 3.5 };
            ([green, Ink::Accent, Ink::Plain, Ink::Danger][number % 4], paint)
        }
    }
}

/// The piece of a curve that stands in the legend, from `start` to the right.
pub(super) fn sample(role: Role, start: Point, length: f64) -> Shape {
    let (ink, paint) = look(role);
    let middle = start + Point::RIGHT * (length / 2.0);
    match role {
        Role::Pole => Outline::Circle(middle, DOT_RADIUS).painted(Paint::Fill, ink),
        Role::Width => rule(middle + Point::UP * 6.0, middle - Point::UP * 6.0, paint, ink),
        _ => rule(start, start + Point::RIGHT * length, paint, ink),
    }
}

/// Each pole as its place, its frequency and its width.
pub(super) fn poles(chart: &Chart) -> Vec<[f64; 3]> {
    let values = |role| {
        chart.curves.iter().filter(move |curve| curve.role == role).flat_map(|curve| &curve.values)
    };
    let rows = chart.points.iter().zip(values(Role::Pole)).zip(values(Role::Width));
    rows.filter_map(|((&at, omega), gamma)| Some([at, (*omega)?, (*gamma)?])).collect()
}

pub(super) fn shapes(axes: &Axes, chart: &Chart, curve: &Curve) -> Vec<Shape> {
    let (ink, paint) = look(curve.role);
    let dot = |[at, omega, _]: [f64; 3]| {
        Outline::Circle(axes.at(at, omega), DOT_RADIUS).painted(Paint::Fill, ink)
    };
    let bar = |[at, omega, gamma]: [f64; 3]| {
        rule(axes.at(at, omega - gamma), axes.at(at, omega + gamma), paint, ink)
    };
    match curve.role {
        Role::Tabled => Vec::new(),
        Role::Pole => poles(chart).into_iter().map(dot).collect(),
        Role::Width => poles(chart).into_iter().map(bar).collect(),
        _ => line(axes, chart, curve),
    }
}

struct Plotted {
    x: f64,
    y: Option<f64>,
    error: f64,
}

/// One stretch for each run of points that have values, over its error band.
fn line(axes: &Axes, chart: &Chart, curve: &Curve) -> Vec<Shape> {
    let points = chart.points.iter().zip(&curve.values).zip(&chart.errors);
    let mut points: Vec<Plotted> =
        points.map(|((&x, &y), &error)| Plotted { x, y, error }).collect();
    points.sort_by(|first, second| first.x.total_cmp(&second.x));
    let (ink, paint) = look(curve.role);
    // A process is shaded where it happens, since its line would lie on that of the whole.
    let is_process = matches!(curve.role, Role::Process(_));
    let skips_zeros = is_process || chart.is_logarithmic;
    let is_gap = |point: &Plotted| point.y.is_none_or(|y| skips_zeros && y == 0.0);
    let mut shapes = Vec::new();
    for run in points.split(is_gap).filter(|run| !run.is_empty()) {
        let edge = |side: f64| {
            run.iter()
                .map(move |point| axes.at(point.x, point.y.unwrap_or(0.0) + side * point.error))
        };
        if is_process {
            let axis = run.iter().rev().map(|point| axes.at(point.x, 0.0));
            shapes.push(
                Outline::Polygon(edge(0.0).chain(axis).collect()).painted(Paint::Wash(0.2), ink),
            );
        }
        if chart.shows_errors && curve.role.is_main() {
            let band = edge(1.0).chain(edge(-1.0).rev()).collect();
            shapes.push(Outline::Polygon(band).painted(Paint::Wash(0.22), ink));
        }
        shapes.push(match edge(0.0).collect::<Vec<_>>() {
            line if line.len() > 1 => Outline::Polyline(line).painted(paint, ink),
            dot => Outline::Circle(dot[0], DOT_RADIUS).painted(Paint::Fill, ink),
        });
    }
    shapes
}

/// The free particle's energy, as far as it lies within the frame.
pub(super) fn guide(axes: &Axes, chart: &Chart) -> Option<Shape> {
    let [bottom, top] = axes.vertical.range;
    let inside = chart.guide.iter().filter(|(_, energy)| (bottom..=top).contains(energy));
    let line: Vec<Point> = inside.map(|&(at, energy)| axes.at(at, energy)).collect();
    let (ink, paint) = look(Role::Reference);
    (line.len() > 1).then(|| Outline::Polyline(line).painted(paint, ink))
}
