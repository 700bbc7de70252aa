//! Editing by keyboard alone, with a caret that stands in for the pointer.

use super::command::Command;
use super::gesture::Gesture;
use super::history::Entry;
use super::input::{Device, Modifiers, Tool, digit, shortcut};
use super::reshape::nearest;
use super::state::{CARET_REACH, Editor};
use super::stroke::Stroke;
use super::target::{Kind, Target, anchors};
use super::{reshape, wiring};
use crate::model::document::Item;
use crate::print::figure::{GRID, Point};

const CARET_STEP: f64 = 2.0 * GRID as f64;
/// A step ends on a vertex that lies this near to where it would: half the diagonal of a step.
const CARET_PULL: f64 = 29.0;
const ZOOM_KEYS: [(&str, Command); 3] =
    [("+", Command::ZoomIn), ("=", Command::ZoomIn), ("-", Command::ZoomOut)];

impl Editor {
    /// True if the key was used. Tab, `?` and the clipboard's keys are left to the page.
    pub fn key(&mut self, key: &str, code: &str, modifiers: Modifiers) -> bool {
        if modifiers.alt || key == "?" {
            return false;
        }
        let letter = shortcut(key, code);
        let shift = modifiers.shift;
        if key == "Escape" {
            return self.escape();
        }
        if modifiers.command {
            self.command(match letter {
                Some('z') if !shift => Command::Undo,
                Some('z' | 'y') => Command::Redo,
                Some('a') if !shift => Command::SelectAll,
                Some('d') if !shift => Command::Duplicate,
                _ => return false,
            });
        } else if self.hands.holder.is_some() {
            return key == " ";
        } else if !self.caret_key(key, letter, shift) {
            let Some(command) = plain_command(key, code) else { return false };
            self.command_at_caret(command);
        }
        if self.shows_caret {
            self.advance(self.caret, CARET_REACH);
        }
        true
    }

    pub fn key_up(&mut self, code: &str) {
        self.hands.holds_space &= code != "Space";
    }

    /// The caret appears when the canvas is reached by Tab rather than by a pointer.
    pub fn focus(&mut self, focused: bool) {
        self.focused = focused;
        self.hands.holds_space = false;
        if !focused && self.hands.holder.is_none() {
            self.cancel();
            self.hovered = self.hovered.filter(|_| !self.shows_caret);
        }
        self.shows_caret =
            focused && !self.hands.is_over_canvas && self.hands.device != Device::Touch;
        if self.shows_caret {
            self.advance(self.caret, CARET_REACH);
        }
    }

    fn escape(&mut self) -> bool {
        self.refusal = None;
        self.cancel()
            || !std::mem::take(&mut self.selection).is_empty()
            || std::mem::take(&mut self.tool) != Tool::Draw
    }

    fn under_caret(&self) -> Target {
        Target::find(&self.skeleton(), self.caret, CARET_REACH, None)
    }

    fn caret_key(&mut self, key: &str, letter: Option<char>, shift: bool) -> bool {
        let is_idle = self.gesture == Gesture::Idle;
        let refusal = self.refusal.take();
        match (arrow(key), key, letter) {
            (Some(way), ..) if shift && is_idle => self.nudge(way),
            (Some(way), ..) => self.step(way),
            (_, "Enter", _) => self.enter(),
            (_, " ", _) => self.space(shift),
            (.., Some('j')) => self.jump(shift),
            (.., Some('n')) if is_idle => self.select_next(shift),
            (.., Some('e')) if is_idle => self.pick_up_end(shift),
            (.., Some('x')) if is_idle && self.shows_caret && self.selection.is_empty() => {
                let crossroads = match self.under_caret().kind {
                    Kind::Vertex(vertex) => self.crossroads(&self.skeleton(), vertex),
                    _ => None,
                };
                self.switch_crossing(crossroads, self.crossing_near(self.caret, CARET_REACH));
            }
            (.., Some('v')) if is_idle && self.shows_caret => {
                self.add_vertex_at(self.under_caret())
            }
            _ => {
                self.refusal = refusal;
                return false;
            }
        }
        true
    }

    fn move_caret(&mut self, point: Point) {
        self.caret = point;
        self.shows_caret = true;
        self.camera.follow(point);
        self.end_edit();
    }

    /// The caret is drawn to a vertex or a crossing that it would otherwise just miss.
    fn step(&mut self, way: Point) {
        let from = self.caret;
        let ahead = Point::from((from + way * CARET_STEP).snapped());
        let skeleton = self.skeleton();
        let crossings = skeleton.crossings().into_iter().map(|crossing| crossing.at);
        let points = anchors(&skeleton).into_iter().map(Target::point).chain(crossings);
        let near = points
            .filter(|&at| (at - from).dot(way) > 1.0)
            .map(|at| (at.distance(ahead) / CARET_PULL, at));
        self.move_caret(nearest(near).unwrap_or(ahead));
    }

    fn jump(&mut self, backwards: bool) {
        let points: Vec<Point> = anchors(&self.skeleton()).into_iter().map(Target::point).collect();
        let vertices = &points[..self.drawing().vertices.len().min(points.len())];
        let here = vertices.iter().position(|&at| at == self.caret);
        self.move_caret(neighbour(vertices, here, backwards).unwrap_or(self.caret));
    }

