//! A map's values as colours, on a logarithmic scale.

use super::axes::{Anchor, Axes, written};
use super::png::png;
use super::scale::Scale;
use crate::base::markup::{Html, html};
use crate::numeric::plot::{Chart, Map};
use crate::print::figure::{Decimal, Ink, Outline, Paint, Point, Rect, Shape};
use base64::Engine;

/// Evenly spaced colours of viridis (van der Walt and Smith). Its lightness rises steadily, so it
/// reads the same to the colour-blind and in grey.
const VIRIDIS: [[u8; 3]; 9] = [
    [68, 1, 84],
    [71, 45, 123],
    [59, 82, 139],
    [44, 114, 142],
    [33, 145, 140],
    [40, 174, 128],
    [94, 201, 98],
    [173, 220, 48],
    [253, 231, 37],
];
/// The palette's last entry is grey, for a cell with no value.
const SHADES: u8 = 255;
const NO_VALUE: [u8; 3] = [200; 3];
/// A sharp mode stands about this far above the faint edge of its continuum.
const DECADES: f64 = 4.0;
/// The part of the cells that may be brighter than the scale, such as those beside a singularity.
const TOO_BRIGHT: f64 = 0.003;
const KEY_WIDTH: f64 = 12.0;

pub(super) struct ColourMap<'a> {
    points: &'a [f64],
    pub map: &'a Map,
    pub scale: Scale,
}

impl<'a> ColourMap<'a> {
    pub fn of(chart: &'a Chart) -> Option<Self> {
        let map = chart.map.as_ref()?;
        let sizes = map.columns.iter().flatten().flatten().map(|(rho, _)| rho.abs());
        let mut sizes: Vec<f64> = sizes.filter(|&size| size > 0.0).collect();
        let brightest = match sizes.len() {
            0 => 1.0,
            count => {
                let rank = (TOO_BRIGHT * count as f64) as usize;
                *sizes.select_nth_unstable_by(rank, |first, second| second.total_cmp(first)).1
            }
        };
        let scale = Scale::new([brightest / 10_f64.powf(DECADES), brightest], true);
        Some(Self { points: &chart.points, map, scale })
    }

    /// The map in its frame, and the key beside it.
    pub fn images(&self, axes: &Axes) -> Html {
        let columns = nearest(self.points, axes.horizontal);
        let shade = |column: usize, row: usize| match self.map.columns[column][row] {
            Some((rho, _)) => (self.scale.place(rho) * f64::from(SHADES - 1)).round() as u8,
            None => SHADES,
        };
        let rows = nearest(&self.map.omegas, axes.vertical).into_iter().rev();
        let rows: Vec<Vec<u8>> =
            rows.map(|row| columns.iter().map(|&column| shade(column, row)).collect()).collect();
        let key: Vec<Vec<u8>> = (0..SHADES).rev().map(|shade| vec![shade]).collect();
        image(&rows, axes.frame) + image(&key, key_frame(axes.frame))
    }

    /// The frame and the numbers of the key.
    pub fn key(&self, frame: Rect) -> Vec<Shape> {
        let key = key_frame(frame);
        let number = |(value, label): (f64, String)| {
            let at = key.bottom_right() + Point::new(4.0, -key.height * self.scale.place(value));
            written(&label, at, Anchor::Start, 14.0, Ink::Plain)
        };
        let mut shapes: Vec<Shape> = self.scale.ticks(6.0, 0).into_iter().map(number).collect();
        shapes.push(Outline::from(key).painted(Paint::Stroke(0.9), Ink::Plain));
        let above = Point::new(key.centre().x, key.y - 13.0);
        shapes.push(written(r"$|\rho|$", above, Anchor::Middle, 15.0, Ink::Plain));
        shapes
    }
}

fn key_frame(frame: Rect) -> Rect {
    Rect { x: frame.bottom_right().x + 14.0, width: KEY_WIDTH, ..frame }
}

/// For each pixel along an axis, the position of the nearest of the rising `points`. Those need not
/// be evenly spaced.
fn nearest(points: &[f64], scale: Scale) -> Vec<usize> {
    let places: Vec<f64> = points.iter().map(|&point| scale.place(point)).collect();
    let borders: Vec<f64> = places.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect();
    let pixels = 2 * borders.len().max(1);
    let position = |pixel: usize| {
        let middle = (pixel as f64 + 0.5) / pixels as f64;
        borders.partition_point(|&border| border < middle)
    };
    (0..pixels).map(position).collect()
}

fn palette() -> Vec<[u8; 3]> {
    let colour = |shade: u8| {
        let place = f64::from(shade) / f64::from(SHADES) * (VIRIDIS.len() - 1) as f64;
        let [from, to] = [VIRIDIS[place as usize], VIRIDIS[place as usize + 1]]
            .map(|colour| colour.map(f64::from));
        [0, 1, 2]
            .map(|channel| (from[channel] + (to[channel] - from[channel]) * place.fract()) as u8)
    };
    (0..SHADES).map(colour).chain([NO_VALUE]).collect()
}

fn image(rows: &[Vec<u8>], frame: Rect) -> Html {
    let [x, y, width, height] =
        [frame.x, frame.y, frame.width, frame.height].map(|length| Decimal(length, 2).to_string());
    html!(
        "<image x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" preserveAspectRatio=\"none\" \
         href=\"data:image/png;base64,{}\"/>",
        x,
        y,
        width,
        height,
        base64::engine::general_purpose::STANDARD.encode(png(rows, &palette()))
    )
}
