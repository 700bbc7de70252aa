//! Prints a figure as SVG: for the page, with classes and text, or standing alone, with neither.

use super::geometry::Decimal;
use super::group::Group;
use super::shape::DOT_WIDTH;
use super::text::Run;
use super::{Figure, Outline, Paint, Point, Rect, Shape, glyphs};
use crate::base::markup::escape_xml;
use crate::model::document::Item;

const MOST_COLUMNS: usize = 3;
const ROUNDED: &str = r#"stroke-linecap="round" stroke-linejoin="round""#;

impl Figure {
    /// The content of an `<svg>` on the page. `public/figure.css` colours it.
    pub fn markup(&self) -> String {
        self.parts().concat()
    }

    /// The same, as one element for each item, so that the page can replace only those that change.
    pub fn parts(&self) -> Vec<String> {
        self.drawn_groups().map(Self::part).collect()
    }

    /// Renews those of `parts` that differ from the figure `before`, which has the same items.
    pub fn renew(&self, before: &Self, parts: &mut [String]) {
        let pairs = self.drawn_groups().zip(before.drawn_groups()).zip(parts);
        pairs
            .filter(|((now, before), _)| now != before)
            .for_each(|((now, _), part)| *part = Self::part(now));
    }

    pub fn has_items_of(&self, other: &Self) -> bool {
        self.drawn_groups().map(|group| group.item).eq(other.drawn_groups().map(|group| group.item))
    }

