//! What a figure shows besides its lines and vertices.

use crate::model::document::Item;
use crate::physics::keldysh::{LineType, Word};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Style {
    /// Momentum arrows and labels, and typed couplings.
    pub labels: bool,
    /// The names of the Keldysh indices.
    pub indices: bool,
    /// Numbers the lines from this one up, as a closed form numbers their energies.
    pub line_numbers: Option<usize>,
    pub overlay: Option<Overlay>,
    pub marks: Vec<(Item, Mark)>,
    /// The lines that a cut passes through.
    pub cut: Vec<usize>,
}

/// One term, shown on its diagram.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Overlay {
    /// `None` for a line that is not labelled yet.
    pub lines: Vec<Option<LineType>>,
    /// r or a at each external leg.
    pub legs: Option<Word>,
    /// Corrected vertices, each with the name of its component.
    pub blobs: Vec<(usize, String)>,
    /// As in the r/a literature: an arrow towards the r end of a retarded line, and a cut rr line.
    pub as_flow: bool,
}

/// Why an item has a halo.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Selected,
    Hovered,
    Problem,
    /// Part of the closed loop that makes a term vanish.
    Loop,
}

impl Style {
    pub(super) fn line_type(&self, line: usize) -> Option<LineType> {
        *self.overlay.as_ref()?.lines.get(line)?
    }

    pub(super) fn component(&self, vertex: usize) -> Option<&str> {
        let blobs = &self.overlay.as_ref()?.blobs;
        blobs.iter().find(|(blob, _)| *blob == vertex).map(|(_, name)| name.as_str())
    }
}
