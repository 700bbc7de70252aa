//! Turns presses, moves and releases into gestures.

use super::command::Command;
use super::gesture::Gesture;
use super::input::{Device, Grip, Modifiers, Phase, Pointer, Tool};
use super::reshape::nearest;
use super::state::Editor;
use super::stroke::Stroke;
use super::target::{Kind, Target};
use crate::model::document::Item;
use crate::print::figure::Point;

/// For this many milliseconds after a pen was seen, a touch is taken for a palm.
const PALM_TIME: f64 = 1000.0;
const DOUBLE_CLICK_TIME: f64 = 400.0;
const MIDDLE_BUTTON: i16 = 1;
/// The pixels of a wheel that zoom by the factor e, and the most that count in one event.
const WHEEL_PER_ZOOM: f64 = 120.0;
const MOST_WHEEL: f64 = 25.0;
/// A handle reaches over this part of what a vertex does.
const HANDLE_REACH: f64 = 0.8;

impl Editor {
    pub fn pointer(&mut self, event: Pointer) {
        let pixel = Point::new(event.at[0], event.at[1]);
        if !pixel.length().is_finite() || self.is_palm(event) || self.pinches(event, pixel) {
            return;
        }
        self.hands.device = event.device;
        self.hands.is_over_canvas = event.phase != Phase::Leave;
        let holds = self.hands.holder == Some((event.device, event.id));
        let point = self.camera.to_canvas(pixel);
        match (&self.gesture, event.phase) {
            (_, Phase::Down) if event.button > MIDDLE_BUTTON => drop(self.cancel()),
            (_, Phase::Down) => self.press(event, point),
            (Gesture::Idle, Phase::Move) if event.device != Device::Touch => {
                self.shows_caret = false;
                self.hover_at(point);
            }
            (Gesture::Idle, Phase::Leave) if !self.shows_caret => self.hovered = None,
            (_, Phase::Move) if holds => self.drag(point),
            (_, Phase::Up) if holds => self.release(event, point),
            (_, Phase::Cancel) if holds => drop(self.cancel()),
            _ => {}
        }
    }

    /// Ctrl and the wheel, which is also how a trackpad pinches, zoom. The wheel alone pans, but
    /// only while the canvas has the focus, so that the page can be scrolled past it.
    pub fn wheel(&mut self, at: [f64; 2], delta: [f64; 2], modifiers: Modifiers) -> bool {
        let [pixel, delta] = [at, delta].map(|[x, y]| Point::new(x, y));
        let is_used =
            (pixel.length() + delta.length()).is_finite() && (modifiers.command || self.focused);
        if is_used && modifiers.command {
            self.camera
                .zoom_at(pixel, (-delta.y.clamp(-MOST_WHEEL, MOST_WHEEL) / WHEEL_PER_ZOOM).exp());
        } else if is_used {
            self.camera.pan(if modifiers.shift && delta.x == 0.0 {
                Point::new(-delta.y, 0.0)
            } else {
                -delta
            });
        }
        is_used
    }

    fn hover_at(&mut self, point: Point) {
        self.hands.grip = self.gripped(point).map(|(grip, _)| grip);
        if self.hands.grip.is_none() {
            self.advance(point, self.reach());
            let target = Target::find(&self.skeleton(), point, self.reach(), None);
            self.hands.has_just_drawn &= matches!(target.kind, Kind::Vertex(_));
            self.hands.is_on_crossing = self.tool == Tool::Draw
                && (self.needless_vertex(target).is_some()
                    || self.crossing_near(point, self.reach()).is_some());
        }
    }

    fn is_palm(&mut self, event: Pointer) -> bool {
        if event.device == Device::Pen {
            self.hands.pen_seen = Some(event.time);
        }
        if event.device != Device::Touch && event.phase == Phase::Down {
            self.hands.fingers.clear();
        }
        let pen_is_in_use = matches!(self.hands.holder, Some((Device::Pen, _)))
            || self.hands.pen_seen.is_some_and(|seen| event.time - seen < PALM_TIME);
        let is_known = self.hands.fingers.iter().any(|finger| finger.0 == event.id);
        event.device == Device::Touch && !is_known && (pen_is_in_use || event.phase != Phase::Down)
    }

