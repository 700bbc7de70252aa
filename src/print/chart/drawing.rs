//! A chart as shapes, which the figure's printers set for the page and for a file.

use super::axes::{Anchor, Axes, written};
use super::colour_map::ColourMap;
use super::curves;
use super::scale::Scale;
use crate::base::markup::Html;
use crate::numeric::plot::{Chart, Role};
use crate::print::figure::{Ink, Point, Rect, Shape, Text};

const LEGEND_SIZE: f64 = 15.0;
/// The height of a row of text.
pub(super) const ROW: f64 = 21.0;
const SAMPLE_LENGTH: f64 = 28.0;
/// The room around the frame, for numbers and labels.
const LEFT: f64 = 52.0;
const RIGHT: f64 = 14.0;
const BELOW: f64 = 42.0;
const RIGHT_OF_A_MAP: f64 = 72.0;
const LOWEST_FRAME: f64 = 120.0;

pub struct Drawn {
    pub bounds: Rect,
    /// The images of a colour map, which lie under all the shapes.
    pub images: Html,
    pub axes: Vec<Shape>,
    /// Each curve with its entry in the legend, in the chart's order.
    pub curves: Vec<Vec<Shape>>,
    placed: Axes,
}

/// Sets entries in rows, as words are.
struct Legend {
    width: f64,
    x: f64,
    row: usize,
}

impl Legend {
    fn entry(&mut self, label: &str, role: Role) -> Vec<Shape> {
        let text_start = SAMPLE_LENGTH + 6.0;
        let length = text_start + Text::caption(label, LEGEND_SIZE).frame(Point::default()).width;
        if self.x > LEFT && self.x + length > self.width - 8.0 {
            self.x = LEFT;
            self.row += 1;
        }
        let start = Point::new(self.x, ROW * (self.row as f64 + 0.6));
        self.x += length + 20.0;
        vec![
            curves::sample(role, start, SAMPLE_LENGTH),
            written(
                label,
                start + Point::RIGHT * text_start,
                Anchor::Start,
                LEGEND_SIZE,
                Ink::Plain,
            ),
        ]
    }
}

impl Drawn {
    pub fn new(chart: &Chart, width: f64, height: f64) -> Self {
        let mut legend = Legend { width, x: LEFT, row: 0 };
        let entries = chart.curves.iter().map(|curve| {
            match curve.has_values() && curve.role != Role::Tabled {
                true => legend.entry(&curve.label, curve.role),
                false => Vec::new(),
            }
        });
        let entries: Vec<Vec<Shape>> = entries.collect();
        let mut axes =
            if chart.guide.len() > 1 { legend.entry("free", Role::Reference) } else { Vec::new() };
        // One more row holds the marks' names and the power of ten.
        let (rows, right) =
            if chart.map.is_some() { (1, RIGHT_OF_A_MAP) } else { (legend.row + 2, RIGHT) };
        let top = ROW * rows as f64 + 4.0;
        let frame = Rect {
            x: LEFT,
            y: top,
            width: width - LEFT - right,
            height: (height - top - BELOW).max(LOWEST_FRAME),
        };
        let placed =
            Axes { frame, horizontal: Scale::horizontal(chart), vertical: Scale::vertical(chart) };
        axes.extend(placed.shapes(chart));
        axes.extend(curves::guide(&placed, chart));
        let colours = ColourMap::of(chart);
        axes.extend(colours.iter().flat_map(|colours| colours.key(frame)));
        let with_entry = |(curve, entry)| [curves::shapes(&placed, chart, curve), entry].concat();
        Self {
            bounds: Rect { x: 0.0, y: 0.0, width, height: frame.bottom_right().y + BELOW },
            images: colours.map(|colours| colours.images(&placed)).unwrap_or_default(),
            axes,
            curves: chart.curves.iter().zip(entries).map(with_entry).collect(),
            placed,
        }
    }

    /// Inside the axes.
    pub fn frame(&self) -> Rect {
        self.placed.frame
    }

    /// Where a point of the horizontal axis lies.
    pub fn x_of(&self, at: f64) -> f64 {
        self.placed.at(at, 0.0).x
    }
}
