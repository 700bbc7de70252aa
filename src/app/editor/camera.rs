//! Which part of the drawing the canvas shows.

use crate::print::figure::{Point, Rect};

const LEAST_ZOOM: f64 = 0.05;
const MOST_ZOOM: f64 = 5.0;
/// A small diagram is not blown up beyond this, which leaves room to draw on.
const MOST_FITTED_ZOOM: f64 = 1.3;
/// An empty canvas is at least this many units wide, so that a self-energy fits on a phone.
const EMPTY_WIDTH: f64 = 520.0;
/// In pixels.
const MARGIN: f64 = 20.0;

#[derive(Debug, Clone)]
pub(super) struct Camera {
    /// Where the drawing's origin is on the screen.
    pub origin: Point,
    pub zoom: f64,
    pub size: Point,
    /// Holds until the user pans, zooms or draws.
    pub keeps_fitting: bool,
}

impl Default for Camera {
    fn default() -> Self {
        let size = Point::new(800.0, 480.0);
        Self { origin: size * 0.5, zoom: 1.0, size, keeps_fitting: true }
    }
}

impl Camera {
    pub fn to_screen(&self, point: Point) -> Point {
        self.origin + point * self.zoom
    }

    pub fn to_canvas(&self, pixel: Point) -> Point {
        (pixel - self.origin) * (1.0 / self.zoom)
    }

    /// False for the size of a canvas that is hidden.
    pub fn resize(&mut self, width: f64, height: f64) -> bool {
        let is_visible = [width, height].iter().all(|side| side.is_finite() && *side >= 1.0);
        if is_visible {
            self.size = Point::new(width, height);
        }
        is_visible
    }

    pub fn fit(&mut self, bounds: Option<Rect>) {
        let room = self.size - Point::new(MARGIN, MARGIN) * 2.0;
        let zoom = match bounds {
            Some(bounds) => {
                (room.x / bounds.width).min(room.y / bounds.height).min(MOST_FITTED_ZOOM)
            }
            None => (self.size.x / EMPTY_WIDTH).min(1.0),
        };
        self.zoom = zoom.max(LEAST_ZOOM);
        self.origin = self.size * 0.5 - bounds.unwrap_or_default().centre() * self.zoom;
        self.keeps_fitting = true;
    }

    pub fn shows(&self, bounds: Rect) -> bool {
        let screen = Rect::spanning(Point::default(), self.size);
        [bounds.top_left(), bounds.bottom_right()]
            .iter()
            .all(|&corner| screen.contains(self.to_screen(corner)))
    }

    pub fn pan(&mut self, pixels: Point) {
        self.origin = self.origin + pixels;
        self.keeps_fitting = false;
    }

    /// Zooms so that what is at `pixel` stays there.
    pub fn zoom_at(&mut self, pixel: Point, factor: f64) {
        let held = self.to_canvas(pixel);
        self.zoom = (self.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan(pixel - self.to_screen(held));
    }

    /// Pans just enough to show `point`.
    pub fn follow(&mut self, point: Point) {
        let pixel = self.to_screen(point);
        let inside = |value: f64, size: f64| value.min(size - 2.0 * MARGIN).max(2.0 * MARGIN);
        self.pan(Point::new(inside(pixel.x, self.size.x), inside(pixel.y, self.size.y)) - pixel);
    }
}
