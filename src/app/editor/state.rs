//! All that the editor knows, and what it shows of the drawing.

use super::camera::Camera;
use super::gesture::Gesture;
use super::history::{Entry, History};
use super::input::{Device, Hands, Tool};
use super::joining::{Doubts, Reach};
use super::picture::{Picture, canvas_style};
use super::property::Typing;
use super::stroke::Setting;
use super::wiring;
use crate::model::document::{Document, Drawing, Item};
use crate::model::theory::Particle;
use crate::print::figure::{self, Figure, GRID, Point, Rect, Skeleton};

/// Where the caret is on an empty canvas: left of the middle, since diagrams are drawn rightwards.
const FIRST_CARET: Point = Point::new(-100.0, 0.0);
/// How far the caret reaches, in canvas units.
pub(super) const CARET_REACH: f64 = 15.0;

#[derive(Debug, Clone, Default)]
pub struct Editor {
    pub(super) settled: Document,
    /// The document in the middle of a drag that reshapes it.
    pub(super) live: Option<Document>,
    pub(super) doubts: Doubts,
    pub(super) history: History,
    pub(super) selection: Vec<Item>,
    pub(super) hovered: Option<Item>,
    pub(super) gesture: Gesture,
    pub(super) camera: Camera,
    pub(super) tool: Tool,
    pub(super) pen: Particle,
    pub(super) hands: Hands,
    /// The keyboard's cursor, in canvas units.
    pub(super) caret: Point,
    pub(super) shows_caret: bool,
    pub(super) focused: bool,
    /// Why the last change was refused.
    pub(super) refusal: Option<String>,
    pub(super) picture: Picture,
    pub(super) typing: Option<Typing>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        let mut editor = Self::default();
        editor.open(document);
        editor
    }

    /// Replaces the document and forgets the history.
    pub fn open(&mut self, document: Document) {
        self.cancel();
        self.settled = document;
        self.history = History::default();
        self.refusal = None;
        self.tool = Tool::default();
        self.pen = Particle::default();
        self.meet_diagram();
    }

    /// Replaces the document in one step. Undo brings all of it back, with its view.
    pub fn open_as_edit(&mut self, document: Document) {
        let before = std::mem::take(&mut self.settled);
        let doubts = std::mem::take(&mut self.doubts);
        let history = std::mem::take(&mut self.history);
        self.open(document);
        self.history = history;
        self.history.record(before, doubts, &self.settled, Entry::Replacement);
    }

    /// The document as it is shown, also in the middle of a gesture.
    pub fn document(&self) -> &Document {
        self.live.as_ref().unwrap_or(&self.settled)
    }

    /// The document as of the last finished gesture or edit.
    pub fn settled(&self) -> &Document {
        &self.settled
    }

    pub fn selection(&self) -> &[Item] {
        &self.selection
    }

    pub fn select(&mut self, items: Vec<Item>) {
        self.selection.clear();
        for item in items {
            if self.has(item) && !self.selection.contains(&item) {
                self.selection.push(item);
            }
        }
    }

    pub fn hovered(&self) -> Option<Item> {
        self.hovered
    }

    pub fn hover(&mut self, item: Option<Item>) {
        self.hovered = item.filter(|&item| self.has(item));
    }

    /// The particle of new lines and legs. It follows changes to the theory.
    pub fn pen(&self) -> Particle {
        let palette = self.settled.theory.palette();
        palette
            .iter()
            .find(|particle| particle.name() == self.pen.name())
            .or(palette.first())
            .cloned()
            .unwrap_or_default()
    }

    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// Words the hints for fingers until some pointer is seen.
    pub fn assume_touch(&mut self) {
        self.hands.device = Device::Touch;
    }

    /// The size of the canvas in CSS pixels.
    pub fn resize(&mut self, width: f64, height: f64) {
        let narrows = width < self.camera.size.x;
        let is_visible = self.camera.resize(width, height);
        if is_visible && self.camera.keeps_fitting {
            self.fit();
        } else if is_visible && narrows {
            self.reveal();
        }
    }

    /// Whether the diagram in view has this item.
    pub fn has(&self, item: Item) -> bool {
        wiring::has(self.drawing(), item)
    }

    /// Where a point of the drawing is on the canvas, in CSS pixels.
    pub fn on_screen(&self, point: Point) -> [f64; 2] {
        let Point { x, y } = self.camera.to_screen(point);
        [x, y]
    }

    pub(super) fn drawing(&self) -> &Drawing {
        self.settled.drawing()
    }

    pub(super) fn skeleton(&self) -> Skeleton {
        Skeleton::new(self.drawing())
    }

    /// What a stroke is drawn on and with, by the hand or the keys that hold it.
    pub(super) fn setting(&self) -> Setting<'_> {
        // However far the view is zoomed in, an end reaches as far as snapping to the grid moves
        // it.
        let in_units = |pixels: f64| (pixels / self.camera.zoom).max(0.75 * f64::from(GRID));
        let reach = match self.hands.holder {
            Some((device, _)) => {
                Reach { least: in_units(device.reach()), most: in_units(device.joining_reach()) }
            }
            None => Reach { least: CARET_REACH, most: CARET_REACH },
        };
        Setting {
            drawing: self.drawing(),
            doubts: &self.doubts,
            pen: self.pen(),
            palette: self.settled.theory.palette(),
            zoom: self.camera.zoom,
            reach,
        }
    }

    pub(super) fn bounds(&self) -> Option<Rect> {
        (!self.drawing().vertices.is_empty())
            .then(|| Figure::new(self.drawing(), &canvas_style(&self.settled.view, None)).bounds())
    }

    pub(super) fn fit(&mut self) {
        self.camera.fit(self.bounds());
    }

    /// Fits the view only if something lies outside it.
    pub(super) fn reveal(&mut self) {
        if let Some(bounds) = self.bounds().filter(|&bounds| !self.camera.shows(bounds)) {
            self.camera.fit(Some(bounds));
        }
    }

    /// Whether every line and leg is in view, whatever their labels do.
    pub(super) fn shows_all_lines(&self) -> bool {
        let edges = self.skeleton().edges();
        edges.iter().all(|(_, curve)| self.camera.shows(Rect::around(&curve.samples(GRID.into()))))
    }

    /// True also if there is none.
    pub(super) fn shows_some_vertex(&self) -> bool {
        let centres = self.skeleton().centres();
        centres.is_empty() || centres.iter().any(|&at| self.camera.shows(Rect::around(&[at])))
    }

    /// Starts afresh on the diagram that has just come into view.
    pub(super) fn meet_diagram(&mut self) {
        // Only now, since laying out a thousand generated diagrams at once takes many seconds.
        figure::place(self.settled.drawing_mut());
        self.selection.clear();
        self.hovered = None;
        self.typing = None;
        self.doubts = Doubts::default();
        self.caret = self.skeleton().centres().first().copied().unwrap_or(FIRST_CARET);
        self.fit();
    }
}
