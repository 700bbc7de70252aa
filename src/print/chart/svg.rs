//! A chart as an SVG file.

use super::axes::{Anchor, written};
use super::drawing::{Drawn, ROW};
use super::table::preface;
use crate::base::markup::escape_xml;
use crate::numeric::plot::Chart;
use crate::print::figure::{Figure, Ink, Point};

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 370.0;
/// Of a row of parameters, in characters.
const LONGEST_ROW: usize = 76;

/// With its parameters beneath it, so that it stands alone on a slide.
pub fn svg(chart: &Chart, title: &str, link: &str) -> String {
    let drawn = Drawn::new(chart, WIDTH, HEIGHT);
    let mut bounds = drawn.bounds;
    let mut shapes = [drawn.axes.clone(), drawn.curves.concat()].concat();
    for row in parameter_rows(chart) {
        let start = Point::new(drawn.frame().x, bounds.height + 8.0);
        shapes.push(written(&row, start, Anchor::Start, 13.0, Ink::Muted));
        bounds.height += ROW;
    }
    let svg =
        Figure::of_shapes(shapes, bounds).svg(if title.is_empty() { "Plot" } else { title }, link);
    let metadata = escape_xml(&preface(chart, "", "").join("\n"));
    svg.replacen(
        "</title>",
        &format!("</title>\n<metadata>{metadata}</metadata>{}", drawn.images),
        1,
    )
}

fn parameter_rows(chart: &Chart) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for (name, value) in chart.parameters.iter().filter_map(|entry| entry.split_once(' ')) {
        let name = match name.split_once('_') {
            Some((stem, script)) => format!("{stem}_{{{script}}}"),
            None if name == "eta" => "η".into(),
            None => name.into(),
        };
        let entry = format!("${name}$ {value}");
        match rows.last_mut() {
            Some(row) if row.chars().count() + entry.chars().count() < LONGEST_ROW => {
                *row += &format!(",  {entry}");
            }
            _ => rows.push(entry),
        }
    }
    rows
}
