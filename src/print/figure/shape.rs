//! The few kinds of shape that every printer knows.

use super::text::Text;
use super::{Curve, Point, Rect};
use crate::physics::keldysh::LineType;

#[derive(Debug, Clone, PartialEq)]
pub struct Shape {
    pub outline: Outline,
    pub paint: Paint,
    pub ink: Ink,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Outline {
    /// A start, then two control points and an end for each cubic Bézier piece.
    Spline(Point, Vec<[Point; 3]>),
    Polygon(Vec<Point>),
    Polyline(Vec<Point>),
    /// A centre and a radius.
    Circle(Point, f64),
    /// Text with its centre.
    Text(Text, Point),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Paint {
    Fill,
    /// A stroke of this width.
    Stroke(f64),
    /// Round dots this far apart.
    Dots(f64),
    Dashes {
        width: f64,
        dash: f64,
        gap: f64,
    },
    /// A translucent stroke of this width and opacity.
    Halo(f64, f64),
    /// A translucent fill of this opacity.
    Wash(f64),
}

/// The diameter of the dots of [`Paint::Dots`].
pub(super) const DOT_WIDTH: f64 = 2.8;

/// A colour by its role. The page's style sheet gives the colours on screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Paper,
    Shade,
    Muted,
    /// A momentum that was routed rather than typed. Exports print it like a typed one.
    Automatic,
    Accent,
    Danger,
    Line(LineType),
}

impl Ink {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Plain => "ink",
            Self::Paper => "paper",
            Self::Shade => "shade",
            Self::Muted => "muted",
            Self::Automatic => "automatic",
            Self::Accent => "accent",
            Self::Danger => "danger",
            Self::Line(kind) => ["r", "a", "f"][kind as usize],
        }
    }

    /// The colour in exports, as hexadecimal RGB. R, A and F are from Okabe and Ito's palette.
    pub fn printed(self) -> &'static str {
        match self {
            Self::Plain | Self::Automatic => "000000",
            Self::Paper => "FFFFFF",
            Self::Shade => "E0E0E0",
            Self::Muted => "606060",
            Self::Accent => "5B45C9",
            Self::Danger => "C62828",
            Self::Line(kind) => ["0072B2", "D55E00", "008A64"][kind as usize],
        }
    }
}

impl Outline {
    /// The smooth path through `point(t)` for t from 0 to 1, in `pieces` pieces.
    pub(super) fn traced(pieces: usize, point: &dyn Fn(f64) -> Point) -> Self {
        // Each control point lies a third of a piece along the tangent, found over this step.
        const NUDGE: f64 = 1e-3;
        let at = |piece: f64| point(piece / pieces as f64);
        let knot = |piece: usize| {
            let here = at(piece as f64);
            (here, (at(piece as f64 + NUDGE) - here) * (1.0 / (3.0 * NUDGE)))
        };
        let knots: Vec<(Point, Point)> = (0..=pieces).map(knot).collect();
        let joined =
            knots.iter().zip(&knots[1..]).map(|(&(a, out), &(b, into))| [a + out, b - into, b]);
        Self::Spline(at(0.0), joined.collect())
    }

    /// An arrowhead of length `size` around `centre`, with a notch that is this part of it deep.
    pub(super) fn arrowhead(centre: Point, direction: Point, size: f64, notch: f64) -> Self {
        let corner =
            |ahead: f64, left: f64| centre + (direction * ahead + direction.left() * left) * size;
        Self::Polygon(vec![
            corner(0.55, 0.0),
            corner(-0.45, 0.38),
            corner(notch - 0.45, 0.0),
            corner(-0.45, -0.38),
        ])
    }

    pub fn painted(self, paint: Paint, ink: Ink) -> Shape {
        Shape { outline: self, paint, ink }
    }
}

impl From<Curve> for Outline {
    fn from(curve: Curve) -> Self {
        Self::traced(curve.pieces(), &|t| curve.at(t * curve.length))
    }
}

impl From<Rect> for Outline {
    fn from(rect: Rect) -> Self {
        let [a, b] = [rect.top_left(), rect.bottom_right()];
        Self::Polygon(vec![a, Point::new(b.x, a.y), b, Point::new(a.x, b.y)])
    }
}

impl Shape {
    pub(super) fn bounds(&self) -> Rect {
        match &self.outline {
            Outline::Spline(start, pieces) => {
                Rect::around(pieces.as_flattened()).union(Rect::around(&[*start]))
            }
            Outline::Polygon(corners) | Outline::Polyline(corners) => Rect::around(corners),
            Outline::Circle(centre, radius) => Rect::around(&[*centre]).grown(*radius),
            Outline::Text(text, centre) => text.frame(*centre),
        }
    }
}
