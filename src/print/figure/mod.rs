//! The picture of a drawing: one geometry, printed as SVG and as TikZ.
//!
//! A drawing is resolved into a [`Skeleton`] of curves, which is dressed in shapes and labels.

mod annotate;
mod caption;
mod curve;
mod cut;
mod dress;
mod fan;
mod gap;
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
pub use layout::{crossings, detour, place, shorten_legs, tidy};
pub use shape::{Ink, Outline, Paint, Shape};
pub use skeleton::{Crossing, Node, Skeleton};
pub use stroke::stroke;
pub use style::{Mark, Overlay, Style};
pub use summary::summary;
pub use text::Text;

use crate::model::document::{Drawing, Item};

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
    /// How many of the first shapes are the line itself. A gap makes it two.
    strokes: usize,
    /// The vertices, and the outer end of a leg, that it hangs on.
    anchors: Vec<(Item, Point)>,
}

impl Group {
    /// Shapes that belong to no item.
    fn loose(shapes: Vec<Shape>) -> Self {
        Self { item: None, shapes, strokes: 0, anchors: Vec::new() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Label {
    pub item: Item,
    pub says: Says,
    pub frame: Rect,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Says {
    /// A momentum, a coupling or a name.
    Value,
    /// A Keldysh index, or a leg's number.
    Index,
    Caption,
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
        groups.push(Group::loose(cut(&skeleton, &style.cut)));
        // The margin has room for the halos, so that marking an item does not move a thumbnail.
        let shapes = groups.iter().skip(1).flat_map(|group| &group.shapes);
        let bounds = shapes.map(Shape::bounds).reduce(Rect::union).unwrap_or_default().grown(12.0);
        Self { groups, bounds }
    }

    /// The lines and vertices alone, of a drawing that has all its positions.
    pub fn unlabelled(drawing: &Drawing, skeleton: &Skeleton) -> Self {
        Self { groups: dress::dress(drawing, skeleton, &Style::default()), bounds: Rect::default() }
    }

    /// A picture that is no diagram, such as a plot.
    pub fn of_shapes(shapes: Vec<Shape>, bounds: Rect) -> Self {
        Self { groups: vec![Group::loose(shapes)], bounds }
    }

    /// The box around all lines and labels, with a small margin.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The box of each label.
    pub fn label_boxes(&self) -> Vec<(Item, Rect)> {
        self.texts().map(|(item, shape, _)| (item, shape.bounds())).collect()
    }

    fn texts(&self) -> impl Iterator<Item = (Item, &Shape, &Text)> {
        let shapes = self
            .groups
            .iter()
            .flat_map(|group| group.shapes.iter().map(|shape| (group.item, shape)));
        shapes.filter_map(|(item, shape)| match &shape.outline {
            Outline::Text(text, _) => Some((item?, shape, text)),
            _ => None,
        })
    }

    pub fn labels(&self, drawing: &Drawing) -> Vec<Label> {
        let label = |(item, shape, text): (Item, &Shape, &Text)| {
            let says = match (shape.ink, drawing.caption(item)) {
                (Ink::Muted, _) => Says::Index,
                (_, caption)
                    if !caption.is_empty() && *text == Text::caption(caption, text::LABEL_SIZE) =>
                {
                    Says::Caption
                }
                _ => Says::Value,
            };
            Label { item, says, frame: shape.bounds() }
        };
        self.texts().map(label).collect()
    }
}