    fn drawn_groups(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| !group.shapes.is_empty())
    }

    fn part(group: &Group) -> String {
        let name = match group.item {
            Some(Item::Leg(n)) => format!(r#"data-item="leg-{n}" "#),
            Some(Item::Vertex(n)) => format!(r#"data-item="vertex-{n}" "#),
            Some(Item::Line(n)) => format!(r#"data-item="line-{n}" "#),
            None => String::new(),
        };
        let mut svg =
            format!(r#"<g {name}class="fig" font-family="'Keldraw Math', math, serif" {ROUNDED}>"#);
        // A thin line is hard to point at, so an invisible wide one lies under it.
        for line in &group.shapes[..group.strokes] {
            svg += &element(&line.outline, r#"fill="none" stroke="transparent" stroke-width="24""#);
        }
        svg.extend(group.shapes.iter().map(Shape::markup));
        svg + "</g>"
    }

    /// A whole `<svg>` for the page, hidden from screen readers.
    pub fn thumbnail(&self) -> String {
        format!(
            r#"<svg viewBox="{}" aria-hidden="true" focusable="false">{}</svg>"#,
            self.bounds,
            self.markup()
        )
    }

    /// An SVG file that needs no font or style sheet. `link` reopens the diagram, and may be empty.
    pub fn svg(&self, title: &str, link: &str) -> String {
        Self::file(self.bounds, title, link, &self.printed())
    }

    /// The same for several figures, in rows.
    pub fn svg_of_grid(figures: &[Self], title: &str, link: &str) -> String {
        let width = figures.iter().map(|figure| figure.bounds.width).fold(0.0, f64::max);
        let height = figures.iter().map(|figure| figure.bounds.height).fold(0.0, f64::max);
        let columns = figures.len().clamp(1, MOST_COLUMNS);
        let cell = |(n, figure): (usize, &Self)| {
            let centre = Point::new(
                width * ((n % columns) as f64 + 0.5),
                height * ((n / columns) as f64 + 0.5),
            );
            format!(
                "<g transform=\"translate({})\">\n{}</g>\n",
                centre - figure.bounds.centre(),
                figure.printed()
            )
        };
        let corner =
            Point::new(width * columns as f64, height * figures.len().div_ceil(columns) as f64);
        Self::file(
            Rect::spanning(Point::default(), corner),
            title,
            link,
            &figures.iter().enumerate().map(cell).collect::<String>(),
        )
    }

    fn file(bounds: Rect, title: &str, link: &str, content: &str) -> String {
        let [width, height] = [bounds.width, bounds.height].map(|side| Decimal(side, 2));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{bounds}\" role=\"img\" {ROUNDED}>"
        );
        let title = if title.is_empty() { "Feynman diagram" } else { title };
        svg += &format!("\n<title>{}</title>\n", escape_xml(title));
        if !link.is_empty() {
            svg += &format!("<desc>Edit this diagram: {} </desc>\n", escape_xml(link));
        }
        svg + content + "</svg>\n"
    }

    fn printed(&self) -> String {
        let mut svg = String::new();
        for shape in self.groups.iter().flat_map(|group| &group.shapes) {
            let paint = paint(shape.paint, &format!("#{}", shape.ink.printed()));
            svg += &match &shape.outline {
                Outline::Text(text, centre) => {
                    format!(
                        "<g {paint}>{}</g>",
                        text.runs(*centre).map(outlined).collect::<String>()
                    )
                }
                outline => element(outline, &paint),
            };
            svg.push('\n');
        }
        svg
    }
}

impl Shape {
    /// The element for the page.
    pub fn markup(&self) -> String {
        element(
            &self.outline,
            &format!(r#"class="fig-{}" {}"#, self.ink.name(), paint(self.paint, "currentColor")),
        )
    }
}

fn paint(paint: Paint, colour: &str) -> String {
    let stroke = |width: f64| {
        format!(r#"fill="none" stroke="{colour}" stroke-width="{}""#, Decimal(width, 2))
    };
    match paint {
        Paint::Fill => format!(r#"fill="{colour}""#),
        Paint::Wash(opacity) => {
            format!(r#"fill="{colour}" fill-opacity="{}""#, Decimal(opacity, 2))
        }
        Paint::Stroke(width) => stroke(width),
        Paint::Dots(spacing) => {
            format!(
                r#"{} stroke-dasharray="0.01 {}""#,
                stroke(DOT_WIDTH),
                Decimal(spacing - 0.01, 2)
            )
        }
        Paint::Dashes { width, dash, gap } => {
            format!(
                r#"{} stroke-dasharray="{} {}""#,
                stroke(width),
                Decimal(dash, 2),
                Decimal(gap, 2)
            )
        }
        Paint::Halo(width, opacity) => {
            format!(r#"{} stroke-opacity="{}""#, stroke(width), Decimal(opacity, 2))
        }
    }
}

fn element(outline: &Outline, attributes: &str) -> String {
    match outline {
        Outline::Spline(start, pieces) => {
            let pieces: String =
                pieces.iter().map(|[a, b, end]| format!("C{a} {b} {end}")).collect();
            format!(r#"<path d="M{start}{pieces}" {attributes}/>"#)
        }
        Outline::Polygon(corners) | Outline::Polyline(corners) => {
            let tag = if matches!(outline, Outline::Polygon(_)) { "polygon" } else { "polyline" };
            let corners: Vec<String> = corners.iter().map(ToString::to_string).collect();
            format!(r#"<{tag} points="{}" {attributes}/>"#, corners.join(" "))
        }
        Outline::Circle(centre, radius) => {
            let [x, y, radius] = [centre.x, centre.y, *radius].map(|value| Decimal(value, 1));
            format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {attributes}/>"#)
        }
        Outline::Text(text, centre) => {
            let spans: String = text.runs(*centre).map(|run| written(&run, "tspan", "")).collect();
            format!("<text {attributes}>{spans}</text>")
        }
    }
}

fn written(run: &Run, tag: &str, attributes: &str) -> String {
    let [x, y, size] = [run.at.x, run.at.y, run.size].map(|value| Decimal(value, 1));
    format!(
        r#"<{tag} x="{x}" y="{y}" font-size="{size}"{attributes}>{}</{tag}>"#,
        escape_xml(&run.text)
    )
}

fn outlined(run: Run) -> String {
    // The outlines have a thousand units to the em, and y pointing up.
    let scale = Decimal(run.size / 1000.0, 5);
    match run.text.chars().next().and_then(glyphs::outline) {
        Some("") => String::new(),
        Some(path) => {
            format!(
                r#"<path transform="translate({}) scale({scale},-{scale})" d="{path}"/>"#,
                run.at
            )
        }
        None => written(&run, "text", r#" font-family="serif""#),
    }
}
