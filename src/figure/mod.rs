//! The picture of a drawing: one geometry, printed as SVG and as TikZ.
//!
//! A drawing is resolved into a [`Skeleton`] of curves, which is dressed in shapes and labels.

mod annotate;
mod curve;
mod dress;
mod fan;
mod geometry;
mod glyphs;
mod layout;
mod momentum_label;
mod shape;
mod skeleton;
mod space;
mod stroke;
mod style;
mod summary;
mod svg;
mod text;
mod tikz;

pub use curve::Curve;
pub use dress::halo;
pub use geometry::{Decimal, GRID, Point, Rect};
pub use layout::{detour, place, tidy};
pub use shape::{Ink, Outline, Paint, Shape};
pub use skeleton::{Node, Skeleton};
pub use stroke::stroke;
pub use style::{Mark, Overlay, Style};
pub use summary::summary;

use crate::document::{Drawing, Item};

/// Everything that is drawn, in canvas units and in painting order.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    groups: Vec<Group>,
    bounds: Rect,
}

/// The shapes of one item, or of the halos behind all items.
#[derive(Debug, Clone, PartialEq)]
struct Group {
    item: Option<Item>,
    shapes: Vec<Shape>,
}

impl Figure {
    /// Draws what can be drawn of `drawing`. Whatever has no position gets one for this figure.
    pub fn new(drawing: &Drawing, style: &Style) -> Self {
        let mut drawing = drawing.clone();
        place(&mut drawing);
        let skeleton = Skeleton::new(&drawing);
        let mut groups = dress::dress(&drawing, &skeleton, style);
        for (item, shape) in annotate::annotate(&drawing, &skeleton, style) {
            if let Some(group) = groups.iter_mut().find(|group| group.item == Some(item)) {
                group.shapes.push(shape);
            }
        }
        // The margin has room for the halos, so that marking an item does not move a thumbnail.
        let shapes = groups.iter().filter(|group| group.item.is_some()).flat_map(|group| &group.shapes);
        let bounds = shapes.map(Shape::bounds).reduce(Rect::union).unwrap_or_default().grown(12.0);
        Self { groups, bounds }
    }

    /// The box around all lines and labels, with a small margin.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The box of each label.
    pub fn label_boxes(&self) -> Vec<(Item, Rect)> {
        let mut boxes = Vec::new();
        for group in &self.groups {
            let labels = group.shapes.iter().filter(|shape| matches!(shape.outline, Outline::Text(..)));
            boxes.extend(labels.filter_map(|shape| Some((group.item?, shape.bounds()))));
        }
        boxes
    }
}
