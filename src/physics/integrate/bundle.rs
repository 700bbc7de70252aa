//! Lines that are read in one direction.

use crate::model::diagram::LineSet;

/// All the lines between two vertices, or across a cut, read from one side to the other.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bundle {
    /// The lines that are read from their start to their end.
    pub along: LineSet,
    /// The lines that are read backwards, which negates their energy and swaps X with Y.
    pub against: LineSet,
}

impl Bundle {
    pub fn lines(self) -> LineSet {
        self.along | self.against
    }

    pub fn reversed(self) -> Self {
        Self { along: self.against, against: self.along }
    }

    pub fn without(self, line: usize) -> Self {
        Self { along: self.along.without(line), against: self.against.without(line) }
    }
}
