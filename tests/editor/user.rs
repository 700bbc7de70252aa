//! Someone at the canvas. Positions are in the drawing's units, and reach the editor as pixels.

use keldraw::Document;
use keldraw::internal::app::editor::{Canvas, Device, Editor, Modifiers, Phase, Pointer};
use keldraw::internal::model::diagram::{Diagram, nickel_index};
use keldraw::internal::model::document::{Drawing, Item, Position};
use keldraw::internal::print::figure::{Point, Skeleton};
use std::ops::{Deref, DerefMut};

pub const A: Position = [-100, 0];
pub const B: Position = [100, 0];
pub const LEFT: Position = [-200, 0];
pub const RIGHT: Position = [200, 0];

/// From the angle `start`, clockwise, for this length of its rim.
pub fn round(centre: Position, radius: f64, start: f64, length: f64) -> Vec<Point> {
    let point = |step: i32| Point::heading(start + 6.0 * f64::from(step) / radius) * radius;
    (0..=(length / 6.0) as i32).map(|step| point(step) + centre.into()).collect()
}

pub fn circle(centre: Position, radius: f64) -> Vec<Point> {
    round(centre, radius, 1.0, std::f64::consts::TAU * radius)
}

pub const SUNSET_STROKES: [[Position; 2]; 5] = [[A, B], [A, B], [A, B], [A, LEFT], [B, RIGHT]];

#[derive(Default)]
pub struct User {
    pub editor: Editor,
    pub device: Device,
    pub modifiers: Modifiers,
    /// The number of the finger in use.
    pub finger: i32,
    /// In milliseconds.
    pub clock: f64,
}

impl User {
    pub fn new() -> Self {
        Self { editor: Editor::new(Document::default()), ..Self::default() }
    }

    pub fn drawing_with(strokes: &[[Position; 2]]) -> Self {
        let mut user = Self::new();
        strokes.iter().for_each(|stroke| user.drag(stroke));
        user
    }

    pub fn opening(json: &str) -> Self {
        let document = Document::read(json.as_bytes()).expect("the file is readable");
        Self { editor: Editor::new(document), ..Self::default() }
    }

    pub fn at_pixel(&mut self, phase: Phase, at: [f64; 2]) {
        self.clock += 10.0;
        let Self { device, modifiers, finger: id, clock: time, .. } = *self;
        self.pointer(Pointer { phase, id, device, at, button: 0, modifiers, time });
    }

    pub fn at(&mut self, phase: Phase, at: Position) {
        self.at_pixel(phase, self.on_screen(at.into()));
    }

    /// Presses at the first point and moves through the others.
    pub fn hold(&mut self, path: &[Position]) {
        self.clock += 500.0;
        self.at(Phase::Down, path[0]);
        path[1..].iter().for_each(|&at| self.at(Phase::Move, at));
    }

    pub fn drag(&mut self, path: &[Position]) {
        self.hold(path);
        self.at(Phase::Up, path[path.len() - 1]);
    }

    /// A drag through points that need not be whole numbers.
    pub fn trace(&mut self, path: &[Point]) {
        self.clock += 500.0;
        self.at_pixel(Phase::Move, self.on_screen(path[0]));
        self.at_pixel(Phase::Down, self.on_screen(path[0]));
        path.iter().for_each(|&at| self.at_pixel(Phase::Move, self.on_screen(at)));
        self.at_pixel(Phase::Up, self.on_screen(path[path.len() - 1]));
    }

    pub fn click(&mut self, at: Position) {
        self.drag(&[at]);
    }

    pub fn double_click(&mut self, at: Position) {
        self.click(at);
        self.at(Phase::Down, at);
        self.at(Phase::Up, at);
    }

    /// Types keys such as `Enter j Ctrl+z` on a US layout.
    pub fn types(&mut self, keys: &str) {
        for chord in keys.split(' ') {
            let key = chord.rsplit('+').next().unwrap_or(chord);
            let modifiers = Modifiers {
                shift: chord.contains("Shift+"),
                command: chord.contains("Ctrl+"),
                alt: false,
            };
            assert!(self.key(&key.replace("Space", " "), key, modifiers), "{chord} does nothing");
        }
    }

    pub fn drawing(&self) -> &Drawing {
        self.document().drawing()
    }

    /// The legs and then the lines by their indices, as `a b | a>b`.
    pub fn wiring(&self) -> String {
        let legs = self.drawing().legs.iter().map(|leg| leg.index.clone());
        let lines = self.drawing().lines.iter().map(|line| format!("{}>{}", line.from, line.to));
        legs.chain(["|".into()]).chain(lines).collect::<Vec<_>>().join(" ")
    }

    pub fn middles(&self) -> Vec<Position> {
        Skeleton::new(self.drawing())
            .lines
            .iter()
            .flatten()
            .map(|curve| curve.middle().rounded())
            .collect()
    }

    /// The Nickel index of the graph.
    pub fn shape(&self) -> String {
        nickel_index(&self.diagram().graph).expect("the diagram is small")
    }

    pub fn diagram(&self) -> Diagram {
        Diagram::new(self.drawing(), &Default::default())
            .unwrap_or_else(|problems| panic!("{}: {problems:?}", self.wiring()))
    }

    pub fn picture(&self) -> String {
        self.picture_with(&[])
    }

    /// Everything on the canvas, with `spots` marked as mistakes.
    pub fn picture_with(&self, spots: &[Item]) -> String {
        let Canvas { grid, transform, parts, controls } = self.canvas(spots, None, &[], &[]);
        [grid, transform, parts.concat(), controls].concat()
    }

    pub fn assert_has_sunset(&self) {
        let Diagram { graph, momenta, .. } = self.diagram();
        assert_eq!(
            graph.ends.iter().map(Vec::len).collect::<Vec<_>>(),
            [4, 4],
            "{}",
            self.wiring()
        );
        assert!(graph.legs.len() == 2 && graph.legs[0] != graph.legs[1], "{}", self.wiring());
        assert!(graph.lines.iter().all(|(from, to)| from != to), "{}", self.wiring());
        assert_eq!(momenta.loops.len(), 2);
    }
}

impl Deref for User {
    type Target = Editor;
    fn deref(&self) -> &Editor {
        &self.editor
    }
}

impl DerefMut for User {
    fn deref_mut(&mut self) -> &mut Editor {
        &mut self.editor
    }
}
