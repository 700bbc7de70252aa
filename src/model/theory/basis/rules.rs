//! What a basis has to say about lines, vertices and the options that go with it.

use crate::model::theory::label::{Component, LineType};

/// All that sets one basis apart.
pub struct Rules {
    /// In files and on the command line.
    pub keyword: &'static str,
    /// As it follows "in the".
    pub title: &'static str,
    pub labels: Labelling,
    /// The types that a line may take. None, if each index has a branch instead.
    pub line_types: &'static [LineType],
    pub bare_vertex: Accepts,
    pub corrected_vertex: Accepts,
    pub bare_factor: BareFactor,
    /// Whether each loop gives ½.
    pub halves_loops: bool,
    pub not_pruned_because: Option<&'static str>,
    pub takes_pins: bool,
    pub equilibrium: Need,
    pub position_space: Need,
    /// If there are any, the basis is for two legs and has these components alone. The first is
    /// the default.
    pub components: &'static [(&'static str, Component)],
    pub lines: LineFunctions,
}

/// What the two labels of an index mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Labelling {
    /// r and a.
    Keldysh,
    /// 1 and 2.
    Branches,
    /// r and a, with the distribution functions rotated into the vertices.
    Hatted,
}

/// The labels with which a vertex is not zero. A marked leg has `a`, or branch 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Accepts {
    Anything,
    OddNumberMarked,
    SomeMarked,
    SomeMarkedAndSomeNot,
}

/// What a bare vertex gives, besides −i times its coupling.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BareFactor {
    One,
    SignOfBranch,
    /// C(S) of its marked legs.
    Thermal,
}

/// How a basis stands to an option.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Never,
    Optional,
    Always,
}

/// The functions in which the lines are written at last.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LineFunctions {
    AsContracted,
    LesserGreater,
    StatisticalSpectral,
}
