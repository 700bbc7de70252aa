//! One term: a label on every leg of every vertex.

use crate::model::diagram::End;
use crate::model::theory::{LineType, Word};
use std::ops::{BitAnd, BitOr};

/// The set of vertex legs that are marked: `a`, or `2` in the 1-2 basis.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    /// One bit for each line's start, for each line's end, and for each external leg.
    from: u64,
    to: u64,
    legs: u64,
}

impl Term {
    /// The term with these line types and these labels where the legs meet their vertices.
    pub fn of(lines: &[LineType], legs: Word) -> Self {
        let lines = lines.iter().enumerate().filter_map(|(line, kind)| match kind {
            LineType::R => Some(End::To(line)),
            LineType::A => Some(End::From(line)),
            LineType::F => None,
        });
        lines.chain(legs.marked_legs().map(End::Leg)).collect()
    }

    pub fn is_marked(self, end: End) -> bool {
        self & end.into() != Self::default()
    }

    /// With the marks of `other` taken off.
    pub fn without(self, other: Self) -> Self {
        Self {
            from: self.from & !other.from,
            to: self.to & !other.to,
            legs: self.legs & !other.legs,
        }
    }

    /// The labels on `ends`: a corrected vertex's word, given its legs.
    pub fn word(self, ends: &[End]) -> Word {
        ends.iter().map(|&end| self.is_marked(end)).collect()
    }

    /// The labels at the `from` and `to` ends of a line.
    #[inline]
    pub fn line(self, line: usize) -> Word {
        Word::new(2, (self.from >> line & 1) | (self.to >> line & 1) << 1)
    }

    /// The type of a line, outside the 1-2 basis.
    pub fn line_type(self, line: usize) -> LineType {
        LineType::of(self.line(line)).unwrap_or(LineType::F)
    }

    /// A short text that `from_key` reads back, for the page's attributes.
    pub fn key(self) -> String {
        format!("{:x}.{:x}.{:x}", self.from, self.to, self.legs)
    }

    pub fn from_key(key: &str) -> Option<Self> {
        let mut parts = key.split('.').map(|part| u64::from_str_radix(part, 16).ok());
        Some(Self { from: parts.next()??, to: parts.next()??, legs: parts.next()?? })
    }
}

impl From<End> for Term {
    fn from(end: End) -> Self {
        match end {
            End::From(line) => Self { from: 1 << line, ..Self::default() },
            End::To(line) => Self { to: 1 << line, ..Self::default() },
            End::Leg(leg) => Self { legs: 1 << leg, ..Self::default() },
        }
    }
}

impl FromIterator<End> for Term {
    fn from_iter<I: IntoIterator<Item = End>>(ends: I) -> Self {
        ends.into_iter().fold(Self::default(), |term, end| term | end.into())
    }
}

impl BitOr for Term {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self { from: self.from | other.from, to: self.to | other.to, legs: self.legs | other.legs }
    }
}

impl BitAnd for Term {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self { from: self.from & other.from, to: self.to & other.to, legs: self.legs & other.legs }
    }
}
