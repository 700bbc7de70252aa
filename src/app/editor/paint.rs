//! The canvas as SVG: the grid, the figure, and what the gesture adds to it.

use super::gesture::{Gesture, drop_end};
use super::handles::GRIP_RADIUS;
use super::{Editor, thread, wiring};
use crate::model::document::{Drawing, Item};
use crate::print::figure::{
    Curve, Decimal, Figure, GRID, Ink, Label, Mark, Outline, Overlay, Paint, Point, Rect, Shape,
    Skeleton, Style, cut, halo, stroke,
};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Grid dots closer than this many pixels are thinned out.
const FINEST_GRID: f64 = 14.0;
/// In a larger diagram, what is being moved goes without its labels, and the other labels wait.
const MOST_LINES_RELABELLED: usize = 12;

/// The canvas in pieces of SVG. A gesture changes few of them, and the page touches only those.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Canvas {
    /// Lies at the back, in pixels.
    pub grid: String,
    /// The `transform` of the group that holds `parts`.
    pub transform: String,
    /// The halos, each item, and the sketch of the gesture.
    pub parts: Vec<String>,
    /// Lies in front, in pixels.
    pub controls: String,
}

/// The figure that was drawn last. Hovering, drawing a stroke and panning leave it as it is.
#[derive(Debug, Clone, Default)]
pub(super) struct Picture(Arc<Mutex<Drawn>>);

#[derive(Debug, Default)]
struct Drawn {
    drawing: Drawing,
    overlay: Option<Overlay>,
    figure: Option<Figure>,
    parts: Vec<String>,
    labels: Vec<Label>,
    unlabelled: Option<Figure>,
}

impl Picture {
    fn of(&self, drawing: &Drawing, overlay: Option<Overlay>) -> MutexGuard<'_, Drawn> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.drawing != *drawing || last.overlay != overlay {
            // A term's r and a take the place of the index names.
            let style = Style { indices: overlay.is_none(), overlay, ..Editor::style() };
            let figure = Figure::new(drawing, &style);
            let mut parts = std::mem::take(&mut last.parts);
            match &last.figure {
                Some(before) if before.has_items_of(&figure) => figure.renew(before, &mut parts),
                _ => parts = figure.parts(),
            }
            let (labels, overlay) = (figure.labels(drawing), style.overlay);
            *last = Drawn {
                drawing: drawing.clone(),
                overlay,
                figure: Some(figure),
                parts,
                labels,
                unlabelled: None,
            };
        }
        last
    }

    fn while_moving(&self, settled: &Drawing, moved: &Figure) -> Vec<String> {
        let mut drawn = self.of(settled, None);
        let mut parts = drawn.parts.clone();
        moved.renew(
            drawn
                .unlabelled
                .get_or_insert_with(|| Figure::unlabelled(settled, &Skeleton::new(settled))),
            &mut parts,
        );
        parts
    }

    pub fn labels(&self, drawing: &Drawing) -> Vec<Label> {
        self.of(drawing, None).labels.clone()
    }

    /// Those of whatever was drawn last, which costs nothing.
    pub fn last_labels(&self) -> Vec<Label> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).labels.clone()
    }
}

impl Editor {
    /// What the canvas shows. `spots` are marked as mistakes.
    pub fn canvas(
        &self,
        spots: &[Item],
        overlay: Option<Overlay>,
        lit_loop: &[Item],
        cut_lines: &[usize],
    ) -> Canvas {
        let drawing = self.document().drawing();
        let hovered = self.hovered.filter(|item| !self.selection.contains(item));
        let marked = [
            (lit_loop, Mark::Loop),
            (spots, Mark::Problem),
            (hovered.as_slice(), Mark::Hovered),
            (&self.selection, Mark::Selected),
        ];
        let skeleton = Skeleton::new(drawing);
        let marks =
            marked.iter().flat_map(|&(items, mark)| items.iter().map(move |&item| (item, mark)));
        let halos: Vec<Shape> =
            marks.filter_map(|(item, mark)| halo(drawing, &skeleton, item, mark)).collect();
        let mut parts = match drawing.lines.len() > MOST_LINES_RELABELLED && self.live.is_some() {
            true => {
                self.picture.while_moving(self.drawing(), &Figure::unlabelled(drawing, &skeleton))
            }
            false => self.picture.of(drawing, overlay).parts.clone(),
        };
        parts.insert(0, layer("halos", &halos));
        parts.push(layer("sketch", &[self.sketch(), cut(&skeleton, cut_lines)].concat()));
        Canvas {
            grid: self.grid(),
            transform: format!(
                "translate({}) scale({})",
                self.camera.origin,
                Decimal(self.camera.zoom, 4)
            ),
            parts,
            controls: layer("controls", &self.controls()),
        }
    }

    fn grid(&self) -> String {
        let mut pitch = f64::from(GRID) * self.camera.zoom;
        while pitch < FINEST_GRID {
            pitch *= 2.0;
        }
        let corner = self.camera.origin - Point::new(pitch, pitch) * 0.5;
        let [x, y, side, half] =
            [corner.x, corner.y, pitch, pitch / 2.0].map(|value| Decimal(value, 4));
        format!(
            r#"<pattern id="canvas-grid" patternUnits="userSpaceOnUse" x="{x}" y="{y}" width="{side}" height="{side}"><circle class="canvas-dot" cx="{half}" cy="{half}" r="1"/></pattern><rect width="100%" height="100%" fill="url(#canvas-grid)"/>"#
        )
    }

