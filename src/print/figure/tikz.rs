//! Prints a figure as a plain `tikzpicture`, which needs no TikZ library.
//!
//! Vertices and the ends of legs are named coordinates. Each line is drawn in a frame that its two
//! ends span, so that moving a coordinate in the file moves, turns and stretches all that hangs on
//! it.

use super::geometry::Decimal;
use super::group::Group;
use super::shape::DOT_WIDTH;
use super::{Figure, Ink, Outline, Paint, Point, Shape};
use crate::base::markup::ascii_comment;
use crate::model::document::Item;

/// `\KeldrawFrame{A}{B}{L}` puts the origin at A, and B on the x axis at the distance L.
const FRAME: &str = concat!(
    r"  \def\KeldrawFrame#1#2#3{",
    r"\pgfpointdiff{\pgfpointanchor{#1}{center}}{\pgfpointanchor{#2}{center}}%
    \pgfgetlastxy\KeldrawX\KeldrawY\pgftransformshift{\pgfpointanchor{#1}{center}}%
    \pgfmathsetmacro\KeldrawX{\KeldrawX/#3}\pgfmathsetmacro\KeldrawY{\KeldrawY/#3}%
    \pgfsetxvec{\pgfpoint{\KeldrawX pt}{\KeldrawY pt}}",
    r"\pgfsetyvec{\pgfpoint{\KeldrawY pt}{-\KeldrawX pt}}}
"
);
/// TeX points per canvas unit, at which labels come out at 10 pt.
const UNIT: f64 = 10.0 / 17.0;
/// A larger figure shrinks to this many points, which fit a page or a slide.
const LARGEST_SIZE: Point = Point::new(305.0, 230.0);
/// TeX's lengths end at 16383 pt, and TikZ reads a coordinate as a length before it scales it.
const LARGEST_COORDINATE: f64 = 8000.0;

#[derive(Clone, Copy)]
struct Printer {
    /// TeX points per canvas unit.
    unit: f64,
    /// Coordinates are the canvas's unless they are too large for TeX; then they are moved and
    /// shrunk.
    origin: Point,
    shrink: f64,
    /// The direction of the x axis.
    axis: Point,
}

impl Figure {
    /// ASCII that pdflatex compiles with `\usepackage{tikz}` alone. `link` reopens the diagram.
    pub fn tikz(&self, title: &str, link: &str) -> String {
        let bounds = self.bounds;
        let largest_coordinate =
            bounds.x.abs().max(bounds.y.abs()) + bounds.width.max(bounds.height);
        let printer = Printer {
            unit: UNIT.min(LARGEST_SIZE.x / bounds.width).min(LARGEST_SIZE.y / bounds.height),
            origin: if largest_coordinate > LARGEST_COORDINATE {
                bounds.centre()
            } else {
                Point::default()
            },
            axis: Point::RIGHT,
            shrink: (LARGEST_COORDINATE / bounds.width.max(bounds.height)).min(1.0),
        };
        let mut tikz = String::new();
        for (lead, text) in [("", title), ("Edit this diagram: ", link)] {
            if !text.is_empty() {
                tikz += &format!("% {lead}{}\n", ascii_comment(text));
            }
        }
        let unit = Decimal(printer.unit / printer.shrink, 4);
        tikz += "% Needs \\usepackage{tikz}. To resize it, change scale. \
                 To reshape it, move its coordinates.\n";
        tikz += &format!(
            "\\begin{{tikzpicture}}[scale=1, transform shape, x={unit}pt, y=-{unit}pt, \
             line cap=round, line join=round,\n    \
             every node/.style={{anchor=base, inner sep=0pt, \
             font=\\fontsize{{10}}{{12}}\\selectfont}}]\n"
        );
        let shapes = || self.groups.iter().flat_map(|group| &group.shapes);
        let mut defined: Vec<Ink> = Vec::new();
        for ink in shapes().map(|shape| shape.ink) {
            if colour(ink) != "black" && !defined.contains(&ink) {
                defined.push(ink);
                tikz +=
                    &format!("  \\definecolor{{{}}}{{HTML}}{{{}}}\n", colour(ink), ink.printed());
            }
        }
        for Group { item, anchors, .. } in &self.groups {
            if let Some(&(anchor, at)) = anchors.iter().find(|(anchor, _)| Some(*anchor) == *item) {
                tikz +=
                    &format!("  \\coordinate ({}) at ({});\n", name_of(anchor), printer.point(at));
            }
        }
        tikz += FRAME;
        tikz.extend(
            self.groups
                .iter()
                .filter(|group| !group.shapes.is_empty())
                .map(|group| printer.group(group)),
        );
        tikz + "\\end{tikzpicture}\n"
    }
}

impl Printer {
    fn point(&self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(offset.dot(self.axis), -offset.dot(self.axis.left())) * self.shrink
    }

    fn length(&self, length: f64) -> String {
        format!("{}pt", Decimal((length * self.unit).max(0.01), 2))
    }

    fn group(&self, group: &Group) -> String {
        let (opening, local) = match group.anchors[..] {
            [(from, start), (to, end)] if start.distance(end) * self.shrink >= 1.0 => {
                let length = Decimal(start.distance(end) * self.shrink, 2);
                let frame =
                    format!("\\KeldrawFrame{{{}}}{{{}}}{{{length}}}", name_of(from), name_of(to));
                (frame, Self { origin: start, axis: (end - start).unit(), ..*self })
            }
            [(anchor, at), ..] => {
                (format!("[shift={{({})}}]", name_of(anchor)), Self { origin: at, ..*self })
            }
            [] => (String::new(), *self),
        };
        let shapes: String =
            group.shapes.iter().map(|shape| format!("  {}", local.command(shape))).collect();
        format!(
            "  \\begin{{scope}}{opening} % {}\n{shapes}  \\end{{scope}}\n",
            group.item.map_or("marks".into(), name_of)
        )
    }

    fn command(&self, shape: &Shape) -> String {
        let colour = colour(shape.ink);
        let path = match &shape.outline {
            Outline::Text(text, centre) => {
                let scale = Decimal((text.size * self.unit / 10.0).max(0.05), 2);
                let at = self.point(text.baseline(*centre));
                return format!(
                    "  \\node[text={colour}, scale={scale}] at ({at}) {{${}$}};\n",
                    text.latex
                );
            }
            Outline::Spline(start, pieces) => {
                let mut path = format!("({})", self.point(*start));
                for (n, piece) in pieces.iter().enumerate() {
                    let [a, b, end] = piece.map(|point| self.point(point));
                    path += &format!(
                        "{}.. controls ({a}) and ({b}) .. ({end})",
                        if n % 2 == 1 { "\n    " } else { " " }
                    );
                }
                path
            }
            Outline::Polyline(points) => points
                .iter()
                .map(|&point| format!("({})", self.point(point)))
                .collect::<Vec<_>>()
                .join(" -- "),
            Outline::Polygon(corners) => {
                corners
                    .iter()
                    .map(|&corner| format!("({}) -- ", self.point(corner)))
                    .collect::<String>()
                    + "cycle"
            }
            Outline::Circle(centre, radius) => {
                format!("({}) circle[radius={}]", self.point(*centre), self.length(*radius))
            }
        };
        let draw = |width: f64| format!("draw={colour}, line width={}", self.length(width));
        let options = match shape.paint {
            Paint::Fill => format!("fill={colour}"),
            Paint::Wash(opacity) => format!("fill={colour}, opacity={}", Decimal(opacity, 2)),
            Paint::Stroke(width) => draw(width),
            Paint::Dots(spacing) => {
                format!("{}, dash pattern=on 0pt off {}", draw(DOT_WIDTH), self.length(spacing))
            }
            Paint::Dashes { width, dash, gap } => {
                format!(
                    "{}, dash pattern=on {} off {}",
                    draw(width),
                    self.length(dash),
                    self.length(gap)
                )
            }
            Paint::Halo(width, opacity) => {
                format!("{}, opacity={}", draw(width), Decimal(opacity, 2))
            }
        };
        format!("  \\path[{options}] {path};\n")
    }
}

fn colour(ink: Ink) -> String {
    match ink {
        Ink::Plain | Ink::Automatic => "black".into(),
        _ => format!("keldraw-{}", ink.name()),
    }
}

/// `v2` for a vertex, and `leg1` for a leg's outer end.
fn name_of(item: Item) -> String {
    match item {
        Item::Vertex(n) => format!("v{}", n + 1),
        Item::Leg(n) => format!("leg{}", n + 1),
        Item::Line(n) => format!("line{}", n + 1),
    }
}
