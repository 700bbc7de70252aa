//! The bases of the time contour's two branches. Each has one file of [`Rules`], and all other code asks those.

mod keldysh;
mod langreth;
mod one_two;
mod retarded_advanced;
mod statistical;

use super::{Component, LineType};
use serde::{Serialize, Serializer};

/// The basis of the two branches of the time contour.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// Retarded, advanced and symmetric lines.
    #[default]
    Keldysh,
    /// The branch indices 1 and 2 themselves.
    OneTwo,
    /// Retarded and advanced lines only, with thermal factors at the vertices. Assumes equilibrium.
    RetardedAdvanced,
    /// Retarded, advanced, lesser and greater lines. For two legs.
    Langreth,
    /// The statistical function F and the spectral function ρ, between two points. For two legs.
    StatisticalSpectral,
}

impl Basis {
    /// Every basis, with its name in files and on the command line.
    pub fn keywords() -> impl Iterator<Item = (&'static str, Self)> {
        Self::ALL.into_iter().map(|(basis, rules)| (rules.keyword, basis))
    }
}

#[doc(hidden)]
impl Basis {
    /// In the order of the variants.
    pub const ALL: [(Self, &'static Rules); 5] = [
        (Self::Keldysh, &keldysh::RULES),
        (Self::OneTwo, &one_two::RULES),
        (Self::RetardedAdvanced, &retarded_advanced::RULES),
        (Self::Langreth, &langreth::RULES),
        (Self::StatisticalSpectral, &statistical::RULES),
    ];

    pub fn rules(self) -> &'static Rules {
        Self::ALL[self as usize].1
    }

    pub fn has_keldysh_labels(self) -> bool {
        self.rules().labels == Labelling::Keldysh
    }

    pub fn has_branches(self) -> bool {
        self.rules().labels == Labelling::Branches
    }

    pub fn is_hatted(self) -> bool {
        self.rules().labels == Labelling::Hatted
    }

    pub fn can_prune(self) -> bool {
        self.rules().not_pruned_because.is_none()
    }

    /// Whether its terms are those of the contraction, and not a rewriting of them.
    pub fn is_contracted(self) -> bool {
        self.rules().lines == LineFunctions::AsContracted
    }
}

impl Serialize for Basis {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.rules().keyword)
    }
}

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
    /// If there are any, the basis is for two legs and has these components alone. The first is the default.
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
