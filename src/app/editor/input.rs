//! What the page reports of mice, fingers, pens and keys.

use crate::print::figure::Point;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pointer {
    pub phase: Phase,
    pub id: i32,
    pub device: Device,
    /// CSS pixels from the top left of the canvas.
    pub at: [f64; 2],
    /// As in the DOM: 0 is the main button and 1 the middle one.
    pub button: i16,
    pub modifiers: Modifiers,
    /// In milliseconds.
    pub time: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Down,
    Move,
    Up,
    Cancel,
    Leave,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Device {
    #[default]
    Mouse,
    Touch,
    Pen,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Modifiers {
    pub shift: bool,
    /// Ctrl or Meta.
    pub command: bool,
    pub alt: bool,
}

impl Device {
    /// How many pixels away a target is still hit.
    pub(super) fn reach(self) -> f64 {
        if self == Self::Touch { 26.0 } else { 15.0 }
    }

    /// From how many pixels away the end of a long stroke joins what is there.
    pub(super) fn joining_reach(self) -> f64 {
        if self == Self::Touch { 33.0 } else { 30.0 }
    }

    /// How many pixels a press may wander and still be a click.
    pub(super) fn slop(self) -> f64 {
        if self == Self::Mouse { 5.0 } else { 9.0 }
    }
}

fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// The lower-case letter of a key: the one it types if that is Latin, else the one at its position.
pub fn shortcut(key: &str, code: &str) -> Option<char> {
    let typed = only_char(key).filter(char::is_ascii);
    let letter = typed.or_else(|| only_char(code.strip_prefix("Key")?));
    letter.filter(char::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase())
}

/// The digit of a key, also on layouts that need Shift to type it.
pub(super) fn digit(key: &str, code: &str) -> Option<usize> {
    let value = |text: &str| Some(only_char(text)?.to_digit(10)? as usize);
    value(key).or_else(|| value(code.strip_prefix("Digit")?))
}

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

/// A button beside a vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Grip {
    Move,
    /// Takes the vertex out of two lines that cross there.
    Uncross,
}

/// What is known of the pointers. Points are in pixels.
#[derive(Debug, Clone, Default)]
pub(super) struct Hands {
    /// The pointer that drives the gesture; `None` if the keyboard does.
    pub holder: Option<(Device, i32)>,
    /// The device that was last used.
    pub device: Device,
    pub is_over_canvas: bool,
    /// The grip that the pointer is on.
    pub grip: Option<Grip>,
    /// Until the pointer has left the vertex where a stroke ended, the next stroke is likely to
    /// start near it, and no grip may catch that.
    pub has_just_drawn: bool,
    /// Whether a click would turn a crossing into a vertex, or back.
    pub is_on_crossing: bool,
    pub holds_space: bool,
    pub fingers: Vec<(i32, Point)>,
    /// When the pen was last seen.
    pub pen_seen: Option<f64>,
    /// When and where a click was that may become a double one.
    pub last_click: Option<(f64, Point)>,
}
