//! Drawing and editing as plain state machines: the page passes events in and shows what comes out.
//!
//! A gesture leaves the settled document alone until it ends, and then changes it in one undoable step.

mod camera;
mod clipboard;
mod command;
mod component;
mod form;
mod gesture;
mod handles;
mod hint;
mod history;
mod input;
mod keyboard;
mod label;
mod paint;
mod pointer;
mod property;
mod reshape;
mod stroke;
mod target;
mod thread;
mod transaction;
mod wiring;

pub use command::Command;
pub use component::label_letters;
pub use hint::{GESTURES, KEYS};
pub use input::{Device, Modifiers, Phase, Pointer, shortcut};
pub use label::Typing;
pub use paint::Canvas;
pub use property::Property;
pub use wiring::meets_fermion_lines;

use crate::model::document::{Document, Drawing, Item};
use crate::model::theory::Particle;
use crate::print::figure::{self, Figure, Point, Rect, Skeleton, Style};
use camera::Camera;
use gesture::Gesture;
use history::{Entry, History};
use paint::Picture;
use pointer::Hands;

/// What a drag does. `Draw` does everything; the others spare a finger the modifier keys.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Draw,
    /// As `Draw`, and a click places a vertex.
    Vertex,
    Select,
    Pan,
}

#[derive(Debug, Clone, Default)]
pub struct Editor {
    settled: Document,
    /// The document in the middle of a drag that reshapes it.
    live: Option<Document>,
    history: History,
    selection: Vec<Item>,
    hovered: Option<Item>,
    gesture: Gesture,
    camera: Camera,
    tool: Tool,
    pen: Particle,
    hands: Hands,
    /// The keyboard's cursor, in canvas units.
    caret: Point,
    shows_caret: bool,
    focused: bool,
    /// Why the last change was refused.
    refusal: Option<String>,
    picture: Picture,
    typing: Option<Typing>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        let mut editor = Self::default();
        editor.open(document);
        editor
    }

    /// Replaces the document and forgets the history.
    pub fn open(&mut self, mut document: Document) {
        document.diagrams.iter_mut().for_each(figure::place);
        self.cancel();
        (self.settled, self.history, self.refusal) = (document, History::default(), None);
        self.tool = Tool::default();
        self.pen = Particle::default();
        self.meet_diagram();
    }

    /// Replaces the document in one step. Undo brings all of it back, with its view.
    pub fn open_as_edit(&mut self, document: Document) {
        let (before, history) =
            (std::mem::take(&mut self.settled), std::mem::take(&mut self.history));
        self.open(document);
        self.history = history;
        self.history.record(before, &self.settled, Entry::Replacement);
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
            if wiring::has(self.drawing(), item) && !self.selection.contains(&item) {
                self.selection.push(item);
            }
        }
    }

    pub fn hovered(&self) -> Option<Item> {
        self.hovered
    }

    pub fn hover(&mut self, item: Option<Item>) {
        self.hovered = item.filter(|&item| wiring::has(self.drawing(), item));
    }

    /// The particle of new lines and legs. It follows changes to the theory.
    pub fn pen(&self) -> Particle {
        let palette = self.settled.theory.palette();
        palette
            .iter()
            .find(|own| own.name() == self.pen.name())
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
        match self.camera.resize(width, height) {
            true if self.camera.keeps_fitting => self.fit(),
            true if narrows => self.reveal(),
            _ => {}
        }
    }

    /// Where a point of the drawing is on the canvas, in CSS pixels.
    pub fn on_screen(&self, point: Point) -> [f64; 2] {
        let Point { x, y } = self.camera.to_screen(point);
        [x, y]
    }

    fn drawing(&self) -> &Drawing {
        self.settled.drawing()
    }

    fn skeleton(&self) -> Skeleton {
        Skeleton::new(self.drawing())
    }

    fn style() -> Style {
        Style { labels: true, indices: true, ..Style::default() }
    }

    fn bounds(&self) -> Option<Rect> {
        (!self.drawing().vertices.is_empty())
            .then(|| Figure::new(self.drawing(), &Self::style()).bounds())
    }

    fn fit(&mut self) {
        self.camera.fit(self.bounds());
    }

    /// Fits the view only if something lies outside it.
    fn reveal(&mut self) {
        if let Some(bounds) = self.bounds().filter(|&bounds| !self.camera.shows(bounds)) {
            self.camera.fit(Some(bounds));
        }
    }

    /// Whether every line and leg is in view, whatever their labels do.
    fn shows_all_lines(&self) -> bool {
        let edges = self.skeleton().edges();
        edges.iter().all(|(_, curve)| self.camera.shows(Rect::around(&curve.samples(20.0))))
    }

    /// True also if there is none.
    fn shows_some_vertex(&self) -> bool {
        let centres = self.skeleton().centres();
        centres.is_empty() || centres.iter().any(|&at| self.camera.shows(Rect::around(&[at])))
    }

    /// Starts afresh on the diagram that has just come into view.
    fn meet_diagram(&mut self) {
        (self.selection, self.hovered, self.typing) = (Vec::new(), None, None);
        self.caret = self.skeleton().centres().first().copied().unwrap_or(keyboard::FIRST_CARET);
        self.fit();
    }
}