    /// Follows the fingers. True if there are several, which pan and zoom and never draw.
    fn pinches(&mut self, event: Pointer, pixel: Point) -> bool {
        if event.device != Device::Touch {
            return false;
        }
        let before = self.hands.fingers.clone();
        let fingers = &mut self.hands.fingers;
        match (event.phase, fingers.iter().position(|finger| finger.0 == event.id)) {
            (Phase::Down | Phase::Move, Some(n)) => fingers[n].1 = pixel,
            (Phase::Down, None) => fingers.push((event.id, pixel)),
            (Phase::Up | Phase::Cancel, Some(n)) => drop(fingers.remove(n)),
            _ => {}
        }
        if let (Phase::Move, [(_, a), (_, b), ..], [(_, c), (_, d), ..]) =
            (event.phase, &before[..], &fingers[..])
        {
            let from = Point::mean(&[*a, *b]);
            let to = Point::mean(&[*c, *d]);
            self.camera.pan(to - from);
            self.camera.zoom_at(to, c.distance(*d).max(1.0) / a.distance(*b).max(1.0));
        }
        let pinches = before.len().max(fingers.len()) > 1;
        if pinches {
            self.cancel();
            self.hovered = None;
        }
        pinches
    }

    fn press(&mut self, event: Pointer, point: Point) {
        self.cancel();
        self.end_edit();
        self.shows_caret = false;
        self.refusal = None;
        self.hands.holder = Some((event.device, event.id));
        if event.button == MIDDLE_BUTTON || self.hands.holds_space {
            self.gesture = Gesture::Pan { grabbed: point };
            return;
        }
        let gripped = self.gripped(point);
        self.hands.grip = gripped.map(|(grip, _)| grip);
        let under_pointer = || Target::find(&self.skeleton(), point, self.reach(), None);
        let target = gripped.map_or_else(under_pointer, |(_, vertex)| vertex);
        // A grip moves its vertex as the Alt key does.
        let modifiers =
            Modifiers { alt: event.modifiers.alt || gripped.is_some(), ..event.modifiers };
        let then = Box::new(self.drag_from(point, target, modifiers));
        self.gesture = Gesture::Pressed { at: point, target, then };
    }

    /// The gesture that a drag from `point` makes.
    fn drag_from(&self, point: Point, target: Target, modifiers: Modifiers) -> Gesture {
        let handles = self
            .handles()
            .into_iter()
            .map(|(end, at)| (at.distance(point) / (HANDLE_REACH * self.reach()), end));
        let draws =
            matches!(self.tool, Tool::Draw | Tool::Vertex) && !modifiers.shift && !modifiers.alt;
        let stroke = || Gesture::Stroke(Box::new(Stroke::new(point, true)));
        match (nearest(handles), target.item()) {
            _ if self.tool == Tool::Pan => Gesture::Pan { grabbed: point },
            (Some(end), _) => Gesture::Reconnect { end, to: None },
            (_, None) if draws => stroke(),
            (_, None) => {
                let kept = if modifiers.shift { self.selection.clone() } else { Vec::new() };
                Gesture::Box { from: point, to: point, kept }
            }
            (_, Some(item)) if self.selection.contains(&item) => {
                self.shift_from(point, item, self.selection.clone())
            }
            (_, Some(_)) if draws => stroke(),
            (_, Some(item)) => self.shift_from(point, item, vec![item]),
        }
    }

    fn shift_from(&self, grabbed: Point, held: Item, items: Vec<Item>) -> Gesture {
        let skeleton = self.skeleton();
        let anchor = match held {
            Item::Vertex(vertex) => skeleton.node(vertex).map(|node| node.at),
            Item::Line(_) if items.len() == 1 => None,
            _ => skeleton.curve(held).map(|curve| curve.at(0.0)),
        };
        Gesture::Shift { items, grabbed, anchor }
    }

