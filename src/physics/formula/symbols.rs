//! What the symbols of a formula are made of: labels, indices, points and lines.

use crate::model::diagram::Momentum;
use crate::model::document::Line;
use crate::model::theory::{Basis, Component, Labelling, Particle};
use crate::physics::keldysh::{LineType, Word};

/// The component of a line or vertex, in its basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Labels {
    Keldysh(Word),
    Branches(Word),
    /// The R/A basis's `V̂[S]`, with the legs in S marked.
    Hatted(Word),
}

impl Labels {
    /// A vertex's word in `basis`.
    pub fn in_basis(basis: Basis, word: Word) -> Self {
        match basis.rules().labels {
            Labelling::Keldysh => Self::Keldysh(word),
            Labelling::Branches => Self::Branches(word),
            Labelling::Hatted => Self::Hatted(word),
        }
    }

    pub fn word(self) -> Word {
        let (Self::Keldysh(word) | Self::Branches(word) | Self::Hatted(word)) = self;
        word
    }

    /// The same basis with another word.
    pub fn with(self, word: Word) -> Self {
        match self {
            Self::Keldysh(_) => Self::Keldysh(word),
            Self::Branches(_) => Self::Branches(word),
            Self::Hatted(_) => Self::Hatted(word),
        }
    }

    /// A line's labels when it is drawn the other way.
    pub fn reversed(self) -> Self {
        self.with([1, 0].into_iter().map(|end| self.word().is_marked(end)).collect())
    }

    /// r/a letters, or digits in the 1-2 basis.
    pub fn spelled(self) -> String {
        self.word().spelled(if matches!(self, Self::Branches(_)) { ['1', '2'] } else { ['r', 'a'] })
    }

    /// A line's type; `None` in the 1-2 basis.
    pub fn line_type(self) -> Option<LineType> {
        LineType::of(self.word()).filter(|_| !matches!(self, Self::Branches(_)))
    }
}

/// Which function a line stands for. An instantaneous line is another one than the ordinary line
/// of its field.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Propagator {
    pub field: Particle,
    pub instantaneous: bool,
}

impl Propagator {
    pub fn of(line: &Line) -> Self {
        Self { field: line.field.clone(), instantaneous: line.instantaneous }
    }

    pub fn ordinary(field: &Particle) -> Self {
        Self { field: field.clone(), instantaneous: false }
    }
}

/// A point of space and time, numbered from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Point(pub usize);

/// A Lorentz index, numbered from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Index(pub usize);

/// Which component of a line or corrected vertex is meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// As in the contraction.
    Labelled(Labels),
    /// By the rotated field on each leg: `fields` stand for r and a, as cl and q do.
    Rotated { fields: [&'static str; 2], word: Word },
    /// One that only a function of two points has, such as G^< or ρ.
    TwoPoint(Component),
}

/// What a line or corrected vertex is a function of.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Arguments {
    /// The one along a line, or the incoming one of each leg of a vertex.
    Momenta(Vec<Momentum>),
    Points(Vec<Point>),
}

/// A component of a line or corrected vertex, in a form that rewrites the contraction's symbols.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Factor {
    pub naming: Naming,
    /// The number, from 1, of the fermion line in whose product of matrices it stands.
    pub fermion_line: Option<usize>,
    pub indices: Vec<Index>,
    pub arguments: Arguments,
}

/// A line of a closed form, on its mass shell.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FreeLine {
    /// From 1. The lines of a sum are numbered on from one diagram to the next.
    pub number: usize,
    pub particle: Particle,
    pub momentum: Momentum,
}

/// Whose occupation of a line is meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Occupant {
    Particle,
    Antiparticle,
    /// Continued to the pole at σE: n for σ = +1, and ∓1 − n̄ for σ = −1.
    Pole,
}
