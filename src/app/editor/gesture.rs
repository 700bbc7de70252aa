//! What a pointer or the keyboard is in the middle of.

use super::stroke::Stroke;
use super::target::Target;
use crate::model::diagram::End;
use crate::model::document::Item;
use crate::print::figure::Point;

/// Points are in canvas units.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) enum Gesture {
    #[default]
    Idle,
    /// A press that is still a click, and what it becomes if it moves.
    Pressed {
        at: Point,
        target: Target,
        then: Box<Gesture>,
    },
    Stroke(Box<Stroke>),
    Reconnect {
        end: End,
        to: Option<Target>,
    },
    /// Moves `items` so that `anchor` stays on the grid.
    Shift {
        items: Vec<Item>,
        grabbed: Point,
        anchor: Option<Point>,
    },
    /// Selects `kept` and what lies in the box.
    Box {
        from: Point,
        to: Point,
        kept: Vec<Item>,
    },
    Pan {
        grabbed: Point,
    },
}