    fn drag(&mut self, point: Point) {
        if let Gesture::Pressed { at, then, .. } = &mut self.gesture
            && at.distance(point) * self.camera.zoom > self.hands.device.slop()
        {
            self.gesture = std::mem::take(then);
            self.camera.keeps_fitting = false;
        }
        self.advance(point, self.reach());
    }

    fn release(&mut self, event: Pointer, point: Point) {
        self.drag(point);
        if let Gesture::Pressed { target, .. } = self.gesture {
            self.cancel();
            self.click(event, target, point);
        } else {
            // Someone who zoomed in on a part is left there.
            let showed_all = self.shows_all_lines();
            self.hands.last_click = None;
            self.hands.has_just_drawn = matches!(self.gesture, Gesture::Stroke(_));
            self.finish();
            if showed_all && !self.shows_all_lines() {
                self.fit();
            }
        }
        self.caret = point.snapped().into();
        self.hovered = None;
        self.hands.grip = None;
        self.hands.is_on_crossing = false;
        if event.device != Device::Touch {
            self.hover_at(point);
        }
    }

    fn click(&mut self, event: Pointer, target: Target, point: Point) {
        let pixel = self.camera.to_screen(point);
        let adds = event.modifiers.shift || event.modifiers.command;
        if !adds && self.switches_crossing(target, point) {
            self.hands.last_click = None;
            return;
        }
        let is_double = self.hands.last_click.take().is_some_and(|(time, at)| {
            event.time - time < DOUBLE_CLICK_TIME
                && at.distance(pixel) < event.device.reach()
                && !adds
        });
        self.hands.last_click = (!is_double).then_some((event.time, pixel));
        let label = self.label_at(point);
        if is_double
            && let Some(label) =
                label.filter(|label| label.frame.contains(point) || target.item().is_none())
        {
            return self.start_typing(label);
        }
        match (target.kind, target.item().or(label.map(|label| label.item))) {
            (Kind::Edge(_) | Kind::Empty, _) if self.tool == Tool::Vertex => {
                self.hands.last_click = None;
                self.add_vertex_at(target);
            }
            (Kind::Vertex(vertex), _) if is_double => {
                self.selection = vec![Item::Vertex(vertex)];
                self.command(Command::ToggleCorrected);
                self.selection.clear();
            }
            (Kind::Edge(_), _) | (_, None) if is_double && self.tool == Tool::Draw => {
                self.add_vertex_at(target)
            }
            (_, Some(item)) if is_double => self.selection = vec![item],
            (_, item) => {
                // A finger has no Shift key, so with the selection tool each tap adds.
                let collects = self.tool == Tool::Select && event.device == Device::Touch;
                self.pick(item, adds || (collects && item.is_some()));
            }
        }
    }

    /// Turns the crossing under a click into a vertex, or back. False if there is none.
    fn switches_crossing(&mut self, target: Target, point: Point) -> bool {
        let crossroads = match (self.hands.grip, target.kind) {
            (Some(Grip::Uncross), Kind::Vertex(vertex)) => {
                self.crossroads(&self.skeleton(), vertex)
            }
            (None, _) if self.tool == Tool::Draw => self.needless_vertex(target),
            _ => None,
        };
        let draws = matches!(self.tool, Tool::Draw | Tool::Vertex);
        self.switch_crossing(crossroads, self.crossing_near(point, self.reach()).filter(|_| draws))
    }

    pub(super) fn add_vertex_at(&mut self, target: Target) {
        self.redraw(|drawing| {
            target.make_vertex(drawing);
            Vec::new()
        });
    }

    /// Selects `item`, or lets go of it if it is selected.
    pub(super) fn pick(&mut self, item: Option<Item>, keeps_others: bool) {
        if !keeps_others && self.selection != item.as_slice() {
            self.selection.clear();
        }
        match self.selection.iter().position(|&selected| Some(selected) == item) {
            Some(position) => drop(self.selection.remove(position)),
            None => self.selection.extend(item),
        }
    }
}
