//! The canvas as SVG: the grid, the figure, and what the gesture adds to it.

use super::drag::drop_end;
use super::gesture::Gesture;
use super::handles::GRIP_RADIUS;
use super::input::Grip;
use super::state::Editor;
use super::stroke::Stroke;
use super::wiring;
use crate::model::document::{Drawing, Item};
use crate::print::figure::{
    Curve, Decimal, Figure, GRID, Ink, Mark, Outline, Overlay, Paint, Point, Rect, Shape, Skeleton,
    cut, halo, stroke,
};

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
        let mut parts = if drawing.lines.len() > MOST_LINES_RELABELLED && self.live.is_some() {
            self.picture.while_moving(&self.settled, &Figure::unlabelled(drawing, &skeleton))
        } else {
            self.picture.parts(self.document(), overlay)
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
            "<pattern id=\"canvas-grid\" patternUnits=\"userSpaceOnUse\" \
             x=\"{x}\" y=\"{y}\" width=\"{side}\" height=\"{side}\">\
             <circle class=\"canvas-dot\" cx=\"{half}\" cy=\"{half}\" r=\"1\"/></pattern>\
             <rect width=\"100%\" height=\"100%\" fill=\"url(#canvas-grid)\"/>"
        )
    }

    /// What letting go would leave, in canvas units.
    fn sketch(&self) -> Vec<Shape> {
        match &self.gesture {
            Gesture::Stroke(stroke) => self.sketch_of_stroke(stroke),
            Gesture::Reconnect { end, to: Some(to) } => {
                let mut drawing = self.drawing().clone();
                drop_end(&mut drawing, *end, *to);
                let curve = Skeleton::new(&drawing).visible(end.item());
                sketched(&drawing, curve.map(|curve| (end.item(), curve)).as_slice())
            }
            _ => Vec::new(),
        }
    }

    /// The hand's own path is faint, and what is made of it lies on top.
    fn sketch_of_stroke(&self, stroke: &Stroke) -> Vec<Shape> {
        let faint = Paint::Halo(3.0 / self.camera.zoom, 0.25);
        let mut shapes = vec![Outline::Polyline(stroke.trail()).painted(faint, Ink::Accent)];
        if let Some(outcome) = stroke.outcome(&self.setting()) {
            shapes.extend(sketched(&outcome.drawing, &outcome.added(self.drawing())));
        }
        shapes
    }

    /// The handles, the selection box and the caret, in pixels so that zoom leaves their size
    /// alone.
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
                for (grip, _, at) in self.grips() {
                    let disc = Outline::Circle(pixel(at), GRIP_RADIUS);
                    let strength = if self.hands.grip == Some(grip) { 0.32 } else { 0.12 };
                    shapes.push(disc.clone().painted(Paint::Fill, Ink::Paper));
                    shapes.push(disc.painted(Paint::Wash(strength), Ink::Accent));
                    match grip {
                        Grip::Move => shapes.extend(move_arrows(pixel(at), 4.0, 4.0)),
                        Grip::Uncross => shapes.extend(overpass(pixel(at))),
                    }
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

/// Lines and legs in the accent colour, with a dot where they meet a bare vertex.
fn sketched(drawing: &Drawing, edges: &[(Item, Curve)]) -> Vec<Shape> {
    let skeleton = Skeleton::new(drawing);
    let mut shapes = Vec::new();
    for &(item, curve) in edges {
        let ends = wiring::ends_of(item);
        let nodes = ends.iter().filter_map(|&end| skeleton.node(skeleton.vertex_at(end)?));
        shapes.extend(nodes.filter(|node| node.rim() == 0.0).map(|node| dot(node.at)));
        shapes.extend(ends.first().map(|end| stroke(curve, end.field(drawing), Ink::Accent)));
    }
    shapes
}

/// One line passing over another.
fn overpass(centre: Point) -> [Shape; 3] {
    [[[-5, -5], [5, 5]], [[-5, 5], [-3, 3]], [[3, -3], [5, -5]]].map(|ends| {
        let line = Outline::Polyline(ends.map(|end| centre + end.into()).into());
        line.painted(Paint::Stroke(1.6), Ink::Accent)
    })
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