    fn select_next(&mut self, backwards: bool) {
        let items = wiring::items(self.drawing());
        let skeleton = self.skeleton();
        let here = items.iter().position(|item| Some(item) == self.selection.last());
        let Some(item) = neighbour(&items, here, backwards) else { return };
        self.selection = vec![item];
        let at = match item {
            Item::Vertex(vertex) => skeleton.node(vertex).map(|node| node.at),
            Item::Line(_) => skeleton.curve(item).map(|curve| curve.middle()),
            Item::Leg(_) => skeleton.curve(item).map(|curve| curve.at(0.0)),
        };
        self.move_caret(at.unwrap_or(self.caret));
    }

    fn enter(&mut self) {
        self.move_caret(self.caret);
        if self.gesture == Gesture::Idle {
            self.gesture = Gesture::Stroke(Box::new(Stroke::new(self.caret, false)));
        } else {
            self.finish();
        }
    }

    /// Space selects at the caret, and pans with the pointer for as long as it is held.
    fn space(&mut self, keeps_others: bool) {
        if !self.shows_caret {
            self.hands.holds_space = true;
        } else if self.gesture == Gesture::Idle {
            self.pick(self.under_caret().item(), keeps_others);
        }
    }

    /// The selection, or else what is under the caret.
    fn in_hand(&self) -> Vec<Item> {
        let at_caret =
            self.under_caret().item().filter(|_| self.shows_caret && self.selection.is_empty());
        self.selection.iter().copied().chain(at_caret).collect()
    }

    fn nudge(&mut self, way: Point) {
        let items = self.in_hand();
        let offset = way * f64::from(GRID);
        let mut document = self.settled.clone();
        reshape::shift(document.drawing_mut(), &items, offset);
        if document != self.settled && self.commit(document, Entry::Named("nudge")) {
            self.caret = self.caret + offset;
            self.selection = items;
            self.camera.follow(self.caret);
        }
    }

    fn pick_up_end(&mut self, start: bool) {
        let [item] = self.in_hand()[..] else { return };
        let ends = wiring::ends_of(item);
        let skeleton = self.skeleton();
        let Some(&end) = (if start { ends.first() } else { ends.last() }) else { return };
        let node = skeleton.vertex_at(end).and_then(|vertex| skeleton.node(vertex));
        self.move_caret(node.map_or(self.caret, |node| node.at));
        self.selection = vec![item];
        self.gesture = Gesture::Reconnect { end, to: None };
    }

    /// Runs `command` on what is under the caret, as if that had been selected for the moment.
    fn command_at_caret(&mut self, command: Command) {
        let target = self.under_caret();
        let lends = match command {
            Command::AddLeg | Command::AddTadpole => matches!(target.kind, Kind::Vertex(_)),
            Command::Delete | Command::Reverse | Command::FlipLabel | Command::ToggleCorrected => {
                self.selection.is_empty()
            }
            _ => false,
        } && self.shows_caret;
        if lends {
            self.select(target.item().into_iter().collect());
        }
        self.command(command);
        if lends {
            self.selection.clear();
        }
    }
}

fn arrow(key: &str) -> Option<Point> {
    match key {
        "ArrowUp" => Some(Point::UP),
        "ArrowDown" => Some(-Point::UP),
        "ArrowRight" => Some(Point::RIGHT),
        "ArrowLeft" => Some(-Point::RIGHT),
        _ => None,
    }
}

fn plain_command(key: &str, code: &str) -> Option<Command> {
    if let Some((_, zoom)) = ZOOM_KEYS.iter().find(|(zoom_key, _)| *zoom_key == key) {
        return Some(*zoom);
    }
    Some(match (shortcut(key, code), digit(key, code)) {
        _ if matches!(key, "Delete" | "Backspace") => Command::Delete,
        (Some('l'), _) => Command::AddLeg,
        (Some('o'), _) => Command::AddTadpole,
        (Some('v'), _) => Command::AddVertex,
        (Some('c'), _) => Command::ToggleCorrected,
        (Some('x'), _) => Command::Uncross,
        (Some('r'), _) => Command::Reverse,
        (Some('f'), _) => Command::FlipLabel,
        (Some('t'), _) => Command::Tidy,
        (Some('d'), _) => Command::Tool(Tool::Draw),
        (Some('p'), _) => Command::Tool(Tool::Vertex),
        (Some('s'), _) => Command::Tool(Tool::Select),
        (Some('h'), _) => Command::Tool(Tool::Pan),
        (_, Some(0)) => Command::Fit,
        (_, Some(number)) => Command::Pen(number - 1),
        _ => return None,
    })
}

/// The one after or before `here`, going round; the first or last if there is no `here`.
fn neighbour<T: Copy>(all: &[T], here: Option<usize>, backwards: bool) -> Option<T> {
    let next = if backwards {
        (here.unwrap_or(0) + all.len()).checked_sub(1)?
    } else {
        here.map_or(0, |here| here + 1)
    };
    all.get(next.checked_rem(all.len())?).copied()
}
