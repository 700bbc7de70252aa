//! Turns presses, moves and releases into gestures.

use super::gesture::Gesture;
use super::reshape::nearest;
use super::stroke::Stroke;
use super::target::{Kind, Target};
use super::{Command, Device, Editor, Modifiers, Phase, Pointer, Tool};
use crate::model::document::Item;
use crate::print::figure::Point;

/// For this many milliseconds after a pen was seen, a touch is taken for a palm.
const PALM_TIME: f64 = 1000.0;
const DOUBLE_CLICK_TIME: f64 = 400.0;
const MIDDLE_BUTTON: i16 = 1;

/// What is known of the pointers. Points are in pixels.
#[derive(Debug, Clone, Default)]
pub(super) struct Hands {
    /// The pointer that drives the gesture; `None` if the keyboard does.
    pub holder: Option<(Device, i32)>,
    /// The device that was last used.
    pub device: Device,
    pub is_over_canvas: bool,
    pub is_on_grip: bool,
    pub holds_space: bool,
    pub fingers: Vec<(i32, Point)>,
    pen_seen: Option<f64>,
    last_click: Option<(f64, Point)>,
}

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
                self.hands.is_on_grip = self.gripped(point).is_some();
                if !self.hands.is_on_grip {
                    self.advance(point, self.reach());
                }
            }
            (Gesture::Idle, Phase::Leave) if !self.shows_caret => self.hovered = None,
            (_, Phase::Move) if holds => self.drag(point),
            (_, Phase::Up) if holds => self.release(event, point),
            (_, Phase::Cancel) if holds => drop(self.cancel()),
            _ => {}
        }
    }

    /// Ctrl and the wheel, which is also how a trackpad pinches, zoom. The wheel alone pans, but only
    /// while the canvas has the focus, so that the page can be scrolled past it.
    pub fn wheel(&mut self, at: [f64; 2], delta: [f64; 2], modifiers: Modifiers) -> bool {
        let (pixel, delta) = (Point::new(at[0], at[1]), Point::new(delta[0], delta[1]));
        let is_used =
            (pixel.length() + delta.length()).is_finite() && (modifiers.command || self.focused);
        if is_used && modifiers.command {
            self.camera.zoom_at(pixel, (-delta.y.clamp(-25.0, 25.0) / 120.0).exp());
        } else if is_used {
            self.camera.pan(if modifiers.shift && delta.x == 0.0 {
                Point::new(-delta.y, 0.0)
            } else {
                -delta
            });
        }
        is_used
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
            let (from, to) = (Point::mean(&[*a, *b]), Point::mean(&[*c, *d]));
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
        (self.shows_caret, self.refusal) = (false, None);
        self.hands.holder = Some((event.device, event.id));
        if event.button == MIDDLE_BUTTON || self.hands.holds_space {
            self.gesture = Gesture::Pan { grabbed: point };
        } else if let Some(target) = self.gripped(point).filter(|_| event.device != Device::Touch) {
            let then =
                Box::new(self.drag_from(point, target, Modifiers { alt: true, ..event.modifiers }));
            self.gesture = Gesture::Pressed { at: point, target, then };
        } else {
            let target = Target::find(&self.skeleton(), point, self.reach(), None);
            let then = Box::new(self.drag_from(point, target, event.modifiers));
            self.gesture = Gesture::Pressed { at: point, target, then };
        }
    }

    /// The gesture that a drag from `point` makes.
    fn drag_from(&self, point: Point, target: Target, modifiers: Modifiers) -> Gesture {
        let handles = self
            .handles()
            .into_iter()
            .map(|(end, at)| (at.distance(point) / (0.8 * self.reach()), end));
        let draws =
            matches!(self.tool, Tool::Draw | Tool::Vertex) && !modifiers.shift && !modifiers.alt;
        match (nearest(handles), target.item()) {
            _ if self.tool == Tool::Pan => Gesture::Pan { grabbed: point },
            (Some(end), _) => Gesture::Reconnect { end, to: None },
            (_, None) if draws => Gesture::Stroke(Stroke::new(target)),
            (_, None) => {
                let kept = if modifiers.shift { self.selection.clone() } else { Vec::new() };
                Gesture::Box { from: point, to: point, kept }
            }
            (_, Some(item)) if self.selection.contains(&item) => {
                self.shift_from(point, item, self.selection.clone())
            }
            (_, Some(_)) if draws => {
                Gesture::Stroke(Stroke::new(target.drawn_to_vertex(&self.skeleton())))
            }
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
            self.finish();
            if showed_all && !self.shows_all_lines() {
                self.fit();
            }
        }
        self.caret = point.snapped().into();
        (self.hovered, self.hands.is_on_grip) = (None, false);
        if event.device != Device::Touch {
            self.advance(point, self.reach());
        }
    }

    fn click(&mut self, event: Pointer, target: Target, point: Point) {
        let pixel = self.camera.to_screen(point);
        let adds = event.modifiers.shift || event.modifiers.command;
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
            }
            (Kind::Edge(_), _) | (_, None) if is_double && self.tool == Tool::Draw => {
                self.add_vertex_at(target)
            }
            (_, Some(item)) if is_double => self.selection = vec![item],
            (_, item) => self.pick(
                item,
                adds || (self.tool == Tool::Select
                    && event.device == Device::Touch
                    && item.is_some()),
            ),
        }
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
        match self.selection.iter().position(|&own| Some(own) == item) {
            Some(position) => drop(self.selection.remove(position)),
            None => self.selection.extend(item),
        }
    }
}
