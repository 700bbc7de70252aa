//! The picture of a drawing: one geometry, printed as SVG and as TikZ.
//!
//! A drawing is resolved into a [`Skeleton`] of curves, which is dressed in shapes and labels.

mod annotate;
mod caption;
mod curve;
mod cut;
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
pub use cut::cut;
pub use dress::halo;
pub use geometry::{Decimal, GRID, Point, Rect};
pub use layout::{crossings, detour, place, tidy, untangle};
pub use shape::{Ink, Outline, Paint, Shape};
pub use skeleton::{Node, Skeleton};
pub use stroke::stroke;
pub use style::{Mark, Overlay, Style};
pub use summary::summary;
pub use text::Text;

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
    /// The vertices, and the outer end of a leg, that it hangs on.
    anchors: Vec<(Item, Point)>,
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
        groups.push(Group { item: None, shapes: cut(&skeleton, &style.cut), anchors: Vec::new() });
        // The margin has room for the halos, so that marking an item does not move a thumbnail.
        let shapes = groups.iter().skip(1).flat_map(|group| &group.shapes);
        let bounds = shapes.map(Shape::bounds).reduce(Rect::union).unwrap_or_default().grown(12.0);
        Self { groups, bounds }
    }

    /// A picture that is no diagram, such as a plot.
    pub fn of_shapes(shapes: Vec<Shape>, bounds: Rect) -> Self {
        Self { groups: vec![Group { item: None, shapes, anchors: Vec::new() }], bounds }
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