    /// The line that letting go would leave, in canvas units.
    fn sketch(&self) -> Vec<Shape> {
        let outcome = |change: &dyn Fn(&mut Drawing) -> Option<Item>| {
            let mut drawing = self.drawing().clone();
            change(&mut drawing).map(|item| sketched(&drawing, item))
        };
        let shapes = match &self.gesture {
            Gesture::Stroke(own) if own.is_loose() => {
                let stops = thread::stops(self.drawing(), own.from.at, own.to.at);
                let ends = [own.from.point(), own.to.point()];
                let dots = if stops.is_empty() { ends.to_vec() } else { stops };
                let band = stroke(Curve::arc(ends[0], ends[1], 0.0), &self.pen(), Ink::Accent);
                Some(dots.into_iter().map(dot).chain([band]).collect())
            }
            Gesture::Stroke(own) => {
                outcome(&|drawing| own.add(drawing, self.pen())).or_else(|| {
                    let band = Curve::arc(own.from.point(), own.to.point(), 0.0);
                    Some(vec![dot(own.from.point()), stroke(band, &self.pen(), Ink::Accent)])
                })
            }
            Gesture::Reconnect { end, to: Some(to) } => outcome(&|drawing| {
                drop_end(drawing, *end, *to);
                Some(end.item())
            }),
            _ => None,
        };
        shapes.unwrap_or_default()
    }

    /// The handles, the selection box and the caret, in pixels so that zoom leaves their size alone.
    fn controls(&self) -> Vec<Shape> {
        let mut shapes = Vec::new();
        let pixel = |point: Point| self.camera.to_screen(point);
        match &self.gesture {
            Gesture::Box { from, to, .. } => {
                let frame = Outline::from(Rect::spanning(pixel(*from), pixel(*to)));
                shapes.push(frame.clone().painted(Paint::Wash(0.08), Ink::Accent));
                shapes.push(frame.painted(Paint::Stroke(1.0), Ink::Accent));
            }
            Gesture::Idle | Gesture::Pressed { .. } => {
                for (_, at) in self.handles() {
                    let handle = Outline::Circle(pixel(at), self.hands.device.reach() / 3.0);
                    shapes.push(handle.clone().painted(Paint::Fill, Ink::Paper));
                    shapes.push(handle.painted(Paint::Stroke(2.0), Ink::Accent));
                }
                if let Some((_, at)) = self.grip() {
                    let disc = Outline::Circle(pixel(at), GRIP_RADIUS);
                    let strength = if self.hands.is_on_grip { 0.32 } else { 0.12 };
                    shapes.push(disc.clone().painted(Paint::Fill, Ink::Paper));
                    shapes.push(disc.painted(Paint::Wash(strength), Ink::Accent));
                    shapes.extend(move_arrows(pixel(at), 4.0, 4.0));
                }
                if let [Item::Vertex(vertex)] = self.selection[..]
                    && let Some(node) = self.skeleton().node(vertex)
                {
                    shapes.extend(move_arrows(
                        pixel(node.at),
                        (node.radius + 9.0) * self.camera.zoom + 3.0,
                        6.0,
                    ));
                }
            }
            _ => {}
        }
        if self.shows_caret {
            let frame = Rect::centred(pixel(self.caret), 24.0, 24.0);
            shapes.push(Outline::from(frame).painted(Paint::Stroke(2.0), Ink::Accent));
        }
        shapes
    }
}

fn layer(name: &str, shapes: &[Shape]) -> String {
    format!(
        r#"<g class="canvas-{name}">{}</g>"#,
        shapes.iter().map(Shape::markup).collect::<String>()
    )
}

fn dot(at: Point) -> Shape {
    Outline::Circle(at, 4.5).painted(Paint::Fill, Ink::Accent)
}

/// `item` in the accent colour, with a dot where it meets a bare vertex.
fn sketched(drawing: &Drawing, item: Item) -> Vec<Shape> {
    let (skeleton, ends) = (Skeleton::new(drawing), wiring::ends_of(item));
    let nodes = ends.iter().filter_map(|&end| skeleton.node(skeleton.vertex_at(end)?));
    let line = skeleton
        .visible(item)
        .zip(ends.first())
        .map(|(curve, end)| stroke(curve, end.field(drawing), Ink::Accent));
    nodes.filter(|node| node.rim() == 0.0).map(|node| dot(node.at)).chain(line).collect()
}

/// Four arrowheads in a ring, which say that a drag here moves a vertex.
fn move_arrows(centre: Point, radius: f64, size: f64) -> [Shape; 4] {
    [Point::UP, Point::RIGHT, -Point::UP, -Point::RIGHT].map(|way| {
        let base = centre + way * radius;
        let aside = way.left() * (0.75 * size);
        let corners = vec![base + way * size, base + aside, base - aside];
        Outline::Polygon(corners).painted(Paint::Fill, Ink::Accent)
    })
}
