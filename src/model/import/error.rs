//! Why another program's diagrams cannot be read. Lines and characters are counted from 1.

use crate::model::document::limits;
use crate::model::theory::{Kind, TheoryError};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ImportError {
    #[error("line {0}: {1}")]
    Qgraf(usize, QgrafMistake),
    #[error("the Nickel index, character {0}: {1}")]
    Nickel(usize, NickelMistake),
    #[error("index {0} of the list: {1}")]
    InList(usize, Box<ImportError>),
    #[error("the particle {0}: {1}")]
    Particle(String, TheoryError),
    #[error("there are more than {} particles", limits::PARTICLES)]
    TooManyParticles,
    #[error("a document holds at most {} diagrams; split the file", limits::DIAGRAMS)]
    TooManyDiagrams,
    #[error(
        "cannot read \"{0}\" as a particle; write NAME=KIND or NAME/ANTI=KIND, where KIND is \
         one of: {kinds}",
        kinds = Kind::ALL.map(Kind::keyword).join(", ")
    )]
    UnreadableCorrection(String),
    #[error("the file has no field named \"{0}\"; it has: {names}", names = .1.join(", "))]
    UnknownName(String, Vec<String>),
    #[error("{} cannot be the antiparticle of {}: {} goes with {}", .0[1], .0[0], .1[0], .1[1])]
    OtherPartner([String; 2], [String; 2]),
    #[error("particles are guessed, and can be corrected, in QGRAF's output only")]
    NothingGuessed,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum QgrafMistake {
    #[error(
        "no diagram follows; Keldraw needs each vertex with its fields and their indices, such as \
         vx(E(2), e(-1), ph(3)), so the style lacks those, or the file was cut short"
    )]
    NoVertices,
    #[error("the file ends inside a diagram or a bracket, so it was cut short")]
    CutShort,
    #[error(
        "the closing \"* end\" of this style is missing, so the file was cut short; if it is \
         whole, add that line"
    )]
    NoEnding,
    #[error("the index {0} of this diagram is on no single leg, and joins no two vertices")]
    LooseIndex(i64),
    #[error("a line joins {} to {}, but another joins {} to {}", .0[0], .0[1], .1[0], .1[1])]
    TwoPartners([String; 2], [String; 2]),
    #[error(
        "this diagram is too large; the limits are {} lines and {} legs",
        limits::LINES,
        limits::LEGS
    )]
    LargeDiagram,
    #[error("a document holds at most {} diagrams; split the file", limits::DIAGRAMS)]
    TooManyDiagrams,
    #[error("brackets nest too deep")]
    TooDeep,
    #[error("the file is too long; split it")]
    TooLong,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum NickelMistake {
    #[error("block {block} lists vertex {vertex}, but a line is listed at its earlier end")]
    Backwards { block: usize, vertex: usize },
    #[error("expected e, a digit, a capital or |, not \"{}\"", .0.escape_debug())]
    Unexpected(char),
    #[error("it ends before the block of vertex {0} does; it may have been cut short")]
    CutShort(usize),
    #[error(
        "the graph is too large; the limits are {} lines, {} legs and {} vertices",
        limits::LINES,
        limits::LEGS,
        limits::VERTICES
    )]
    TooLarge,
    #[error("the colours don't fit the graph: give one for each entry, or one for each line")]
    ColoursDontFit,
    #[error("only one list of colours is read, those of the lines; leave out the others")]
    MoreColours,
}
