//! A whole figure: the dressed skeleton with its labels.

use super::cut::cut;
use super::geometry::Rect;
use super::group::Group;
use super::layout::place;
use super::shape::{Ink, Outline, Shape};
use super::skeleton::Skeleton;
use super::style::Style;
use super::text::{LABEL_SIZE, Text};
use super::{annotate, dress};
use crate::model::document::{Drawing, Item};

/// It has room for the halos, so that marking an item does not move a thumbnail.
const MARGIN: f64 = 12.0;

/// Everything that is drawn, in canvas units and in painting order.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    pub(super) groups: Vec<Group>,
    pub(super) bounds: Rect,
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
    /// A Keldysh index, or the number of a leg or line.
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
        // The first group holds the halos.
        let shapes = groups.iter().skip(1).flat_map(|group| &group.shapes);
        let bounds =
            shapes.map(Shape::bounds).reduce(Rect::union).unwrap_or_default().grown(MARGIN);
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
                (Ink::Muted | Ink::Accent, _) => Says::Index,
                (_, caption)
                    if !caption.is_empty() && *text == Text::caption(caption, LABEL_SIZE) =>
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
