//! The shapes that are drawn for one leg, vertex or line.

use super::geometry::Point;
use super::shape::Shape;
use crate::model::document::Item;

/// The shapes of one item, or of the halos behind all items.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Group {
    pub item: Option<Item>,
    pub shapes: Vec<Shape>,
    /// How many of the first shapes are the line itself. A gap makes it two.
    pub strokes: usize,
    /// The vertices, and the outer end of a leg, that it hangs on.
    pub anchors: Vec<(Item, Point)>,
}

impl Group {
    /// Shapes that belong to no item.
    pub fn loose(shapes: Vec<Shape>) -> Self {
        Self { item: None, shapes, strokes: 0, anchors: Vec::new() }
    }
}
