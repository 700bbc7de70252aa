//! What the forms can set on a leg, a vertex or a line.

use crate::model::document::Item;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Property {
    Momentum,
    Field,
    Arrow,
    /// Where a leg is attached, or the name of a bare vertex's own index.
    Index,
    /// The name of one of a corrected vertex's indices.
    IndexAt(usize),
    From,
    To,
    Corrected,
    Name,
    Coupling,
    Instantaneous,
    Pin,
    /// A leg's r or a, which is one letter of the view's component.
    Label,
    Flip,
    Caption,
    /// The number that pairs fermion ends at a vertex: a leg's, or that at a line's start (0) or
    /// end (1).
    Strand(usize),
}

/// A label that the page covers with a text field.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Typing {
    pub item: Item,
    pub property: Property,
    /// Its centre, in CSS pixels.
    pub at: [f64; 2],
}
