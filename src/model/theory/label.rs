//! The labels r and a, and what they make of lines and vertices.

use serde::Serialize;
use std::fmt;

/// The type of a propagator in the Keldysh basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub enum LineType {
    /// Retarded: r at `from`, a at `to`, and `from` is later.
    R,
    /// Advanced: a at `from`, r at `to`, and `to` is later.
    A,
    /// Symmetric: r at both ends.
    F,
}

impl LineType {
    pub const ALL: [Self; 3] = [Self::R, Self::A, Self::F];

    pub fn letter(self) -> &'static str {
        ["R", "A", "F"][self as usize]
    }

    /// The type of the same line drawn the other way.
    pub fn reversed(self) -> Self {
        match self {
            Self::R => Self::A,
            Self::A => Self::R,
            Self::F => Self::F,
        }
    }

    /// The labels at `from` and `to`.
    pub fn word(self) -> Word {
        Word::new(2, [0b10, 0b01, 0b00][self as usize])
    }

    /// The type with these labels at `from` and `to`. No line has a at both ends.
    pub fn of(word: Word) -> Option<Self> {
        [Some(Self::F), Some(Self::A), Some(Self::R), None][word.bits() as usize & 3]
    }
}

/// One label for each leg of a line, vertex or diagram. A *marked* leg is `a`, or `2` in the
/// 1-2 basis.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word {
    len: u8,
    bits: u64,
}

impl Word {
    pub const MOST_LEGS: usize = u64::BITS as usize;

    /// Bit `n` of `bits` marks leg `n`.
    #[inline]
    pub fn new(len: usize, bits: u64) -> Self {
        let len = len.min(Self::MOST_LEGS);
        Self { len: len as u8, bits: bits & u64::MAX.checked_shr(64 - len as u32).unwrap_or(0) }
    }

    /// Every word of this length, in the order of their bits.
    pub fn all(len: usize) -> impl Iterator<Item = Self> {
        (0..1 << len).map(move |bits| Self::new(len, bits))
    }

    /// Reads r and a, in either case.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_with(&text.to_ascii_lowercase(), ['r', 'a'])
    }

    pub(crate) fn parse_with(text: &str, letters: [char; 2]) -> Option<Self> {
        let valid = text.len() <= Self::MOST_LEGS && text.chars().all(|c| letters.contains(&c));
        valid.then(|| text.chars().map(|c| c == letters[1]).collect())
    }

    pub fn len(self) -> usize {
        self.len.into()
    }

    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    pub fn bits(self) -> u64 {
        self.bits
    }

    pub fn is_marked(self, leg: usize) -> bool {
        leg < self.len() && self.bits >> leg & 1 == 1
    }

    pub fn marks(self) -> impl Iterator<Item = bool> {
        (0..self.len()).map(move |leg| self.is_marked(leg))
    }

    pub fn marked_legs(self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(move |&leg| self.is_marked(leg))
    }

    pub fn marked_count(self) -> usize {
        self.bits.count_ones() as usize
    }

    pub fn complement(self) -> Self {
        Self::new(self.len(), !self.bits)
    }

    pub fn toggled(self, leg: usize) -> Self {
        Self::new(self.len(), self.bits ^ 1 << leg)
    }

    /// The word in the letters for an unmarked and a marked leg.
    pub fn spelled(self, letters: [char; 2]) -> String {
        self.marks().map(|marked| letters[usize::from(marked)]).collect()
    }
}

impl FromIterator<bool> for Word {
    fn from_iter<I: IntoIterator<Item = bool>>(marks: I) -> Self {
        let push = |word: Self, marked| Self {
            len: word.len + 1,
            bits: word.bits | u64::from(marked) << word.len,
        };
        marks.into_iter().take(Self::MOST_LEGS).fold(Self::default(), push)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.spelled(['r', 'a']))
    }
}

/// The part of a function that is asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Component {
    /// One label for each leg.
    Labelled(Word),
    Retarded,
    Advanced,
    Lesser,
    Greater,
    Statistical,
    Spectral,
}

impl Component {
    /// `<` or `>`, for a lesser or greater function.
    pub fn wightman_sign(self) -> Option<&'static str> {
        match self {
            Self::Lesser => Some("<"),
            Self::Greater => Some(">"),
            _ => None,
        }
    }
}
