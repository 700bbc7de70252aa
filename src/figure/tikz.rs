//! Prints a figure as a plain `tikzpicture`, which needs no TikZ library.

use super::geometry::Decimal;
use super::shape::DOT_WIDTH;
use super::{Figure, Ink, Outline, Paint, Point, Shape};
use crate::markup::one_line;

/// Points to a canvas unit, at which labels come out at 10 pt.
const UNIT: f64 = 10.0 / 17.0;
/// A larger figure shrinks to this many points, which fit a page or a slide.
const PAGE: Point = Point::new(305.0, 230.0);
/// TeX's lengths end at 16383 pt, and TikZ reads a coordinate as one before it scales it.
const LARGEST_COORDINATE: f64 = 8000.0;

struct Printer {
    /// Points to a canvas unit.
    unit: f64,
    /// Coordinates are the canvas's unless they are too large for TeX; then they are moved and shrunk.
    origin: Point,
    shrink: f64,
}

impl Figure {
    /// ASCII that pdflatex compiles with `\usepackage{tikz}` alone. `link` reopens the diagram.
    pub fn tikz(&self, title: &str, link: &str) -> String {
        let bounds = self.bounds;
        let reach = bounds.x.abs().max(bounds.y.abs()) + bounds.width.max(bounds.height);
        let printer = Printer {
            unit: UNIT.min(PAGE.x / bounds.width).min(PAGE.y / bounds.height),
            origin: if reach > LARGEST_COORDINATE { bounds.centre() } else { Point::default() },
            shrink: (LARGEST_COORDINATE / bounds.width.max(bounds.height)).min(1.0),
        };
        let mut tikz = String::new();
        for (lead, text) in [("", title), ("Edit this diagram: ", link)] {
            if !text.is_empty() {
                tikz += &format!("% {lead}{}\n", ascii(text));
            }
        }
        let unit = Decimal(printer.unit / printer.shrink, 4);
        tikz += "% Needs \\usepackage{tikz}. To resize it, change scale.\n";
        tikz += &format!(
            "\\begin{{tikzpicture}}[scale=1, transform shape, x={unit}pt, y=-{unit}pt, line cap=round, line join=round,\n    \
             every node/.style={{anchor=base, inner sep=0pt, font=\\fontsize{{10}}{{12}}\\selectfont}}]\n"
        );
        let shapes = || self.groups.iter().flat_map(|group| &group.shapes);
        let mut defined: Vec<Ink> = Vec::new();
        for ink in shapes().map(|shape| shape.ink) {
            if colour(ink) != "black" && !defined.contains(&ink) {
                defined.push(ink);
                tikz += &format!("  \\definecolor{{{}}}{{HTML}}{{{}}}\n", colour(ink), ink.printed());
            }
        }
        tikz.extend(shapes().map(|shape| printer.command(shape)));
        tikz + "\\end{tikzpicture}\n"
    }
}

impl Printer {
    fn point(&self, point: Point) -> Point {
        (point - self.origin) * self.shrink
    }

    fn length(&self, length: f64) -> String {
        format!("{}pt", Decimal((length * self.unit).max(0.01), 2))
    }

    fn command(&self, shape: &Shape) -> String {
        let colour = colour(shape.ink);
        let path = match &shape.outline {
            Outline::Text(text, centre) => {
                let scale = Decimal((text.size * self.unit / 10.0).max(0.05), 2);
                let at = self.point(text.baseline(*centre));
                return format!("  \\node[text={colour}, scale={scale}] at ({at}) {{${}$}};\n", text.latex);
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
            Outline::Polygon(corners) => {
                corners.iter().map(|&corner| format!("({}) -- ", self.point(corner))).collect::<String>()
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
            Paint::Halo(width, opacity) => format!("{}, opacity={}", draw(width), Decimal(opacity, 2)),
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

/// `text` for a comment. TeX reads `^^M` as a line break in some places, so carets are spelled out too.
fn ascii(text: &str) -> String {
    let spelled =
        |c: char| if c.is_ascii() && c != '^' { c.to_string() } else { format!("[U+{:04X}]", c as u32) };
    one_line(text).chars().map(spelled).collect()
}
